// Where an image lies in a view.
import type { Size } from '../geometry/size';
import { clamp } from '../geometry/vector';

/** As CSS's `object-fit`. */
export type Fit = 'contain' | 'cover' | 'fill';

type Pair = readonly [across: number, down: number];

/** The part of an image that a view shows. */
export interface Viewport {
  /** 1 is the size that `fit` gives. */
  zoom: number;
  /** The point in the middle of the view, from 0 to 1 across and down the image. */
  center: Pair;
}

/** In the image's pixels: how many each pixel of the view covers, and where its top left lies. */
export interface Placement {
  scale: Pair;
  origin: Pair;
}

export const WHOLE: Viewport = { zoom: 1, center: [0.5, 0.5] };
/** An image can be magnified until one of its pixels covers this many. */
const LARGEST_PIXEL = 64;

const pair = (each: (axis: number) => number): Pair => [each(0), each(1)];
const sidesOf = ({ width, height }: Size): Pair => [width, height];

export function placeImage(image: Size, view: Size, fit: Fit, { zoom, center }: Viewport): Placement {
  const ratios = pair((axis) => sidesOf(image)[axis] / sidesOf(view)[axis]);
  const even = fit === 'contain' ? Math.max(...ratios) : Math.min(...ratios);
  const scale = pair((axis) => (fit === 'fill' ? ratios[axis] : even) / zoom);
  return {
    scale,
    origin: pair((axis) => center[axis] * sidesOf(image)[axis] - (sidesOf(view)[axis] * scale[axis]) / 2),
  };
}

/** A gesture's step. `anchor` stays in its place while the zoom changes. Both it and `slide` are in the view's pixels. */
export interface ViewportMove {
  magnify: number;
  anchor: Pair;
  slide: Pair;
}

/** The image follows the hand, and never leaves a gap that it could fill. */
export function moveViewport(
  viewport: Viewport,
  { magnify, anchor, slide }: ViewportMove,
  image: Size,
  view: Size,
  fit: Fit,
): Viewport {
  const before = placeImage(image, view, fit, viewport);
  const mostZoom = Math.max(1, LARGEST_PIXEL * Math.max(...before.scale) * viewport.zoom);
  const zoom = clamp(viewport.zoom * magnify, 1, mostZoom);
  const { scale } = placeImage(image, view, fit, { ...viewport, zoom });
  const center = pair((axis) => {
    const [side, shown] = [sidesOf(image)[axis], sidesOf(view)[axis] * scale[axis]];
    const origin =
      before.origin[axis] + anchor[axis] * before.scale[axis] - (anchor[axis] + slide[axis]) * scale[axis];
    return shown >= side ? 0.5 : clamp(origin + shown / 2, shown / 2, side - shown / 2) / side;
  });
  return { zoom, center };
}
