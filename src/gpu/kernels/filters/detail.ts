import { checkNumber, checkPositive } from '../../../model/checks';
import { growRect } from '../../../model/geometry/rect';
import { defineKernel, defineRecipe } from '../definition/define';
import { checkAlpha, type AlphaOptions } from './alpha';
import { gaussianBlur, MAX_RADIUS } from './blur';

/** How `unsharpMask` sharpens. */
export interface UnsharpMaskOptions {
  /** Of the blur that tells what is detail, in pixels. Default: 2. */
  sigma?: number;
  /** How many times the detail is added again. Default: 1. */
  amount?: number;
  /** Detail that is weaker than this is left alone. Default: 0. */
  threshold?: number;
}

/** How far `bilateral` smooths, in place and in colour. */
export interface BilateralOptions extends AlphaOptions {
  /** In pixels, at most 8. The window reaches twice as far. Default: 2. */
  sigma?: number;
  /** Of the distance between two colours. Default: 0.1. */
  colorSigma?: number;
}

const addDetail = /* @__PURE__ */ defineKernel<UnsharpMaskOptions, ['image', 'blurred']>({
  name: 'addDetail',
  inputs: ['image', 'blurred'],
  perPixel: true,
  shader: `
    var<uniform> amount: f32;
    var<uniform> threshold: f32;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      let detail = color.rgb - blurred(at).rgb;
      return vec4f(color.rgb + amount * select(vec3f(), detail, abs(detail) >= vec3f(threshold)), color.a);
    }`,
});

/** Sharpens, by adding the difference from a blurred copy. Alpha is kept. */
export const unsharpMask = /* @__PURE__ */ defineRecipe<UnsharpMaskOptions>({
  name: 'unsharpMask',
  defaults: { sigma: 2, amount: 1, threshold: 0 },
  check({ sigma, amount, threshold }) {
    checkNumber('sigma', sigma, 0, MAX_RADIUS);
    checkNumber('amount', amount);
    checkNumber('threshold', threshold, 0);
  },
  expand: ([image], { sigma, amount, threshold, edge }) =>
    addDetail(image, gaussianBlur(image, { sigma, edge }), { amount, threshold }),
});

const radiusOf = ({ sigma = 2 }: BilateralOptions): number => Math.ceil(2 * sigma);

/** Blurs among pixels of like colour only, which keeps edges. Alpha is kept, unless it is `apply`. */
export const bilateral = /* @__PURE__ */ defineKernel<BilateralOptions>({
  name: 'bilateral',
  defaults: { sigma: 2, colorSigma: 0.1, alpha: undefined },
  check({ sigma, colorSigma, alpha }) {
    checkAlpha({ alpha });
    checkNumber('sigma', sigma, 0.1, 8);
    checkPositive('colorSigma', colorSigma);
  },
  values: (options) => ({
    radius: radiusOf(options),
    falloff: [options.sigma, options.colorSigma].map((sigma = 1) => -0.5 / Math.max(sigma, 1e-9) ** 2),
  }),
  shader: ({ alpha }) => `
    const IS_WEIGHTED = ${alpha !== 'apply'};
    var<uniform> radius: i32;
    var<uniform> falloff: vec2f;
    fn pixel(at: vec2i) -> vec4f {
      let middle = image(at);
      var sum = vec4f();
      var total = 0.0;
      for (var y = -radius; y <= radius; y++) {
        for (var x = -radius; x <= radius; x++) {
          let color = image(at + vec2(x, y));
          let difference = (color - middle) * vec4f(1, 1, 1, f32(!IS_WEIGHTED));
          let nearness = exp(dot(falloff, vec2f(f32(x * x + y * y), dot(difference, difference))));
          let weight = nearness * select(1, color.a, IS_WEIGHTED);
          sum += color * weight;
          total += weight;
        }
      }
      if (!IS_WEIGHTED) { return sum / total; }
      return vec4f(select(middle.rgb, sum.rgb / max(total, 1e-12), total > 1e-12), middle.a);
    }`,
  region: (rect, options) => growRect(rect, radiusOf(options)),
});
