import { premultiply, type Rgba } from '../../model/color';
import { fromOklab, toOklab } from '../../model/oklab';

export const GRADIENT_TEXELS = 256;

/** Colours at even steps, mixed in OKLab as CSS does, premultiplied. */
export function gradientTexels(colors: Rgba[]): Float32Array {
  const stops = colors.map(toOklab);
  const texels = new Float32Array(GRADIENT_TEXELS * 4);
  for (let texel = 0; texel < GRADIENT_TEXELS; texel++) {
    const place = (texel / (GRADIENT_TEXELS - 1)) * (stops.length - 1);
    const [from, to] = [stops[Math.floor(place)], stops[Math.ceil(place)]];
    const alpha = from[3] + (to[3] - from[3]) * (place % 1);
    // A stop counts by its alpha, so that a fade to transparent keeps its colour.
    const share = alpha > 0 ? ((place % 1) * to[3]) / alpha : 0;
    const [lightness, a, b] = from.map((part, at) => part + (to[at] - part) * share);
    texels.set(premultiply(fromOklab([lightness, a, b, alpha])), texel * 4);
  }
  return texels;
}
