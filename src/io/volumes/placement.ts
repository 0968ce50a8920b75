import { GpuViewError, type Warning } from '../../model/errors';
import { isSolid, length, vec3, type Basis, type Vec3 } from '../../model/geometry/vector';

export interface Placement {
  spacing: Vec3;
  origin: Vec3;
  direction: Basis;
}

/** From the step along each axis and the centre of the first voxel, in LPS millimetres. */
export function placementOf(name: string, steps: Basis, origin: Vec3): Placement {
  if (isPlace(steps, origin))
    return { spacing: vec3((axis) => length(steps[axis])), origin, direction: steps };
  throw new GpuViewError(
    'file-invalid',
    `${name} has a damaged orientation: its axes or origin are not numbers, or lie in a plane.`,
  );
}

export function isPlace(steps: Basis, origin: Vec3): boolean {
  const inRange = [...steps, origin].flat().every((value) => Math.abs(value) < 1e12);
  return inRange && steps.every((step) => length(step) > 1e-12) && isSolid(steps);
}

export function rasToLps([right, anterior, superior]: Vec3): Vec3 {
  return [0 - right, 0 - anterior, superior];
}

export function noOrientation(): Warning {
  return {
    code: 'no-orientation',
    message: 'The file gives no orientation, so left and right, front and back may be wrong.',
  };
}

export function noSpacing(): Warning {
  return { code: 'no-spacing', message: 'The file gives no spacing. 1 mm is used.' };
}
