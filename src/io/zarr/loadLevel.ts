import { GpuViewError } from '../../model/errors';
import { productOf } from '../../model/volume/box';
import type { Moment } from '../../model/volume/pyramid';
import { assembleVolume, type FourthAxis, type Volume } from '../../model/volume/volume';
import { allocate } from '../files/readAll';
import { indicesFrom, readSelection } from '../streaming/selection';
import type { Loading } from '../volumes/types';
import { checkVoxelCount } from '../volumes/voxels';
import { MAX_CHUNKS_LOADED } from './limits';
import { chunkCountOf, type OmeImage } from './ome/image';
import { ZarrPyramid } from './pyramid';

/** Enough that a chunk with several channels is often read only once. */
const CACHE_BYTES = 2 ** 27;

/**
 * The finest level that fits the limits, whole. Its fourth axis is time if the image has that, and it then holds one
 * channel. Otherwise it holds them all.
 */
export async function loadLevel(image: OmeImage, channel: number, loading: Loading): Promise<Volume> {
  const { name, levels, arrays, channels, timePoints } = image;
  const { progress, maxVoxels, maxBytes } = loading;
  const steps = timePoints > 1 ? timePoints : channels.length;
  const [{ type }] = arrays;
  const mostVoxels = Math.min(maxVoxels, Math.floor(maxBytes / type.BYTES_PER_ELEMENT));
  const fitting = levels.findIndex(
    (one) =>
      productOf(one.dimensions) * steps <= mostVoxels && chunkCountOf(one) * steps <= MAX_CHUNKS_LOADED,
  );
  const level = fitting < 0 ? levels.length - 1 : fitting;
  const { dimensions } = levels[level];
  checkVoxelCount(`The coarsest level of ${name}`, [...dimensions, steps], {
    ...loading,
    maxVoxels: mostVoxels,
  });
  if (fitting < 0)
    throw new GpuViewError(
      'limit-exceeded',
      `${name} takes ${chunkCountOf(levels[level]) * steps} chunks to load, above the limit of ${MAX_CHUNKS_LOADED}. Stream it with openVolume, or write it with larger chunks.`,
    );

  const moments = indicesFrom(0, steps).map((step): Moment =>
    timePoints > 1 ? { channel, timePoint: step } : { channel: step, timePoint: 0 },
  );
  const count = productOf(dimensions);
  const data = new type(allocate(count * moments.length * type.BYTES_PER_ELEMENT, name).buffer);
  const pyramid = new ZarrPyramid(image, CACHE_BYTES);
  const indices = dimensions.map((side) => indicesFrom(0, side));
  for (const [at, moment] of moments.entries()) {
    const report = (done: number, total: number): Promise<void> =>
      progress.step('read', at * total + done, moments.length * total);
    await readSelection(
      pyramid,
      { ...moment, level, indices },
      data.subarray(at * count),
      progress.signal,
      report,
    );
  }

  const warnings = [...image.warnings];
  if (level > 0) {
    const message = `The volume is ${levels[0].dimensions.join(' × ')}, above the limits. Its level ${level} was read, at ${dimensions.join(' × ')}. openVolume shows all of it.`;
    warnings.unshift({ code: 'volume-reduced', message });
  }
  const fourthAxis: FourthAxis = image.timeAxis ?? { kind: 'channel' };
  const { window } = channels[channel];
  return progress.run(
    assembleVolume({
      ...levels[level],
      ...image.identity,
      data,
      timePoints: moments.length,
      fourthAxis,
      window,
      warnings,
    }),
  );
}
