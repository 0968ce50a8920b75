import { vec3, type Vec3 } from '../geometry/vector';

/** From `low` to `high` along each axis, both included. */
export interface Box {
  low: Vec3;
  high: Vec3;
}

export function overlapOf(one: Box, other: Box): Box {
  return {
    low: vec3((axis) => Math.max(one.low[axis], other.low[axis])),
    high: vec3((axis) => Math.min(one.high[axis], other.high[axis])),
  };
}

export function isEmpty({ low, high }: Box): boolean {
  return low.some((start, axis) => start > high[axis]);
}

/** The least box of whole numbers around this one. */
export function roundedOut({ low, high }: Box): Box {
  return { low: vec3((axis) => Math.floor(low[axis])), high: vec3((axis) => Math.ceil(high[axis])) };
}

/** How many whole numbers a box of them holds along each axis. */
export function countsOf({ low, high }: Box): Vec3 {
  return vec3((axis) => high[axis] - low[axis] + 1);
}

export function productOf(sides: readonly number[]): number {
  return sides.reduce((product, side) => product * side, 1);
}

/** Each point of a box of whole numbers, with x running fastest. */
export function* pointsOf({ low, high }: Box): Generator<Vec3> {
  for (let z = low[2]; z <= high[2]; z++) {
    for (let y = low[1]; y <= high[1]; y++) {
      for (let x = low[0]; x <= high[0]; x++) yield [x, y, z];
    }
  }
}
