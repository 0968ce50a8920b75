import { Progress } from '../../../io/pacing/progress';
import type { TypedArray } from '../../../model/bytes';
import { checkNumber } from '../../../model/checks';
import { Moments } from '../../../model/moments';
import { greyOf, timePointOf } from '../../../model/volume/derived';
import { isVolume, notAVolume, type Volume } from '../../../model/volume/volume';
import { checkDevice } from '../../core/device/checkDevice';
import { getDevice } from '../../core/device/status';
import { createBinder } from '../../core/pipelines/binder';
import { getComputePipeline } from '../../core/pipelines/pipelines';
import { createBuffer, writePadded } from '../../core/resources/buffers';
import { readBuffer } from '../../core/resources/readback';
import { inlineData, submit } from '../../core/resources/recording';
import code from './statistics.wgsl?raw';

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
const VALUES_PER_SLAB = 2 ** 22;
// As in statistics.wgsl.
const RUN = 1024;
const SUMS_FLOATS = 6;

const known = new WeakMap<Volume, Promise<VolumeStatistics>>();

/** Sums up one time point on the GPU, from its values as they are stored. The result is kept with the volume. */
export async function volumeStatistics(
  volume: Volume,
  options: { timePoint?: number; device?: GPUDevice } = {},
): Promise<VolumeStatistics> {
  if (!isVolume(volume)) throw notAVolume('volume', volume);
  const { timePoint = 0, device = await getDevice() } = options;
  checkDevice(device);
  const progress = new Progress({});
  const moment = await progress.run(timePointOf(volume, timePoint));
  const working = known.get(moment) ?? progress.run(greyOf(moment)).then((grey) => sumUp(device, grey));
  known.set(moment, working);
  working.catch(() => known.delete(moment));
  return working;
}

async function sumUp(
  device: GPUDevice,
  { data, range, padding, rescale: { slope, intercept } }: Volume,
): Promise<VolumeStatistics> {
  const isFloat = data instanceof Float32Array || data instanceof Float64Array;
  const exact = data instanceof Float64Array ? Number : isFloat ? Math.fround : Math.round;
  const toStored = (value: number): number => exact((value - intercept) / slope);
  const [low, high] = range.map(toStored).sort((a, b) => a - b);
  const binCount = isFloat && high > low ? MAX_BINS : Math.min(MAX_BINS, high - low + 1);
  const binWidth = (high - low) / (binCount - 1) || 1;
  const leftOut = padding === undefined ? undefined : toStored(padding);

  // A GPU has no 64-bit floats, so those go as distances from the least.
  const isWide = data instanceof Float64Array;
  const narrow = (values: TypedArray): TypedArray =>
    isWide ? Float32Array.from(values, (value) => (value === leftOut ? NaN : value - low)) : values;
  const work = new (isFloat ? Float32Array : Uint32Array)([0, leftOut ?? 0, 0, isWide ? 0 : low, 0]);
  new Float32Array(work.buffer)[4] = 1 / binWidth;
  const words = new Uint32Array(work.buffer);
  words[2] = Number(leftOut !== undefined && !isWide);
  const BITS = Math.min(32, data.BYTES_PER_ELEMENT * 8);
  const constants = { BITS, FLOAT: Number(isFloat), SIGNED: Number(data.constructor.name.startsWith('Int')) };
  const bind = createBinder(device, await getComputePipeline(device, code, { constants }));

  const slab = Math.min(VALUES_PER_SLAB, data.length);
  const buffers = [(slab * BITS) / 8, Math.ceil(slab / RUN) * SUMS_FLOATS * 4, binCount * 4].map((size) =>
    createBuffer(device, { size, label: 'volume statistics' }),
  );
  const moments = new Moments();
  try {
    for (let start = 0; start < data.length; start += slab) {
      const values = narrow(data.subarray(start, start + slab));
      const runs = Math.ceil((words[0] = values.length) / RUN);
      await submit(device, (encoder) => {
        writePadded(device, buffers[0], 0, values);
        const uniforms = inlineData(device, encoder, words);
        const pass = encoder.beginComputePass({ label: 'volume statistics' });
        bind(pass, [uniforms, ...buffers]);
        pass.dispatchWorkgroups(Math.ceil(runs / 64));
        pass.end();
      });
      const sums = await readBuffer(device, buffers[1], Float32Array, { length: runs * SUMS_FLOATS });
      for (let at = 0; at < sums.length; at += SUMS_FLOATS) {
        const [min, max, count, first, sum, squares] = sums.subarray(at, at + SUMS_FLOATS);
        moments.merge({
          min,
          max,
          count,
          mean: first + sum / count,
          squares: Math.max(0, squares - (sum * sum) / count),
        });
      }
    }
    const counts = await readBuffer(device, buffers[2], Uint32Array);
    return inRealUnits(moments, counts, binWidth, (distance) => (low + distance) * slope + intercept, slope);
  } finally {
    buffers.forEach((buffer) => buffer.destroy());
  }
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
