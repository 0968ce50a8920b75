import { add, cross, normalize, scale, subtract, type Vec3 } from '../geometry/vector';
import { finish } from '../work';
import { joinMeshes, type Mesh, type MeshOptions } from './mesh';

/** Seen from outside, `u` runs from 0 to 1 to the right, and `v` from 0 to 1 downwards. */
export type Surface = (u: number, v: number) => Vec3;

const NEAR = 1e-4;

export function tessellate(surface: Surface, columns: number, rows: number): MeshOptions {
  const [positions, normals, uvs, indices]: number[][] = [[], [], [], []];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [u, v] = [column / columns, row / rows];
      // A pole has no tangent of its own, so the normal is taken from just beside it.
      const beside = v + (0.5 - v) * 4 * NEAR;
      const across = subtract(surface(u + NEAR, beside), surface(u - NEAR, beside));
      const down = subtract(surface(u, beside + NEAR), surface(u, beside - NEAR));
      positions.push(...surface(u, v));
      normals.push(...normalize(cross(down, across)));
      uvs.push(u, v);
      const [here, below] = [row, row + 1].map((line) => line * (columns + 1) + column);
      if (row < rows && column < columns) indices.push(here, below, here + 1, here + 1, below, below + 1);
    }
  }
  return { positions, normals, uvs, indices };
}

export function meshOf(...pieces: MeshOptions[]): Mesh {
  return finish(joinMeshes(pieces, 'y', []));
}

/** Turns a profile, which gives a radius and a height from the top down, around the y axis. */
export function lathe(profile: (v: number) => readonly number[]): Surface {
  return (u, v) => {
    const [radius, height] = profile(v);
    return [-radius * Math.sin(2 * Math.PI * u), height, -radius * Math.cos(2 * Math.PI * u)];
  };
}

/** A tube around a path. `side` is any direction that the path never takes. */
export function sweep(
  path: (v: number) => Vec3,
  radius: (v: number) => number,
  side: (v: number) => Vec3,
): Surface {
  return (u, v) => {
    const along = subtract(path(v + NEAR), path(v - NEAR));
    const first = normalize(cross(along, side(v)));
    const second = normalize(cross(first, along));
    const outwards = add(scale(first, Math.cos(2 * Math.PI * u)), scale(second, Math.sin(2 * Math.PI * u)));
    return add(path(v), scale(outwards, radius(v)));
  };
}

/** A smooth curve from the first point to the last, which the others pull towards themselves. */
export function spline(...points: number[][]): (t: number) => number[] {
  const last = points.length - 1;
  // Mirroring the points beyond each end makes the curve pass through that end.
  const point = (index: number, axis: number): number =>
    index < 0
      ? 2 * points[0][axis] - points[1][axis]
      : index > last
        ? 2 * points[last][axis] - points[last - 1][axis]
        : points[index][axis];
  return (t) => {
    const span = Math.max(0, Math.min(last - 1, Math.floor(t * last)));
    const s = t * last - span;
    const weights = [(1 - s) ** 3, 4 - s * s * (6 - 3 * s), 4 - (1 - s) ** 2 * (3 + 3 * s), s ** 3];
    return points[0].map((_, axis) =>
      weights.reduce((sum, weight, at) => sum + (weight / 6) * point(span + at - 1, axis), 0),
    );
  };
}
