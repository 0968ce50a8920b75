import { ImageFileDirectoryParser, type ImageFileDirectory } from 'virtual:bundled/geotiff';
import { GpuViewError } from '../../../../model/errors';
import { cutShort } from '../../../files/reader';
import type { Loading } from '../../types';

/** One picture of a TIFF file. Its pixels are in blocks: tiles, or strips of the whole width. */
export interface Page {
  name: string;
  file: Blob;
  littleEndian: boolean;
  width: number;
  height: number;
  samples: number;
  bits: number;
  sampleFormat: number;
  photometric: number;
  compression: number;
  predictor: number;
  /** Each sample has blocks of its own. */
  isPlanar: boolean;
  isThumbnail: boolean;
  blockWidth: number;
  blockHeight: number;
  offsets: number[];
  byteCounts: number[];
  /** Micro-Manager gives its first page two: OME's and ImageJ's. */
  descriptions: string[];
  /** For a palette: all reds, then all greens, then all blues. */
  colorMap: number[];
  /** What a block that is not stored holds. */
  fill: number;
  hasReversedBits: boolean;
  /** Pixels in each unit, across and down. */
  resolution: number[];
  resolutionUnit: number;
}

const MAX_PAGES = 200_000;
const MAX_TAG_BYTES = 2 ** 24;
const BIG_TIFF = 43;
const IMAGE_DESCRIPTION = 270;
const MAX_DESCRIPTIONS = 4;
export const [WHITE_IS_ZERO, RGB, PALETTE] = [0, 2, 3];

export async function readPages(file: Blob, name: string, { progress }: Loading): Promise<Page[]> {
  // Directories may share what they point to, which must not make a small file a long read.
  let [budget, pageCount] = [8 * file.size + MAX_TAG_BYTES, 0];
  async function fetch([{ offset, length }]: { offset: number; length: number }[]): Promise<ArrayBuffer[]> {
    if (offset >= file.size) throw cutShort(name);
    if (length > MAX_TAG_BYTES || (budget -= length) < 0) throw new RangeError('The tags are too long.');
    return [await file.slice(offset, offset + length).arrayBuffer()];
  }

  const pages = new Map<number, Page>();
  try {
    const head = new DataView(await file.slice(0, 16).arrayBuffer());
    const littleEndian = head.getUint8(0) === 0x49;
    const isBig = head.getUint16(2, littleEndian) === BIG_TIFF;
    const parser = new ImageFileDirectoryParser({ fetch }, littleEndian, isBig, true);
    let offset = isBig ? Number(head.getBigUint64(8, littleEndian)) : head.getUint32(4, littleEndian);
    do {
      if (pages.has(offset)) throw new RangeError('The pages form a ring.');
      if (++pageCount > MAX_PAGES)
        throw new GpuViewError('limit-exceeded', `${name} has more than ${MAX_PAGES} pages.`);
      budget += 2 ** 13;
      const directory = await parser.parseFileDirectoryAt(offset);
      const page = { name, file, littleEndian, ...(await describe(directory)) };
      if (pages.size === 0)
        page.descriptions.push(...(await allDescriptions(file, offset, littleEndian, isBig)));
      pages.set(offset, page);
      offset = directory.nextIFDByteOffset;
      await progress.breathe();
    } while (offset !== 0);
  } catch (cause) {
    progress.signal?.throwIfAborted();
    if (cause instanceof GpuViewError) throw cause;
    throw new GpuViewError('file-invalid', `${name} has a TIFF directory that is damaged or cut short.`, {
      cause,
    });
  }
  return [...pages.values()];
}

/** The parser keeps only the last of a tag that is given twice. */
async function allDescriptions(
  file: Blob,
  offset: number,
  littleEndian: boolean,
  isBig: boolean,
): Promise<string[]> {
  const [countSize, wordSize] = isBig ? [8, 8] : [2, 4];
  const entrySize = 4 + 2 * wordSize;
  const view = new DataView(await file.slice(offset, offset + countSize + 256 * entrySize).arrayBuffer());
  const wordAt = (at: number): number =>
    isBig ? Number(view.getBigUint64(at, littleEndian)) : view.getUint32(at, littleEndian);
  const count = Math.min(256, isBig ? wordAt(0) : view.getUint16(0, littleEndian));
  const texts: Blob[] = [];
  for (let at = countSize; at < countSize + count * entrySize; at += entrySize) {
    const [length, start] = [wordAt(at + 4), wordAt(at + 4 + wordSize)];
    if (view.getUint16(at, littleEndian) === IMAGE_DESCRIPTION && length > wordSize)
      texts.push(file.slice(start, start + length));
  }
  const earlier = texts.slice(0, -1).slice(0, MAX_DESCRIPTIONS);
  return Promise.all(earlier.map(async (text) => (await text.text()).replaceAll('\0', '')));
}

async function describe(
  directory: ImageFileDirectory,
): Promise<Omit<Page, 'name' | 'file' | 'littleEndian'>> {
  async function numbers(tag: string): Promise<number[]> {
    const value = (await directory.loadValue(tag)) as number | ArrayLike<number> | undefined;
    return typeof value === 'number' ? [value] : Array.from(value ?? [], Number);
  }
  const one = async (tag: string, otherwise: number): Promise<number> => (await numbers(tag))[0] ?? otherwise;
  async function ratio(tag: string): Promise<number> {
    const [numerator, denominator = 1] = await numbers(tag);
    return numerator / denominator;
  }
  const [width, height] = [await one('ImageWidth', 0), await one('ImageLength', 0)];
  const tileWidth = await one('TileWidth', 0);
  const blockHeight = tileWidth
    ? await one('TileLength', 0)
    : Math.min(height, await one('RowsPerStrip', height));
  if (![width, height, blockHeight, tileWidth || 1].every((side) => Number.isInteger(side) && side > 0))
    throw new RangeError('A page has no size.');
  return {
    width,
    height,
    blockHeight,
    blockWidth: tileWidth || width,
    samples: await one('SamplesPerPixel', 1),
    bits: await one('BitsPerSample', 1),
    sampleFormat: await one('SampleFormat', 1),
    photometric: await one('PhotometricInterpretation', 1),
    compression: await one('Compression', 1),
    predictor: await one('Predictor', 1),
    isPlanar: (await one('PlanarConfiguration', 1)) === 2,
    isThumbnail: ((await one('NewSubfileType', 0)) & 1) === 1,
    offsets: await numbers(tileWidth ? 'TileOffsets' : 'StripOffsets'),
    byteCounts: await numbers(tileWidth ? 'TileByteCounts' : 'StripByteCounts'),
    descriptions: [String((await directory.loadValue('ImageDescription')) ?? '').replaceAll('\0', '')],
    colorMap: await numbers('ColorMap'),
    fill: Number(String((await directory.loadValue('GDAL_NODATA')) ?? 0).replaceAll('\0', '')),
    hasReversedBits: (await one('FillOrder', 1)) === 2,
    resolution: [await ratio('XResolution'), await ratio('YResolution')],
    resolutionUnit: await one('ResolutionUnit', 2),
  };
}
