import { useRef, type DOMAttributes, type PointerEvent } from 'react';

export type HandleEvent = PointerEvent<HTMLElement>;

type Handlers = Pick<
  DOMAttributes<HTMLElement>,
  'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerCancel'
>;

/** Handlers for a handle. `begin` is called as it is pressed, and what that returns goes to each `move` until it is let go. */
export function useDrag<Grip>(
  begin: (event: HandleEvent) => Grip,
  move: (event: HandleEvent, grip: Grip) => void,
): Handlers {
  const held = useRef<{ grip: Grip }>(undefined);

  function release(): void {
    held.current = undefined;
  }

  return {
    onPointerDown(event) {
      held.current = { grip: begin(event) };
      // Only a real pointer can be captured.
      if (event.isTrusted) event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      if (held.current) move(event, held.current.grip);
    },
    onPointerUp: release,
    onPointerCancel: release,
  };
}
