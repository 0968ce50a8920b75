import { checkNumber } from '../../../model/checks';
import { checkColorShape, type Color } from '../../../model/color';
import { GpuViewError } from '../../../model/errors';
import { resolveColor } from '../../core/color';
import { defineKernel } from '../definition/define';
import luminance from './luminance.wgsl?raw';

/** Which backdrop `chromaKey` takes away. */
export interface ChromaKeyOptions {
  /** The backdrop's colour. Default: `#00b140`, that of a green screen. */
  color?: Color;
  /** How far a colour may lie from the backdrop's and be clear, from 0 to 1, where grey lies. Default: 0.4. */
  tolerance?: number;
  /** How much further it lies when it is opaque. Default: 0.3. */
  softness?: number;
  /** How much of the backdrop's tint is taken off what stays, from 0 to 1. Default: 1. */
  spill?: number;
}

/** Makes a coloured backdrop clear, in its shadows too, and takes its tint off the subject. */
export const chromaKey = /* @__PURE__ */ defineKernel<ChromaKeyOptions>({
  name: 'chromaKey',
  defaults: { color: '#00b140', tolerance: 0.4, softness: 0.3, spill: 1 },
  check({ color, tolerance, softness, spill }) {
    checkColorShape(color, 'color');
    checkNumber('tolerance', tolerance, 0, 1);
    checkNumber('softness', softness, 0, 1);
    checkNumber('spill', spill, 0, 1);
  },
  values({ color, tolerance, softness, spill }) {
    const key = resolveColor('color', color).slice(0, 3);
    if (Math.max(...key) - Math.min(...key) < 0.02)
      throw new GpuViewError(
        'invalid-argument',
        'color is grey, which has no chroma to key on. Give the colour of the backdrop.',
      );
    return { key, tolerance, softness, spill };
  },
  perPixel: true,
  shader: `${luminance}
    var<uniform> key: vec3f;
    var<uniform> tolerance: f32;
    var<uniform> softness: f32;
    var<uniform> spill: f32;

    fn chromaOf(color: vec3f) -> vec3f { return color - (color.r + color.g + color.b) / 3; }
    fn brightnessOf(color: vec3f) -> f32 { return max(color.r, max(color.g, color.b)); }

    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      // Over its brightness, a shadow has the chroma of the rest. Near black, the hue is only noise.
      let keyChroma = chromaOf(key) / brightnessOf(key);
      let chroma = chromaOf(color.rgb) / max(brightnessOf(color.rgb), 0.3 * brightnessOf(key));
      let away = distance(chroma, keyChroma) / length(keyChroma);
      let alpha = saturate((away - tolerance) / max(softness, 1e-6));

      // The backdrop's strong channels may not exceed the greatest of its weak ones. Luma stays.
      let isStrong = keyChroma > vec3f(0.25 * brightnessOf(keyChroma));
      let weak = brightnessOf(select(color.rgb, vec3f(-1e9), isStrong));
      let strong = -brightnessOf(select(vec3f(-1e9), -color.rgb, isStrong));
      let tint = vec3f(isStrong) * max(strong - weak, 0) * spill;
      return vec4f(color.rgb - tint + luminance(vec4f(tint, 1)), color.a * alpha);
    }`,
});
