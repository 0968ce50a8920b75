import { chunksOfPng, viewOf } from './chunks';

/** What a PNG's chunks hold, before its pixels are unpacked. */
export interface PngChunks {
  width: number;
  height: number;
  /** Bits a sample. */
  depth: number;
  colorType: number;
  /** Red, green and blue for each index. */
  palette?: Uint8Array;
  isInterlaced: boolean;
  /** The samples of the one colour that stands for clear. */
  clearColor?: number[];
  /** Exif's, from 1 to 8. */
  orientation: number;
  /** The parts of one zlib stream. */
  compressed: Uint8Array<ArrayBuffer>[];
}

const INDEXED = 3;
const ORIENTATION_TAG = 0x112;

/** Throws a `RangeError` if the header is cut short. */
export function readPngChunks(buffer: ArrayBuffer): PngChunks {
  const file = new DataView(buffer);
  const png: PngChunks = {
    width: file.getUint32(16),
    height: file.getUint32(20),
    depth: file.getUint8(24),
    colorType: file.getUint8(25),
    isInterlaced: file.getUint8(28) === 1,
    orientation: 1,
    compressed: [],
  };
  for (const { type, content } of chunksOfPng(new Uint8Array(buffer))) {
    if (type === 'IEND') break;
    if (type === 'IDAT') png.compressed.push(content);
    if (type === 'PLTE' && png.colorType === INDEXED) png.palette = content;
    if (type === 'tRNS' && content.length <= 6 && png.colorType !== INDEXED)
      png.clearColor = Array.from({ length: content.length >> 1 }, (_, at) =>
        viewOf(content).getUint16(at * 2),
      );
    if (type === 'eXIf' && png.compressed.length === 0) png.orientation = orientationOf(viewOf(content));
  }
  return png;
}

function orientationOf(exif: DataView): number {
  try {
    const isLittle = exif.getUint8(0) === 'I'.charCodeAt(0);
    const directory = exif.getUint32(4, isLittle);
    for (let index = 0; index < exif.getUint16(directory, isLittle); index++) {
      const entry = directory + 2 + index * 12;
      const value = exif.getUint16(entry + 8, isLittle);
      if (exif.getUint16(entry, isLittle) === ORIENTATION_TAG && value >= 1 && value <= 8) return value;
    }
  } catch {
    // Browsers pass over damaged Exif too.
  }
  return 1;
}
