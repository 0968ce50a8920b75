import { roundUp } from '../../../model/bytes';
import { checkNumber } from '../../../model/checks';
import { growRect } from '../../../model/geometry/rect';
import { runCompute } from '../../core/programs/runCompute';
import { checkByteLimit } from '../../core/limits';
import { defineKernel, defineRecipe, defineReduction } from '../definition/define';
import { gaussianBlur, MAX_RADIUS } from './blur';
import code from './hysteresis.wgsl?raw';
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

const WORKGROUP_SIDE = 8;
/** Rows of a copy begin at multiples of 256 bytes. */
const ROW_STEP = 64;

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

const hysteresis = /* @__PURE__ */ defineReduction({
  name: 'hysteresis',
  format: 'r32float',
  size: (input) => input,
  begin(device, parts, pool, { width, height }) {
    const size = [width, height, roundUp(width, ROW_STEP)];
    const bytes = 4 * (size[2] * height + 1);
    checkByteLimit('canny', bytes, device.limits.maxStorageBufferBindingSize);
    const parents = pool.buffer('edge parents', bytes);
    const edges = pool.buffer('edges', bytes);
    function run(entry: string, values: object, sides: number[]): void {
      const workgroups = sides.map((side) => Math.ceil(side / WORKGROUP_SIDE));
      parts.record((encoder) =>
        runCompute(
          device,
          encoder,
          { code, entry, label: 'canny' },
          { ...values, parents, size },
          workgroups,
        ),
      );
    }
    return {
      add({ texture: source, ...patch }, rect) {
        const tile = {
          inSource: [rect.x - patch.x, rect.y - patch.y],
          origin: [rect.x, rect.y],
          size: [rect.width, rect.height],
        };
        run('begin', { source, tile }, tile.size);
      },
      finish(texture) {
        run('connect', {}, [width, height]);
        run('finish', { edges }, [width, height]);
        parts.record((encoder) =>
          encoder.copyBufferToTexture({ buffer: edges, bytesPerRow: 4 * size[2] }, { texture }, [
            width,
            height,
          ]),
        );
      },
    };
  },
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
