import type { Segmentation } from 'gpu-views/segmentation';
import type { VolumeViewer } from 'gpu-views/volume';
import { useEffect } from 'react';

export interface UnsavedWork {
  /** Asks, if there is any. Returns whether it may be dropped. */
  mayDiscard(): boolean;
}

/** The revision at which each segmentation was last saved. */
export const savedRevisions = new WeakMap<Segmentation, number>();
/** The lists of measurements and annotations that have been exported. */
export const exportedLists = new WeakSet<object>();

let hasUnsavedWork = (): boolean => false;

// This outlasts the page's effects, which end while another page shows.
addEventListener('beforeunload', (event) => {
  if (hasUnsavedWork()) event.preventDefault();
});

/** Has the browser warn before the playground is left with strokes or measurements that were not saved. */
export function useUnsavedWork(segmentation: Segmentation | undefined, viewer: VolumeViewer): UnsavedWork {
  useEffect(() => {
    hasUnsavedWork = () => {
      const { measurements, annotations = [] } = viewer.getState();
      if ([measurements, annotations].some((list) => list.length > 0 && !exportedLists.has(list)))
        return true;
      return segmentation !== undefined && segmentation.revision !== (savedRevisions.get(segmentation) ?? 0);
    };
  }, [segmentation, viewer]);
  return {
    mayDiscard: () =>
      !hasUnsavedWork() || confirm('Your drawing or measurements are not saved. Discard them?'),
  };
}
