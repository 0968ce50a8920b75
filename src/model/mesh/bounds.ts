import { vec3, type Vec3 } from '../geometry/vector';

/** A box along the axes. */
export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** Farther from the origin than this many times its size, a model has too few bits left in a 32-bit float. */
const FAR = 4096;

/** A box that grows around the points that it is given. */
export class GrowingBounds implements Bounds {
  readonly min: [number, number, number] = [Infinity, Infinity, Infinity];
  readonly max: [number, number, number] = [-Infinity, -Infinity, -Infinity];

  /** Takes the points between two offsets of a list of x, y and z. A NaN spoils the box for good. */
  include(points: ArrayLike<number>, start = 0, end = points.length): void {
    for (let axis = 0; axis < 3; axis++) {
      let low = this.min[axis];
      let high = this.max[axis];
      for (let at = start + axis; at < end; at += 3) {
        low = Math.min(low, points[at]);
        high = Math.max(high, points[at]);
      }
      this.min[axis] = low;
      this.max[axis] = high;
    }
  }

  get isFinite(): boolean {
    return [...this.min, ...this.max].every(Number.isFinite);
  }
}

export function centreOf({ min, max }: Bounds): Vec3 {
  return vec3((axis) => (min[axis] + max[axis]) / 2);
}

/** The point that a model's positions are measured from: zero, or its middle if it lies far away. */
export function originFor(bounds: Bounds): Vec3 {
  const centre = centreOf(bounds);
  const size = Math.max(...vec3((axis) => bounds.max[axis] - bounds.min[axis]));
  return Math.max(...centre.map(Math.abs)) > FAR * size && size > 0 ? centre : [0, 0, 0];
}

/** The greatest distance from `centre` of the points between two offsets. */
export function reachOf(points: ArrayLike<number>, [x, y, z]: Vec3, start = 0, end = points.length): number {
  let farthest = 0;
  for (let at = start; at < end; at += 3)
    farthest = Math.max(
      farthest,
      (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2,
    );
  return Math.sqrt(farthest);
}
