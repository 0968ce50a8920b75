import { growRect, type Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { defineKernel } from '../definition/define';

// The one-dimensional kernels that separable filters are made of.

/** 0 runs along a row, and 1 along a column. */
export type Axis = 0 | 1;

const along = (axis: Axis): number[] => [1 - axis, axis];

function withLength(size: Size, axis: Axis, length: number | undefined): Size {
  return length === undefined ? size : { ...size, [axis ? 'height' : 'width']: length };
}

/** The rectangle with `map` applied to its first and last pixel on one axis, and `reach` added either side. */
function mapSpan(rect: Rect, axis: Axis, map: (pixel: number) => number, reach: number): Rect {
  const [start, side] = axis ? (['y', 'height'] as const) : (['x', 'width'] as const);
  const [first, last] = [map(rect[start]) - reach, map(rect[start] + rect[side] - 1) + reach];
  return { ...rect, [start]: first, [side]: last - first + 1 };
}

/** Pixel `i` is a weighted sum of the pixels around `i * stride + offset`. The weights are symmetric, and odd in number. */
export const sumLine = /* @__PURE__ */ defineKernel<{
  axis: Axis;
  weights: number[];
  stride?: number;
  offset?: number;
  length?: number;
}>({
  name: 'sumLine',
  defaults: { axis: 0, weights: [], stride: 1, offset: 0, length: undefined },
  shader: `
    struct Line { along: vec2i, stride: i32, offset: i32, radius: i32 }
    var<uniform> line: Line;
    var<storage> weights: array<f32>;
    fn pixel(at: vec2i) -> vec4f {
      let centre = at + line.along * (at * (line.stride - 1) + line.offset);
      var sum = weights[0] * image(centre);
      for (var tap = 1; tap <= line.radius; tap++) {
        sum += weights[tap] * (image(centre - line.along * tap) + image(centre + line.along * tap));
      }
      return sum;
    }`,
  values: ({ axis, weights, stride, offset = 0 }) => ({
    weights: weights.slice(weights.length >> 1),
    line: { along: along(axis), stride, offset, radius: weights.length >> 1 },
  }),
  size: ({ axis, length }, [size]) => withLength(size, axis, length),
  region: (rect, { axis, weights, stride = 1, offset = 0 }) =>
    mapSpan(rect, axis, (pixel) => pixel * stride + offset, (weights.length - 1) / 2),
});

export const extremeOfLine = /* @__PURE__ */ defineKernel<{
  axis: Axis;
  radius: number;
  pick: 'min' | 'max';
}>({
  name: 'extremeOfLine',
  defaults: { axis: 0, radius: 0, pick: 'min' },
  shader: ({ pick }) => `
    var<uniform> along: vec2i;
    var<uniform> radius: i32;
    fn pixel(at: vec2i) -> vec4f {
      var best = image(at - along * radius);
      for (var tap = 1 - radius; tap <= radius; tap++) { best = ${pick}(best, image(at + along * tap)); }
      return best;
    }`,
  values: ({ axis, radius }) => ({ along: along(axis), radius }),
  region: (rect, { axis, radius }) => growRect(rect, radius * (1 - axis), radius * axis),
});

/** Each curve is a function of the distance `d`, and is zero from `radius` on. */
const CURVES = {
  bilinear: { radius: 1, weight: 'max(1 - d, 0)' },
  spline: { radius: 2, weight: 'select(pow(max(2 - d, 1e-6), 3), 4 - d * d * (6 - 3 * d), d < 1)' },
  // A GPU's sine is rough near zero, where the curve is a parabola.
  lanczos: {
    radius: 3,
    weight:
      'f32(d < 3) * select(sinPi(d) * sinPi(d / 3) / (3.2898681 * d * d), 1 - d * d * (1.8277 - 1.1225 * d * d), d < 0.15)',
  },
};

export interface Resampling {
  axis: Axis;
  curve: keyof typeof CURVES;
  length: number;
  /** Pixel `i` is taken from `i * scale + offset`. */
  scale: number;
  offset: number;
  /** Widens the curve. */
  spread: number;
}

export const resampleLine = /* @__PURE__ */ defineKernel<Resampling>({
  name: 'resampleLine',
  defaults: { axis: 0, curve: 'bilinear', length: 1, scale: 1, offset: 0, spread: 1 },
  shader: ({ curve }) => `
    struct Line { along: vec2i, scale: f32, offset: f32, spread: f32, reach: i32 }
    var<uniform> line: Line;
    fn sinPi(x: f32) -> f32 { return sin((x - 2 * round(x / 2)) * 3.14159265); }
    fn pixel(at: vec2i) -> vec4f {
      let centre = f32(dot(at, line.along)) * line.scale + line.offset;
      let below = at * (1 - line.along) + line.along * i32(floor(centre));
      var sum = vec4f();
      var total = 0.0;
      for (var tap = 1 - line.reach; tap <= line.reach; tap++) {
        let d = abs(f32(tap) - (centre - floor(centre))) / line.spread;
        let weight = ${CURVES[curve].weight};
        sum += weight * image(below + line.along * tap);
        total += weight;
      }
      return sum / total;
    }`,
  values: (options) => {
    const { axis, scale, offset, spread } = options;
    return { line: { along: along(axis), scale, offset, spread, reach: reachOf(options) } };
  },
  size: ({ axis, length }, [size]) => withLength(size, axis, length),
  region: (rect, options) =>
    mapSpan(rect, options.axis, (pixel) => pixel * options.scale + options.offset, reachOf(options)),
});

function reachOf({ curve, spread }: Resampling): number {
  return Math.ceil(CURVES[curve].radius * spread);
}
