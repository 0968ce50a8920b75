import { clamp } from '../geometry/vector';

/** The values that become black, middle grey and white. */
export interface Levels {
  /** Default: 0. */
  black?: number;
  /** Default: half-way between the other two. */
  grey?: number;
  /** Default: 1. */
  white?: number;
}

export function resolveLevels({
  black = 0,
  white = 1,
  grey = (black + white) / 2,
}: Levels): Required<Levels> {
  return { black, grey, white };
}

/** Moves one point, and keeps the three at least `gap` apart. Grey keeps its share of the way when an end moves. */
export function moveLevel(
  levels: Required<Levels>,
  name: keyof Levels,
  value: number,
  gap: number,
): Required<Levels> {
  const black = name === 'black' ? Math.min(value, levels.white - 2 * gap) : levels.black;
  const white = name === 'white' ? Math.max(value, levels.black + 2 * gap) : levels.white;
  const share = (levels.grey - levels.black) / (levels.white - levels.black);
  const grey = name === 'grey' ? value : black + share * (white - black);
  return { black, grey: clamp(grey, black + gap, white - gap), white };
}
