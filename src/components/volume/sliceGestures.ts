import { CLICK_PIXELS } from '../../gpu/core/pointer/clicks';
import { createGestureGate, type Gestures } from '../../gpu/core/pointer/gate';
import { watchGestures } from '../../gpu/core/pointer/gestures';
import { placeIn } from '../../gpu/core/pointer/place';
import type { CameraMove } from '../../model/geometry/camera';
import { add, scale, type Vec3 } from '../../model/geometry/vector';
import { slicesAlong } from '../../model/volume/planes';
import { addPoint, measure, type Tool, type ViewerState } from '../../model/volume/viewerState';
import type { VolumeWindow } from '../../model/volume/appearance/window';
import { toScreen, type Pane } from './pane';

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
  'Arrow keys step through slices, and with Shift they move the picture. Plus and minus zoom. W, A, S and D move the cursor. Brackets set the window width, and comma and full stop its level. With a measuring tool, Enter puts a point at the cursor, and Delete removes the last measurement.';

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
  const options = { signal, passive: false };
  const toolOf = (): Tool | undefined => toolIn(current().pane.viewer.getState());
  let drag: { start: PointerEvent; tool?: Tool; window: VolumeWindow; moved: boolean } | undefined;
  let wheeled = 0;

  function stepSlices(steps: number): void {
    const { pane, onPositionChange } = current();
    const slices = slicesAlong(pane.volume, pane.frame.back);
    onPositionChange(slices.moveTo(pane.cursor, slices.indexOf(pane.cursor) + steps));
  }

  /** Across the view, the width changes about sevenfold and the level by two widths. */
  function adjustWindow({ width, level }: VolumeWindow, [across, down]: number[]): void {
    current().onWindowChange({ width: width * Math.exp(2 * across), level: level + 2 * down * width });
  }

  function measureAt(point: Vec3, replacesLast: boolean): void {
    const { viewer } = current().pane;
    const [{ measurements }, tool] = [viewer.getState(), toolOf()];
    const last = measurements.at(-1);
    if (tool !== 'distance' && tool !== 'angle') return;
    viewer.setState({
      measurements:
        replacesLast && last
          ? measurements.with(-1, { ...last, points: last.points.with(-1, point) })
          : addPoint(measurements, tool, point),
    });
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
    drag = event.isPrimary
      ? { start: event, tool, window: pane.window as VolumeWindow, moved: false }
      : undefined;
  }

  function move(event: PointerEvent): void {
    if (!drag || !isOurs(event)) return;
    const { start, tool, moved } = drag;
    if (!moved && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < CLICK_PIXELS)
      return;
    drag.moved = true;
    const [from, to] = [placeIn(element, start), placeIn(element, event)];
    if (tool === 'window') adjustWindow(drag.window, [to[0] - from[0], to[1] - from[1]]);
    else if (tool === 'cursor') current().onPositionChange(pointOf(event));
    else if (tool === 'distance' || tool === 'angle') {
      const last = current().pane.viewer.getState().measurements.at(-1);
      // A drag begins a measurement with two points, or gives an unfinished one its next.
      if (!moved && (last?.kind !== tool || measure(last) !== undefined)) measureAt(pointOf(start), false);
      measureAt(pointOf(event), moved);
    }
  }

  function release(event: PointerEvent): void {
    if (drag && !drag.moved && event.type === 'pointerup' && event.button === 0) {
      if (drag.tool === 'window' || drag.tool === 'cursor') current().onPositionChange(pointOf(event));
      else if (drag.tool && drag.tool !== 'pan') measureAt(pointOf(event), false);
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
    const { volume, frame, cursor, viewer } = pane;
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
    const along = (direction: Vec3, count: number): Vec3 =>
      scale(direction, count * slicesAlong(volume, direction).gap * (event.shiftKey ? 10 : 1));
    if (steps) stepSlices(steps);
    else if (nudge)
      onPositionChange(add(cursor, add(along(frame.right, nudge[0]), along(frame.up, nudge[1]))));
    else if (adjustment) adjustWindow(pane.window as VolumeWindow, adjustment);
    else if (!toolOf()) return;
    else if (event.key === 'Enter') measureAt(cursor, false);
    else if (event.key === 'Delete' || event.key === 'Backspace')
      viewer.setState(({ measurements }) => ({ measurements: measurements.slice(0, -1) }));
    else return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }

  element.addEventListener('pointerdown', press, options);
  element.addEventListener('pointermove', move, options);
  for (const type of ['pointerup', 'pointercancel'] as const)
    element.addEventListener(type, release, options);
  element.addEventListener('wheel', wheel, options);
  element.addEventListener('keydown', key, options);
  watchGestures(element, signal, isOurs, ({ turn, slide, magnify }) => {
    if (!drag || drag.tool === 'pan') current().onMove({ slide: slide ?? (drag && turn), magnify });
  });
}
