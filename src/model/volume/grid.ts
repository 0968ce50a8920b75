import {
  add,
  basis,
  dot,
  invert,
  length,
  scale,
  subtract,
  transform,
  vec3,
  type Basis,
  type Vec3,
} from '../geometry/vector';

/** Where voxels lie in LPS space. The axes may be oblique, sheared or left-handed. */
export interface Grid {
  /** Voxels along each axis. */
  readonly dimensions: Vec3;
  /** Millimetres from one voxel to the next along each axis. */
  readonly spacing: Vec3;
  /** The centre of the first voxel. */
  readonly origin: Vec3;
  /** A unit vector for each axis. */
  readonly direction: Basis;
}

/** The step from one voxel to the next along each axis. */
export function voxelAxes({ direction, spacing }: Grid): Basis {
  return basis((axis) => scale(direction[axis], spacing[axis]));
}

export function voxelToWorld(grid: Grid, index: Vec3): Vec3 {
  return add(grid.origin, transform(voxelAxes(grid), index));
}

export function worldToVoxel(grid: Grid, point: Vec3): Vec3 {
  return transform(invert(voxelAxes(grid)), subtract(point, grid.origin));
}

/** The index of the voxel that holds a point, or `undefined` outside the grid. */
export function voxelAt(grid: Grid, point: Vec3): Vec3 | undefined {
  const place = worldToVoxel(grid, point);
  const index = vec3((axis) => Math.round(place[axis]));
  return index.every((at, axis) => at >= 0 && at < grid.dimensions[axis]) ? index : undefined;
}

export function centreOf(grid: Grid): Vec3 {
  return voxelToWorld(
    grid,
    vec3((axis) => (grid.dimensions[axis] - 1) / 2),
  );
}

/** The middle voxel's centre. With an even count, the true centre lies between two slices. */
export function middleVoxelOf(grid: Grid): Vec3 {
  return voxelToWorld(
    grid,
    vec3((axis) => Math.floor(grid.dimensions[axis] / 2)),
  );
}

/** The shortest side of any of these grids' voxels, in millimetres. */
export function finestSpacingOf(grids: Grid[]): number {
  return Math.min(...grids.flatMap(({ spacing }) => spacing));
}

/** The axes along which a coarser copy has half the voxels: those with the finest spacing, of all that have more than `fewest`. */
export function axesToHalve({ dimensions, spacing }: Grid, fewest: number): number[] {
  const long = [0, 1, 2].filter((axis) => dimensions[axis] > fewest);
  const finest = Math.min(...long.map((axis) => spacing[axis]));
  return long.filter((axis) => spacing[axis] < Math.SQRT2 * finest);
}

/** The eight corners of the box that the voxels fill. */
export function cornersOf(grid: Grid): Vec3[] {
  return Array.from({ length: 8 }, (_, corner) =>
    voxelToWorld(
      grid,
      vec3((axis) => ((corner >> axis) & 1 ? grid.dimensions[axis] - 0.5 : -0.5)),
    ),
  );
}

/** How far the volume reaches from its centre in a direction. */
export function reachAlong(grid: Grid, direction: Vec3): number {
  return voxelAxes(grid).reduce(
    (sum, step, axis) => sum + (Math.abs(dot(step, direction)) * grid.dimensions[axis]) / 2,
    0,
  );
}

/** From the centre to the farthest corner. */
export function radiusOf(grid: Grid): number {
  const [x, y, z] = grid.dimensions;
  const corners: Vec3[] = [
    [x, y, z],
    [-x, y, z],
    [x, -y, z],
    [x, y, -z],
  ];
  return Math.max(...corners.map((corner) => length(transform(voxelAxes(grid), corner)))) / 2;
}
