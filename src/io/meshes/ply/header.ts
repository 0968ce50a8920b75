import { GpuViewError, shorten } from '../../../model/errors';
import { startOfText } from '../../files/text';

/** How one number is stored. */
export interface NumberType {
  method:
    | 'getInt8'
    | 'getUint8'
    | 'getInt16'
    | 'getUint16'
    | 'getInt32'
    | 'getUint32'
    | 'getFloat32'
    | 'getFloat64';
  bytes: number;
}

export interface Property {
  name: string;
  type: NumberType;
  /** A list begins with its length, of this type. */
  lengthType?: NumberType;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface PlyHeader {
  encoding: 'ascii' | 'binary_little_endian' | 'binary_big_endian';
  elements: Element[];
  /** The picture that MeshLab names in a comment. */
  textureFile?: string;
  /** Where a binary file's data begins. */
  byteLength: number;
}

const MAX_HEADER_BYTES = 2 ** 16;
const TYPES: [names: RegExp, type: NumberType][] = [
  [/^(char|int8)$/, { method: 'getInt8', bytes: 1 }],
  [/^(uchar|uint8)$/, { method: 'getUint8', bytes: 1 }],
  [/^(short|int16)$/, { method: 'getInt16', bytes: 2 }],
  [/^(ushort|uint16)$/, { method: 'getUint16', bytes: 2 }],
  [/^(int|int32)$/, { method: 'getInt32', bytes: 4 }],
  [/^(uint|uint32)$/, { method: 'getUint32', bytes: 4 }],
  [/^(float|float32)$/, { method: 'getFloat32', bytes: 4 }],
  [/^(double|float64)$/, { method: 'getFloat64', bytes: 8 }],
];

export function readHeader(bytes: Uint8Array, name: string): PlyHeader {
  const text = startOfText(bytes, MAX_HEADER_BYTES);
  const end = text.search(/^\s*end_header/im);
  if (end < 0) throw new GpuViewError('file-truncated', `${name} has no end_header. It may be cut short.`);
  const lines = text.slice(0, end).split(/\r\n?|\n/);
  const header: Partial<PlyHeader> & Pick<PlyHeader, 'elements'> = { elements: [] };

  for (const line of lines) {
    const [keyword, ...words] = line.trim().toLowerCase().split(/\s+/);
    const refuse = (): GpuViewError =>
      new GpuViewError('file-invalid', `${name} has a header line that is not PLY: "${shorten(line, 80)}".`);
    function typeNamed(word: string): NumberType {
      const type = TYPES.find(([names]) => names.test(word))?.[1];
      if (!type) throw refuse();
      return type;
    }

    if (keyword === 'format') {
      if (!/^(ascii|binary_(little|big)_endian)$/.test(words[0])) throw refuse();
      header.encoding = words[0] as PlyHeader['encoding'];
    } else if (keyword === 'element') {
      if (!/^\d+$/.test(words[1])) throw refuse();
      header.elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    } else if (keyword === 'property') {
      const property =
        words[0] === 'list'
          ? { lengthType: typeNamed(words[1]), type: typeNamed(words[2]), name: words[3] }
          : { type: typeNamed(words[0]), name: words[1] };
      if (!header.elements.at(-1)?.properties.push(property)) throw refuse();
    } else if (keyword === 'comment' && words[0] === 'texturefile') {
      header.textureFile ??= line.replace(/^.*?texturefile/i, '').trim();
    }
  }
  if (!header.encoding)
    throw new GpuViewError('file-invalid', `${name} does not say whether it is text or binary.`);
  return { ...header, encoding: header.encoding, byteLength: startOfData(bytes) };
}

/** The data may begin with a byte that looks like a line ending, so the header's own ending says how many to skip. */
function startOfData(bytes: Uint8Array): number {
  const raw = new TextDecoder('latin1').decode(bytes.subarray(0, MAX_HEADER_BYTES));
  const ending = /^\W*ply[ \t]*\r\n/i.test(raw)
    ? /^\s*end_header[ \t]*\r?\n?/im
    : /^\s*end_header[ \t]*(\r\n|[\r\n])?/im;
  const found = ending.exec(raw);
  return found ? found.index + found[0].length : bytes.length;
}
