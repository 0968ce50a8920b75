import { CLICK_PIXELS } from '../../gpu/core/pointer/clicks';
import { createGestureGate, type Gestures } from '../../gpu/core/pointer/gate';
import { watchGestures } from '../../gpu/core/pointer/gestures';
import { placeIn } from '../../gpu/core/pointer/place';
import type { CameraMove } from '../../model/geometry/camera';
import { add, dot, scale, type Vec3 } from '../../model/geometry/vector';
import { viewSlicesAlong } from '../../model/volume/acquiredSlices';
import type { Tool, ViewerState } from '../../model/volume/viewerState';
import type { VolumeWindow } from '../../model/volume/appearance/window';
import { addPoint, moveLastPoint, removeLastAnnotation, unfinishedIn } from './annotating';
import { slicesOf, toScreen, type Pane } from './pane';

/** A slice, and what its gestures can change. */
export interface SliceTarget {
  pane: Pane;
  onPositionChange(position: Vec3): void;
  onWindowChange(window: VolumeWindow): void;
  onMove(move: CameraMove): void;
}

/** A press this near the cursor takes hold of it. */
const GRIP_PIXELS = 10;
/** A trackpad's many small steps add up to a slice at this many pixels. */
const WHEEL_PIXELS = 40;
const CURSOR_KEYS: Record<string, number[] | undefined> = { a: [-1, 0], d: [1, 0], w: [0, 1], s: [0, -1] };
const WINDOW_KEYS: Record<string, number[] | undefined> = {
  '[': [-0.05, 0],
  ']': [0.05, 0],
  ',': [0, -0.05],
  '.': [0, 0.05],
};

export const SLICE_KEYS =
  'Arrow keys step through slices, and with Shift they move the picture. Plus and minus zoom. W, A, S and D move the cursor. Brackets set the window width, and comma and full stop its level. With a measuring tool, Enter puts a point at the cursor, and Delete removes the last mark in this slice. Control and Z undoes.';

/** What a plain drag does. It is missing while a drawing tool has the drags. */
export function toolIn({ tool = 'window', drawing }: ViewerState): Tool | undefined {
  return drawing?.tool ? undefined : tool;
}

/** Adds a clinical viewer's gestures to those of a camera, which still pan and zoom. */
export function watchSlice(
  element: HTMLElement,
  signal: AbortSignal,
  gestures: Gestures | undefined,
  current: () => SliceTarget,
): void {
  const isOurs = createGestureGate(element, signal, gestures);
  const toolOf = (): Tool | undefined => toolIn(current().pane.viewer.getState());
  let drag: { start: PointerEvent; tool?: Tool; pane: Pane; moved: boolean } | undefined;
  let wheeled = 0;

  function stepSlices(steps: number): void {
    const { pane, onPositionChange } = current();
    onPositionChange(slicesOf(pane).step(pane.cursor, steps));
  }

  /** Across the view, the width changes about sevenfold and the level by two widths. */
  function adjustWindow({ width, level }: VolumeWindow, [across, down]: number[]): void {
    current().onWindowChange({ width: width * Math.exp(2 * across), level: level + 2 * down * width });
  }

  const pointOf = (event: PointerEvent): Vec3 => current().pane.pick(placeIn(element, event)) as Vec3;

  function press(event: PointerEvent): void {
    const { pane } = current();
    const [[x, y], [cursorX, cursorY]] = [placeIn(element, event), toScreen(pane, pane.cursor)];
    const grips =
      toolOf() === 'window' &&
      Math.hypot(x * pane.size.width - cursorX, y * pane.size.height - cursorY) < GRIP_PIXELS;
    const tool =
      event.button === 2
        ? 'window'
        : event.button === 1 || event.shiftKey
          ? 'pan'
          : grips && element.parentElement?.querySelector('[data-crosshair]')
            ? 'cursor'
            : toolOf();
    // A second finger makes it a pinch.
    drag = event.isPrimary ? { start: event, tool, pane, moved: false } : undefined;
  }

  function move(event: PointerEvent): void {
    if (!drag || !isOurs(event)) return;
    const { start, tool, moved } = drag;
    if (!moved && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < CLICK_PIXELS)
      return;
    drag.moved = true;
    const [from, to] = [placeIn(element, start), placeIn(element, event)];
    if (tool === 'window') adjustWindow(drag.pane.window as VolumeWindow, [to[0] - from[0], to[1] - from[1]]);
    else if (tool === 'cursor') current().onPositionChange(pointOf(event));
    else if (tool === 'distance' || tool === 'angle') {
      const { pane } = current();
      // A drag begins a measurement with two points, or gives an unfinished one its next.
      if (!moved && !unfinishedIn(pane, tool)) addPoint(pane, tool, pointOf(start));
      if (moved) moveLastPoint(pane, pointOf(event));
      else addPoint(pane, tool, pointOf(event));
    }
  }

  function release(event: PointerEvent): void {
    if (drag && !drag.moved && event.type === 'pointerup' && event.button === 0) {
      if (drag.tool === 'window' || drag.tool === 'cursor') current().onPositionChange(pointOf(event));
      else if (drag.tool && drag.tool !== 'pan') addPoint(current().pane, drag.tool, pointOf(event));
    }
    drag = undefined;
  }

  function wheel(event: WheelEvent): void {
    if (event.ctrlKey || event.metaKey || !isOurs(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    wheeled += event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_PIXELS);
    if (Math.abs(wheeled) < WHEEL_PIXELS) return;
    stepSlices(-Math.sign(wheeled));
    wheeled = 0;
  }

  function key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && event.key.startsWith('Arrow')))
      return;
    const { pane, onPositionChange } = current();
    const { frame, cursor } = pane;
    const tool = toolOf();
    const steps = {
      ArrowUp: 1,
      ArrowRight: 1,
      ArrowDown: -1,
      ArrowLeft: -1,
      PageUp: 10,
      PageDown: -10,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    const [nudge, adjustment] = [CURSOR_KEYS[event.key.toLowerCase()], WINDOW_KEYS[event.key]];
    const stride = event.shiftKey ? 10 : 1;
    if (steps) stepSlices(steps);
    else if (nudge)
      onPositionChange(nudged(pane, nudge[0] ? frame.right : frame.up, (nudge[0] + nudge[1]) * stride));
    else if (adjustment) adjustWindow(pane.window as VolumeWindow, adjustment);
    else if (tool !== 'distance' && tool !== 'angle') return;
    else if (event.key === 'Enter') addPoint(pane, tool, cursor);
    else if (event.key === 'Delete' || event.key === 'Backspace') removeLastAnnotation(pane);
    else return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  function listen<Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => void,
  ): void {
    function handleOrDrop(event: HTMLElementEventMap[Type]): void {
      const { takesInput, fingerprint } = current().pane;
      // A measurement that was begun on one scan must not go on in the next.
      if (!takesInput || (drag?.tool !== 'pan' && drag?.pane.fingerprint !== fingerprint)) drag = undefined;
      if (takesInput) handle(event);
    }
    element.addEventListener(type, handleOrDrop, { signal, passive: false });
  }

  listen('pointerdown', press);
  listen('pointermove', move);
  listen('pointerup', release);
  listen('pointercancel', release);
  listen('wheel', wheel);
  listen('keydown', key);
  watchGestures(element, signal, isOurs, ({ turn, slide, magnify }) => {
    if (!drag || drag.tool === 'pan') current().onMove({ slide: slide ?? (drag && turn), magnify });
  });
}

/** The cursor moved by voxels, or by acquired slices where the layers between them are blended. */
function nudged({ volume, cursor }: Pane, direction: Vec3, count: number): Vec3 {
  const slices = viewSlicesAlong(volume, direction);
  if (slices.axis !== 2 || slices.count === volume.dimensions[2])
    return add(cursor, scale(direction, count * slices.gap));
  const [first, last] = [0, Infinity].map((index) => dot(slices.moveTo(cursor, index), direction));
  return slices.step(cursor, last > first ? count : -count);
}
