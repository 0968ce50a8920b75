import { invert, type Basis } from '../../../model/geometry/vector';
import srgb from '../wgsl/srgb.wgsl?raw';
import type { ImageOptions } from './types';

/** What the values of a picture mean. */
export interface ColorForm extends Pick<ImageOptions, 'linear' | 'premultiply'> {
  /** As linear sRGB. Default: those of sRGB. */
  primaries?: Basis;
}

/** WGSL with `fn recolored(texel: vec4f) -> vec4f`, which takes a texel from one form to another. */
export function recoloring(from: ColorForm, to: ColorForm): string {
  const changesGamut = from.primaries !== to.primaries;
  const changes = [
    // Colour with no alpha has nothing to divide by, and stays as it is.
    from.premultiply && 'color /= select(texel.a, 1, texel.a <= 0);',
    !from.linear && (changesGamut || to.linear) && 'color = decodeSrgb(color);',
    changesGamut && from.primaries && `color = mat3x3f(${from.primaries.flat()}) * color;`,
    changesGamut && to.primaries && `color = mat3x3f(${invert(to.primaries).flat()}) * color;`,
    !to.linear && (changesGamut || from.linear) && 'color = encodeSrgb(color);',
    to.premultiply && 'color *= texel.a;',
  ].filter(Boolean);
  return `${changes.join().includes('Srgb') ? srgb : ''}
fn recolored(texel: vec4f) -> vec4f {
  var color = texel.rgb;
  ${changes.join('\n  ')}
  return vec4f(color, texel.a);
}`;
}
