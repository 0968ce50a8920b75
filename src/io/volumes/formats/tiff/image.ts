// TIFF knows only pages. OME, ImageJ and tifffile each say in a description what those are.
import { GpuViewError, type Warning } from '../../../../model/errors';
import type { ChannelInfo } from '../../../../model/volume/appearance/channels';
import type { Rescale } from '../../../../model/volume/volume';
import type { Input } from '../../../files/inputs';
import { cutShort } from '../../../files/reader';
import { RGB, type Page } from './pages';

export interface TiffFile {
  input: Input;
  pages: Page[];
}

/** Slices, channels, time, and `index` for an axis that the file does not explain. */
export type AxisKind = 'Z' | 'C' | 'T' | 'index';

export interface Axis {
  kind: AxisKind;
  size: number;
}

/** One image of a file, or of several. Its planes are its pages, or the samples of each. */
export interface TiffImage {
  input: Input;
  /** Its own name, if it has one. */
  title?: string;
  files: number;
  /** All its pages have this one's size and type. */
  first: Page;
  /** The axes along which the planes run, the fastest first. */
  axes: Axis[];
  /** How many planes a page holds: 1, or as many as it has samples. */
  planesPerPage: number;
  /** Its pages in the order of `axes`, with gaps for those that were never taken. It throws if some are lost. */
  pages(count: number): (Page | undefined)[];
  /** In millimetres. NaN where the file does not say. */
  spacing: number[];
  /** In seconds. */
  timeOf?(timePoint: number): number;
  channels?: Partial<ChannelInfo>[];
  rescale?: Rescale;
  /** Its values are measurements, and a palette is only how they were last shown. */
  keepsValues?: boolean;
  warnings: Warning[];
}

const CENTIMETRE = 3;

/** Pages of one kind can be planes of one image. */
export function kindOf({ width, height, samples, bits, sampleFormat, photometric }: Page): string {
  return [width, height, samples, bits, sampleFormat, photometric].join();
}

export function sizeAlong({ axes }: Pick<TiffImage, 'axes'>, ...kinds: AxisKind[]): number {
  return axes.reduce((product, { kind, size }) => (kinds.includes(kind) ? product * size : product), 1);
}

/** In millimetres. Dots per inch are what a printer is told, and say nothing of the specimen. */
export function spacingByTags({ resolution, resolutionUnit }: Page): number[] {
  return [...resolution.map((count) => (resolutionUnit === CENTIMETRE ? 10 / count : NaN)), NaN];
}

/** An image whose pages run along `axes`. Samples that are not red, green and blue are channels. */
export function imageOf(input: Input, pages: Page[], axes: Axis[]): TiffImage {
  const [first] = pages;
  const planesPerPage = first.photometric === RGB ? 1 : first.samples;
  const all: Axis[] = [{ kind: 'C', size: planesPerPage }, ...axes];
  if (!all.every(({ size }) => Number.isInteger(size) && size > 0))
    throw new GpuViewError(
      'file-invalid',
      `${input.name} has a description whose counts of planes are not whole numbers.`,
    );
  return {
    input,
    files: 1,
    first,
    axes: all,
    planesPerPage,
    pages(count) {
      if (pages.length < count) throw missingPlanes(input, count, pages.length);
      return pages;
    },
    spacing: spacingByTags(first),
    warnings: [],
  };
}

export function missingPlanes({ name }: Input, count: number, held: number): GpuViewError {
  return new GpuViewError(
    'file-missing',
    `${name} describes ${count} planes and holds ${held}. Give all the image's files together.`,
  );
}

/** Above 4 GB ImageJ lists only its first page, as tifffile does on request, and the others follow it. */
export function unlistedPages(first: Page, count: number): Page[] {
  const size = (first.width * first.height * first.samples * first.bits) / 8;
  if (
    count > 1 &&
    !(first.compression === 1 && size >= first.offsets.length && size * count <= first.file.size)
  )
    throw cutShort(first.name);
  return Array.from({ length: count }, (_, index) => ({
    ...first,
    offsets: first.offsets.map((offset) => offset + index * size),
  }));
}

const SECONDS = new Map([
  ['ns', 1e-9],
  ['µs', 1e-6],
  ['ms', 1e-3],
  ['msec', 1e-3],
  ['s', 1],
  ['sec', 1],
  ['min', 60],
  ['h', 3600],
  ['hr', 3600],
  ['d', 86400],
]);

/** NaN for a unit that is not known. */
export function secondsPer(unit = 's'): number {
  return SECONDS.get(unit) ?? NaN;
}
