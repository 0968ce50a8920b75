import { PackBitsDecoder } from 'virtual:bundled/geotiff';
import type { TypedArray } from '../../../../model/bytes';
import { GpuViewError } from '../../../../model/errors';
import { toInput } from '../../../files/inputs';
import { ByteReader, cutShort } from '../../../files/reader';
import { Progress } from '../../../pacing/progress';
import type { Loading } from '../../types';
import { readSpan, toValues, type Datatype } from '../../voxels';
import { unpackLzw } from './lzw';
import { PALETTE, RGB, type Page } from './pages';

const [NONE, LZW, DEFLATE, OLD_DEFLATE, PACK_BITS] = [1, 5, 8, 32946, 32773];
const [DIFFERENCES, FLOAT_DIFFERENCES] = [2, 3];
/** LZW packs tighter than the others can, and no tighter than this. */
const MAX_RATIO = 4096;
/** By sample format (unsigned, signed, float), then by bits. */
const TYPES: Record<number, Record<number, Datatype | undefined> | undefined> = {
  1: { 1: Uint8Array, 2: Uint8Array, 4: Uint8Array, 8: Uint8Array, 16: Uint16Array, 32: Uint32Array },
  2: { 8: Int8Array, 16: Int16Array, 32: Int32Array },
  3: { 32: Float32Array, 64: Float64Array },
};
const COMPRESSIONS: Record<number, string | undefined> = {
  6: 'JPEG',
  7: 'JPEG',
  33003: 'JPEG 2000',
  33005: 'JPEG 2000',
  34712: 'JPEG 2000',
  50000: 'Zstandard',
};

/** The array for a page's values. It throws for a page that is not read, or that its file cannot hold. */
export function checkPage(page: Page): Datatype {
  const { name, samples, bits, photometric, compression, predictor, sampleFormat } = page;
  const unsupported = (what: string): GpuViewError =>
    new GpuViewError('file-unsupported', `${name} is a TIFF with ${what}, which is not read.`);
  const type = TYPES[sampleFormat]?.[bits];
  if (!type) throw unsupported(`${bits}-bit samples of format ${sampleFormat}`);
  if (![NONE, LZW, DEFLATE, OLD_DEFLATE, PACK_BITS].includes(compression))
    throw unsupported(`the compression ${COMPRESSIONS[compression] ?? compression}`);
  if (photometric === RGB ? samples !== 3 && samples !== 4 : photometric > PALETTE || !(samples >= 1))
    throw unsupported(`${samples} samples a pixel in the colour model ${photometric}`);
  if (photometric === PALETTE && !(samples === 1 && page.colorMap.length === 3 * 2 ** bits))
    throw new GpuViewError('file-invalid', `${name} has a palette that is missing or of the wrong length.`);
  if (bits < 8 && (photometric === RGB || predictor !== 1 || page.hasReversedBits))
    throw unsupported(`${bits}-bit samples in colour, with a predictor or in reversed order`);
  if (predictor !== 1 && predictor !== (sampleFormat === 3 ? FLOAT_DIFFERENCES : DIFFERENCES))
    throw unsupported(`the predictor ${predictor}`);

  const blockBytes = (page.blockWidth * page.blockHeight * samples * bits) / 8;
  const blocks = Math.ceil(page.width / page.blockWidth) * Math.ceil(page.height / page.blockHeight);
  const stored = page.byteCounts.reduce((sum, count) => sum + count, 0);
  const absent = page.offsets.filter((_, index) => isAbsent(page, index)).length;
  const isHeld =
    page.offsets.length >= blocks * (page.isPlanar ? samples : 1) &&
    page.offsets.every((offset, index) => offset >= 0 && offset + page.byteCounts[index] <= page.file.size) &&
    blockBytes * (blocks - absent / (page.isPlanar ? samples : 1)) <=
      stored * (compression === NONE ? 2 : MAX_RATIO);
  if (!isHeld) throw cutShort(name);
  return type;
}

/** A sparse file stores no bytes for an empty block. A lone strip with an offset has only lost its length. */
function isAbsent({ offsets, byteCounts }: Page, index: number): boolean {
  return byteCounts[index] === 0 && (offsets[index] === 0 || offsets.length > 1);
}

/** Fills `target` with a page's rows, with the samples of each pixel together. */
export async function readPage(page: Page, target: TypedArray, loading: Loading): Promise<void> {
  const { width, height, blockWidth, blockHeight, samples } = page;
  const planes = page.isPlanar ? samples : 1;
  const rowLength = (blockWidth * samples) / planes;
  let index = 0;
  for (let plane = 0; plane < planes; plane++) {
    for (let top = 0; top < height; top += blockHeight) {
      const rows = Math.min(blockHeight, height - top);
      for (let left = 0; left < width; left += blockWidth) {
        const block = isAbsent(page, index)
          ? undefined
          : await readBlock(page, index, rowLength, rows, loading);
        index++;
        const count = (Math.min(blockWidth, width - left) * samples) / planes;
        for (let row = 0; row < rows; row++) {
          const start = ((top + row) * width + left) * samples + plane;
          const values = block?.subarray(row * rowLength, row * rowLength + count);
          if (values && planes === 1) target.set(values, start);
          else
            for (let at = 0; at < count; at++) target[start + at * planes] = values ? values[at] : page.fill;
        }
        await loading.progress.breathe();
      }
    }
  }
}

async function readBlock(
  page: Page,
  index: number,
  rowLength: number,
  rows: number,
  loading: Loading,
): Promise<TypedArray> {
  const type = TYPES[page.sampleFormat]![page.bits]!;
  const stride = page.isPlanar ? 1 : page.samples;
  const size = Math.ceil((rowLength * page.bits) / 8) * rows;
  const stored = page.file.slice(page.offsets[index], page.offsets[index] + page.byteCounts[index]);
  const unpacked = await unpack(stored, size, page, loading);
  if (unpacked.length < size) throw cutShort(page.name);
  const bytes = unpacked.buffer.byteLength === size ? unpacked : unpacked.slice(0, size);

  if (page.bits < 8) return unpackBits(bytes, page.bits, rowLength, rows);
  if (page.predictor === FLOAT_DIFFERENCES) {
    // Each row holds the highest bytes of all its numbers, then the next, and so on.
    const width = type.BYTES_PER_ELEMENT;
    addUp(bytes, rowLength * width, stride);
    const together = bytes.map((_, at) => {
      const inRow = at % (rowLength * width);
      return bytes[at - inRow + (inRow % width) * rowLength + Math.floor(inRow / width)];
    });
    return toValues(together, type, false, loading);
  }
  const values = await toValues(bytes, type, page.littleEndian, loading);
  if (page.predictor === DIFFERENCES) addUp(values, rowLength, stride);
  return values;
}

async function unpack(
  stored: Blob,
  size: number,
  { name, compression }: Page,
  loading: Loading,
): Promise<Uint8Array<ArrayBuffer>> {
  if (compression === NONE) return new Uint8Array(await stored.slice(0, size).arrayBuffer());
  if (compression === LZW) return unpackLzw(new Uint8Array(await stored.arrayBuffer()), size);
  if (compression === PACK_BITS) {
    const packed = await stored.slice(0, 2 * size).arrayBuffer();
    try {
      return new Uint8Array(new PackBitsDecoder().decodeBlock(packed));
    } catch {
      throw cutShort(name);
    }
  }
  const { signal } = loading.progress;
  const reader = (await ByteReader.openAsItIs({ ...toInput(stored), name }, signal)).inflate(
    () => new DecompressionStream('deflate'),
  );
  try {
    return await readSpan(reader, 0, size, { ...loading, progress: new Progress({ signal }) });
  } finally {
    reader.close();
  }
}

/** Each row begins on a byte, and the highest bits come first. */
function unpackBits(bytes: Uint8Array, bits: number, rowLength: number, rows: number): Uint8Array {
  const values = new Uint8Array(rowLength * rows);
  const rowBytes = bytes.length / rows;
  for (let row = 0; row < rows; row++) {
    for (let at = 0; at < rowLength; at++) {
      const byte = bytes[row * rowBytes + Math.floor((at * bits) / 8)];
      values[row * rowLength + at] = (byte >> (8 - bits - ((at * bits) % 8))) & (2 ** bits - 1);
    }
  }
  return values;
}

/** Undoes the predictor: each value was stored as its difference from the same sample of the pixel before. */
function addUp(values: TypedArray, rowLength: number, stride: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let at = start + stride; at < start + rowLength; at++) values[at] += values[at - stride];
  }
}
