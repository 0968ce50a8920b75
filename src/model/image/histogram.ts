import { checkList, checkNumber } from '../checks';
import { invalidArgument } from '../errors';

/** A histogram's graphs, in the order of their counts. */
export const CHANNELS = ['red', 'green', 'blue', 'luminance'] as const;

/** One of a histogram's four graphs. */
export type Channel = (typeof CHANNELS)[number];

/** Exact counts of pixels, one for each bin. */
export type Histogram = Record<Channel, Uint32Array>;

/** The values of a histogram's first and last bin. */
export type ValueRange = readonly [least: number, greatest: number];

export function checkValueRange(range: ValueRange = [0, 1]): ValueRange {
  const [least, greatest] = checkList('range', range, 2, (name, end) => checkNumber(name, end, -1e12, 1e12));
  if (least < greatest) return range;
  throw invalidArgument('range', 'two numbers that rise', range);
}

/** One sentence on where the tones lie, for people who cannot see the graph. */
export function summarize({ luminance }: Histogram): string {
  const total = luminance.reduce((sum, count) => sum + count, 0);
  if (total === 0) return 'No pixels were counted.';
  const last = luminance.length - 1;
  const share = (count: number): string => `${Math.round((100 * count) / total)}%`;
  const thirds = [0, 0, 0];
  luminance.forEach((count, bin) => (thirds[Math.min(2, Math.floor((3 * bin) / last))] += count));
  return (
    `${share(thirds[0])} of pixels are in the shadows, ${share(thirds[1])} in the midtones and ` +
    `${share(thirds[2])} in the highlights. ${share(luminance[0])} are black and ${share(luminance[last])} white.`
  );
}
