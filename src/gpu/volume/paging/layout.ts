// How a pyramid is cut into bricks. Places are in the voxels of its finest level, with their centres at whole numbers.
import { roundUp } from '../../../model/bytes';
import { vec3, type Vec3 } from '../../../model/geometry/vector';
import { axesToHalve, voxelToWorld, worldToVoxel, type Grid } from '../../../model/volume/grid';
import type { Level } from '../../../model/volume/pyramid';
import { BRICK as SKIPPED_BLOCK } from '../skipping/bricks';

/** One resolution that a picture can be drawn from: a level, or every so many voxels of one. */
export interface Tier {
  level: number;
  stride: Vec3;
  grid: Grid;
  /** Its voxel `i` lies at `i * scale + offset`. */
  scale: Vec3;
  offset: Vec3;
  /** The sides of its bricks. Each is a whole number of the next finer tier's, so that bricks nest. */
  brickSize: Vec3;
  /** Set beyond the coarsest level, where reading a tier is no cheaper than reading that level. */
  isThinned: boolean;
}

export interface Layout {
  /** Set where only one plane across this axis is shown. Bricks are then tiles of that plane. */
  flatAxis?: number;
  /** The texels that hold one brick, with the voxels around it that its faces are interpolated from. */
  slotSize: Vec3;
  /** The voxels that a slot holds on each side beyond those, for borders.wgsl. */
  border: number;
  /** Where the first brick of every tier begins. */
  start: Vec3;
  /** The finest first. The last is so coarse that one brick holds it. */
  tiers: Tier[];
}

const CUBE_SIDE = 32;
const TILE_SIDE = 64;
/** The voxels beyond a brick from which its faces are interpolated, on both sides together. */
const FACES = 2;
/** Bricks reach this many voxels past the volume, for the gradients at its faces. */
export const MARGIN = 2;
const FEWEST_VOXELS = 10;
/** A level of 501 voxels is half of one of 1001. */
const ROUNDING = 1.04;

export function layOut(levels: readonly Level[], flatAxis?: number): Layout {
  const [finest] = levels;
  const side = flatAxis === undefined ? CUBE_SIDE : TILE_SIDE;
  const border = flatAxis === undefined ? 1 : 0;
  const spare = FACES + 2 * border;
  const slotSize = vec3((axis) =>
    axis === flatAxis
      ? 2
      : Math.min(side, roundUp(finest.dimensions[axis] + spare + 2 * MARGIN + 1, SKIPPED_BLOCK)),
  );

  const samplings = samplingsOf(levels, flatAxis);
  const factors: Vec3[] = [];
  for (const { scale } of samplings) {
    const finer = factors.at(-1) ?? [1, 1, 1];
    factors.push(
      vec3((axis) => finer[axis] * Math.max(1, Math.floor((scale[axis] * ROUNDING) / finer[axis]))),
    );
  }
  // Where voxels are a little smaller than their factor says, a slot has room for fewer of the finest.
  const finestBrick = vec3((axis) => {
    const shares = samplings.map(({ scale }, tier) => scale[axis] / factors[tier][axis]);
    return Math.max(1, Math.floor((slotSize[axis] - spare) * Math.min(...shares) + 1e-6));
  });
  return {
    flatAxis,
    slotSize,
    border,
    start: vec3((axis) => -0.5 - MARGIN * factors[factors.length - 1][axis]),
    tiers: samplings.map((sampling, tier) => ({
      ...sampling,
      brickSize: vec3((axis) => finestBrick[axis] * factors[tier][axis]),
    })),
  };
}

type Sampling = Omit<Tier, 'brickSize'>;

function samplingsOf(levels: readonly Level[], flatAxis?: number): Sampling[] {
  const samplings = levels.map((_, level) =>
    sample(levels, level, evenStrideOf(levels, level, flatAxis), false),
  );
  for (;;) {
    const { level, stride, grid } = samplings[samplings.length - 1];
    const inPlane = vec3((axis) => (axis === flatAxis ? 1 : grid.dimensions[axis]));
    const axes = axesToHalve({ ...grid, dimensions: inPlane }, FEWEST_VOXELS);
    if (axes.length === 0) return samplings;
    samplings.push(
      sample(
        levels,
        level,
        vec3((axis) => stride[axis] * (axes.includes(axis) ? 2 : 1)),
        true,
      ),
    );
  }
}

/** Many files halve only x and y. Their coarse levels would be needles, and cost a request for each plane. */
function evenStrideOf(levels: readonly Level[], level: number, flatAxis?: number): Vec3 {
  const { spacing, dimensions } = levels[level];
  const reduced = [0, 1, 2].filter((axis) => dimensions[axis] < levels[0].dimensions[axis]);
  const side = Math.min(...reduced.map((axis) => spacing[axis]));
  return vec3((axis) => {
    if (reduced.length === 0 || reduced.includes(axis) || axis === flatAxis) return 1;
    const most = Math.min(side / spacing[axis], dimensions[axis] / CUBE_SIDE);
    return 2 ** Math.max(0, Math.floor(Math.log2(most)));
  });
}

function sample(levels: readonly Level[], level: number, stride: Vec3, isThinned: boolean): Sampling {
  const [finest, stored] = [levels[0], levels[level]];
  const grid: Grid = {
    dimensions: vec3((axis) => Math.ceil(stored.dimensions[axis] / stride[axis])),
    spacing: vec3((axis) => stored.spacing[axis] * stride[axis]),
    origin: voxelToWorld(
      stored,
      vec3((axis) => Math.floor(stride[axis] / 2)),
    ),
    direction: stored.direction,
  };
  const scale = vec3((axis) => grid.spacing[axis] / finest.spacing[axis]);
  return { level, stride, grid, scale, offset: worldToVoxel(finest, grid.origin), isThinned };
}

/** The index in a tier's level of one of its voxels. Past its ends, a tier repeats the nearest. */
export function storedIndexOf({ stride }: Tier, { dimensions }: Level, axis: number, voxel: number): number {
  return Math.min(dimensions[axis] - 1, Math.max(0, voxel) * stride[axis] + Math.floor(stride[axis] / 2));
}
