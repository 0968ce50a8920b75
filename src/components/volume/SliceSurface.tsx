import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { GestureProps } from '../../gpu/core/pointer/gate';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { nearestPlane } from '../../model/volume/planes';
import { sliceNumbersOf, slicesOf } from './pane';
import { SLICE_KEYS, toolIn, watchSlice, type SliceTarget } from './sliceGestures';

// It lies beneath the view's other children.
const AREA: CSSProperties = {
  position: 'absolute',
  inset: 0,
  zIndex: -1,
  outlineOffset: -2,
};

/** Takes a slice's gestures. To a screen reader it is a slider, whose value is the slice. */
export function SliceSurface({ gestures, ...target }: SliceTarget & GestureProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const latest = useRef(target);
  useCommitEffect(() => {
    latest.current = target;
  });
  useEffect(() => {
    const life = new AbortController();
    watchSlice(element.current as HTMLElement, life.signal, gestures, () => latest.current);
    return () => life.abort();
  }, [gestures]);

  const { frame, viewer, takesInput } = target.pane;
  const tool = useStore(viewer, toolIn);
  const { count } = slicesOf(target.pane);
  const [number, next] = sliceNumbersOf(target.pane);
  const cursor = tool === 'pan' ? 'move' : tool === 'window' ? 'default' : 'crosshair';
  return (
    <div
      ref={element}
      data-slice
      role="slider"
      tabIndex={0}
      aria-label={`${nearestPlane(frame.back)} slice`}
      aria-valuemin={1}
      aria-valuemax={count}
      aria-valuenow={next ? number + 0.5 : number}
      aria-valuetext={
        next ? `Interpolated between ${number} and ${next} of ${count}` : `${number} of ${count}`
      }
      aria-disabled={!takesInput || undefined}
      aria-description={SLICE_KEYS}
      style={{ ...AREA, cursor: takesInput ? cursor : 'progress' }}
    />
  );
}
