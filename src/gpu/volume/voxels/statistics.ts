import { Progress } from '../../../io/pacing/progress';
import type { TypedArray } from '../../../model/bytes';
import { checkNumber } from '../../../model/checks';
import { Moments } from '../../../model/moments';
import { greyOf, timePointOf } from '../../../model/volume/derived';
import { isVolume, notAVolume, type Volume } from '../../../model/volume/volume';
import type { Work } from '../../../model/work';

/** In real units, without NaN and padding. For colour, of the luminance. With no values, the figures are NaN. */
export interface VolumeStatistics {
  /** Of the voxels that were counted. */
  count: number;
  /** In real units. */
  min: number;
  /** In real units. */
  max: number;
  /** In real units. */
  mean: number;
  /** The standard deviation of the population. */
  deviation: number;
  /** Bin `i` is centred on `first + i * step`. Whole numbers that span under 65,536 have a bin each. */
  histogram: { counts: Uint32Array; first: number; step: number };
  /** The least value that this many percent of all are at or below, to the nearest bin. */
  percentile(percent: number): number;
}

const MAX_BINS = 65536;
const VALUES_PER_RUN = 2 ** 16;

const known = new WeakMap<Volume, Promise<VolumeStatistics>>();

/** Sums up one time point, from its values as they are stored. The result is kept with the volume. */
export async function volumeStatistics(
  volume: Volume,
  { timePoint = 0 }: { timePoint?: number } = {},
): Promise<VolumeStatistics> {
  if (!isVolume(volume)) throw notAVolume('volume', volume);
  const progress = new Progress({});
  const moment = await progress.run(timePointOf(volume, timePoint));
  const working = known.get(moment) ?? progress.run(sumUp(moment));
  known.set(moment, working);
  return working;
}

function* sumUp(volume: Volume): Work<VolumeStatistics> {
  const { data, range, padding, rescale } = yield* greyOf(volume);
  const { slope, intercept } = rescale;
  const isFloat = data instanceof Float32Array || data instanceof Float64Array;
  const exact = data instanceof Float64Array ? Number : isFloat ? Math.fround : Math.round;
  const toStored = (value: number): number => exact((value - intercept) / slope);
  const [low, high] = range.map(toStored).sort((a, b) => a - b);
  const counts = new Uint32Array(isFloat && high > low ? MAX_BINS : Math.min(MAX_BINS, high - low + 1));
  const binWidth = (high - low) / (counts.length - 1) || 1;
  const leftOut = padding === undefined ? NaN : toStored(padding);
  const moments = new Moments();
  for (let start = 0; start < data.length; start += VALUES_PER_RUN) {
    moments.merge(countRun(data.subarray(start, start + VALUES_PER_RUN), leftOut, low, 1 / binWidth, counts));
    yield;
  }
  return inRealUnits(moments, counts, binWidth, (distance) => (low + distance) * slope + intercept, slope);
}

/** Adds values to their bins, and sums up their distances above `low`. */
function countRun(
  values: TypedArray,
  leftOut: number,
  low: number,
  toBin: number,
  counts: Uint32Array,
): Parameters<Moments['merge']>[0] {
  const lastBin = counts.length - 1;
  let min = Infinity;
  let max = -Infinity;
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value === leftOut || !Number.isFinite(value)) continue;
    const distance = value - low;
    if (distance < min) min = distance;
    if (distance > max) max = distance;
    count++;
    sum += distance;
    squares += distance * distance;
    counts[Math.min(lastBin, (distance * toBin + 0.5) | 0)]++;
  }
  return { min, max, count, mean: sum / count, squares: Math.max(0, squares - (sum * sum) / count) };
}

function inRealUnits(
  moments: Moments,
  stored: Uint32Array,
  binWidth: number,
  toReal: (distance: number) => number,
  slope: number,
): VolumeStatistics {
  const { count } = moments;
  const [min, max, mean] = (
    slope > 0 ? [moments.min, moments.max, moments.mean] : [moments.max, moments.min, moments.mean]
  ).map((value) => (count ? toReal(value) : NaN));
  const histogram = {
    counts: slope > 0 ? stored : stored.reverse(),
    first: toReal(slope > 0 ? 0 : (stored.length - 1) * binWidth),
    step: binWidth * Math.abs(slope),
  };
  return {
    count,
    min,
    max,
    mean,
    histogram,
    deviation: moments.deviation * Math.abs(slope),
    percentile(percent) {
      let remaining = Math.max(1, (checkNumber('percent', percent, 0, 100) * count) / 100);
      const bin = histogram.counts.findIndex((inBin) => (remaining -= inBin) <= 0);
      return Math.min(max, Math.max(min, histogram.first + bin * histogram.step));
    },
  };
}
