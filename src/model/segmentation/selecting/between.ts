// Fills the slices between those that were drawn, by blending the distances to their outlines.
import { add, clamp, cross, dot, normalize, scale, subtract, vec3, type Vec3 } from '../../geometry/vector';
import type { Box } from '../../volume/box';
import { finestSpacingOf, voxelAxes, voxelToWorld, worldToVoxel, type Grid } from '../../volume/grid';
import type { Work } from '../../work';
import { Mask } from '../mask';
import { tightBoxOf } from './connected';
import { signedDistances } from './distances';
import { halfThicknessOf, inPlane, planeThrough, rowsInSlab, addFromRow } from './slab';
import type { SlicePlane, Vec2 } from './slab';

/** Two drawn slices with nothing between them, as heights along the normal from the grid's origin. */
type Gap = [below: number, above: number];

/** A shape in a slice. */
interface Outline {
  centroid: Vec2;
  /** How far a point lies outside it. */
  distanceAt(u: number, v: number): number;
}

/** Outlines are traced at half a voxel, but with no more pixels across than this. */
const MOST_PIXELS = 1024;

/** Without a normal, it goes along the grid's axis that has the most gaps. */
export function* selectBetweenSlices(grid: Grid, mask: Mask, given?: Vec3): Work<Mask> {
  const [x, y, z] = voxelAxes(grid);
  const normals = given ? [given] : [cross(x, y), cross(z, x), cross(y, z)].map(normalize);
  let best = { normal: normals[0], gaps: [] as Gap[] };
  for (const normal of normals) {
    const gaps = yield* gapsAlong(grid, mask, normal);
    if (gaps.length > best.gaps.length) best = { normal, gaps };
  }
  const filled = new Mask(grid.dimensions);
  const box = yield* tightBoxOf(mask);
  for (const gap of best.gaps) yield* fillGap(filled, { grid, mask, box, normal: best.normal }, gap);
  return filled;
}

function* gapsAlong(grid: Grid, mask: Mask, normal: Vec3): Work<Gap[]> {
  const [alongX, alongY, alongZ] = voxelAxes(grid).map((step) => dot(step, normal));
  const half = halfThicknessOf(grid, normal);
  const tick = half / 32;
  const ticks = new Set<number>();
  yield* mask.visitAll((x, y, z) => ticks.add(Math.round((x * alongX + y * alongY + z * alongZ) / tick)));

  const runs: { low: number; high: number }[] = [];
  for (const height of [...ticks].sort((one, other) => one - other).map((count) => count * tick)) {
    const last = runs.at(-1);
    if (last && height - last.high < 2.5 * half) last.high = height;
    else runs.push({ low: height, high: height });
  }
  // An oblique slice has voxels on both sides of its plane, which thus lies a little inside its run.
  const inset = ({ low, high }: (typeof runs)[number]): number => Math.min((high - low) / 2, 0.95 * half);
  return runs.slice(1).map((run, index) => [runs[index].high - inset(runs[index]), run.low + inset(run)]);
}

interface Drawing {
  grid: Grid;
  mask: Mask;
  box: Box;
  normal: Vec3;
}

function* fillGap(filled: Mask, drawing: Drawing, [below, above]: Gap): Work<void> {
  const { grid, box, normal } = drawing;
  const planeAt = (height: number): SlicePlane =>
    planeThrough(grid, add(grid.origin, scale(normal, height)), normal);
  const lower = yield* trace(drawing, planeAt(below));
  const upper = yield* trace(drawing, planeAt(above));
  // Each outline is carried towards the other, so that two which do not overlap are joined too.
  const shiftU = upper.centroid[0] - lower.centroid[0];
  const shiftV = upper.centroid[1] - lower.centroid[1];

  for (const row of rowsInSlab(grid, planeAt((below + above) / 2), box, (above - below) / 2)) {
    const height = dot(subtract(voxelToWorld(grid, row.first), grid.origin), normal);
    const rise = dot(voxelAxes(grid)[row.axis], normal);
    for (let index = 0; index < row.count; index++) {
      const share = (height + index * rise - below) / (above - below);
      const u = row.start[0] + index * row.step[0] - share * shiftU;
      const v = row.start[1] + index * row.step[1] - share * shiftV;
      const distance =
        (1 - share) * lower.distanceAt(u, v) + share * upper.distanceAt(u + shiftU, v + shiftV);
      if (distance < 0) addFromRow(filled, row, index);
    }
    yield undefined;
  }
}

function* trace({ grid, mask, box }: Drawing, plane: SlicePlane): Work<Outline> {
  const corners = [0, 1, 2, 3, 4, 5, 6, 7]
    .map((corner) => vec3((axis) => ((corner >> axis) & 1 ? box.high[axis] + 1.5 : box.low[axis] - 1.5)))
    .map((corner) => inPlane(plane, voxelToWorld(grid, corner)));
  const [left, bottom] = [0, 1].map((axis) => Math.min(...corners.map((corner) => corner[axis])));
  const [right, top] = [0, 1].map((axis) => Math.max(...corners.map((corner) => corner[axis])));
  const pixel = Math.max(finestSpacingOf([grid]) / 2, Math.max(right - left, top - bottom) / MOST_PIXELS);
  const width = Math.ceil((right - left) / pixel);
  const height = Math.ceil((top - bottom) / pixel);

  const voxelOf = (u: number, v: number): Vec3 =>
    worldToVoxel(grid, add(plane.origin, add(scale(plane.right, u), scale(plane.up, v))));
  const step = subtract(voxelOf(pixel, 0), voxelOf(0, 0));
  const shape = new Uint8Array(width * height);
  const sums = { u: 0, v: 0, count: 0 };
  for (let row = 0; row < height; row++) {
    const v = bottom + (row + 0.5) * pixel;
    const start = voxelOf(left + pixel / 2, v);
    for (let column = 0; column < width; column++) {
      if (!mask.has(...vec3((axis) => Math.round(start[axis] + column * step[axis])))) continue;
      shape[row * width + column] = 1;
      sums.u += left + (column + 0.5) * pixel;
      sums.v += v;
      sums.count++;
    }
    yield undefined;
  }
  const distances = signedDistances(shape, width);
  return {
    centroid: [sums.u / sums.count, sums.v / sums.count],
    distanceAt(u, v) {
      const column = clamp(Math.floor((u - left) / pixel), 0, width - 1);
      const row = clamp(Math.floor((v - bottom) / pixel), 0, height - 1);
      return distances[row * width + column];
    },
  };
}
