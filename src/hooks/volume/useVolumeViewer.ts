import { useState } from 'react';
import { createStore, type StoreApi } from 'zustand/vanilla';
import {
  checkViewerState,
  loadViewerState,
  saveViewerState,
  type ViewerState,
} from '../../model/volume/viewerState';
import { provenanceOf, volumesOf } from './provenance';

/** A zustand store of what linked views share. */
export interface VolumeViewer extends StoreApi<ViewerState> {
  /** The state as versioned JSON. */
  save(): string;
  /** Replaces the state with one that was saved. If it throws, the state is unchanged. */
  load(json: string | object): void;
}

/** A viewer for use outside React. */
export function createVolumeViewer(initial: Partial<ViewerState> = {}): VolumeViewer {
  const store = createStore(() => checkViewerState(initial));
  const viewer: VolumeViewer = {
    ...store,
    save: () => saveViewerState({ state: store.getState(), volumes: volumesOf(provenanceOf(viewer)) }),
    load(json) {
      const { state, volumes } = loadViewerState(json);
      provenanceOf(viewer).lastLoad = { volumes, isWaiting: true };
      store.setState(state, true);
    },
  };
  return viewer;
}

/** A viewer that lasts as long as the component. Views and controls that are given it as `viewer` are linked. */
export function useVolumeViewer(initial?: Partial<ViewerState>): VolumeViewer {
  return useState(() => createVolumeViewer(initial))[0];
}
