import { add, basis, dot, length, scale, transform, vec3, type Basis, type Vec3 } from '../vector';

/** Where voxels lie in LPS space. The axes may be oblique, sheared or left-handed. */
export interface Grid {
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
