import { checkChoice } from '../../../model/checks';
import type { ImageSource } from '../../core/images/types';
import { defineKernel } from '../definition/define';

/** How a filter that mixes pixels treats their alpha. */
export interface AlphaOptions {
  /**
   * `weighted` counts each pixel's colour by its alpha, so that a cut-out gets no halo. `apply` filters alpha as a
   * fourth channel, which suits data. Default: `weighted`.
   */
  alpha?: 'weighted' | 'apply';
}

const premultiply = /* @__PURE__ */ defineKernel({
  name: 'premultiply',
  isCheap: true,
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

export function checkAlpha({ alpha = 'weighted' }: AlphaOptions): void {
  checkChoice('alpha', alpha, ['weighted', 'apply']);
}

/** Applies a filter in the way that the option says. */
export function withAlpha(
  image: ImageSource,
  alpha: AlphaOptions['alpha'],
  filter: (input: ImageSource) => ImageSource,
): ImageSource {
  if (alpha === 'apply') return filter(image);
  const weighted = premultiply(image);
  const filtered = filter(weighted);
  // A filter that does nothing must not lose the colour of clear pixels.
  return filtered === weighted ? image : unpremultiply(filtered);
}
