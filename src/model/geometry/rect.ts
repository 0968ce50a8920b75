import { checkInteger } from '../checks';
import { GpuViewError } from '../errors';
import type { Size } from './size';
import { clamp } from './vector';

/** Whole pixels, from the top left. */
export interface Rect extends Size {
  /** Of its left side, in pixels. */
  x: number;
  /** Of its top, in pixels. */
  y: number;
}

export function wholeRect({ width, height }: Size): Rect {
  return { x: 0, y: 0, width, height };
}

export function checkRect(name: string, rect: Rect, within?: Size): Rect {
  const [x, y] = (['x', 'y'] as const).map((key) => checkInteger(`${name}.${key}`, rect?.[key], 0));
  const [width, height] = (['width', 'height'] as const).map((key) =>
    checkInteger(`${name}.${key}`, rect[key], 1),
  );
  if (!within || (x + width <= within.width && y + height <= within.height)) return { x, y, width, height };
  throw new GpuViewError(
    'out-of-bounds',
    `${name} is ${width} × ${height} at ${x}, ${y}, which is outside the ${within.width} × ${within.height} image.`,
  );
}

export function growRect({ x, y, width, height }: Rect, across: number, down = across): Rect {
  return { x: x - across, y: y - down, width: width + 2 * across, height: height + 2 * down };
}

export function unionOf(a: Rect | undefined, b: Rect): Rect {
  if (!a) return b;
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

/** The pixels of an image that are nearest to those of the rectangle. There is always at least one. */
export function clampRect({ x, y, width, height }: Rect, within: Size): Rect {
  const span = (start: number, length: number, side: number): number[] => {
    const first = clamp(Math.floor(start), 0, side - 1);
    return [first, clamp(Math.ceil(start + length), first + 1, side) - first];
  };
  const [across, down] = [span(x, width, within.width), span(y, height, within.height)];
  return { x: across[0], y: down[0], width: across[1], height: down[1] };
}

/** Tiles of at most so many pixels a side that cover the rectangle, row by row. */
export function* splitRect(rect: Rect, side: number): Generator<Rect> {
  const [right, bottom] = [rect.x + rect.width, rect.y + rect.height];
  for (let y = rect.y; y < bottom; y += side)
    for (let x = rect.x; x < right; x += side)
      yield { x, y, width: Math.min(side, right - x), height: Math.min(side, bottom - y) };
}
