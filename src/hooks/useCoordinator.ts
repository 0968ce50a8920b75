import { useContext, useEffect, useRef, useState, useSyncExternalStore } from 'react';
import type { MakeCoordinator, ViewHandle, ViewOptions, ViewState } from '../gpu/core/coordinator';
import { View } from '../gpu/core/view/view';
import { subjectOf } from '../gpu/core/view/subject';
import type { GpuViewError, Warning } from '../model/errors';
import { useHost } from './gpuContext';
import { StagingContext } from './staging';
import { useCommitEffect } from './useCommitEffect';
import { useEvent } from './useEvent';
import { useRelease } from './useRelease';
import { useWarnings } from './useWarnings';

/** A view's timing, size and colour, and its handlers. */
export interface CoordinatorOptions extends ViewOptions {
  /** Called when the first picture is on the canvas, and again whenever the view recovers. */
  onReady?(): void;
  /** Called once for each new error. */
  onError?(error: GpuViewError): void;
  /** Called once for each thing that the view or its file leaves out or guesses. Default: it is logged. */
  onWarning?(warning: Warning): void;
}

/** What `useCoordinator` gives a component to render with. */
export interface CoordinatorResult extends ViewState {
  /** Give this to a `<canvas>` that the same component renders. */
  canvasRef: { current: HTMLCanvasElement | null };
  /** What a view's `ref` holds. */
  handle: ViewHandle;
}

/** Runs a coordinator on your own canvas for as long as the component lives. A new `make` starts a new one. */
export function useCoordinator<P>(
  make: MakeCoordinator<P>,
  props: P,
  { onReady, onError, onWarning: handleWarning, ...given }: CoordinatorOptions = {},
): CoordinatorResult {
  const host = useHost();
  const { size, isLed = false, leader } = useContext(StagingContext);
  const canvasRef = useRef<HTMLCanvasElement>(null);
  const [view] = useState(() => new View<P>());
  const { subscribe, getState, getInitialState } = view.store;
  const state = useSyncExternalStore(subscribe, getState, getInitialState);

  const onWarning = useWarnings(handleWarning, Object(props)[subjectOf(props)]);
  const latestOnFrame = useEvent(given.onFrame);
  const options = { ...given, onFrame: given.onFrame && latestOnFrame };

  useCommitEffect(() =>
    view.configure({
      place: size ?? canvasRef.current,
      isLed,
      leader,
      host,
      make,
      props,
      options,
      onWarning,
    }),
  );
  useRelease(view);

  const notify = useEvent(() =>
    state.error ? onError?.(state.error) : state.status === 'ready' && onReady?.(),
  );
  useEffect(() => {
    notify();
  }, [notify, state.status, state.error]);

  return { ...state, canvasRef, handle: view.handle };
}
