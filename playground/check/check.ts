import type { ViewProps } from 'gpu-views';
import type { ReactElement } from 'react';

/** Every check draws a square of this many pixels a side. */
export const SIDE = 64;

/** Red, green and blue from 0 to 255, and perhaps alpha. */
export type Bytes = readonly number[];

/** The colour of the pixel in a column and row, or `undefined` where the answer is not known, as on an edge. */
export type Answer = (x: number, y: number) => Bytes | undefined;

/** Any view, by the props that a check sets on it. */
export type View = ReactElement<Pick<ViewProps, 'ref' | 'style' | 'pixelRatio' | 'onWarning'>>;

/** A picture whose right answer is known from a formula. */
export interface Check {
  name: string;
  /** The signal aborts once the check is over. */
  view(signal: AbortSignal): View | Promise<View>;
  answer: Answer;
  /** How far a channel may be off, in steps of 255. Default: 2. */
  tolerance?: number;
  /** A global that it cannot run without. */
  needs?: string;
  /** It is skipped on WebGL 2. */
  usesCompute?: boolean;
}

export const grey = (level: number): Bytes => [level, level, level];

export function paint(colorAt: (x: number, y: number) => Bytes, side = SIDE): ImageData {
  const image = new ImageData(side, side);
  for (let y = 0; y < side; y++) {
    for (let x = 0; x < side; x++) {
      const [red, green, blue, alpha = 255] = colorAt(x, y);
      image.data.set([red, green, blue, alpha], (y * side + x) * 4);
    }
  }
  return image;
}

const QUARTERS = [
  [230, 80, 70],
  [240, 190, 60],
  [60, 130, 230],
  [70, 180, 120],
];

/** A colour in each quarter, so that a flip or a swap of channels shows. */
export function quarters(x: number, y: number): Bytes {
  return QUARTERS[Number(x >= SIDE / 2) + 2 * Number(y >= SIDE / 2)];
}

/** The same, but for the seams, which filtering may blur. */
export function insideQuarters(x: number, y: number): Bytes | undefined {
  const isOnSeam = [x, y].some((at) => Math.abs(at + 0.5 - SIDE / 2) < 4);
  return isOnSeam ? undefined : quarters(x, y);
}

/** Red rises to the right, and green downwards. */
export const ramps = (x: number, y: number): Bytes => [x * 4, y * 4, 160];

/** In pixels. */
export const fromMiddle = (x: number, y: number): number =>
  Math.hypot(x + 0.5 - SIDE / 2, y + 0.5 - SIDE / 2);

/** How a picture differs from its answer, if it does. */
export function findMistake(
  { data, width, height }: ImageData,
  { answer, tolerance = 2 }: Check,
): string | undefined {
  if (width !== SIDE || height !== SIDE) return `The picture is ${width} × ${height}, not ${SIDE} × ${SIDE}.`;
  const mistakes: string[] = [];
  for (let y = 0; y < SIDE; y++) {
    for (let x = 0; x < SIDE; x++) {
      const known = answer(x, y);
      if (!known) continue;
      const expected = [0, 1, 2, 3].map((channel) => Math.round(known[channel] ?? 255));
      const found = [...data.subarray((y * SIDE + x) * 4).subarray(0, 4)];
      if (found.some((value, channel) => Math.abs(value - expected[channel]) > tolerance))
        mistakes.push(`(${x}, ${y}) is ${found.join(' ')}, not ${expected.join(' ')}`);
    }
  }
  return mistakes.length > 0 ? `${mistakes.length} pixels are wrong. The one at ${mistakes[0]}.` : undefined;
}
