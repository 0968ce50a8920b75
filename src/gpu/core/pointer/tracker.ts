import type { CoordinatorContext } from '../coordinator';
import { placeIn } from './place';

/** Positions run from 0 to 1 across the canvas, from its top left. */
export interface Pointer {
  x: number;
  y: number;
  pressX: number;
  pressY: number;
  /** Where it last was while pressed. */
  dragX: number;
  dragY: number;
  buttons: number;
  touches: number;
  presses: number;
  /** No frame has been drawn since the last press. */
  isNewPress: boolean;
}

export const NO_POINTER: Pointer = {
  x: 0,
  y: 0,
  pressX: 0,
  pressY: 0,
  dragX: 0,
  dragY: 0,
  buttons: 0,
  touches: 0,
  presses: 0,
  isNewPress: false,
};

interface PointerUse {
  pointer: boolean;
  press: boolean;
  newPress?: boolean;
}

export interface PointerTracker {
  readonly pointer: Pointer;
  /** Starts or stops listening. Where presses matter, a drag by touch goes to the view and does not scroll. */
  use(use: PointerUse): void;
  /** Call it after each draw. A press is new for one frame, so another must follow. */
  drawn(): void;
}

export function trackPointer(context: CoordinatorContext): PointerTracker {
  if (context.isOffscreen) return { pointer: NO_POINTER, use() {}, drawn() {} };
  const { canvas, signal, invalidate } = context;
  // The parent also hears what happens over the children that lie on the canvas.
  const area = canvas.parentElement ?? canvas;
  const touches = new Set<number>();
  let listening: AbortController | undefined;
  let ownsTouch = false;
  let tellsNewPresses = false;

  const tracker = {
    pointer: NO_POINTER,
    use({ pointer, press, newPress = false }: PointerUse): void {
      tellsNewPresses = newPress;
      const wantsTouch = press && context.pointerSource === 'view';
      if (wantsTouch !== ownsTouch) canvas.style.touchAction = wantsTouch ? 'none' : '';
      ownsTouch = wantsTouch;
      if (pointer === (listening !== undefined)) return;
      listening?.abort();
      listening = pointer ? listen() : undefined;
    },
    drawn(): void {
      if (!tracker.pointer.isNewPress) return;
      tracker.pointer = { ...tracker.pointer, isNewPress: false };
      invalidate();
    },
  };

  function follow(event: PointerEvent): void {
    const { type, pointerId, isPrimary } = event;
    if (type === 'pointerdown' && event.pointerType === 'touch') touches.add(pointerId);
    if (type === 'pointerup' || type === 'pointercancel') touches.delete(pointerId);
    const pointer = { ...tracker.pointer, touches: touches.size };
    if (isPrimary && type === 'pointercancel') {
      pointer.buttons = 0;
    } else if (isPrimary) {
      if (canvas.clientWidth === 0 || canvas.clientHeight === 0) return;
      [pointer.x, pointer.y] = placeIn(canvas, event);
      // A button that went down elsewhere is no press here.
      if (type === 'pointerdown' || pointer.buttons !== 0) pointer.buttons = event.buttons;
      if (pointer.buttons !== 0) [pointer.dragX, pointer.dragY] = [pointer.x, pointer.y];
      if (type === 'pointerdown') {
        [pointer.pressX, pointer.pressY] = [pointer.x, pointer.y];
        pointer.presses++;
        pointer.isNewPress = tellsNewPresses;
      }
    }
    tracker.pointer = pointer;
    invalidate();
  }

  /** A press is followed beyond its source without capturing it, which would take clicks from the children. */
  function continuesPress({ type }: PointerEvent): boolean {
    return type !== 'pointerdown' && (tracker.pointer.buttons !== 0 || touches.size > 0);
  }

  function hearInView(event: PointerEvent): void {
    if (context.pointerSource === 'view' && !continuesPress(event)) follow(event);
  }

  function hearInPage(event: PointerEvent): void {
    const source = context.pointerSource;
    const isInSource =
      typeof source === 'string'
        ? source === 'window'
        : event.composedPath().includes(source.current as Element);
    if (isInSource || continuesPress(event)) follow(event);
  }

  function listen(): AbortController {
    const controller = new AbortController();
    const options = { signal: controller.signal, passive: true };
    for (const type of ['pointerdown', 'pointermove'] as const)
      area.addEventListener(type, hearInView, options);
    for (const type of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel'] as const)
      canvas.ownerDocument.addEventListener(type, hearInPage, { ...options, capture: true });
    return controller;
  }

  signal.addEventListener('abort', () => tracker.use({ pointer: false, press: false }));
  return tracker;
}
