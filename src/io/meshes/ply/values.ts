// The numbers of a PLY file, from text or from bytes.
import { GpuViewError } from '../../../model/errors';
import { Growing } from '../../../model/growing';
import type { Work } from '../../../model/work';
import { eachLine, parseNumber } from '../../files/text';
import type { NumberType, PlyHeader } from './header';

export interface Values {
  next(type: NumberType): number;
  /** Throws unless so many more numbers, each of at least one byte, can follow. */
  expect(count: number): void;
}

function cutShort(name: string): GpuViewError {
  return new GpuViewError(
    'file-truncated',
    `${name} has less data than its header counts. It may be cut short.`,
  );
}

export function binaryValues(bytes: Uint8Array, name: string, { encoding, byteLength }: PlyHeader): Values {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const isLittleEndian = encoding === 'binary_little_endian';
  let offset = byteLength;
  function expect(count: number): void {
    if (offset + count > bytes.length) throw cutShort(name);
  }
  return {
    expect,
    next({ method, bytes: size }) {
      expect(size);
      offset += size;
      return view[method](offset - size, isLittleEndian);
    },
  };
}

export function* textValues(bytes: Uint8Array, name: string): Work<Values> {
  const numbers = new Growing(Float64Array);
  let isInHeader = true;
  function readLine(text: string, line: number): void {
    if (isInHeader) isInHeader = !/^end_header/i.test(text);
    else if (!/^(comment|#)/.test(text))
      for (const word of text.split(/\s+/))
        numbers.push(/nan|inf|#/i.test(word) ? NaN : parseNumber(word, name, line));
  }
  yield* eachLine(bytes, name, readLine);

  let offset = 0;
  function expect(count: number): void {
    if (offset + count > numbers.length) throw cutShort(name);
  }
  return {
    expect,
    next() {
      expect(1);
      return numbers.at(offset++);
    },
  };
}
