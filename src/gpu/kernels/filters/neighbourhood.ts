import { checkChoice, checkInteger, checkList, checkNumber } from '../../../model/checks';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { growRect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import { defineKernel, defineRecipe } from '../definition/define';
import type { Kernel } from '../graph/types';
import { MAX_RADIUS, type RadiusOptions } from './blur';
import { extremeOfLine } from './lines';
import luminance from './luminance.wgsl?raw';
import slope from './slope.wgsl?raw';

/** `keep` passes the (first) input's alpha through. `apply` treats it like the other channels. */
export type AlphaMode = 'keep' | 'apply';

/** The weights of `convolve`. */
export interface ConvolveOptions {
  /** Rows of weights, or one list row by row. They are not flipped: the first weighs the pixel at the top left. */
  weights: ArrayLike<number> | readonly ArrayLike<number>[];
  /** Of one list that is not square. Sides are odd, and at most 63. */
  width?: number;
  /** Added to the sum. Default: 0. */
  bias?: number;
  /** Default: `keep`. */
  alpha?: AlphaMode;
}

const MAX_WINDOW = 63;
const MAX_MEDIAN_RADIUS = 5;

/** The magnitude of the 1-2-1 gradient of luminance, as grey. Alpha is kept. */
export const sobel = /* @__PURE__ */ defineKernel<object>({
  name: 'sobel',
  shader: `${luminance}${slope}
    fn pixel(at: vec2i) -> vec4f { return vec4f(vec3f(length(slopeAt(at))), image(at).a); }`,
  region: (rect) => growRect(rect, 1),
});

/** A weighted sum of the pixels around each. */
export const convolve = /* @__PURE__ */ defineKernel<ConvolveOptions>({
  name: 'convolve',
  defaults: { weights: undefined, width: undefined, bias: 0, alpha: 'keep' },
  check(options) {
    windowOf(options);
    checkNumber('bias', options.bias);
    checkChoice('alpha', options.alpha, ['keep', 'apply']);
  },
  shader: ({ alpha }) => `
    var<uniform> window: vec2i;
    var<uniform> bias: f32;
    var<storage> weights: array<f32>;
    fn pixel(at: vec2i) -> vec4f {
      var sum = vec4f(bias);
      for (var y = 0; y < window.y; y++) {
        for (var x = 0; x < window.x; x++) { sum += weights[y * window.x + x] * image(at + vec2(x, y) - window / 2); }
      }
      return ${alpha === 'keep' ? 'vec4f(sum.rgb, image(at).a)' : 'sum'};
    }`,
  values(options) {
    const { width, height, weights } = windowOf(options);
    return { window: [width, height], weights, bias: options.bias };
  },
  region(rect, options) {
    const { width, height } = windowOf(options);
    return growRect(rect, (width - 1) / 2, (height - 1) / 2);
  },
});

/** The middle value of a square window, for each channel. `radius` is at most 5. */
export const median = /* @__PURE__ */ defineKernel<RadiusOptions>({
  name: 'median',
  defaults: { radius: 1 },
  check: ({ radius }) => checkInteger('radius', radius, 0, MAX_MEDIAN_RADIUS),
  // Only the least half of the values can be the median, so only they are kept, in order.
  shader: ({ radius = 1 }) => {
    const kept = Array.from({ length: 2 * radius * (radius + 1) + 1 }, (_, index) => `kept${index}`);
    return `
      fn pixel(at: vec2i) -> vec4f {
        ${kept.map((name) => `var ${name} = vec4f(3.4e38);`).join(' ')}
        for (var y = -${radius}; y <= ${radius}; y++) {
          for (var x = -${radius}; x <= ${radius}; x++) {
            var value = image(at + vec2(x, y));
            ${kept.map((name) => `{ let low = min(${name}, value); value = max(${name}, value); ${name} = low; }`).join(' ')}
          }
        }
        return ${kept.at(-1)};
      }`;
  },
  region: (rect, { radius = 1 }) => growRect(rect, radius),
});

/** The least value in a square window, for each channel. */
export const erode = /* @__PURE__ */ defineMorphology('erode', 'min');

/** The greatest value in a square window, for each channel. */
export const dilate = /* @__PURE__ */ defineMorphology('dilate', 'max');

function defineMorphology(name: string, pick: 'min' | 'max'): Kernel<RadiusOptions> {
  return defineRecipe<RadiusOptions>({
    name,
    defaults: { radius: 1 },
    check: ({ radius }) => checkInteger('radius', radius, 0, MAX_RADIUS),
    expand: ([image], { radius = 1, edge }) =>
      extremeOfLine(extremeOfLine(image, { axis: 0, radius, pick, edge }), { axis: 1, radius, pick, edge }),
  });
}

function windowOf({ weights: given, width: givenWidth }: ConvolveOptions): Size & { weights: number[] } {
  if (!Array.isArray(given) || given.length === 0)
    throw invalidArgument('weights', 'a list of numbers, or of rows', given);
  const rows = Array.isArray(given[0]) ? given[0].length : undefined;
  const weights =
    rows === undefined
      ? checkList('weights', given, given.length, checkNumber)
      : given.flatMap((row, y) => checkList(`weights[${y}]`, row, rows, checkNumber));
  const width =
    rows ?? (givenWidth === undefined ? Math.sqrt(weights.length) : checkInteger('width', givenWidth, 1));
  const height = weights.length / width;
  if ([width, height].every((side) => side % 2 === 1 && side <= MAX_WINDOW))
    return { width, height, weights };
  throw new GpuViewError(
    'invalid-argument',
    `weights has ${weights.length} values, which make no window with odd sides of at most ${MAX_WINDOW}. Give rows, or a width.`,
  );
}
