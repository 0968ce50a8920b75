import type { CameraMove } from '../../../model/geometry/camera';
import type { CoordinatorContext } from '../coordinator';
import { createGestureGate, type GestureGate, type Gestures } from './gate';
import { placeIn } from './place';

const KEY_STEP = 0.05;
const KEY_ZOOM = 1.2;
/** Keeps a pinch finite where two fingers meet. */
const LEAST_GAP = 0.002;
/** A mouse's wheel moves at least this many pixels at a time. */
const WHEEL_NOTCH = 48;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-KEY_STEP, 0],
  ArrowRight: [KEY_STEP, 0],
  ArrowUp: [0, KEY_STEP],
  ArrowDown: [0, -KEY_STEP],
};
const ZOOM_KEYS: Record<string, number | undefined> = { '+': KEY_ZOOM, '=': KEY_ZOOM, '-': 1 / KEY_ZOOM };

/** Returns a switch. While it is on, mouse, touch and keyboard on the canvas become camera moves. */
export function createOrbitSwitch(
  context: CoordinatorContext,
  onMove: (move: CameraMove) => void,
): (on: boolean, gestures?: Gestures) => void {
  let watching: { life: AbortController; gestures?: Gestures } | undefined;
  context.signal.addEventListener('abort', () => watching?.life.abort());
  return (on, gestures) => {
    if (context.isOffscreen) return;
    const { canvas } = context;
    if (on && watching && watching.gestures === gestures) return;
    watching?.life.abort();
    watching = on ? { life: new AbortController(), gestures } : undefined;
    if (!watching) return;
    const { signal: until } = watching.life;
    present(canvas, until);
    watchGestures(canvas, until, createGestureGate(canvas, until, gestures), onMove);
  };
}

/** Turns drags, pinches, the wheel and keys on an element into camera moves, until the signal aborts. */
export function watchGestures(
  element: HTMLElement,
  signal: AbortSignal,
  isOurs: GestureGate,
  onMove: (move: CameraMove) => void,
): void {
  const pointers = new Map<number, [x: number, y: number]>();
  const options = { signal, passive: false };

  /** In units of the element's shorter side. */
  function locate(event: PointerEvent): [x: number, y: number] {
    const { clientWidth, clientHeight } = element;
    const side = Math.max(1, Math.min(clientWidth, clientHeight));
    const [x, y] = placeIn(element, event);
    return [(x * clientWidth) / side, (y * clientHeight) / side];
  }

  function press(event: PointerEvent): void {
    pointers.set(event.pointerId, locate(event));
    // Only a real pointer can be captured.
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
  }

  function drag(event: PointerEvent): void {
    const { pointerId, buttons, shiftKey } = event;
    const from = pointers.get(pointerId);
    if (!from) return;
    const to = locate(event);
    pointers.set(pointerId, to);
    if (!isOurs(event)) return;
    const step = [to[0] - from[0], from[1] - to[1]] as const;

    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    if (!other) return onMove(shiftKey || buttons > 1 ? { slide: step } : { turn: step });
    const gapFrom = (x: number, y: number): number =>
      Math.max(LEAST_GAP, Math.hypot(x - other[0], y - other[1]));
    // One finger moves the point between the two by half as much.
    onMove({ slide: [step[0] / 2, step[1] / 2], magnify: gapFrom(...to) / gapFrom(...from) });
  }

  function wheel(event: WheelEvent): void {
    if (!isOurs(event)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 16);
    // A trackpad's pinch comes as small wheel steps with Control held.
    const isPinch = event.ctrlKey && Math.abs(pixels) < WHEEL_NOTCH;
    onMove({ magnify: Math.exp(-pixels * (isPinch ? 0.01 : 0.0015)) });
  }

  function key(event: KeyboardEvent): void {
    const [step, magnify] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if ((!step && !magnify) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    onMove(event.shiftKey ? { slide: step, magnify } : { turn: step, magnify });
  }

  element.addEventListener('pointerdown', press, options);
  element.addEventListener('pointermove', drag, options);
  for (const type of ['pointerup', 'pointercancel'] as const) {
    element.addEventListener(type, ({ pointerId }) => pointers.delete(pointerId), options);
  }
  element.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  element.addEventListener('wheel', wheel, options);
  element.addEventListener('keydown', key, options);
}

/** Makes the canvas look and sound like something that can be turned. */
function present(canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const styles = { cursor: 'grab', 'outline-offset': '-2px' };
  const attributes = {
    tabindex: '0',
    role: 'application',
    'aria-label': '3D view. Arrow keys turn it, Shift with an arrow key moves it, plus and minus zoom.',
  };
  for (const [name, value] of Object.entries(styles)) canvas.style.setProperty(name, value);
  for (const [name, value] of Object.entries(attributes)) canvas.setAttribute(name, value);
  signal.addEventListener('abort', () => {
    for (const name of Object.keys(styles)) canvas.style.removeProperty(name);
    for (const name of Object.keys(attributes)) canvas.removeAttribute(name);
  });
}
