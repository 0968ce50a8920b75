import type { CameraFrame } from './camera';
import { add, dot, normalize, scale, subtract, type Vec3 } from './vector';

/** Where a point is seen, from 0 to 1 across and down the picture. */
export function toPicture(
  { right, up, back, target, distance, halfWidth, halfHeight, perspective }: CameraFrame,
  point: Vec3,
): [x: number, y: number] {
  const offset = subtract(point, target);
  const shrink = perspective ? 1 - dot(offset, back) / distance : 1;
  return [
    0.5 + dot(offset, right) / (2 * halfWidth * shrink),
    0.5 - dot(offset, up) / (2 * halfHeight * shrink),
  ];
}

/** The line of sight through a place in the picture. */
export interface Sightline {
  /** Where it starts, level with the eye. */
  origin: Vec3;
  /** Where it crosses the plane through the target. */
  point: Vec3;
  /** Of length 1. */
  direction: Vec3;
}

/** The place is from 0 to 1 across and down the picture. */
export function rayThrough(frame: CameraFrame, [x, y]: readonly number[]): Sightline {
  const aside = add(
    scale(frame.right, (2 * x - 1) * frame.halfWidth),
    scale(frame.up, (1 - 2 * y) * frame.halfHeight),
  );
  const point = add(frame.target, aside);
  const toEye = scale(frame.back, frame.distance);
  if (!frame.perspective) return { origin: add(point, toEye), point, direction: scale(frame.back, -1) };
  return { origin: add(frame.target, toEye), point, direction: normalize(subtract(aside, toEye)) };
}
