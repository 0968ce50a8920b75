// The voxels of a slice, which may be oblique to the grid.
import { cross, dot, subtract, vec3, type Vec3 } from '../../geometry/vector';
import type { Box } from '../../volume/box';
import { voxelAxes, voxelToWorld, type Grid } from '../../volume/grid';
import { axesOf } from '../../volume/planes';
import { Mask } from '../mask';

/** Millimetres along a plane's `right` and `up`. */
export type Vec2 = readonly [u: number, v: number];

/** A plane in LPS. Its axes are unit vectors at a right angle. */
export interface SlicePlane {
  origin: Vec3;
  right: Vec3;
  up: Vec3;
}

/** A line of voxels along one of the grid's axes, and where it lies in a plane. */
export interface Row {
  first: Vec3;
  axis: number;
  count: number;
  start: Vec2;
  step: Vec2;
}

/** Millimetres. Rounding must not decide which of two slices a plane between them takes. */
const TIE = 1e-7;

export function planeThrough(grid: Grid, origin: Vec3, normal: Vec3): SlicePlane {
  const [right, up] = axesOf(grid, { normal }, 'patient');
  return { origin, right, up };
}

export function inPlane({ origin, right, up }: SlicePlane, point: Vec3): Vec2 {
  const offset = subtract(point, origin);
  return [dot(offset, right), dot(offset, up)];
}

/** A plane cuts the voxels whose centres lie within this many millimetres of it. Those are what a slice shows. */
export function halfThicknessOf(grid: Grid, normal: Vec3): number {
  return voxelAxes(grid).reduce((sum, step) => sum + Math.abs(dot(step, normal)), 0) / 2;
}

/** The rows of a box that lie within `reach` millimetres of a plane. Default: those that it cuts. */
export function* rowsInSlab(grid: Grid, plane: SlicePlane, box: Box, reach?: number): Generator<Row> {
  const steps = voxelAxes(grid);
  const facing = cross(plane.right, plane.up);
  const [axis, second, third] = [0, 1, 2].sort(
    (one, other) => Math.abs(dot(steps[one], facing)) - Math.abs(dot(steps[other], facing)),
  );
  // Heights rise along the third axis, so that a tie goes to the higher voxel, as it does on the screen.
  const sign = Math.sign(dot(steps[third], facing));
  const rates = vec3((along) => sign * dot(steps[along], facing));
  const half = reach ?? halfThicknessOf(grid, facing);
  const ofOrigin = sign * dot(subtract(grid.origin, plane.origin), facing) - TIE;
  const step: Vec2 = [dot(steps[axis], plane.right), dot(steps[axis], plane.up)];

  for (let outer = box.low[third]; outer <= box.high[third]; outer++) {
    for (let inner = box.low[second]; inner <= box.high[second]; inner++) {
      const height = ofOrigin + outer * rates[third] + inner * rates[second];
      const [enters, leaves] = spanWithin(height, rates[axis], half);
      const low = Math.max(box.low[axis], Math.ceil(enters));
      const high = Math.min(box.high[axis], Math.floor(leaves));
      if (low > high) continue;
      const first = vec3((along) => (along === axis ? low : along === second ? inner : outer));
      yield { first, axis, count: high - low + 1, start: inPlane(plane, voxelToWorld(grid, first)), step };
    }
  }
}

/** The values of `t` for which `height + t × rate` lies between `-half` and `half`. */
function spanWithin(height: number, rate: number, half: number): [number, number] {
  if (Math.abs(rate) < 1e-12) return Math.abs(height) <= half ? [-Infinity, Infinity] : [Infinity, -Infinity];
  const ends = [(-half - height) / rate, (half - height) / rate];
  return [Math.min(...ends), Math.max(...ends)];
}

export function addFromRow(mask: Mask, { first: [x, y, z], axis }: Row, index: number): void {
  mask.add(axis === 0 ? x + index : x, axis === 1 ? y + index : y, axis === 2 ? z + index : z);
}

/** The voxels of a box that a plane cuts, where their centres lie over a shape in that plane. */
export function selectShape(
  grid: Grid,
  plane: SlicePlane,
  box: Box,
  contains: (u: number, v: number) => boolean,
): Mask {
  const mask = new Mask(grid.dimensions);
  for (const row of rowsInSlab(grid, plane, box)) {
    const { start, step, count } = row;
    for (let index = 0; index < count; index++) {
      if (contains(start[0] + index * step[0], start[1] + index * step[1])) addFromRow(mask, row, index);
    }
  }
  return mask;
}
