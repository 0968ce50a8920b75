import type { CameraFrame } from '../../model/camera';
import type { Vec3 } from '../../model/vector';
import { rayThrough } from '../../model/volume/framing';
import { findHighest, findSurface, pointsAlong } from '../../model/volume/picking';
import { sampleStops } from '../../model/volume/transferFunction';
import type { Appearance, Layers } from './appearance/appearance';

/** Follows one ray on the CPU, which is quicker than asking the GPU and waiting for it. */
export function pick(
  { base: { volume }, labels }: Layers,
  look: Appearance,
  frame: CameraFrame,
  place: readonly number[],
): Vec3 | undefined {
  const { mode, stops, tables } = look;
  const ray = rayThrough(frame, place);
  if (mode === 'slice') return ray.point;
  const { points, step } = pointsAlong(volume, ray, look.planes);
  if (!stops)
    return findHighest(
      points,
      (point) => (volume.valueAt(point) ?? NaN) * { minip: -1, average: 0, mip: 1 }[mode as 'mip'],
    );

  return findSurface(points, step, (point) => {
    const value = volume.valueAt(point) ?? NaN;
    if (Number.isNaN(value)) return 0;
    const ofLabel = ((tables?.[(labels?.volume.valueAt(point) ?? 0) * 4 + 3] ?? 0) / 255) * look.labelOpacity;
    return Math.max(ofLabel, sampleStops(stops, value, value, 2)[0][3]);
  });
}
