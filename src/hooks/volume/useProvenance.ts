import { useCallback, useEffect, useRef } from 'react';
import { useStore } from 'zustand';
import type { DisplayedVolume } from '../../gpu/volume/types';
import type { Segmentation } from '../../model/segmentation/types';
import type { Undoable } from '../../model/undo';
import { isAmong } from '../../model/volume/fingerprint';
import { useCommitEffect } from '../useCommitEffect';
import { provenanceOf } from './provenance';
import type { VolumeViewer } from './useVolumeViewer';

/** Tells a viewer what a view shows. The view calls the result, which is new after each `viewer.load`, as it draws. */
export function useProvenance(
  viewer: VolumeViewer,
  shown: DisplayedVolume | undefined,
): (drawn: DisplayedVolume | undefined) => void {
  const view = useRef(undefined);
  const load = useStore(viewer, () => provenanceOf(viewer).lastLoad);
  const note = useCallback(
    (drawn: DisplayedVolume | undefined) => {
      const views = provenanceOf(viewer).shown;
      if (!drawn) views.delete(view);
      else
        views.set(view, {
          fingerprint: drawn.fingerprint,
          segmentation: drawn.segmentation as Segmentation & Undoable,
        });
    },
    [viewer],
  );
  const latest = useRef(shown);
  useCommitEffect(() => {
    latest.current = shown;
  });

  const { fingerprint, segmentation } = shown ?? {};
  useEffect(() => {
    // What can be undone or cleared goes by what is shown, so the viewer's subscribers must look again.
    const announce = (): void => viewer.setState({});
    note(latest.current);
    announce();
    const stopWatching = segmentation?.subscribe(announce);
    return () => {
      stopWatching?.();
      note(undefined);
      announce();
    };
  }, [viewer, note, fingerprint, segmentation]);

  return useCallback(
    (drawn) => {
      note(drawn);
      // A picture from before the load says nothing of it.
      const { lastLoad } = provenanceOf(viewer);
      if (drawn && lastLoad && lastLoad === load && isAmong(lastLoad.volumes, drawn.fingerprint))
        lastLoad.isWaiting = false;
    },
    [viewer, note, load],
  );
}
