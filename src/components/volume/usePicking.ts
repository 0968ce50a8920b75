import { useRef, type DOMAttributes } from 'react';
import { CLICK_PIXELS } from '../../gpu/core/pointer/clicks';
import { placeIn } from '../../gpu/core/pointer/place';
import type { Vec3 } from '../../model/geometry/vector';
import type { Pane } from './pane';

type Handlers = Pick<
  DOMAttributes<HTMLDivElement>,
  'onPointerDownCapture' | 'onPointerUpCapture' | 'onKeyDownCapture'
>;

/** Handlers for a 3D view's root: a click, or Enter for the middle, moves the cursor to the surface that is seen. */
export function usePicking(pane: Pane | undefined, onPositionChange: (position: Vec3) => void): Handlers {
  const pressed = useRef<number[]>([]);
  function pickAt(target: EventTarget, place: number[]): void {
    const point = (target as Element).localName === 'canvas' && !pane?.isSlice && pane?.pick(place);
    if (point) onPositionChange(point);
  }
  return {
    onPointerDownCapture: ({ clientX, clientY, isPrimary, button }) =>
      (pressed.current = isPrimary && button === 0 ? [clientX, clientY] : []),
    onPointerUpCapture(event) {
      const [x, y] = pressed.current;
      if (Math.hypot(event.clientX - x, event.clientY - y) < CLICK_PIXELS)
        pickAt(event.target, placeIn(event.target as Element, event));
    },
    onKeyDownCapture: ({ key, target }) => key === 'Enter' && pickAt(target, [0.5, 0.5]),
  };
}
