import { checkChoice, checkInteger, checkList, checkNumber } from '../../../model/checks';
import { invalidArgument } from '../../../model/errors';
import { clamp } from '../../../model/geometry/vector';
import { defineKernel } from '../definition/define';
import { MAX_SIDE } from '../graph/lower';
import type { KernelOptions } from '../graph/types';

/** Where `transform` moves an image. */
export interface TransformOptions {
  /** As in CSS's `matrix(a, b, c, d, e, f)`: x, y goes to `a x + c y + e`, `b x + d y + f`, in pixels from the top left corner. */
  matrix: ArrayLike<number>;
  /** Of the result. Default: the image's. */
  width?: number;
  /** Of the result. Default: the image's. */
  height?: number;
  /** Default: `bilinear`. */
  filter?: 'bilinear' | 'nearest';
}

/** Past this many samples a side for a pixel, some of the image is passed over. */
const MOST_SAMPLES = 32;

const READS = {
  nearest: 'return image(vec2i(floor(placeOf(vec2f(at) + 0.5))));',
  // Where the image shrinks, a pixel is the mean of samples that lie at most one of the image's apart.
  bilinear: `
    var sum = vec4f();
    for (var y = 0.5; y < samples.y; y += 1) {
      for (var x = 0.5; x < samples.x; x += 1) { sum += blended(placeOf(vec2f(at) + vec2f(x, y) / samples)); }
    }
    return vec4f(sum.rgb / max(sum.a, 1e-9), sum.a / (samples.x * samples.y));`,
};

/** Moves, turns, scales, flips or shears an image. What it does not cover is clear, unless `edge` is `clamp`. */
export const transform = /* @__PURE__ */ defineKernel<TransformOptions & KernelOptions>({
  name: 'transform',
  defaults: { matrix: undefined, width: undefined, height: undefined, filter: 'bilinear' },
  check({ matrix, width = 1, height = 1, filter }) {
    inverseOf(matrix);
    checkInteger('width', width, 1, MAX_SIDE);
    checkInteger('height', height, 1, MAX_SIDE);
    checkChoice('filter', filter, Object.keys(READS));
  },
  edge: ({ edge = 'zero' }) => edge,
  size: ({ width, height }, [size]) => ({ width: width ?? size.width, height: height ?? size.height }),
  values({ matrix }) {
    const back = inverseOf(matrix);
    const strides = [0, 1].map((axis) => Math.hypot(back[0][axis], back[1][axis]));
    return { back, samples: strides.map((stride) => clamp(Math.ceil(stride - 0.01), 1, MOST_SAMPLES)) };
  },
  shader: ({ filter = 'bilinear' }) => `
    var<uniform> back: array<vec4f, 2>;
    var<uniform> samples: vec2f;
    fn placeOf(point: vec2f) -> vec2f {
      let place = vec2f(dot(back[0].xyz, vec3f(point, 1)), dot(back[1].xyz, vec3f(point, 1)));
      return clamp(place, vec2f(-2), vec2f(imageSize() + 2));
    }
    // Weighting by alpha keeps the clear pixels around the image from darkening its edge.
    fn weighted(at: vec2i) -> vec4f {
      let color = image(at);
      return vec4f(color.rgb * color.a, color.a);
    }
    fn blended(place: vec2f) -> vec4f {
      let low = vec2i(floor(place - 0.5));
      let part = fract(place - 0.5);
      let upper = mix(weighted(low), weighted(low + vec2(1, 0)), part.x);
      return mix(upper, mix(weighted(low + vec2(0, 1)), weighted(low + 1), part.x), part.y);
    }
    fn pixel(at: vec2i) -> vec4f { ${READS[filter]} }`,
  region({ x, y, width, height }, { matrix }) {
    const corners = [
      [x, y],
      [x + width, y],
      [x, y + height],
      [x + width, y + height],
    ];
    const [across, down] = inverseOf(matrix).map((row) =>
      corners.map((corner) => row[0] * corner[0] + row[1] * corner[1] + row[2]),
    );
    const [left, top] = [across, down].map((places) => Math.floor(Math.min(...places)) - 1);
    const [right, bottom] = [across, down].map((places) => Math.ceil(Math.max(...places)) + 1);
    return { x: left, y: top, width: right - left, height: bottom - top };
  },
});

/** The two rows that take a place in the result back to the image. */
function inverseOf(matrix: ArrayLike<number>): number[][] {
  const [a, b, c, d, e, f] = checkList('matrix', matrix, 6, checkNumber);
  const determinant = a * d - b * c;
  if (Math.abs(determinant) < 1e-12) throw invalidArgument('matrix', 'one that can be undone', matrix);
  return [
    [d, -c, c * f - d * e, 0],
    [-b, a, b * e - a * f, 0],
  ].map((row) => row.map((value) => value / determinant));
}
