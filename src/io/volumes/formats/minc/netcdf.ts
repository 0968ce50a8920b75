// The header of a classic netCDF file, which is what MINC 1 is stored in.
import { roundUp } from '../../../../model/bytes';
import { GpuViewError } from '../../../../model/errors';
import type { ByteReader } from '../../../files/reader';

export type NumberType = 'Int8' | 'Int16' | 'Int32' | 'Float32' | 'Float64';

export interface Dimension {
  name: string;
  /** 0 for the one that can grow. */
  size: number;
}

export interface Variable {
  /** The slowest first. */
  dimensions: Dimension[];
  texts: Map<string, string>;
  numbers: Map<string, number[]>;
  type: NumberType;
  /** Where its values begin in the file. */
  offset: number;
}

export const WIDTHS: Record<NumberType, number> = { Int8: 1, Int16: 2, Int32: 4, Float32: 4, Float64: 8 };
const TYPES: (NumberType | undefined)[] = [undefined, 'Int8', 'Int8', 'Int16', 'Int32', 'Float32', 'Float64'];
const CHARACTERS = 2;
const MAX_HEADER_BYTES = 2 ** 22;

/** A file's variables by their names. */
export async function readVariables(reader: ByteReader): Promise<Map<string, Variable>> {
  const bytes = await reader.peek(MAX_HEADER_BYTES);
  try {
    return parse(bytes);
  } catch (cause) {
    throw new GpuViewError(
      'file-invalid',
      `${reader.name} has a netCDF header that is damaged or cut short.`,
      { cause },
    );
  }
}

function numbersIn(bytes: Uint8Array, type: NumberType): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length / WIDTHS[type] }, (_, index) =>
    view[`get${type}`](index * WIDTHS[type]),
  );
}

function parse(bytes: Uint8Array): Map<string, Variable> {
  const hasWideOffsets = bytes[3] === 2;
  let at = 8;

  /** Everything is padded to four bytes. */
  function readBytes(count: number): Uint8Array {
    if (!(at + count <= bytes.length)) throw new RangeError('The header ends early.');
    const taken = bytes.subarray(at, at + count);
    at += roundUp(count, 4);
    return taken;
  }
  const integer = (): number => numbersIn(readBytes(4), 'Int32')[0] >>> 0;
  const text = (): string => new TextDecoder().decode(readBytes(integer())).split('\0')[0];
  function typeOf(code: number): NumberType {
    const type = TYPES[code];
    if (!type) throw new RangeError(`There is no type ${code}.`);
    return type;
  }
  /** A list is a tag, a count and the items. */
  function list<T>(item: () => T): T[] {
    readBytes(4);
    return repeat(item);
  }
  function repeat<T>(item: () => T): T[] {
    const items: T[] = [];
    for (let count = integer(); count > 0; count--) items.push(item());
    return items;
  }
  function attributes(): Pick<Variable, 'texts' | 'numbers'> {
    const [texts, numbers] = [new Map<string, string>(), new Map<string, number[]>()];
    list(() => {
      const [name, code] = [text(), integer()];
      if (code === CHARACTERS) texts.set(name, text());
      else numbers.set(name, numbersIn(readBytes(integer() * WIDTHS[typeOf(code)]), typeOf(code)));
    });
    return { texts, numbers };
  }

  const all = list((): Dimension => ({ name: text(), size: integer() }));
  attributes();
  return new Map(
    list((): [string, Variable] => {
      const name = text();
      const dimensions = repeat(() => all[integer()]);
      if (!dimensions.every(Boolean)) throw new RangeError('There is no such dimension.');
      const { texts, numbers } = attributes();
      const type = typeOf(integer());
      readBytes(4);
      const offset = hasWideOffsets ? integer() * 2 ** 32 + integer() : integer();
      return [name, { dimensions, texts, numbers, type, offset }];
    }),
  );
}
