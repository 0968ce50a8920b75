import { useEffect, useRef, type CSSProperties, type ReactNode } from 'react';
import { useStore } from 'zustand';
import type { GestureProps } from '../../gpu/core/pointer/gate';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { nearestPlane, slicesAlong } from '../../model/volume/planes';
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

  const { volume, frame, cursor, viewer } = target.pane;
  const tool = useStore(viewer, toolIn);
  const slices = slicesAlong(volume, frame.back);
  const number = slices.indexOf(cursor) + 1;
  return (
    <div
      ref={element}
      data-slice
      role="slider"
      tabIndex={0}
      aria-label={`${nearestPlane(frame.back)} slice`}
      aria-valuemin={1}
      aria-valuemax={slices.count}
      aria-valuenow={number}
      aria-valuetext={`${number} of ${slices.count}`}
      aria-description={SLICE_KEYS}
      style={{ ...AREA, cursor: tool === 'pan' ? 'move' : tool === 'window' ? 'default' : 'crosshair' }}
    />
  );
}
