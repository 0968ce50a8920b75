import { checkInteger, checkPositive } from '../checks';
import { cross, scale, transform, type Vec3 } from '../geometry/vector';
import type { Mesh } from './mesh';
import { lathe, meshOf, spline, sweep, tessellate, type Surface } from './surfaces';

const checkSegments = (segments: number, least: number): number =>
  checkInteger('segments', segments, least, 1024);

/** A level square, facing up. Defaults: 2 a side, in 1 segment. */
export function createPlane({ size = 2, segments = 1 } = {}): Mesh {
  checkPositive('size', size);
  return meshOf(
    tessellate((u, v) => [(u - 0.5) * size, 0, (v - 0.5) * size], checkSegments(segments, 1), segments),
  );
}

/** Default: 1 a side. Each face has the whole of a texture. */
export function createCube({ size = 1 } = {}): Mesh {
  checkPositive('size', size);
  const outwards: Vec3[] = [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 1, 0],
    [0, -1, 0],
    [0, 0, 1],
    [0, 0, -1],
  ];
  return meshOf(
    ...outwards.map((out) => {
      const up: Vec3 = out[1] ? [0, 0, -out[1]] : [0, 1, 0];
      return tessellate(
        (u, v) => scale(transform([cross(up, out), up, out], [u - 0.5, 0.5 - v, 0.5]), size),
        1,
        1,
      );
    }),
  );
}

/** Defaults: a radius of 1, and 48 segments around. A texture wraps it as a map does a globe. */
export function createSphere({ radius = 1, segments = 48 } = {}): Mesh {
  checkPositive('radius', radius);
  const surface = lathe((v) => [radius * Math.sin(Math.PI * v), radius * Math.cos(Math.PI * v)]);
  return meshOf(tessellate(surface, checkSegments(segments, 3), Math.ceil(segments / 2)));
}

/** A tube that goes `p` times (2) around a ring of `radius` (1), and `q` times (3) through it. */
export function createTorusKnot({ p = 2, q = 3, radius = 1, tube = 0.24, segments = 192 } = {}): Mesh {
  for (const [name, turns] of Object.entries({ p, q })) checkInteger(name, turns, 1, 64);
  for (const [name, length] of Object.entries({ radius, tube })) checkPositive(name, length);
  const path = (v: number): Vec3 => {
    const [around, through] = [p, q].map((turns) => 2 * Math.PI * turns * v);
    const reach = 1 + 0.42 * Math.cos(through);
    return scale([reach * Math.cos(around), reach * Math.sin(around), 0.42 * Math.sin(through)], radius);
  };
  return meshOf(
    tessellate(
      sweep(
        path,
        () => tube,
        () => [0, 0, 1],
      ),
      24,
      checkSegments(segments, 3),
    ),
  );
}

/** A round teapot, about 3 from handle to spout, that stands on y = 0. Default: 48 segments around. */
export function createTeapot({ segments = 48 } = {}): Mesh {
  const half = Math.ceil(checkSegments(segments, 6) / 2);
  const body = spline(
    [0.44, 1.3],
    [0.46, 1.42],
    [0.55, 1.42],
    [0.56, 1.32],
    [0.84, 1.2],
    [1.06, 0.78],
    [0.96, 0.3],
    [0.6, 0.08],
    [0.62, 0.04],
    [0.63, 0],
    [0.55, 0],
    [0, 0],
  );
  const lid = spline(
    [0, 1.83],
    [0.1, 1.83],
    [0.15, 1.73],
    [0.04, 1.65],
    [0.06, 1.57],
    [0.28, 1.53],
    [0.48, 1.42],
    [0.47, 1.34],
  );
  const spout = spline(
    [0.72, 0.5, 0.3],
    [1.14, 0.52, 0.22],
    [1.34, 0.78, 0.14],
    [1.38, 1.14, 0.1],
    [1.64, 1.36, 0.08],
  );
  const handle = spline(
    [-0.72, 1.06, 0.1],
    [-1.1, 1.26, 0.07],
    [-1.58, 1.22, 0.075],
    [-1.62, 0.72, 0.07],
    [-1.2, 0.4, 0.06],
    [-0.78, 0.36, 0.08],
  );
  return meshOf(
    tessellate(lathe(body), segments, segments + half),
    tessellate(lathe(lid), segments, segments),
    ...[spout, handle].map((curve) => tessellate(pipe(curve), half, segments)),
  );
}

/** A tube whose curve gives x, y and a radius. */
function pipe(curve: (t: number) => number[]): Surface {
  return sweep(
    (v) => [curve(v)[0], curve(v)[1], 0],
    (v) => curve(v)[2],
    () => [0, 0, 1],
  );
}
