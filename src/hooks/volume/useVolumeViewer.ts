import { useState } from 'react';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { invalidArgument } from '../../model/errors';
import { nextToRedo, nextToUndo, type Undoable } from '../../model/undo';
import { AnnotationHistory } from '../../model/volume/annotationHistory';
import { assignSeries, isUnfinished, type Annotation } from '../../model/volume/annotations';
import {
  checkViewerState,
  loadViewerState,
  saveViewerState,
  type ViewerState,
} from '../../model/volume/viewerState';
import { fingerprintsIn, isSeriesShown, provenanceOf, volumesOf } from './provenance';

/** A zustand store of what linked views share. */
export interface VolumeViewer extends StoreApi<ViewerState> {
  /** Whether it has an annotation that was added or changed since it was made, loaded or saved. */
  readonly hasUnsavedWork: boolean;
  /** Whether `undo` would change anything. */
  readonly canUndo: boolean;
  /** Whether `redo` would change anything. */
  readonly canRedo: boolean;
  /** The state as versioned JSON. Its annotations then count as saved. */
  save(): string;
  /** Replaces the state with one that was saved. If it throws, the state is unchanged. */
  load(json: string | object): void;
  /** Says that these annotations are stored somewhere. Default: all that it has. */
  markSaved(annotations?: readonly Annotation[]): void;
  /** Takes back the last change to what its views show: to an annotation, or to a segmentation. */
  undo(): void;
  /** Makes the last undone change again. */
  redo(): void;
}

const histories = /* @__PURE__ */ new WeakMap<VolumeViewer, AnnotationHistory>();

/** A viewer for use outside React. */
export function createVolumeViewer(initial: Partial<ViewerState> = {}): VolumeViewer {
  const store = createStore(() => checkViewerState(initial));
  const read = (): readonly Annotation[] => store.getState().annotations;
  // By their points, since one that is only given its series is still the one that was saved.
  const saved = new WeakMap<Annotation['points'], Annotation>();
  const isSaved = (annotation: Annotation): boolean => {
    const stored = saved.get(annotation.points);
    return (
      stored !== undefined && stored.label === annotation.label && stored.timePoint === annotation.timePoint
    );
  };
  function noteSaved(annotations: readonly Annotation[]): void {
    for (const annotation of annotations) saved.set(annotation.points, annotation);
  }
  function undoables(): Undoable[] {
    const views = [...provenanceOf(viewer).shown.values()];
    return [historyOf(viewer), ...views.flatMap(({ segmentation }) => segmentation ?? [])];
  }

  const viewer: VolumeViewer = {
    ...store,
    get hasUnsavedWork() {
      return read().some((annotation) => !isSaved(annotation) && !isUnfinished(annotation));
    },
    get canUndo() {
      return nextToUndo(undoables()) !== undefined;
    },
    get canRedo() {
      return nextToRedo(undoables()) !== undefined;
    },
    save() {
      const json = saveViewerState({ state: store.getState(), volumes: volumesOf(provenanceOf(viewer)) });
      viewer.markSaved();
      return json;
    },
    load(json) {
      const { state, volumes } = loadViewerState(json);
      provenanceOf(viewer).lastLoad = { volumes, isWaiting: true };
      historyOf(viewer).clear();
      noteSaved(state.annotations);
      store.setState(state, true);
    },
    markSaved(annotations = read()) {
      if (!Array.isArray(annotations)) throw invalidArgument('annotations', 'a list', annotations);
      if (annotations.every(isSaved)) return;
      noteSaved(annotations);
      store.setState({});
    },
    undo: () => nextToUndo(undoables())?.undo(),
    redo: () => nextToRedo(undoables())?.redo(),
  };
  noteSaved(read());
  return viewer;
}

export function historyOf(viewer: VolumeViewer): AnnotationHistory {
  const history =
    histories.get(viewer) ??
    new AnnotationHistory({
      read: () => viewer.getState().annotations,
      write: (annotations) => viewer.setState({ annotations }),
      isShown: (annotation) => isSeriesShown(viewer, annotation),
    });
  histories.set(viewer, history);
  return history;
}

/** Changes a viewer's annotations in a way that can be undone. `continues` is as for the history's `edit`. */
export function editAnnotations(
  viewer: VolumeViewer,
  change: (annotations: readonly Annotation[]) => readonly Annotation[],
  continues?: Annotation,
): void {
  // What undo brings back must know its series.
  const annotations = assignSeries(viewer.getState().annotations, fingerprintsIn(provenanceOf(viewer)));
  if (annotations !== viewer.getState().annotations) viewer.setState({ annotations });
  historyOf(viewer).edit(change(annotations), continues);
}

/** A viewer that lasts as long as the component. Views and controls that are given it as `viewer` are linked. */
export function useVolumeViewer(initial?: Partial<ViewerState>): VolumeViewer {
  return useState(() => createVolumeViewer(initial))[0];
}
