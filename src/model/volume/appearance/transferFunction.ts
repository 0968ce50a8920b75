import { checkNumber } from '../../checks';
import type { Color, Rgba } from '../../color';
import { invalidArgument } from '../../errors';
import { clamp } from '../../geometry/vector';

/** The colour and opacity of one value. Those between points are blended. */
export interface TransferPoint {
  /** In real units. */
  value: number;
  /** At this value. */
  color: Color;
  /** The share of light that one millimetre of this value stops, from 0 to 1. */
  opacity: number;
  /** Opacity goes on to the next point along a smooth curve, which never overshoots. Default: `false`. */
  smooth?: boolean;
}

/** Colour and opacity run straight from point to point, and stay level beyond the first and last. */
export type TransferFunction = readonly TransferPoint[];

/** A point with its colour as numbers, and its opacity in place of alpha. */
export interface Stop {
  value: number;
  rgba: Rgba;
}

const MAX_POINTS = 65536;
const CURVE_PIECES = 16;

/** Checks the points and puts them in order. Points at one value keep their order, and make a step. */
export function toStops(
  points: TransferFunction,
  resolveColor: (color: Color, name: string) => Rgba,
): Stop[] {
  if (!Array.isArray(points) || points.length === 0 || points.length > MAX_POINTS) {
    throw invalidArgument('transferFunction', `a list of 1 to ${MAX_POINTS} points`, points);
  }
  const sorted = points
    .map((point: TransferPoint | undefined, index) => {
      const name = `transferFunction[${index}]`;
      const value = checkNumber(`${name}.value`, point?.value);
      const [red, green, blue] = resolveColor(point?.color as Color, `${name}.color`);
      return {
        value,
        rgba: [red, green, blue, checkNumber(`${name}.opacity`, point?.opacity, 0, 1)] as Rgba,
        smooth: point?.smooth,
      };
    })
    .sort((a, b) => a.value - b.value);
  return sorted.flatMap(({ smooth, ...stop }, index) =>
    smooth && sorted[index + 1]?.value > stop.value ? curveFrom(sorted, index) : stop,
  );
}

/** Short straight pieces along a monotone cubic, from one stop to just before the next. */
function curveFrom(stops: Stop[], index: number): Stop[] {
  const [from, to] = [stops[index], stops[index + 1]];
  const slopeAfter = (at: number): number =>
    stops[at] && stops[at + 1]
      ? (stops[at + 1].rgba[3] - stops[at].rgba[3]) / (stops[at + 1].value - stops[at].value)
      : 0;
  // The harmonic mean of the slopes on either side, and level at a peak or an end.
  const tangentAt = (at: number): number =>
    slopeAfter(at - 1) * slopeAfter(at) > 0
      ? (2 * (to.value - from.value)) / (1 / slopeAfter(at - 1) + 1 / slopeAfter(at))
      : 0;
  return sampleStops([from, to], from.value, to.value, CURVE_PIECES + 1)
    .slice(0, -1)
    .map(([red, green, blue], piece) => {
      const t = piece / CURVE_PIECES;
      const opacity =
        from.rgba[3] +
        (to.rgba[3] - from.rgba[3]) * t * t * (3 - 2 * t) +
        t * (1 - t) * ((1 - t) * tangentAt(index) - t * tangentAt(index + 1));
      return {
        value: from.value + (to.value - from.value) * t,
        rgba: [red, green, blue, clamp(opacity, 0, 1)],
      };
    });
}

/** The function at `count` evenly spaced values, the first at `low` and the last at `high`. */
export function sampleStops(stops: Stop[], low: number, high: number, count: number): Rgba[] {
  let next = 0;
  return Array.from({ length: count }, (_, index) => {
    const value = low + ((high - low) * index) / (count - 1);
    while (next < stops.length && stops[next].value <= value) next++;
    const [below, above] = [stops[Math.max(0, next - 1)], stops[Math.min(stops.length - 1, next)]];
    const share = above === below ? 0 : (value - below.value) / (above.value - below.value);
    return below.rgba.map((channel, at) => channel + (above.rgba[at] - channel) * share) as Rgba;
  });
}
