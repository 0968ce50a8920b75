import { checkChoice } from '../../../model/checks';
import type { ImageSource } from '../../core/images/types';
import { defineKernel } from '../definition/define';

/** How a filter that mixes pixels treats their alpha. */
export interface AlphaOptions {
  /**
   * `weighted` counts each pixel's colour by its alpha, so that a cut-out gets no halo. `independent` filters all four
   * channels alike. Default: `independent`.
   */
  alpha?: 'independent' | 'weighted';
}

const premultiply = /* @__PURE__ */ defineKernel({
  name: 'premultiply',
  perPixel: true,
  shader: `fn pixel(at: vec2i) -> vec4f {
    let color = image(at);
    return vec4f(color.rgb * color.a, color.a);
  }`,
});

const unpremultiply = /* @__PURE__ */ defineKernel({
  name: 'unpremultiply',
  perPixel: true,
  shader: `fn pixel(at: vec2i) -> vec4f {
    let color = image(at);
    // What is left below this is rounding, or the ringing of a filter.
    if (color.a < 1e-6) { return vec4f(); }
    return vec4f(color.rgb / color.a, color.a);
  }`,
});

export function checkAlpha({ alpha = 'independent' }: AlphaOptions): void {
  checkChoice('alpha', alpha, ['independent', 'weighted']);
}

/** Applies a filter in the way that the option says. */
export function withAlpha(
  image: ImageSource,
  alpha: AlphaOptions['alpha'],
  filter: (input: ImageSource) => ImageSource,
): ImageSource {
  return alpha === 'weighted' ? unpremultiply(filter(premultiply(image))) : filter(image);
}
