import { checkVec3 } from '../../checks';
import { invalidArgument } from '../../errors';
import { cross, dot, length, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { finestSpacingOf, type Grid } from '../../volume/grid';
import { Mask } from '../mask';
import { boxAround } from './boxes';
import { addFromRow, halfThicknessOf, inPlane, planeThrough, rowsInSlab } from './slab';
import type { Row, SlicePlane, Vec2 } from './slab';

/** The voxels of a slice that lie inside a polygon. */
export function selectPolygon(grid: Grid, given: readonly Vec3[]): Mask {
  if (!Array.isArray(given) || given.length < 3)
    throw invalidArgument('points', 'a list of 3 or more', given);
  const points = given.map((point, index) => checkVec3(`points[${index}]`, point));
  const mask = new Mask(grid.dimensions);
  const normal = normalOf(points);
  if (!normal) return mask;
  const isFlat = points.every(
    (point) => Math.abs(dot(subtract(point, points[0]), normal)) < finestSpacingOf([grid]) / 2,
  );
  if (!isFlat) throw invalidArgument('points', 'in one plane', given);
  fillOutlines(mask, grid, planeThrough(grid, points[0], normal), [points]);
  return mask;
}

/** The normal of the plane that some points lie in. It is missing if they lie on one line. */
export function normalOf(points: readonly Vec3[]): Vec3 | undefined {
  const longest = (vectors: Vec3[]): Vec3 =>
    vectors.reduce((best, vector) => (length(vector) > length(best) ? vector : best), [0, 0, 0]);
  const offsets = points.map((point) => subtract(point, points[0]));
  const across = longest(offsets);
  const normal = longest(offsets.map((offset) => cross(across, offset)));
  return length(normal) > 1e-9 ? normalize(normal) : undefined;
}

/**
 * Adds what lies inside an odd number of outlines, so that one within another is a hole. It takes the voxels within
 * `reach` millimetres of their plane, and by default those that the plane cuts.
 */
export function fillOutlines(
  mask: Mask,
  grid: Grid,
  plane: SlicePlane,
  outlines: readonly (readonly Vec3[])[],
  reach = halfThicknessOf(grid, cross(plane.right, plane.up)),
): void {
  const flat = outlines.map((outline) => outline.map((point) => inPlane(plane, point)));
  for (const row of rowsInSlab(grid, plane, boxAround(grid, outlines.flat(), reach), reach)) {
    const crossings = flat.flatMap((outline) => crossingsOf(row, outline)).sort((one, other) => one - other);
    for (let pair = 0; pair < crossings.length; pair += 2) {
      const end = Math.min(row.count, crossings[pair + 1]);
      for (let index = Math.max(0, Math.ceil(crossings[pair])); index < end; index++)
        addFromRow(mask, row, index);
    }
  }
}

/** Where an outline crosses the line of a row, counted in voxels from its first. */
function crossingsOf({ start, step }: Row, outline: readonly Vec2[]): number[] {
  const squaredStep = step[0] ** 2 + step[1] ** 2;
  const sideOf = (point: Vec2): number => (point[1] - start[1]) * step[0] - (point[0] - start[0]) * step[1];
  const placeOf = (point: Vec2): number =>
    ((point[0] - start[0]) * step[0] + (point[1] - start[1]) * step[1]) / squaredStep;
  const crossings: number[] = [];
  let from = outline[outline.length - 1];
  for (const to of outline) {
    const fromSide = sideOf(from);
    const toSide = sideOf(to);
    if (Math.min(fromSide, toSide) <= 0 && Math.max(fromSide, toSide) > 0)
      crossings.push(placeOf(from) + ((placeOf(to) - placeOf(from)) * fromSide) / (fromSide - toSide));
    from = to;
  }
  return crossings;
}
