import type { CameraFrame } from '../../model/geometry/camera';
import type { Vec3 } from '../../model/geometry/vector';
import { rayThrough } from '../../model/geometry/projection';
import { findHighest, findSurface, pointsAlong } from '../../model/volume/picking';
import { sampleStops } from '../../model/volume/appearance/transferFunction';
import type { Appearance, Classified } from './appearance/appearance';
import type { SceneVoxels } from './voxels/sceneVoxels';

/** What a projection seeks: the highest value times this. */
const SIGNS: Record<string, number> = { minip: -1, average: 0, mip: 1 };

/** The value at a point in one of the main volume's channels that are drawn. */
export type ValueAt = (point: Vec3, channel: number) => number | undefined;

/** Follows one ray on the CPU, which is quicker than asking the GPU and waiting for it. */
export function pick(
  { main, furtherChannels, labels }: SceneVoxels,
  { mode, planes, classified, colorTables, labelOpacity }: Appearance,
  valueAt: ValueAt,
  frame: CameraFrame,
  place: readonly number[],
): Vec3 | undefined {
  const ray = rayThrough(frame, place);
  if (mode === 'slice') return ray.point;
  const { points, step } = pointsAlong(main.grid, ray, planes);
  if (mode in SIGNS) return findHighest(points, (point) => (valueAt(point, 0) ?? NaN) * SIGNS[mode]);

  return findSurface(points, step, (point) => {
    const label = labels?.volume.valueAt(point) ?? 0;
    const ofLabel = ((colorTables?.bytes[label * 4 + 3] ?? 0) / 255) * labelOpacity;
    const opacities = classified.map((one, row) =>
      opacityOf(one, row <= furtherChannels.length ? valueAt(point, row) : one.encoded.volume.valueAt(point)),
    );
    return Math.max(ofLabel, ...opacities);
  });
}

/** Of one millimetre. */
function opacityOf({ stops, thickness }: Classified, value = NaN): number {
  return Number.isNaN(value) ? 0 : 1 - (1 - sampleStops(stops, value, value, 2)[0][3]) ** (1 / thickness);
}
