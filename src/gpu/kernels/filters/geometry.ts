import { checkChoice, checkInteger } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import type { ImageSource } from '../../core/images/types';
import { defineKernel, defineRecipe } from '../definition/define';
import { MAX_SIDE } from '../graph/lower';
import { checkAlpha, withAlpha, type AlphaOptions } from './alpha';
import { resampleLine, type Axis } from './lines';

/** The size that `resize` gives, and its filter. */
export interface ResizeOptions extends AlphaOptions {
  /** Give either side alone to keep the aspect. */
  width?: number;
  /** In pixels. Default: as the aspect gives. */
  height?: number;
  /** `lanczos` has three lobes, and is sharper. Both widen to shrink without aliasing. Default: `bilinear`. */
  filter?: 'bilinear' | 'lanczos';
}

/** In one pass, so that the pixels that one of the result reads fit in a texture. */
const MOST_SHRINKING = 512;

const keptWhole = /* @__PURE__ */ defineKernel<object>({
  name: 'keptWhole',
  perPixel: true,
  isKeptWhole: true,
  format: 'rgba32float',
  shader: 'fn pixel(at: vec2i) -> vec4f { return image(at); }',
});

/** Scales an image to a `width`, a `height` or both. */
export const resize = /* @__PURE__ */ defineRecipe<ResizeOptions>({
  name: 'resize',
  defaults: { width: undefined, height: undefined, filter: 'bilinear', alpha: undefined },
  check({ width, height, filter, alpha }) {
    if (width === undefined && height === undefined)
      throw new GpuViewError('invalid-argument', 'Give a width, a height or both.');
    checkInteger('width', width ?? 1, 1, MAX_SIDE);
    checkInteger('height', height ?? 1, 1, MAX_SIDE);
    checkChoice('filter', filter, ['bilinear', 'lanczos']);
    checkAlpha({ alpha });
  },
  expand([image], { width, height, filter: curve = 'bilinear', edge, alpha }, [size]) {
    const ratio = width ? width / size.width : Number(height) / size.height;
    function resample(
      input: ImageSource,
      axis: Axis,
      from: number,
      length = Math.max(1, Math.round(from * ratio)),
    ): ImageSource {
      const scale = from / length;
      if (scale === 1) return input;
      if (scale > MOST_SHRINKING) {
        const between = length * Math.ceil(scale / MOST_SHRINKING);
        return resample(keptWhole(resample(input, axis, from, between)), axis, between, length);
      }
      const spread = Math.max(1, scale);
      return resampleLine(input, { axis, curve, length, scale, offset: (scale - 1) / 2, spread, edge });
    }
    return withAlpha(image, alpha, (input) =>
      resample(resample(input, 0, size.width, width), 1, size.height, height),
    );
  },
});

/** A part of an image. What lies outside the image follows `edge`, so it can also pad. */
export const crop = /* @__PURE__ */ defineKernel<Rect>({
  name: 'crop',
  defaults: { x: 0, y: 0, width: undefined, height: undefined },
  check(rect) {
    for (const key of ['x', 'y'] as const) checkInteger(key, rect[key], -MAX_SIDE, MAX_SIDE);
    for (const key of ['width', 'height'] as const) checkInteger(key, rect[key], 1, MAX_SIDE);
  },
  perPixel: true,
  shader: `
    var<uniform> x: i32;
    var<uniform> y: i32;
    fn pixel(at: vec2i) -> vec4f { return image(at + vec2(x, y)); }`,
  size: ({ width, height }) => ({ width, height }),
  region: (rect, { x, y }) => ({ ...rect, x: rect.x + x, y: rect.y + y }),
});
