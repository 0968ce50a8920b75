import { checkList, checkNumber } from '../checks';
import { invalidArgument } from '../errors';

/** Two or more points, each an input and an output, with the inputs rising. */
export type Curve = readonly (readonly [input: number, output: number])[];

export const MOST_CURVE_POINTS = 64;

export function checkCurve(name: string, curve: unknown): Curve {
  const expected = `2 to ${MOST_CURVE_POINTS} points [input, output], with the inputs rising`;
  if (!Array.isArray(curve) || curve.length < 2 || curve.length > MOST_CURVE_POINTS)
    throw invalidArgument(name, expected, curve);
  const points = curve.map((point, index) => checkList(`${name}[${index}]`, point, 2, checkNumber));
  if (points.some(([input], index) => index > 0 && input <= points[index - 1][0]))
    throw invalidArgument(name, expected, curve);
  return curve;
}

/** The slope at each point of a cubic that never overshoots its points, after Fritsch and Butland. */
export function slopesOf(curve: Curve): number[] {
  const widths = curve.slice(1).map(([input], before) => input - curve[before][0]);
  const chords = widths.map((width, index) => (curve[index + 1][1] - curve[index][1]) / width);
  return curve.map((_, index) => {
    const [before, after] = [chords[index - 1], chords[index]];
    if (before === undefined || after === undefined) return before ?? after;
    if (before * after <= 0) return 0;
    const weightBefore = 2 * widths[index] + widths[index - 1];
    const weightAfter = widths[index] + 2 * widths[index - 1];
    return (weightBefore + weightAfter) / (weightBefore / before + weightAfter / after);
  });
}
