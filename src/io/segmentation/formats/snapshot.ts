import { sameVoxels } from '../../../model/segmentation/acquired';
import type { Mask } from '../../../model/segmentation/mask';
import type { SegmentStore } from '../../../model/segmentation/segmentation';
import type { Segment } from '../../../model/segmentation/types';
import type { Grid } from '../../../model/volume/grid';
import type { VolumeIdentity } from '../../../model/volume/identity';

export interface SavedSegment extends Segment {
  /** One for each time point. */
  masks: Mask[];
}

/** A segmentation as it is saved, which later strokes leave as it is. */
export interface Snapshot {
  grid: Grid;
  identity: VolumeIdentity;
  timePoints: number;
  segments: SavedSegment[];
}

/** Masks that are the same at every time point are saved once, but for a loop, whose frames are each a picture. */
export function snapshotOf(store: SegmentStore): Snapshot {
  const varies = store.segments.some(({ id }) =>
    store.masksOf(id).some((mask, at, [first]) => at > 0 && !sameVoxels(mask, first)),
  );
  const timePoints = varies || (store.identity.slices && !store.identity.hasAnatomy) ? store.timePoints : 1;
  const segments = store.segments.map((segment) => ({
    ...segment,
    details: store.isEdited(segment.id)
      ? { ...segment.details, algorithmType: 'SEMIAUTOMATIC' }
      : segment.details,
    masks: store
      .masksOf(segment.id)
      .slice(0, timePoints)
      .map((mask) => mask.snapshot()),
  }));
  return { grid: store.grid, identity: store.identity, timePoints, segments };
}
