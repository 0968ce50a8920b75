import { useCallback, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import type { Grid } from '../../model/volume/grid';
import { fingerprintOf, isMeantFor, provenanceOf } from './provenance';
import type { VolumeViewer } from './useVolumeViewer';

/** Gives a view the function to call with each volume that it has drawn. It is a new one after each `viewer.load`. */
export function useProvenance(viewer: VolumeViewer): (volume: Grid | undefined) => void {
  const view = useRef<string>(undefined);
  const load = useStore(viewer, () => provenanceOf(viewer).lastLoad);
  useEffect(() => {
    const { shown } = provenanceOf(viewer);
    if (view.current) shown.set(view, view.current);
    return () => {
      shown.delete(view);
    };
  }, [viewer]);

  return useCallback(
    (volume) => {
      const { shown, lastLoad } = provenanceOf(viewer);
      view.current = volume && fingerprintOf(volume);
      if (!view.current) {
        shown.delete(view);
        return;
      }
      shown.set(view, view.current);
      // A picture from before the load says nothing of it.
      if (lastLoad && lastLoad === load && isMeantFor(lastLoad, view.current)) lastLoad.isWaiting = false;
    },
    [viewer, load],
  );
}
