// Tells the shaders where in the atlas each part of a picture's volume lies.
import { sameItems, sameValue } from '../../../model/equality';
import { clamp, vec3, type Vec3 } from '../../../model/geometry/vector';
import { countsOf, productOf, roundedOut, type Box } from '../../../model/volume/box';
import { voxelToWorld, type Grid } from '../../../model/volume/grid';
import { BLANK_SLOT, type Atlas } from './atlas';
import type { Layout, Tier } from './layout';
import { extentOf, inTier, type Brick, type Plan } from './plan';
import type { Region } from './region';
import { sourcesFor } from './standIns';

export interface PageTable {
  /** The part of the wanted tier that the pages cover. The shaders take it for the whole volume. */
  grid: Grid;
  counts: Vec3;
  /** `pages` in pages.wgsl. */
  entries: Float32Array;
  /** `Paging` in pages.wgsl. */
  paging: object;
  /** The slots that a page points to, each with the key of its brick. */
  drawn: [slot: number, key: string][];
  /** `placements` in slotPlaces.wgsl. */
  placements: Float32Array;
}

export const BYTES_PER_PAGE = 16;

/** The rank of a page that has no brick, as in pages.wgsl. */
const BLANK = -1e-20;
const FLOATS_PER_PLACEMENT = 8;

/** `slotOf` gives nothing for a brick that has not arrived. A coarser one is then drawn in its place, or the blank slot. */
export function buildPageTable(
  layout: Layout,
  { flat }: Region,
  plan: Plan,
  atlas: Atlas,
  slotOf: (brick: Brick) => number | undefined,
): PageTable {
  const { wanted, pages } = plan;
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
  const { brickSize } = wanted.tier;
  const toPages = vec3((axis) => span[axis] / (brickSize[axis] * counts[axis]));
  const firstPage = vec3((axis) =>
    axis === flat?.axis ? 0.5 : (corner[axis] - covered.low[axis]) / (brickSize[axis] * counts[axis]),
  );
  const sources = sourcesFor(plan, slotOf);
  const scales = sources.map(({ tier }) =>
    vec3((axis) => span[axis] / (tier.scale[axis] * atlas.size[axis])),
  );
  const entries = blankEntries(counts, (axis, page) => {
    const middleOfPage =
      axis === flat?.axis ? 0 : ((page + 0.5) / counts[axis] - firstPage[axis]) / toPages[axis];
    const middleOfSlot = atlas.cornerOf(BLANK_SLOT)[axis] + atlas.slot.size[axis] / 2;
    return middleOfSlot / atlas.size[axis] - middleOfPage * scales[0][axis];
  });
  const placements = new Float32Array(productOf(atlas.counts) * FLOATS_PER_PLACEMENT);
  const slots = new Map<number, string>();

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
    for (const [rank, { tier, find }] of sources.entries()) {
      const resident = find(index);
      if (!resident) continue;
      const { brick, slot } = resident;
      entries.set([...entryFor(tier, brick, slot), rank], ((z * counts[1] + y) * counts[0] + x) * 4);
      placements.set(placementOf(tier, brick), slot * FLOATS_PER_PLACEMENT);
      slots.set(slot, brick.key);
      break;
    }
  }

  return {
    grid: { ...wanted.tier.grid, dimensions, origin: voxelToWorld(wanted.tier.grid, voxels.low) },
    counts,
    entries,
    paging: {
      toPages,
      firstPage,
      pageCounts: counts,
      channelStep: 1 / atlas.slot.channelCount,
      ...parabolaThrough(scales),
    },
    drawn: [...slots].sort(([one], [other]) => one - other),
    placements,
  };
}

/** `offsetOf` takes a page, by its index along one axis, to the blank slot. */
function blankEntries(counts: Vec3, offsetOf: (axis: number, page: number) => number): Float32Array {
  const [xs, ys, zs] = counts.map((length, axis) =>
    Array.from({ length }, (_, page) => offsetOf(axis, page)),
  );
  const entries = new Float32Array(productOf(counts) * 4);
  let at = 0;
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        entries[at++] = x;
        entries[at++] = y;
        entries[at++] = z;
        entries[at++] = BLANK;
      }
    }
  }
  return entries;
}

/** It has these values at 0, 1 and 2. */
function parabolaThrough([first, second = first, third = second]: Vec3[]): Record<string, Vec3> {
  const curvature = vec3((axis) => (first[axis] - 2 * second[axis] + third[axis]) / 2);
  return { scale: first, slope: vec3((axis) => second[axis] - first[axis] - curvature[axis]), curvature };
}

/** Whether a picture drawn with one is also that of the other. */
export function sameTable(one: PageTable, other: PageTable): boolean {
  const plainPartsOf = ({ grid, paging, drawn }: PageTable): unknown => [grid, paging, drawn];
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
