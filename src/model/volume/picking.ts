import { add, dot, scale, subtract, type Vec3 } from '../geometry/vector';
import type { ClipPlane } from './appearance/clipping';
import { centreOf, radiusOf, type Grid } from './grid';

const MAX_STEPS = 8192;

/** Points along the part of a ray that is not clipped, from front to back, and the millimetres between them. */
export function pointsAlong(
  grid: Grid,
  { point, direction }: { point: Vec3; direction: Vec3 },
  planes: ClipPlane[],
): { points: Vec3[]; step: number } {
  const radius = radiusOf(grid);
  const step = Math.max(Math.min(...grid.spacing) / 2, (2 * radius) / MAX_STEPS);
  const first = dot(subtract(centreOf(grid), point), direction) - radius;
  const all = Array.from({ length: Math.ceil((2 * radius) / step) }, (_, index) =>
    add(point, scale(direction, first + index * step)),
  );
  return {
    points: all.filter((one) => planes.every((plane) => dot(subtract(one, plane.point), plane.normal) >= 0)),
    step,
  };
}

/** Where a ray has lost half of all the light that it loses, which is what the eye takes for the surface. */
export function findSurface(
  points: Vec3[],
  step: number,
  opacityAt: (point: Vec3) => number,
): Vec3 | undefined {
  let transmitted = 1;
  const stopped = points.map((point) => 1 - (transmitted *= (1 - opacityAt(point)) ** step));
  return transmitted > 0.95
    ? undefined
    : points[stopped.findIndex((share) => share >= (1 - transmitted) / 2)];
}

/** The middle of the first run of points with the highest score. */
export function findHighest(points: Vec3[], scoreAt: (point: Vec3) => number): Vec3 | undefined {
  const scores = points.map(scoreAt);
  const highest = scores.reduce((best, score) => (score > best ? score : best), -Infinity);
  const first = scores.indexOf(highest);
  const after = scores.findIndex((score, index) => index > first && score !== highest);
  return first < 0 ? undefined : points[(first + (after < 0 ? scores.length : after) - 1) >> 1];
}
