// Browsers decode every PNG to 8 bits, and Node decodes none. This unpacks a row at a time, so the page stays responsive.
import { GpuViewError } from '../../model/errors';
import { sizeText, type Size } from '../../model/geometry/size';
import { reasonOf } from '../files/reasons';
import { Progress } from '../pacing/progress';
import { readPngChunks, type PngChunks } from './pngChunks';

/** Red, green, blue and alpha from 0 to 65,535, row by row. */
export interface Image16 extends Size {
  data: Uint16Array;
}

const MAX_PIXELS = 2 ** 27;
/** Deflate packs no tighter than this. */
const MAX_RATIO = 1032;
const OPAQUE = 65_535;
const CHANNELS_BY_COLOR_TYPE: Record<number, number | undefined> = { 0: 1, 3: 1, 4: 2, 2: 3, 6: 4 };

type Pass = [left: number, top: number, across: number, down: number];
const WHOLE: Pass[] = [[0, 0, 1, 1]];
// prettier-ignore
const ADAM7: Pass[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];

/** Decodes a PNG that has 8 or 16 bits a sample. `name` is what errors call it. */
export async function decodePng16(blob: Blob, name: string, signal?: AbortSignal): Promise<Image16> {
  try {
    const png = readPngChunks(await blob.arrayBuffer());
    if (png.width * png.height <= MAX_PIXELS) return await unpack(png, signal);
    const message = `${name} is ${sizeText(png)}, above the ${MAX_PIXELS} pixels of a 16-bit PNG.`;
    throw new GpuViewError('limit-exceeded', message);
  } catch (cause) {
    signal?.throwIfAborted();
    if (cause instanceof GpuViewError) throw cause;
    const reason = reasonOf(cause, 'its data does not unpack.');
    throw new GpuViewError('image-decode', `${name} is a damaged PNG: ${reason}`, { cause });
  }
}

async function unpack(png: PngChunks, signal?: AbortSignal): Promise<Image16> {
  const { width, height, depth, orientation } = png;
  if (depth !== 8 && depth !== 16) throw new Error(`it has ${depth} bits a sample, and not 8 or 16.`);
  const channels = CHANNELS_BY_COLOR_TYPE[png.colorType];
  if (!channels || width === 0 || height === 0) throw new Error('its header is not valid.');
  const pixelBytes = (channels * depth) / 8;
  const compressed = new Blob(png.compressed);
  if (compressed.size * MAX_RATIO < width * height * pixelBytes) throw new Error('it is cut short.');

  const data = new Uint16Array(width * height * 4);
  const progress = new Progress({ signal });
  const placeOf = placement(png);
  const reader = compressed.stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const read = exactReader(reader);
  try {
    for (const [left, top, across, down] of png.isInterlaced ? ADAM7 : WHOLE) {
      const columns = Math.ceil((width - left) / across);
      // Each row opens with the number of its filter.
      let above = new Uint8Array(1 + columns * pixelBytes);
      for (let y = top; y < height && columns > 0; y += down) {
        await progress.breathe();
        const row = await read(above.length);
        unfilter(row, above, pixelBytes);
        const samples = new DataView(row.buffer, 1);
        for (let column = 0; column < columns; column++)
          copyPixel(samples, column, channels, png, data, placeOf(left + column * across, y) * 4);
        above = row;
      }
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
  return orientation > 4 ? { width: height, height: width, data } : { width, height, data };
}

/** The index of a stored pixel in the picture as Exif says to show it. */
function placement({ width, height, orientation }: PngChunks): (x: number, y: number) => number {
  const flipsX = [2, 3, 7, 8].includes(orientation);
  const flipsY = [3, 4, 6, 7].includes(orientation);
  return (storedX, storedY) => {
    const x = flipsX ? width - 1 - storedX : storedX;
    const y = flipsY ? height - 1 - storedY : storedY;
    return orientation > 4 ? x * height + y : y * width + x;
  };
}

function exactReader(reader: ReadableStreamDefaultReader<Uint8Array>) {
  let rest: Uint8Array = new Uint8Array(0);
  return async (length: number): Promise<Uint8Array<ArrayBuffer>> => {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      if (rest.length === 0) {
        const { value } = await reader.read();
        if (!value) throw new Error('it is cut short.');
        rest = value;
      }
      const part = rest.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      rest = rest.subarray(part.length);
    }
    return bytes;
  };
}

/** Adds to each byte what its filter predicted from the bytes to its left and above. */
function unfilter(row: Uint8Array, above: Uint8Array, pixelBytes: number): void {
  const filter = row[0];
  if (filter > 4) throw new Error(`a row has the unknown filter ${filter}.`);
  for (let at = 1; filter > 0 && at < row.length; at++) {
    const left = at > pixelBytes ? row[at - pixelBytes] : 0;
    if (filter === 1) row[at] += left;
    else if (filter === 2) row[at] += above[at];
    else if (filter === 3) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at > pixelBytes ? above[at - pixelBytes] : 0);
  }
}

function paeth(left: number, up: number, corner: number): number {
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  if (toLeft <= toUp && toLeft <= toCorner) return left;
  return toUp <= toCorner ? up : corner;
}

function copyPixel(
  samples: DataView,
  column: number,
  channels: number,
  { depth, palette, clearColor }: PngChunks,
  data: Uint16Array,
  to: number,
): void {
  const from = column * channels;
  const widening = depth === 8 ? 257 : 1;
  for (let channel = 0; channel < 3; channel++) {
    const sample = sampleAt(samples, depth, from + (channels < 3 ? 0 : channel));
    data[to + channel] = widening * (palette ? palette[3 * sample + channel] : sample);
  }
  const hasAlpha = channels % 2 === 0;
  const isClear =
    clearColor?.length === channels &&
    clearColor.every((value, channel) => value * widening === data[to + channel]);
  if (hasAlpha) data[to + 3] = widening * sampleAt(samples, depth, from + channels - 1);
  else data[to + 3] = isClear ? 0 : OPAQUE;
}

function sampleAt(samples: DataView, depth: number, index: number): number {
  return depth === 8 ? samples.getUint8(index) : samples.getUint16(2 * index);
}
