import { checkNumber, checkPositive, checkVec3 } from '../../../../model/checks';
import { decodeSrgb } from '../../../../model/color';
import { vec3, type Vec3 } from '../../../../model/geometry/vector';
import { adaptation, colorOfLight, DAYLIGHT, xyzOf } from '../../../../model/image/whitePoint';
import { defineKernel } from '../../definition/define';
import luminance from '../luminance.wgsl?raw';
import { lightFor, type LightOptions } from './tone';

/** The light that `whiteBalance` corrects for. */
export interface WhiteBalanceOptions extends LightOptions {
  /** Of the scene's light, from 2000 to 15,000 K. A higher one makes the picture warmer. Default: 6500. */
  temperature?: number;
  /** From −1, which makes the picture greener, to 1, more magenta. Default: 0. */
  tint?: number;
  /** In place of both: the red, green and blue of something in the image that should be grey. Default: none. */
  neutral?: Vec3;
}

/** How strong `saturation` makes colours. */
export interface SaturationOptions {
  /** 0 is grey, and 1 changes nothing. At most 16. Default: 1. */
  amount?: number;
}

/** How far a tint of 1 lies from a black body's colour, in CIE 1960. */
const FULL_TINT = 0.02;

/** Makes the scene's light look white. */
export const whiteBalance = /* @__PURE__ */ defineKernel<WhiteBalanceOptions>({
  name: 'whiteBalance',
  defaults: { temperature: DAYLIGHT, tint: 0, neutral: undefined, linear: false },
  check({ temperature, tint, neutral }) {
    checkNumber('temperature', temperature, 2000, 15_000);
    checkNumber('tint', tint, -1, 1);
    if (neutral !== undefined) checkVec3('neutral', neutral, checkPositive);
  },
  values({ temperature = DAYLIGHT, tint = 0, neutral, linear }) {
    const light = neutral && vec3((channel) => (linear ? neutral[channel] : decodeSrgb(neutral[channel])));
    // Near 2000 K a black body has almost no blue, so a tint has less room there.
    const duv = tint * FULL_TINT * Math.min(1, (temperature / 4000) ** 2.5);
    return {
      matrix: light
        ? adaptation(xyzOf(light), xyzOf([1, 1, 1]))
        : adaptation(colorOfLight(temperature, duv), colorOfLight(DAYLIGHT, 0)),
    };
  },
  perPixel: true,
  shader: (options) => `${lightFor(options)}
    var<uniform> matrix: mat3x3f;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      return vec4f(fromLight(matrix * toLight(color.rgb)), color.a);
    }`,
});

/** Moves each colour away from its grey, or towards it. Luma stays as it is. */
export const saturation = /* @__PURE__ */ defineKernel<SaturationOptions>({
  name: 'saturation',
  defaults: { amount: 1 },
  check: ({ amount }) => checkNumber('amount', amount, 0, 16),
  perPixel: true,
  shader: `${luminance}
    var<uniform> amount: f32;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      return vec4f(mix(vec3f(luminance(color)), color.rgb, amount), color.a);
    }`,
});
