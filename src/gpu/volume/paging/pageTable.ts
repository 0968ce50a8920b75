// Tells the shaders where in the atlas each part of a picture's volume lies.
import { sameItems, sameValue } from '../../../model/equality';
import { clamp, vec3, type Vec3 } from '../../../model/vector';
import { countsOf, productOf, roundedOut, type Box } from '../../../model/volume/box';
import { voxelToWorld, type Grid } from '../../../model/volume/grid';
import { BLANK_SLOT, type Atlas } from './atlas';
import type { Layout, Tier } from './layout';
import { extentOf, inTier, type Brick, type Plan } from './plan';
import type { Region } from './region';

export interface PageTable {
  /** The part of the wanted tier that the pages cover. The shaders take it for the whole volume. */
  grid: Grid;
  counts: Vec3;
  /** `pages` in pages.wgsl. */
  entries: Float32Array;
  /** `Paging` in pages.wgsl. */
  paging: object;
  /** The slots that a page points to. */
  slots: number[];
  /** Of the brick in each of those. */
  keys: string[];
  /** `placements` in slotPlaces.wgsl. */
  placements: Float32Array;
}

export const BYTES_PER_PAGE = 16;

// Places in `paging.scales`. The coarser tiers follow.
const [WANTED, BLANK] = [0, 1];
const FLOATS_PER_PLACEMENT = 8;

/** `slotOf` gives nothing for a brick that has not arrived. A coarser one is then drawn in its place, or the blank slot. */
export function buildPageTable(
  layout: Layout,
  { flat }: Region,
  { wanted, coarser, pages }: Plan,
  atlas: Atlas,
  slotOf: (brick: Brick) => number | undefined,
): PageTable {
  const covered: Box = {
    low: extentOf(layout, wanted.tier, pages.low).low,
    high: extentOf(layout, wanted.tier, pages.high).high,
  };
  const voxels = voxelsIn(wanted.tier, covered, flat?.axis);
  const dimensions = countsOf(voxels);
  // A place from 0 to 1 across the grid lies at `place * span + corner` in the finest level's voxels. A flat axis has one place.
  const span = vec3((axis) => (axis === flat?.axis ? 0 : dimensions[axis] * wanted.tier.scale[axis]));
  const corner = vec3((axis) =>
    axis === flat?.axis
      ? flat.box.low[axis]
      : (voxels.low[axis] - 0.5) * wanted.tier.scale[axis] + wanted.tier.offset[axis],
  );

  const counts = countsOf(pages);
  const entries = new Float32Array(productOf(counts) * 4);
  const blank = [...vec3((axis) => (atlas.cornerOf(BLANK_SLOT)[axis] + 0.5) / atlas.size[axis]), BLANK];
  for (let at = 0; at < entries.length; at += 4) entries.set(blank, at);
  const placements = new Float32Array(productOf(atlas.counts) * FLOATS_PER_PLACEMENT);
  const slots = new Map<number, string>();
  const sources = [wanted, ...coarser].map(({ tier, bricks }, rank) => ({
    tier,
    scaleIndex: rank === 0 ? WANTED : BLANK + rank,
    byIndex: new Map(bricks.map((brick) => [brick.index.join(), brick])),
  }));

  function entryFor(tier: Tier, brick: Brick, slot: number): Vec3 {
    const inSlot = vec3((axis) => {
      const voxel = (corner[axis] - tier.offset[axis]) / tier.scale[axis] - brick.voxels.low[axis];
      return axis === flat?.axis ? clamp(voxel, 0, 1) : voxel;
    });
    const slotCorner = atlas.cornerOf(slot);
    return vec3((axis) => (slotCorner[axis] + inSlot[axis] + 0.5) / atlas.size[axis]);
  }

  /** From the slot's texels to the grid's voxels. */
  function placementOf({ scale, offset }: Tier, brick: Brick): number[] {
    const first = vec3((axis) => brick.voxels.low[axis] * scale[axis] + offset[axis]);
    const { low } = inTier(wanted.tier, { low: first, high: first });
    return [
      ...vec3((axis) => low[axis] - voxels.low[axis]),
      0,
      ...vec3((axis) => scale[axis] / wanted.tier.scale[axis]),
    ];
  }

  for (const { index } of wanted.bricks) {
    const [x, y, z] = vec3((axis) => index[axis] - pages.low[axis]);
    for (const { tier, scaleIndex, byIndex } of sources) {
      const holder = vec3((axis) =>
        Math.floor((index[axis] * wanted.tier.brickSize[axis]) / tier.brickSize[axis]),
      );
      const brick = byIndex.get(holder.join());
      const slot = brick && slotOf(brick);
      if (!brick || slot === undefined) continue;
      entries.set([...entryFor(tier, brick, slot), scaleIndex], ((z * counts[1] + y) * counts[0] + x) * 4);
      placements.set(placementOf(tier, brick), slot * FLOATS_PER_PLACEMENT);
      slots.set(slot, brick.key);
      break;
    }
  }

  const scaleOf = ({ scale }: Tier): number[] => [
    ...vec3((axis) => span[axis] / (scale[axis] * atlas.size[axis])),
    0,
  ];
  const { brickSize } = wanted.tier;
  const used = [...slots].sort(([one], [other]) => one - other);
  return {
    grid: { ...wanted.tier.grid, dimensions, origin: voxelToWorld(wanted.tier.grid, voxels.low) },
    counts,
    entries,
    paging: {
      toPages: vec3((axis) => span[axis] / (brickSize[axis] * counts[axis])),
      firstPage: vec3((axis) =>
        axis === flat?.axis ? 0.5 : (corner[axis] - covered.low[axis]) / (brickSize[axis] * counts[axis]),
      ),
      pageCounts: counts,
      channelStep: 1 / atlas.slot.channelCount,
      scales: [scaleOf(wanted.tier), [0, 0, 0, 0], ...coarser.map(({ tier }) => scaleOf(tier))],
    },
    slots: used.map(([slot]) => slot),
    keys: used.map(([, key]) => key),
    placements,
  };
}

/** Whether a picture drawn with one is also that of the other. */
export function sameTable(one: PageTable, other: PageTable): boolean {
  const plainPartsOf = ({ grid, paging, slots, keys }: PageTable): unknown => [grid, paging, slots, keys];
  return sameValue(plainPartsOf(one), plainPartsOf(other)) && sameItems(one.entries, other.entries);
}

/** A tier's voxels in a box, and along a flat axis all of them. There is always one. */
function voxelsIn(tier: Tier, box: Box, flatAxis?: number): Box {
  const { low, high } = roundedOut(inTier(tier, box));
  const last = vec3((axis) => tier.grid.dimensions[axis] - 1);
  return {
    low: vec3((axis) => (axis === flatAxis ? 0 : clamp(low[axis], 0, last[axis]))),
    high: vec3((axis) => (axis === flatAxis ? last[axis] : clamp(high[axis], 0, last[axis]))),
  };
}
