import { CLICK_PIXELS } from '../../gpu/core/pointer/clicks';
import { placeIn } from '../../gpu/core/pointer/place';
import { messageOf } from '../../model/errors';
import { length, subtract, scale, type Vec3 } from '../../model/geometry/vector';
import type { DrawingTool, Shape } from '../../model/volume/annotations';
import { addAnnotation, removeLastAnnotation } from '../volume/annotating';
import { isInSlice, type Pane } from '../volume/pane';
import { heightOver, pixelsPerMillimetre } from './drawing';
import { annotationOf, brush, fillOutline, grow } from './tools';

/** What a pane shows of the drawing that is under way. */
export interface Sketch {
  tool?: DrawingTool;
  /** Of a shape that is not finished. */
  points: Vec3[];
  /** Where the pointer is. */
  hover?: Vec3;
  /** What is going on, or why nothing was drawn. */
  message?: string;
}

export const BRUSHES: (DrawingTool | undefined)[] = ['brush', 'ball', 'eraser'];
export const OUTLINES: (DrawingTool | undefined)[] = ['outline', 'polygon'];
/** A click this near an outline's first or last point closes it. */
const CLOSING_PIXELS = 8;
/** The points of an outline that is dragged lie this far apart. */
const TRACING_PIXELS = 10;
/** In `buttons`: the end of a pen that erases. */
const PEN_ERASER = 32;

export function drawsShape(tool: DrawingTool | undefined): tool is Shape['kind'] {
  return tool !== undefined && !BRUSHES.includes(tool) && tool !== 'outline' && tool !== 'grow';
}

/** Turns the pointer and the keys on a slice into drawing. `around` holds the slice's surface. */
export function watchDrawing(
  around: HTMLElement,
  signal: AbortSignal,
  current: () => Pane,
  onSketch: (sketch: Sketch) => void,
): void {
  let sketch: Sketch = { points: [] };
  let drag: { start: PointerEvent; last: Vec3; hasMoved: boolean; hasPainted: boolean } | undefined;
  let growing: AbortController | undefined;

  const toolOf = (): DrawingTool | undefined => current().viewer.getState().drawing?.tool;
  const pointOf = (event: PointerEvent): Vec3 =>
    current().pick(placeIn(event.target as Element, event)) as Vec3;
  const pixelsBetween = (one: Vec3, other: Vec3): number =>
    length(subtract(one, other)) * pixelsPerMillimetre(current());
  /** Another tool or another slice starts afresh. */
  const pointsSoFar = (): Vec3[] =>
    sketch.tool === toolOf() && isInSlice(current(), sketch.points) ? sketch.points : [];

  function show(changes: Partial<Sketch>): void {
    sketch = { ...sketch, points: pointsSoFar(), tool: toolOf(), ...changes };
    onSketch(sketch);
  }

  function finish(points: Vec3[]): void {
    const tool = toolOf();
    show({ points: [] });
    if (OUTLINES.includes(tool) && points.length < 3) return;
    if (tool === 'outline') fillOutline(current(), points);
    else if (drawsShape(tool)) addAnnotation(current(), annotationOf(current(), tool, points));
  }

  function growFrom(seed: Vec3): void {
    growing?.abort();
    const life = new AbortController();
    growing = life;
    show({ message: 'Growing… Escape stops it.' });
    grow(current(), seed, life.signal).then(
      () => show({ message: undefined }),
      (thrown: unknown) => life.signal.aborted || show({ message: messageOf(thrown) }),
    );
  }

  function click(point: Vec3, erase = false): void {
    const tool = toolOf();
    const points = pointsSoFar();
    const isNear = (other: Vec3 | undefined): boolean =>
      other !== undefined && pixelsBetween(point, other) < CLOSING_PIXELS;
    if (BRUSHES.includes(tool)) brush(current(), point, { erase });
    else if (tool === 'grow') growFrom(point);
    else if (tool === 'probe' || tool === 'note') finish([point]);
    else if (!OUTLINES.includes(tool) && points.length > 0) finish([points[0], point]);
    else if (points.length >= 3 && (isNear(points[0]) || isNear(points.at(-1)))) finish(points);
    else show({ points: [...points, point] });
  }

  function press(event: PointerEvent): void {
    const erase = (event.buttons & PEN_ERASER) !== 0;
    // A second finger makes it a pinch, and Shift or another button moves the picture.
    const draws = event.isPrimary && !event.shiftKey && (event.button === 0 || erase);
    drag = draws ? { start: event, last: pointOf(event), hasMoved: false, hasPainted: false } : undefined;
    show({ message: undefined });
    // A finger waits, since a second may follow.
    if (!drag || !BRUSHES.includes(toolOf()) || event.pointerType === 'touch') return;
    drag.hasPainted = true;
    click(drag.last, erase);
  }

  function move(event: PointerEvent): void {
    const point = pointOf(event);
    show({ hover: point });
    if (drag?.start.pointerId !== event.pointerId) return;
    const { start, last, hasMoved, hasPainted } = drag;
    const tool = toolOf();
    const isClick = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) < CLICK_PIXELS;
    if (!hasMoved && !hasPainted && isClick) return;
    drag = { ...drag, hasMoved: true };
    if (BRUSHES.includes(tool)) {
      const erase = (start.buttons & PEN_ERASER) !== 0;
      drag = { ...drag, last: point, hasPainted: true };
      if (!hasPainted) click(last, erase);
      brush(current(), point, { from: last, erase });
    } else if (OUTLINES.includes(tool)) {
      const points = hasMoved ? pointsSoFar() : [...pointsSoFar(), last];
      const isFar = pixelsBetween(point, points.at(-1) ?? last) >= TRACING_PIXELS;
      show({ points: isFar ? [...points, point] : points });
    } else if (!hasMoved && tool !== 'grow') {
      show({ points: [last] });
    }
  }

  function release(event: PointerEvent): void {
    const ended = drag;
    drag = undefined;
    if (event.pointerType === 'touch') show({ hover: undefined });
    if (ended?.start.pointerId !== event.pointerId || ended.hasPainted) return;
    if (!ended.hasMoved) click(ended.last);
    else finish(OUTLINES.includes(toolOf()) ? pointsSoFar() : [ended.last, pointOf(event)]);
  }

  function cancel(): void {
    drag = undefined;
    growing?.abort();
    show({ points: [], hover: undefined, message: undefined });
  }

  function key(event: KeyboardEvent): void {
    const pane = current();
    const { cursor, frame } = pane;
    if (event.key === 'Enter') click(subtract(cursor, scale(frame.back, heightOver(pane, cursor))));
    else if (event.key === 'Escape') cancel();
    else if (event.key !== 'Delete' && event.key !== 'Backspace') return;
    else if (pointsSoFar().length > 0) show({ points: pointsSoFar().slice(0, -1) });
    else if (drawsShape(toolOf())) removeLastAnnotation(pane);
    event.preventDefault();
  }

  function listen<Type extends keyof HTMLElementEventMap>(
    type: Type,
    handle: (event: HTMLElementEventMap[Type]) => void,
  ): void {
    function handleOnSlice(event: HTMLElementEventMap[Type]): void {
      if (!(event.target as Element).matches('[data-slice]') || !toolOf() || !current().takesInput) return;
      try {
        handle(event);
      } catch (thrown) {
        drag = undefined;
        show({ message: messageOf(thrown) });
      }
    }
    around.addEventListener(type, handleOnSlice, { signal });
  }

  listen('pointerdown', press);
  listen('pointermove', move);
  listen('pointerup', release);
  listen('pointercancel', cancel);
  listen('pointerout', () => show({ hover: undefined }));
  listen('keydown', key);
  signal.addEventListener('abort', () => growing?.abort());
}
