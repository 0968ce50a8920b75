import { checkNumber } from '../../checks';
import { invalidArgument } from '../../errors';

/** How much of its opacity matter keeps where its values change at one rate. */
export interface GradientPoint {
  /** The gradient's length, in the volume's units for each millimetre. */
  value: number;
  /** Multiplies the transfer function's opacity, from 0 to 1. */
  opacity: number;
}

/** It runs straight from point to point, and stays level beyond the first and last. With no points it has no effect. */
export type GradientOpacity = readonly GradientPoint[];

export const MAX_GRADIENT_POINTS = 32;

/** Checks the points and puts them in order. Points at one value keep their order, and make a step. */
export function checkGradientOpacity(points: GradientOpacity): GradientPoint[] {
  if (!Array.isArray(points) || points.length > MAX_GRADIENT_POINTS)
    throw invalidArgument('gradientOpacity', `a list of at most ${MAX_GRADIENT_POINTS} points`, points);
  return points
    .map((point: GradientPoint | undefined, index) => ({
      value: checkNumber(`gradientOpacity[${index}].value`, point?.value, 0),
      opacity: checkNumber(`gradientOpacity[${index}].opacity`, point?.opacity, 0, 1),
    }))
    .sort((a, b) => a.value - b.value);
}
