import { checkInteger, checkNumber } from '../../../model/checks';
import type { Size } from '../../../model/geometry/size';
import type { ImageSource } from '../../core/images/types';
import { defineRecipe } from '../definition/define';
import type { Edge } from '../graph/types';
import { checkAlpha, withAlpha, type AlphaOptions } from './alpha';
import { resampleLine, sumLine, type Axis } from './lines';

/** How far `gaussianBlur` spreads. */
export interface GaussianBlurOptions extends AlphaOptions {
  /** The standard deviation in pixels, from 0 to 512. Default: 2. */
  sigma?: number;
}

/** The neighbourhood of a kernel that looks at a square around each pixel. */
export interface RadiusOptions {
  /** The window is a square of `2 * radius + 1` pixels a side. Default: 1. */
  radius?: number;
}

export const MAX_RADIUS = 512;

/** A wide blur runs on a smaller image, on which its sigma is at least this. */
const COARSE_SIGMA = 2;
/** How far the cubic B-spline reaches, in coarse pixels. */
const SPLINE_RADIUS = 2;

/** Blurs colour and alpha. The cost does not grow with `sigma`. */
export const gaussianBlur = /* @__PURE__ */ defineRecipe<GaussianBlurOptions>({
  name: 'gaussianBlur',
  defaults: { sigma: 2, alpha: undefined },
  check(options) {
    checkNumber('sigma', options.sigma, 0, MAX_RADIUS);
    checkAlpha(options);
  },
  expand: ([image], { sigma = 0, edge, alpha }, [size]) =>
    withAlpha(image, alpha, (input) =>
      sigma < 2 * COARSE_SIGMA
        ? bothWays(input, gaussian(sigma), edge)
        : blurCoarsely(input, size, sigma, edge),
    ),
});

/** The mean of a square window, for colour and alpha. */
export const boxBlur = /* @__PURE__ */ defineRecipe<RadiusOptions & AlphaOptions>({
  name: 'boxBlur',
  defaults: { radius: 1, alpha: undefined },
  check(options) {
    checkInteger('radius', options.radius, 0, MAX_RADIUS);
    checkAlpha(options);
  },
  expand([image], { radius = 1, edge, alpha }) {
    const weights = weightsOf(radius, () => 1);
    return withAlpha(image, alpha, (input) => bothWays(input, weights, edge));
  },
});

function weightsOf(radius: number, weightAt: (distance: number) => number): number[] {
  const weights = Array.from({ length: 2 * radius + 1 }, (_, tap) => weightAt(Math.abs(tap - radius)));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

function gaussian(sigma: number): number[] {
  return weightsOf(Math.ceil(3.5 * sigma), (distance) =>
    distance ? Math.exp(-0.5 * (distance / sigma) ** 2) : 1,
  );
}

function bothWays(image: ImageSource, weights: number[], edge?: Edge): ImageSource {
  return weights.length === 1
    ? image
    : sumLine(sumLine(image, { axis: 0, weights, edge }), { axis: 1, weights, edge });
}

/**
 * Shrinks with a cubic B-spline, blurs, and enlarges with the same spline. Each spline is itself a blur, with a
 * variance of 1/3. The small image has a border that lies wholly outside the large one, so its edges are exact.
 */
function blurCoarsely(image: ImageSource, { width, height }: Size, sigma: number, edge?: Edge): ImageSource {
  const stride = Math.floor(sigma / COARSE_SIGMA);
  const lengths = [width, height];
  const weights = weightsOf(SPLINE_RADIUS * stride - 1, (distance) => {
    const d = distance / stride;
    return d < 1 ? 4 - d * d * (6 - 3 * d) : (2 - d) ** 3;
  });
  const shrink = (input: ImageSource, axis: Axis): ImageSource => {
    const length = Math.ceil((lengths[axis] - 1) / stride) + 1 + 2 * SPLINE_RADIUS;
    return sumLine(input, { axis, weights, stride, offset: -SPLINE_RADIUS * stride, length, edge });
  };
  const enlarge = (input: ImageSource, axis: Axis): ImageSource =>
    resampleLine(input, {
      axis,
      curve: 'spline',
      length: lengths[axis],
      scale: 1 / stride,
      offset: SPLINE_RADIUS,
      spread: 1,
    });

  const blurred = bothWays(shrink(shrink(image, 0), 1), gaussian(Math.sqrt((sigma / stride) ** 2 - 2 / 3)));
  return enlarge(enlarge(blurred, 1), 0);
}
