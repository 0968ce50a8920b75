// Edits that may take long. Each works on the segment as it was when it began, spares newer edits, and is one undo step.
import { checkVec3 } from '../../model/checks';
import { sameVoxels } from '../../model/segmentation/acquired';
import { Mask } from '../../model/segmentation/mask';
import { watchNewerEdits } from '../../model/segmentation/newerEdits';
import { storeOf } from '../../model/segmentation/segmentation';
import { selectBetweenSlices } from '../../model/segmentation/selecting/between';
import { flood, selectHoles, selectLesserIslands } from '../../model/segmentation/selecting/connected';
import { meetsThreshold, thresholdAt } from '../../model/segmentation/selecting/threshold';
import type { Edit, Segmentation, Threshold } from '../../model/segmentation/types';
import type { Vec3 } from '../../model/geometry/vector';
import { voxelAt, type Grid } from '../../model/volume/grid';
import { checkDirection } from '../../model/volume/planes';
import type { Work } from '../../model/work';
import { Progress } from '../pacing/progress';

/** What the edits that take time have in common. */
export interface SegmentEditOptions extends Pick<Edit, 'segment' | 'exclusive'> {
  /** The time point to work on, where the segmentation has several. Default: each in turn. */
  timePoint?: number;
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
    if (seed)
      yield* flood(region, seed, meetsThreshold(grid, thresholdAt(growing.threshold, growing.timePoint)));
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
  { segment, timePoint, exclusive, erase, signal }: SegmentEditOptions & Pick<Edit, 'erase'>,
  select: (grid: Grid, mask: Mask) => Work<Mask>,
): Promise<void> {
  const store = storeOf(segmentation);
  if (store.segmentOf(segment).locked) return;
  const masks = store.masksOf(segment);
  const isOnce = timePoint !== undefined || masks.every((mask) => sameVoxels(mask, masks[0]));
  const jobs = (isOnce ? [timePoint] : [...masks.keys()]).map((own) => {
    const edit = { segment, timePoint: own, exclusive, erase };
    const work = select(store.grid, masks[store.ownTimePoint(own)].snapshot());
    return { edit, work, newer: watchNewerEdits(store, edit) };
  });
  try {
    const progress = new Progress({ signal });
    const selections: Mask[] = [];
    for (const { work } of jobs) selections.push(await progress.run(work));
    signal?.throwIfAborted();
    const { revision } = store;
    for (const [index, { edit, newer }] of jobs.entries())
      store.edit(newer.spare(selections[index]), { ...edit, continues: store.revision > revision });
  } finally {
    for (const { newer } of jobs) newer.stop();
  }
}
