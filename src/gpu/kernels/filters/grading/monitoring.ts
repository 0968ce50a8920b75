// What a camera's monitor lays over its picture.
import { checkInteger, checkNumber } from '../../../../model/checks';
import { checkColorShape, type Color } from '../../../../model/color';
import { growRect } from '../../../../model/geometry/rect';
import { defineKernel } from '../../definition/define';
import luminance from '../luminance.wgsl?raw';

/** Where `zebra` draws its stripes. */
export interface ZebraOptions {
  /** The least luma that is striped. Default: 0.95. */
  level?: number;
  /** The greatest. Default: none. */
  upTo?: number;
  /** Of a stripe, in pixels along a row. Default: 4. */
  width?: number;
  /** Default: black. */
  color?: Color;
}

/** Which edges `focusPeaking` marks. */
export interface FocusPeakingOptions {
  /** How much luma must differ from the mean of its four neighbours, times four. Default: 0.15. */
  threshold?: number;
  /** Default: red. */
  color?: Color;
}

/** Diagonal stripes over whatever is as bright as a level. */
export const zebra = /* @__PURE__ */ defineKernel<ZebraOptions>({
  name: 'zebra',
  defaults: { level: 0.95, upTo: 3e38, width: 4, color: '#000' },
  check({ level, upTo, width, color }) {
    checkNumber('upTo', upTo, checkNumber('level', level));
    checkInteger('width', width, 1, 4096);
    checkColorShape(color, 'color');
  },
  values: ({ level, upTo, width, color }) => ({ band: [level, upTo], width, ink: withAlpha(color) }),
  perPixel: true,
  shader: `${luminance}
    var<uniform> band: vec2f;
    var<uniform> width: f32;
    var<uniform> ink: vec4f;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      // White must reach a level of 1, whatever the rounding.
      let isInBand = luminance(color) >= band.x - 1e-6 && luminance(color) <= band.y + 1e-6;
      let isOnStripe = fract((f32(at.x + at.y) + 0.5) / (2 * width)) < 0.5;
      return vec4f(mix(color.rgb, ink.rgb, ink.a * f32(isInBand && isOnStripe)), color.a);
    }`,
});

/** Grey, but for bands of luma: purple for black, blue near it, green for middle grey, pink for skin, yellow near white, and red for white. */
export const falseColor = /* @__PURE__ */ defineKernel<object>({
  name: 'falseColor',
  perPixel: true,
  shader: `${luminance}
    fn colorOf(luma: f32) -> vec3f {
      if (luma < 0.025) { return vec3f(0.5, 0, 0.7); }
      if (luma < 0.04) { return vec3f(0, 0.4, 1); }
      if (luma >= 0.38 && luma < 0.42) { return vec3f(0.2, 0.8, 0.2); }
      if (luma >= 0.52 && luma < 0.56) { return vec3f(1, 0.6, 0.7); }
      if (luma >= 0.99) { return vec3f(1, 0, 0); }
      if (luma >= 0.97) { return vec3f(1, 0.9, 0); }
      return vec3f(luma);
    }
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      return vec4f(colorOf(luminance(color)), color.a);
    }`,
});

/** Colours the edges that are sharp. A soft edge stays as it is, however strong. */
export const focusPeaking = /* @__PURE__ */ defineKernel<FocusPeakingOptions>({
  name: 'focusPeaking',
  defaults: { threshold: 0.15, color: '#f00' },
  check({ threshold, color }) {
    checkNumber('threshold', threshold, 0);
    checkColorShape(color, 'color');
  },
  values: ({ threshold, color }) => ({ threshold, ink: withAlpha(color) }),
  shader: `${luminance}
    var<uniform> threshold: f32;
    var<uniform> ink: vec4f;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      let around = image(at + vec2(1, 0)) + image(at - vec2(1, 0)) + image(at + vec2(0, 1)) + image(at - vec2(0, 1));
      let isSharp = abs(luminance(around - 4 * color)) > threshold;
      return vec4f(mix(color.rgb, ink.rgb, ink.a * f32(isSharp)), color.a);
    }`,
  region: (rect) => growRect(rect, 1),
});

function withAlpha(color: Color | undefined): Color | undefined {
  return typeof color === 'object' && color.length === 3 ? [...color, 1] : color;
}
