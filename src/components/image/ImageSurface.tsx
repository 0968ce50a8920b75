import { useEffect, useRef, useState, type PointerEvent, type ReactNode } from 'react';
import { createGestureGate, type GestureProps } from '../../gpu/core/pointer/gate';
import { watchGestures } from '../../gpu/core/pointer/gestures';
import { placeIn } from '../../gpu/core/pointer/place';
import type { DisplayedImage } from '../../gpu/image/coordinator';
import { useCommitEffect } from '../../hooks/useCommitEffect';
import { useEvent } from '../../hooks/useEvent';
import type { CameraMove } from '../../model/geometry/camera';
import { moveViewport, WHOLE, type Fit, type Viewport } from '../../model/image/viewport';
import { AREA } from '../overlay';
import { PixelReadout } from './PixelReadout';

interface ImageSurfaceProps extends GestureProps {
  displayed: DisplayedImage;
  fit: Fit;
  viewport: Viewport;
  readout: boolean;
  /** Missing for a view that takes no gestures. */
  onViewportChange?(viewport: Viewport): void;
}

const MIDDLE = [0.5, 0.5];

/** Takes an image's gestures, and follows the pointer for its read-out. With the keyboard that stays in the middle. */
export function ImageSurface({
  displayed,
  fit,
  viewport,
  readout,
  gestures,
  onViewportChange,
}: ImageSurfaceProps): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [place, setPlace] = useState<number[]>();
  /** From 0 to 1 across and down, by each pointer's id. */
  const pointers = useRef(new Map<number, number[]>());
  // Several steps can come before React renders, and each must build on the last.
  const latest = useRef(viewport);
  useCommitEffect(() => {
    latest.current = viewport;
  });

  const move = useEvent(({ turn, slide = turn ?? [0, 0], magnify = 1 }: CameraMove) => {
    const { width, height } = displayed.viewSize;
    const places = pointers.current.size > 0 ? [...pointers.current.values()] : [MIDDLE];
    const [across, down] = [0, 1].map(
      (axis) => places.reduce((sum, one) => sum + one[axis], 0) / places.length,
    );
    const side = Math.min(width, height);
    const step = {
      magnify,
      anchor: [across * width, down * height],
      slide: [slide[0] * side, -slide[1] * side],
    } as const;
    latest.current = moveViewport(latest.current, step, displayed.imageSize, displayed.viewSize, fit);
    onViewportChange?.(latest.current);
  });
  const isZoomable = onViewportChange !== undefined;
  useEffect(() => {
    if (!isZoomable) return;
    const life = new AbortController();
    const surface = element.current as HTMLElement;
    watchGestures(surface, life.signal, createGestureGate(surface, life.signal, gestures), move);
    return () => life.abort();
  }, [isZoomable, gestures, move]);

  function follow(event: PointerEvent): void {
    const here = placeIn(event.currentTarget, event);
    pointers.current.set(event.pointerId, here);
    if (readout) setPlace(here);
  }

  function leave({ pointerId }: PointerEvent): void {
    pointers.current.delete(pointerId);
    setPlace(undefined);
  }

  return (
    <div
      ref={element}
      role={isZoomable ? 'application' : 'group'}
      tabIndex={0}
      aria-label={isZoomable ? 'Picture. Plus and minus zoom, and arrow keys move it.' : 'Picture'}
      style={{
        ...AREA,
        cursor: viewport.zoom > 1 && isZoomable ? 'grab' : readout ? 'crosshair' : undefined,
      }}
      onPointerDown={follow}
      onPointerMove={follow}
      onPointerLeave={leave}
      onFocus={() => setPlace((known) => known ?? MIDDLE)}
      onBlur={() => setPlace(undefined)}
      onDoubleClick={() => onViewportChange?.(WHOLE)}
    >
      {readout && place && <PixelReadout displayed={displayed} place={place} />}
    </div>
  );
}
