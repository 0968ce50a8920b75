import { checkNumber, checkPositive } from '../../checks';
import { invalidArgument } from '../../errors';

/** The span of values that is shown from black to white, in real units. */
export interface VolumeWindow {
  /** From black to white, in real units. */
  width: number;
  /** The value that is shown as middle grey, in real units. */
  level: number;
}

/**
 * The values that are shown as black and as white. DICOM's LINEAR function is made for whole numbers, and
 * takes 1 off the width. Other data, whose whole range may be below 1, gets LINEAR_EXACT.
 */
export function windowEnds(window: VolumeWindow, wholeNumbers: boolean): [black: number, white: number] {
  if (typeof window !== 'object' || !window)
    throw invalidArgument('window', '{ width, level }, such as WINDOWS.lung', window);
  const width = checkPositive('window.width', window.width);
  const black = checkNumber('window.level', window.level) - width / 2;
  // A width of 1 is a threshold: only what lies above it is white.
  return wholeNumbers && width >= 1 ? [black, black + Math.max(width - 1, 0.01)] : [black, black + width];
}
