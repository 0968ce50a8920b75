// OME's RFC 4: each axis of space may say where it points in a body.
import { basis, isSolid, transform, type Basis, type Vec3 } from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import type { Axes } from './axes';

/** In LPS. An animal's dorsal and rostral depend on the organ, so they have no place here. */
const DIRECTIONS = new Map<unknown, Vec3>([
  ['right-to-left', [1, 0, 0]],
  ['left-to-right', [-1, 0, 0]],
  ['anterior-to-posterior', [0, 1, 0]],
  ['posterior-to-anterior', [0, -1, 0]],
  ['inferior-to-superior', [0, 0, 1]],
  ['superior-to-inferior', [0, 0, -1]],
]);

/** Where x, y and z point in LPS, if all three say so. */
export function anatomyOf({ space }: Axes): Basis | undefined {
  if (!space.every((axis) => DIRECTIONS.has(axis?.orientation))) return undefined;
  const axes = basis((axis) => DIRECTIONS.get(space[axis]?.orientation) as Vec3);
  return isSolid(axes) ? axes : undefined;
}

export function inPatient(grid: Grid, anatomy: Basis): Grid {
  return {
    ...grid,
    origin: transform(anatomy, grid.origin),
    direction: basis((axis) => transform(anatomy, grid.direction[axis])),
  };
}
