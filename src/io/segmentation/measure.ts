// Sizes, values and surfaces, worked out without holding up the page.
import { joinMeshes, type Mesh } from '../../model/mesh/mesh';
import { decodeSrgb } from '../../model/color';
import { GpuViewError } from '../../model/errors';
import { onAcquired } from '../../model/segmentation/acquired';
import { findMismatch } from '../../model/segmentation/fit';
import {
  statisticsOfAnnotation,
  type AnnotationStatistics,
} from '../../model/segmentation/measuring/regions';
import {
  sizeOfMask,
  statisticsIn,
  type ValueStatistics,
} from '../../model/segmentation/measuring/statistics';
import { storeOf } from '../../model/segmentation/segmentation';
import { surfaceOf } from '../../model/segmentation/surface/surface';
import type { Segmentation } from '../../model/segmentation/types';
import type { Annotation } from '../../model/volume/annotations';
import { isVolume, notAVolume, type Volume } from '../../model/volume/volume';
import { Progress } from '../pacing/progress';
import { toRgb } from './color';

/** Which moment is measured. */
export interface MeasureOptions {
  /** Default: an annotation's own, or else 0. */
  timePoint?: number;
  /** Cancels the work. Default: none. */
  signal?: AbortSignal;
}

/** Which segments are measured, and when. */
export interface SegmentStatisticsOptions extends MeasureOptions {
  /** The id of the only one to measure. Default: all. */
  segment?: number;
}

/** A segment's size, and a volume's values in it. */
export interface SegmentStatistics extends ValueStatistics {
  /** The segment's. */
  id: number;
  /** How many it has, in the slices that were acquired. */
  voxels: number;
  /** What they fill. */
  milliliters: number;
}

/** The size of each segment, and with a volume its values there. The volume may have another grid. */
export async function segmentStatistics(
  segmentation: Segmentation,
  volume?: Volume,
  { segment, timePoint, signal }: SegmentStatisticsOptions = {},
): Promise<SegmentStatistics[]> {
  const store = storeOf(segmentation);
  const { grid, slabs } = store;
  if (volume !== undefined && !isVolume(volume)) throw notAVolume('volume', volume);
  const mismatch = volume && findMismatch(store, volume);
  if (mismatch) throw mismatch;
  const progress = new Progress({ signal });
  const segments = segment === undefined ? store.segments : [store.segmentOf(segment)];
  const masks = segments.map(({ id }) => ({
    id,
    mask: store.maskOf(id, store.ownTimePoint(timePoint)).snapshot(),
  }));
  const all: SegmentStatistics[] = [];
  for (const { id, mask } of masks) {
    const values =
      volume && (await progress.run(statisticsIn(grid, onAcquired(mask, slabs), volume, timePoint)));
    all.push({ id, ...sizeOfMask(grid, mask, slabs), ...values });
    await progress.breathe();
  }
  return all;
}

/** An annotation's area, volume or diameters, and the values of the voxels whose centres lie in it. */
export async function annotationStatistics(
  annotation: Annotation,
  volume: Volume,
  { timePoint, signal }: MeasureOptions = {},
): Promise<AnnotationStatistics> {
  if (!isVolume(volume)) throw notAVolume('volume', volume);
  return new Progress({ signal }).run(statisticsOfAnnotation(annotation, volume, timePoint));
}

/** A closed, smooth mesh in LPS millimetres, which encloses as much as the segment's voxels fill. */
export async function segmentSurface(
  segmentation: Segmentation,
  id: number,
  { timePoint, signal }: MeasureOptions = {},
): Promise<Mesh> {
  const store = storeOf(segmentation);
  const { label, color } = store.segmentOf(id);
  const mask = store.maskOf(id, store.ownTimePoint(timePoint)).snapshot();
  if (mask.bricks.size === 0)
    throw new GpuViewError('invalid-argument', `"${label}" is empty, so it has no surface.`);
  const progress = new Progress({ signal });
  const surface = await progress.run(surfaceOf(store.grid, mask));
  const [red, green, blue] = toRgb(color).map(decodeSrgb);
  return progress.run(joinMeshes([{ ...surface, material: { color: [red, green, blue, 1] } }], 'z', []));
}
