// Edits that may take long. Each works on the segment as it was when it began, and is one undo step.
import { checkVec3 } from '../../model/checks';
import { Mask } from '../../model/segmentation/mask';
import { storeOf } from '../../model/segmentation/segmentation';
import { selectBetweenSlices } from '../../model/segmentation/selecting/between';
import { flood, selectHoles, selectLesserIslands } from '../../model/segmentation/selecting/connected';
import { meetsThreshold } from '../../model/segmentation/selecting/threshold';
import type { Edit, Segmentation, Threshold } from '../../model/segmentation/types';
import type { Vec3 } from '../../model/geometry/vector';
import { voxelAt, type Grid } from '../../model/volume/grid';
import { checkDirection } from '../../model/volume/planes';
import type { Work } from '../../model/work';
import { Progress } from '../pacing/progress';

/** What the edits that take time have in common. */
export interface SegmentEditOptions extends Pick<Edit, 'segment' | 'exclusive'> {
  /** Cancels it, and then nothing changes. Default: none. */
  signal?: AbortSignal;
}

/** Where a region grows from, and through what. */
export interface GrowRegionOptions extends SegmentEditOptions {
  /** In LPS millimetres. */
  seed: Vec3;
  /** The values that it spreads through. */
  threshold: Threshold;
}

/** Which slices were drawn. */
export interface InterpolateSlicesOptions extends SegmentEditOptions {
  /** Of those slices. Default: that of the grid's slices among which there are the most gaps. */
  normal?: Vec3;
}

/** Adds the voxels that meet a threshold and are joined to a seed by their faces. */
export function growRegion(segmentation: Segmentation, growing: GrowRegionOptions): Promise<void> {
  return runEdit(segmentation, growing, function* (grid) {
    const region = new Mask(grid.dimensions);
    const seed = voxelAt(grid, checkVec3('seed', growing.seed));
    if (seed) yield* flood(region, seed, meetsThreshold(grid, growing.threshold));
    return region;
  });
}

/** Erases all of a segment but its largest part. Voxels are joined by their faces. */
export function keepLargestIsland(segmentation: Segmentation, edit: SegmentEditOptions): Promise<void> {
  return runEdit(segmentation, { ...edit, erase: true }, (_, mask) => selectLesserIslands(mask));
}

/** Adds whatever a segment encloses. */
export function fillHoles(segmentation: Segmentation, edit: SegmentEditOptions): Promise<void> {
  return runEdit(segmentation, edit, (_, mask) => selectHoles(mask));
}

/** Fills the empty slices between those in which a segment was drawn, blending one outline into the next. */
export function interpolateSlices(segmentation: Segmentation, edit: InterpolateSlicesOptions): Promise<void> {
  return runEdit(segmentation, edit, (grid, mask) =>
    selectBetweenSlices(grid, mask, edit.normal && checkDirection('normal', edit.normal)),
  );
}

async function runEdit(
  segmentation: Segmentation,
  { segment, exclusive, erase, signal }: SegmentEditOptions & Pick<Edit, 'erase'>,
  select: (grid: Grid, mask: Mask) => Work<Mask>,
): Promise<void> {
  const store = storeOf(segmentation);
  if (store.segmentOf(segment).locked) return;
  const selection = await new Progress({ signal }).run(select(store.grid, store.maskOf(segment).snapshot()));
  signal?.throwIfAborted();
  store.edit(selection, { segment, exclusive, erase });
}
