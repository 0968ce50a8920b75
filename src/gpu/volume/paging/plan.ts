// Chooses the bricks for one picture. All of it is drawn from one tier, so there is no seam where two would meet.
import { add, clamp, length, scale, subtract, vec3, type Vec3 } from '../../../model/geometry/vector';
import {
  countsOf,
  isEmpty,
  overlapOf,
  pointsOf,
  productOf,
  roundedOut,
  type Box,
} from '../../../model/volume/box';
import { voxelToWorld } from '../../../model/volume/grid';
import type { Level } from '../../../model/volume/pyramid';
import { MARGIN, type Layout, type Tier } from './layout';
import { TOLERANCE, touches, type Region } from './region';

export interface Brick {
  /** Equal only for bricks that hold the same voxels. */
  key: string;
  /** Among its tier's bricks. */
  index: Vec3;
  /** The voxels of its tier that its slot holds. They may reach past the volume. */
  voxels: Box;
  /** As in `Selection`. Set where only a part of it is seen. */
  chunks?: string[];
}

export interface TierBricks {
  tier: Tier;
  /** The nearest first. */
  bricks: Brick[];
}

export interface Plan {
  /** What the picture is drawn from. */
  wanted: TierBricks;
  /** What stands in for bricks that are missing, the finest first. */
  coarser: TierBricks[];
  /** The box around the indices of the wanted bricks. */
  pages: Box;
}

export interface PlanLimits {
  bricks: number;
  pages: number;
}

/** A voxel may cover this many pixels before a finer tier is chosen. */
const MOST_PIXELS = 1.25;
/** A thinned tier is no mean of the voxels that it leaves out, so it must be finer. */
const MOST_PIXELS_THINNED = 0.25;
/** Rays take two samples for each voxel that they cross. */
const MOST_VOXELS_DEEP = 4096;

/** Goes from the coarsest tier to finer ones, until their voxels are as small as pixels or there are too many. */
export function planBricks(
  levels: readonly Level[],
  layout: Layout,
  region: Region,
  limits: PlanLimits,
): Plan {
  const { tiers } = layout;
  let wanted: Found = { tier: tiers[tiers.length - 1], indices: [] };
  wanted.indices = [...pointsOf(indicesAround(layout, region, wanted.tier))].filter((index) =>
    isSeen(layout, region, wanted.tier, index),
  );
  let coarser: Found[] = [];

  for (const tier of tiers.slice(0, -1).reverse()) {
    if (isFineEnough(wanted.tier, layout, region)) break;
    const standIns = wanted.tier.isThinned ? coarser : [wanted, ...coarser];
    const room = limits.bricks - standIns.reduce((count, { indices }) => count + indices.length, 0);
    const indices = childrenOf(layout, region, wanted, tier, room);
    if (!indices || !fits(layout, region, boundsOf(indices), limits)) break;
    wanted = { tier, indices };
    coarser = standIns;
  }

  const describe = ({ tier, indices }: Found): TierBricks => ({
    tier,
    bricks: nearestFirst(levels[0], layout, region, tier, indices).map((index) =>
      brickAt(levels, layout, region, tier, index),
    ),
  });
  return { wanted: describe(wanted), coarser: coarser.map(describe), pages: boundsOf(wanted.indices) };
}

interface Found {
  tier: Tier;
  indices: Vec3[];
}

function isFineEnough(
  { grid: { spacing }, scale, isThinned }: Tier,
  { flatAxis }: Layout,
  { pixelSize }: Region,
): boolean {
  const largest = (isThinned ? MOST_PIXELS_THINNED : MOST_PIXELS) * pixelSize;
  // How thick a slice is matters only as far as its pixels are as large.
  const widestInPlane = Math.max(...spacing.filter((_, axis) => axis !== flatAxis));
  return spacing.every(
    (side, axis) => scale[axis] < 1 + TOLERANCE || Math.min(side, widestInPlane) <= largest,
  );
}

function fits({ slotSize }: Layout, { flat }: Region, pages: Box, limits: PlanLimits): boolean {
  const counts = countsOf(pages);
  const depth = length(vec3((axis) => counts[axis] * slotSize[axis]));
  return productOf(counts) <= limits.pages && (flat !== undefined || depth <= MOST_VOXELS_DEEP);
}

/** The bricks of a finer tier that are seen in these. `undefined` if there are more than `most`. */
function childrenOf(
  layout: Layout,
  region: Region,
  parents: Found,
  tier: Tier,
  most: number,
): Vec3[] | undefined {
  const ratio = vec3((axis) => parents.tier.brickSize[axis] / tier.brickSize[axis]);
  const around = indicesAround(layout, region, tier);
  const children: Vec3[] = [];
  for (const parent of parents.indices) {
    const low = vec3((axis) => parent[axis] * ratio[axis]);
    for (const index of pointsOf(
      overlapOf(around, { low, high: vec3((axis) => low[axis] + ratio[axis] - 1) }),
    )) {
      if (isSeen(layout, region, tier, index)) children.push(index);
      if (children.length > most) return undefined;
    }
  }
  return children;
}

/** The indices of a tier's bricks that cover the volume, or for a flat region its part of the volume. */
function indicesAround({ start, tiers }: Layout, { flat }: Region, tier: Tier): Box {
  const { dimensions } = tiers[0].grid;
  const whole: Box = {
    low: vec3((axis) => Math.max(start[axis], -0.5 - MARGIN * tier.scale[axis])),
    high: vec3((axis) => dimensions[axis] - 0.5 + MARGIN * tier.scale[axis]),
  };
  const box = flat ? overlapOf(whole, flat.box) : whole;
  if (isEmpty(box)) return { low: [0, 0, 0], high: [-1, -1, -1] };
  const indexOf = (point: Vec3, nudge: number): Vec3 =>
    vec3((axis) =>
      axis === flat?.axis
        ? 0
        : Math.max(0, Math.floor((point[axis] + nudge - start[axis]) / tier.brickSize[axis])),
    );
  return { low: indexOf(box.low, -TOLERANCE), high: indexOf(box.high, TOLERANCE) };
}

/** The space that a brick is drawn in. */
export function extentOf({ start }: Layout, { brickSize }: Tier, index: Vec3): Box {
  const low = vec3((axis) => start[axis] + index[axis] * brickSize[axis]);
  return { low, high: add(low, brickSize) };
}

/** A box of the finest level's voxels, in those of a tier. */
export function inTier({ scale, offset }: Tier, { low, high }: Box): Box {
  const convert = (point: Vec3): Vec3 => vec3((axis) => (point[axis] - offset[axis]) / scale[axis]);
  return { low: convert(low), high: convert(high) };
}

function isSeen(layout: Layout, region: Region, tier: Tier, index: Vec3): boolean {
  const { low, high } = extentOf(layout, tier, index);
  // A gradient reads a voxel to each side.
  return touches(region, { low: subtract(low, tier.scale), high: add(high, tier.scale) });
}

function boundsOf(indices: Vec3[]): Box {
  const [first = [0, 0, 0]] = indices;
  return {
    low: vec3((axis) => indices.reduce((least, index) => Math.min(least, index[axis]), first[axis])),
    high: vec3((axis) => indices.reduce((greatest, index) => Math.max(greatest, index[axis]), first[axis])),
  };
}

function nearestFirst(
  finest: Level,
  layout: Layout,
  { focus, flat }: Region,
  tier: Tier,
  indices: Vec3[],
): Vec3[] {
  const measured = indices.map((index) => {
    const { low, high } = extentOf(layout, tier, index);
    const middle = scale(add(low, high), 0.5);
    const centre = voxelToWorld(
      finest,
      vec3((axis) => (axis === flat?.axis ? flat.box.low : middle)[axis]),
    );
    return { index, distance: length(subtract(centre, focus)) };
  });
  return measured.sort((a, b) => a.distance - b.distance).map(({ index }) => index);
}

function brickAt(levels: readonly Level[], layout: Layout, region: Region, tier: Tier, index: Vec3): Brick {
  const { flat, isThin } = region;
  const level = levels[tier.level];
  const { low, high } = voxelsAround(inTier(tier, extentOf(layout, tier, index)));
  const border = vec3(() => layout.border);
  const whole = { low: subtract(low, border), high: add(high, border) };
  const voxels = flat
    ? cutToSlice(whole, flat.axis, voxelsAround(inTier(tier, flat.box)), tier, level)
    : whole;
  const chunks =
    isThin && !flat && productOf(tier.stride) === 1 ? chunksTouched(region, tier, level, voxels) : undefined;
  return {
    key: [tier.level, tier.stride, voxels.low, voxels.high, ...(chunks ?? [])].join(' '),
    index,
    voxels,
    chunks,
  };
}

/** Of the chunks that hold these voxels, those from which a point of the region is interpolated. */
function chunksTouched(
  region: Region,
  { scale, offset }: Tier,
  { chunkSize, dimensions }: Level,
  voxels: Box,
): string[] {
  const chunkOf = (voxel: Vec3): Vec3 =>
    vec3((axis) => Math.floor(clamp(voxel[axis], 0, dimensions[axis] - 1) / chunkSize[axis]));
  const inFinest = (voxel: (axis: number) => number): Vec3 =>
    vec3((axis) => voxel(axis) * scale[axis] + offset[axis]);
  const touched = [...pointsOf({ low: chunkOf(voxels.low), high: chunkOf(voxels.high) })].filter((chunk) =>
    touches(region, {
      low: inFinest((axis) => chunk[axis] * chunkSize[axis] - (chunk[axis] === 0 ? MARGIN : 1 - TOLERANCE)),
      high: inFinest((axis) => {
        const end = (chunk[axis] + 1) * chunkSize[axis];
        return end >= dimensions[axis] ? end + MARGIN : end - TOLERANCE;
      }),
    }),
  );
  return touched.map((chunk) => chunk.join());
}

/** Those from which all of a box is interpolated. */
function voxelsAround({ low, high }: Box): Box {
  const nudge: Vec3 = [TOLERANCE, TOLERANCE, TOLERANCE];
  return roundedOut({ low: add(low, nudge), high: subtract(high, nudge) });
}

/** Leaves out of a tile what lies in chunks that the slice does not cross. */
function cutToSlice(tile: Box, flatAxis: number, seen: Box, { stride }: Tier, { chunkSize }: Level): Box {
  const chunk = vec3((axis) => Math.max(1, Math.floor(chunkSize[axis] / stride[axis])));
  const inPlane = overlapOf(tile, {
    low: vec3((axis) => Math.floor(seen.low[axis] / chunk[axis]) * chunk[axis]),
    high: vec3((axis) => (Math.floor(seen.high[axis] / chunk[axis]) + 1) * chunk[axis] - 1),
  });
  const low = vec3((axis) => (axis === flatAxis ? seen : inPlane).low[axis]);
  return { low, high: vec3((axis) => Math.max(low[axis], (axis === flatAxis ? seen : inPlane).high[axis])) };
}
