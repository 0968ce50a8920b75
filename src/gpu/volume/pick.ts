import type { CameraFrame } from '../../model/camera';
import type { Vec3 } from '../../model/vector';
import { rayThrough } from '../../model/volume/framing';
import { findHighest, findSurface, pointsAlong } from '../../model/volume/picking';
import { sampleStops } from '../../model/volume/transferFunction';
import type { Appearance, Classified } from './appearance/appearance';
import type { SceneVoxels } from './voxels/sceneVoxels';

/** What a projection seeks: the highest value times this. */
const SIGNS: Record<string, number> = { minip: -1, average: 0, mip: 1 };

/** Follows one ray on the CPU, which is quicker than asking the GPU and waiting for it. */
export function pick(
  { main: { volume }, labels }: SceneVoxels,
  { mode, planes, classified, colorTables, labelOpacity }: Appearance,
  frame: CameraFrame,
  place: readonly number[],
): Vec3 | undefined {
  const ray = rayThrough(frame, place);
  if (mode === 'slice') return ray.point;
  const { points, step } = pointsAlong(volume, ray, planes);
  if (mode in SIGNS) return findHighest(points, (point) => (volume.valueAt(point) ?? NaN) * SIGNS[mode]);

  return findSurface(points, step, (point) => {
    const label = labels?.volume.valueAt(point) ?? 0;
    const ofLabel = ((colorTables?.bytes[label * 4 + 3] ?? 0) / 255) * labelOpacity;
    return Math.max(ofLabel, ...classified.map((one) => opacityAt(one, point)));
  });
}

function opacityAt({ voxels, stops }: Classified, point: Vec3): number {
  const value = voxels.volume.valueAt(point) ?? NaN;
  return Number.isNaN(value) ? 0 : sampleStops(stops, value, value, 2)[0][3];
}
