// What the scopes count, where they plot it, and what can be said of it.
import type { Rect } from '../geometry/rect';
import type { Size } from '../geometry/size';
import { BARS, chromaOf, type VideoStandard } from './video';

/** Counts of pixels on a grid. A waveform's rows are its columns of the picture, and hold each channel's levels in turn. */
export interface ScopeCounts {
  counts: Uint32Array;
  rows: number;
  channels: number;
}

/** Of a waveform, and along each side of a vectorscope. */
export const LEVELS = 256;
/** The chroma at a vectorscope's ring. No colour of any standard lies beyond it. */
export const MOST_CHROMA = 0.6;
/** Anticlockwise from Cb. */
export const SKIN_DEGREES = 123;
/** Chroma below this counts as grey. */
const GREY = 0.02;

/** Where a waveform's trace goes, from white at the top to black at the bottom. In CSS pixels. */
export function waveformPlot({ width, height }: Size, hasGrid: boolean): Rect {
  const [left, margin] = hasGrid && width >= 120 && height >= 48 ? [28, 9] : [0, 1];
  return {
    x: left,
    y: margin,
    width: width - left - (left ? 6 : 0),
    height: Math.max(1, height - 2 * margin),
  };
}

/** The square around a vectorscope's ring, in CSS pixels. */
export function vectorscopePlot({ width, height }: Size): Rect {
  const side = 0.94 * Math.min(width, height);
  return { x: (width - side) / 2, y: (height - side) / 2, width: side, height: side };
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;
const sumOf = (counts: ArrayLike<number>): number =>
  Array.from(counts).reduce((sum, count) => sum + count, 0);

/** One channel's levels, over some of a waveform's columns. */
export function levelsIn(
  { counts, channels }: ScopeCounts,
  channel: number,
  from: number,
  to: number,
): number[] {
  const levels = new Array<number>(LEVELS).fill(0);
  for (let column = from; column < to; column++) {
    for (let level = 0; level < LEVELS; level++)
      levels[level] += counts[(column * channels + channel) * LEVELS + level];
  }
  return levels;
}

/** The least and greatest level that any pixel has. */
export function describeLevels(levels: number[]): string {
  const [least, greatest] = [levels.findIndex(Boolean), levels.findLastIndex(Boolean)].map((level) =>
    percent(level / (LEVELS - 1)),
  );
  if (sumOf(levels) === 0) return 'none';
  return least === greatest ? least : `${least} to ${greatest}`;
}

export function summarizeWaveform(waveform: ScopeCounts, names: string[]): string {
  const sentences = names.map((name, channel) => {
    const levels = levelsIn(waveform, channel, 0, waveform.rows);
    const total = Math.max(1, sumOf(levels));
    const mean = sumOf(levels.map((count, level) => count * level)) / total / (LEVELS - 1);
    const ends = `${percent(levels[0] / total)} of pixels at black and ${percent(levels[LEVELS - 1] / total)} at white`;
    return `${name} is ${describeLevels(levels)}, with a mean of ${percent(mean)}, ${ends}.`;
  });
  return sentences.join(' ');
}

/** The pixels of one range of hues. */
export interface Hue {
  /** Of all pixels. */
  share: number;
  /** The greatest of them, as a share of the way to the ring. */
  chroma: number;
}

/** For so many equal ranges of hue, the first of which is centred on Cb. Greys are in none. */
export function huesOf({ counts }: ScopeCounts, sectors: number): Hue[] {
  const hues = Array.from({ length: sectors }, () => ({ share: 0, chroma: 0 }));
  const total = sumOf(counts);
  counts.forEach((count, cell) => {
    const [cb, cr] = [cell % LEVELS, Math.floor(cell / LEVELS)].map((place) => place / (LEVELS - 2) - 0.5);
    if (count === 0 || Math.hypot(cb, cr) < GREY) return;
    const hue = hues[(Math.round((Math.atan2(cr, cb) / (2 * Math.PI)) * sectors) + sectors) % sectors];
    hue.share += count / total;
    hue.chroma = Math.max(hue.chroma, Math.hypot(cb, cr) / MOST_CHROMA);
  });
  return hues;
}

/** The bar that lies nearest to an angle. */
export function nameOfHue(degrees: number, standard: VideoStandard): string {
  const nearness = BARS.map(({ color }) => {
    const [cb, cr] = chromaOf(color, standard);
    return Math.cos(Math.atan2(cr, cb) - (degrees * Math.PI) / 180);
  });
  return BARS[nearness.indexOf(Math.max(...nearness))].name;
}

export function summarizeVectorscope(hues: Hue[], standard: VideoStandard): string {
  const shares = new Map<string, number>([['grey', 1 - sumOf(hues.map(({ share }) => share))]]);
  for (const [sector, { share }] of hues.entries()) {
    const name = nameOfHue((360 * sector) / hues.length, standard);
    shares.set(name, (shares.get(name) ?? 0) + share);
  }
  const parts = [...shares].filter(([, share]) => share >= 0.005).sort((one, other) => other[1] - one[1]);
  const strongest = Math.max(...hues.map(({ chroma }) => chroma));
  return `The pixels are ${parts.map(([name, share]) => `${percent(share)} ${name}`).join(', ')}. The strongest colour reaches ${percent(strongest)}.`;
}
