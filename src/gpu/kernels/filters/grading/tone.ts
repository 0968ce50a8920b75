import { checkChoice, checkNumber } from '../../../../model/checks';
import { checkCurve, slopesOf, type Curve } from '../../../../model/image/curve';
import { GpuViewError } from '../../../../model/errors';
import { resolveLevels, type Levels } from '../../../../model/image/levels';
import srgb from '../../../core/wgsl/srgb.wgsl?raw';
import { defineKernel } from '../../definition/define';
import graded from './graded.wgsl?raw';

/** The points of `levels`, as a `HistogramView` gives them, and the range of the result. */
export interface LevelsOptions extends Levels {
  /** What `black` becomes. Default: 0. */
  outputBlack?: number;
  /** What `white` becomes. Default: 1. */
  outputWhite?: number;
}

/** The curves of `curves`. Each channel goes through its own, and then through `all`. */
export interface CurvesOptions {
  /** Default: a straight line. */
  all?: Curve;
  /** Default: a straight line. */
  red?: Curve;
  /** Default: a straight line. */
  green?: Curve;
  /** Default: a straight line. */
  blue?: Curve;
}

/** For the kernels that work on light. */
export interface LightOptions {
  /** The image holds linear light, and not sRGB. Default: `false`. */
  linear?: boolean;
}

/** How much `exposure` brightens. */
export interface ExposureOptions extends LightOptions {
  /** Each doubles the light, from −32 to 32. Default: 0. */
  stops?: number;
}

/** How `toneMap` fits bright light in. */
export interface ToneMapOptions extends LightOptions {
  /** `neutral` keeps midtones and hues, `aces` has the contrast of film, and `reinhard` is `x / (1 + x)`. Default: `neutral`. */
  curve?: 'neutral' | 'aces' | 'reinhard';
}

/** WGSL with `toLight` and `fromLight`. */
export function lightFor({ linear }: LightOptions): string {
  return `${srgb}
    fn toLight(color: vec3f) -> vec3f { return ${linear ? 'color' : 'decodeSrgb(color)'}; }
    fn fromLight(light: vec3f) -> vec3f { return ${linear ? 'light' : 'encodeSrgb(light)'}; }`;
}

/** Stretches the tones between a black and a white point, and bends them so that `grey` lies in the middle. */
export const levels = /* @__PURE__ */ defineKernel<LevelsOptions>({
  name: 'levels',
  defaults: { black: 0, grey: undefined, white: 1, outputBlack: 0, outputWhite: 1 },
  check(options) {
    const { black, grey, white } = resolveLevels(options);
    for (const [name, value] of Object.entries({ black, grey, white })) checkNumber(name, value);
    checkNumber('outputBlack', options.outputBlack);
    checkNumber('outputWhite', options.outputWhite);
    if (!(black < grey && grey < white))
      throw new GpuViewError(
        'invalid-argument',
        `black, grey and white must rise, but they are ${black}, ${grey} and ${white}.`,
      );
  },
  values(options) {
    const { black, grey, white } = resolveLevels(options);
    const power = Math.log(0.5) / Math.log((grey - black) / (white - black));
    return { ends: [black, white, options.outputBlack, options.outputWhite], power };
  },
  perPixel: true,
  shader: `
    var<uniform> ends: vec4f;
    var<uniform> power: f32;
    ${graded}
    fn grade(color: vec3f) -> vec3f {
      let share = saturate((color - ends.x) / (ends.y - ends.x));
      let bent = select(vec3f(), pow(max(share, vec3f(1e-30)), vec3f(power)), share > vec3f());
      return mix(vec3f(ends.z), vec3f(ends.w), bent);
    }`,
});

const CURVE_NAMES = ['red', 'green', 'blue', 'all'] as const;

/** Maps tones through smooth curves that pass through their points and never overshoot. They are flat beyond their ends. */
export const curves = /* @__PURE__ */ defineKernel<CurvesOptions>({
  name: 'curves',
  defaults: { all: undefined, red: undefined, green: undefined, blue: undefined },
  check(options) {
    for (const name of CURVE_NAMES) if (options[name] !== undefined) checkCurve(name, options[name]);
  },
  values(options) {
    const points: number[][] = [];
    const spans = CURVE_NAMES.map((name) => {
      const curve = options[name] ?? [];
      const first = points.length;
      points.push(...slopesOf(curve).map((slope, index) => [...curve[index], slope, 0]));
      return [first, curve.length];
    });
    return {
      points: points.length > 0 ? points : [[0, 0, 0, 0]],
      firsts: spans.map(([first]) => first),
      counts: spans.map(([, count]) => count),
    };
  },
  perPixel: true,
  shader: `
    // Input, output and slope.
    var<storage> points: array<vec4f>;
    var<uniform> firsts: vec4u;
    var<uniform> counts: vec4u;
    fn through(curve: u32, value: f32) -> f32 {
      if (counts[curve] == 0) { return value; }
      var index = firsts[curve];
      while (index + 2 < firsts[curve] + counts[curve] && points[index + 1].x < value) { index++; }
      let start = points[index];
      let end = points[index + 1];
      let width = end.x - start.x;
      let t = saturate((value - start.x) / width);
      return mix(start.y, end.y, t * t * (3 - 2 * t)) + width * t * (1 - t) * (start.z * (1 - t) - end.z * t);
    }
    ${graded}
    fn grade(color: vec3f) -> vec3f {
      return vec3f(through(3, through(0, color.r)), through(3, through(1, color.g)), through(3, through(2, color.b)));
    }`,
});

/** Multiplies the light, as a longer exposure does. Nothing is clipped. */
export const exposure = /* @__PURE__ */ defineKernel<ExposureOptions>({
  name: 'exposure',
  defaults: { stops: 0, linear: false },
  check: ({ stops }) => checkNumber('stops', stops, -32, 32),
  values: ({ stops = 0 }) => ({ gain: 2 ** stops }),
  perPixel: true,
  shader: (options) => `${lightFor(options)}
    var<uniform> gain: f32;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      return vec4f(fromLight(toLight(color.rgb) * gain), color.a);
    }`,
});

/** Fits light of any strength between black and white. The result is sRGB, whatever the image is. */
export const toneMap = /* @__PURE__ */ defineKernel<ToneMapOptions>({
  name: 'toneMap',
  defaults: { curve: 'neutral', linear: false },
  check: ({ curve }) => checkChoice('curve', curve, ['reinhard', 'aces', 'neutral']),
  perPixel: true,
  include: ['tonemap'],
  shader: (options) => `${lightFor(options)}
    fn fit(light: vec3f) -> vec3f { return ${options.curve}ToneMap(light); }
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      let light = min(toLight(color.rgb), vec3f(1e9));
      // A curve takes no light below zero, so a colour beyond sRGB is mirrored there.
      let edge = max(light, vec3f());
      var fitted = fit(edge);
      if (gpuViewsIsWideGamut) { fitted = 2 * fitted - fit(abs(light)); }
      return vec4f(encodeSrgb(fitted), color.a);
    }`,
});
