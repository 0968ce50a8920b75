import { checkPositive, checkVec3 } from '../../checks';
import { clamp, subtract, type Vec3 } from '../../geometry/vector';
import { voxelAxes, voxelToWorld, type Grid } from '../../volume/grid';
import { checkDirection } from '../../volume/planes';
import { Mask } from '../mask';
import type { Stroke } from '../types';
import { boxAround } from './boxes';
import { halfThicknessOf, inPlane, planeThrough, selectShape } from './slab';

/** Square millimetres. A centre that lies on the brush's edge is inside, whatever the rounding. */
const TIE = 1e-9;

/** The voxels that a brush covers. The work follows the brush's size, and not the grid's. */
export function selectStroke(
  grid: Grid,
  stroke: Pick<Stroke, 'center' | 'radius' | 'from' | 'normal'>,
): Mask {
  const center = checkVec3('center', stroke?.center);
  const radius = checkPositive('radius', stroke.radius);
  const from = checkVec3('from', stroke.from ?? center);
  if (stroke.normal === undefined) return selectSweptSphere(grid, center, from, radius);

  const normal = checkDirection('normal', stroke.normal);
  const plane = planeThrough(grid, center, normal);
  const box = boxAround(grid, [center, from], radius + halfThicknessOf(grid, normal));
  const covers = sweptSphere([...inPlane(plane, from), 0], radius);
  return selectShape(grid, plane, box, (u, v) => covers(u, v, 0));
}

function selectSweptSphere(grid: Grid, center: Vec3, from: Vec3, radius: number): Mask {
  const mask = new Mask(grid.dimensions);
  const { low, high } = boxAround(grid, [center, from], radius);
  const covers = sweptSphere(subtract(from, center), radius);
  const [step] = voxelAxes(grid);
  for (let z = low[2]; z <= high[2]; z++) {
    for (let y = low[1]; y <= high[1]; y++) {
      const start = subtract(voxelToWorld(grid, [0, y, z]), center);
      for (let x = low[0]; x <= high[0]; x++) {
        if (covers(start[0] + x * step[0], start[1] + x * step[1], start[2] + x * step[2])) mask.add(x, y, z);
      }
    }
  }
  return mask;
}

/** Whether a point lies within `radius` of the line from zero to `end`. */
function sweptSphere(end: Vec3, radius: number): (x: number, y: number, z: number) => boolean {
  const [endX, endY, endZ] = end;
  const squaredLength = endX ** 2 + endY ** 2 + endZ ** 2;
  return (x, y, z) => {
    const share = squaredLength > 0 ? clamp((x * endX + y * endY + z * endZ) / squaredLength, 0, 1) : 0;
    return (x - share * endX) ** 2 + (y - share * endY) ** 2 + (z - share * endZ) ** 2 <= radius ** 2 + TIE;
  };
}
