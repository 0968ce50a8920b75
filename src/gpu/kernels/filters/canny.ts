import { checkNumber } from '../../../model/checks';
import { growRect } from '../../../model/geometry/rect';
import { defineKernel, defineRecipe } from '../definition/define';
import { gaussianBlur, MAX_RADIUS } from './blur';
import { hysteresis } from './hysteresis';
import luminance from './luminance.wgsl?raw';
import slope from './slope.wgsl?raw';

/** Which edges `canny` keeps. Strengths are those that `sobel` gives for the blurred image. */
export interface CannyOptions {
  /** Of the blur that comes first, in pixels. Default: 1.4. */
  sigma?: number;
  /** An edge this strong is kept if it is joined to a strong one. Default: 0.1. */
  low?: number;
  /** An edge this strong is always kept. Default: 0.3. */
  high?: number;
}

const gradient = /* @__PURE__ */ defineKernel<object>({
  name: 'gradient',
  format: 'rg32float',
  shader: `${luminance}${slope}
    fn pixel(at: vec2i) -> vec4f { return vec4f(slopeAt(at), 0, 1); }`,
  region: (rect) => growRect(rect, 1),
});

/** Keeps the pixels that are strongest across their edge. */
const ridges = /* @__PURE__ */ defineKernel<CannyOptions>({
  name: 'ridges',
  format: 'r8unorm',
  shader: `
    var<uniform> low: f32;
    var<uniform> high: f32;
    fn pixel(at: vec2i) -> vec4f {
      let slope = image(at).xy;
      let strength = length(slope);
      // The nearest of four directions, each always taken the same way round. The bound is the sine of 22.5°.
      var across = select(vec2i(), vec2i(sign(slope)), abs(slope) > vec2f(0.38268 * strength));
      if (across.y < 0 || (across.y == 0 && across.x < 0)) { across = -across; }
      // Of two equal pixels the first is kept, whatever the rounding.
      let isRidge = strength > length(image(at - across).xy) * 1.0001 && strength * 1.0001 >= length(image(at + across).xy);
      return vec4f(f32(isRidge) * (f32(strength >= low) + f32(strength >= high)) / 2);
    }`,
  region: (rect) => growRect(rect, 1),
});

const redAsGrey = /* @__PURE__ */ defineKernel<object>({
  name: 'redAsGrey',
  perPixel: true,
  shader: 'fn pixel(at: vec2i) -> vec4f { return vec4f(image(at).rrr, 1); }',
});

/** White lines on black, one pixel thin, along the edges of luminance. The image must fit in one texture. */
export const canny = /* @__PURE__ */ defineRecipe<CannyOptions>({
  name: 'canny',
  defaults: { sigma: 1.4, low: 0.1, high: 0.3 },
  check({ sigma, low, high }) {
    checkNumber('sigma', sigma, 0, MAX_RADIUS);
    checkNumber('high', high, checkNumber('low', low, 0));
  },
  expand([image], { sigma, low, high, edge }) {
    const slopes = gradient(gaussianBlur(image, { sigma, edge, alpha: 'apply' }), { edge });
    return redAsGrey(hysteresis(ridges(slopes, { low, high, edge: 'zero' })));
  },
});
