import { difference, Mask, union, type Brick } from './mask';
import type { SegmentStore } from './segmentation';
import type { Edit } from './types';

export interface NewerEdits {
  /** The selection without the voxels that they have decided. */
  spare(selection: Mask): Mask;
  stop(): void;
}

/** Follows the edits that are made while a slow one is worked out, so that it does not overwrite them. */
export function watchNewerEdits(store: SegmentStore, slow: Edit): NewerEdits {
  const decided = new Map<number, Brick>();
  const stop = store.watchEdits((selection, newer) => {
    const conflicts = newer.segment === slow.segment || (slow.exclusive && !slow.erase && !newer.erase);
    const times = [newer, slow].flatMap(({ timePoint }) =>
      timePoint === undefined ? [] : store.ownTimePoint(timePoint),
    );
    if (!conflicts || new Set(times).size > 1) return;
    for (const [key, brick] of selection) decided.set(key, union(decided.get(key), brick));
  });

  function spare(selection: Mask): Mask {
    const rest = new Mask(selection.dimensions);
    for (const [key, brick] of selection.bricks) {
      const left = difference(brick, decided.get(key));
      if (left) rest.bricks.set(key, left);
    }
    return rest;
  }
  return { spare, stop };
}
