import { cross, dot, normalize } from '../../../model/geometry/vector';
import type { Frame } from '../types';

/** Frames of one size and orientation, grouped by where they lie, in their order through the patient. */
export function toPlaces(frames: Frame[]): Frame[][] {
  const [{ plane, spacing, isTimed }] = frames;
  const normal = plane && normalize(cross(plane.across, plane.down));
  const samePlace = normal ? Math.min(0.02, 0.05 * (spacing?.[0] ?? 1)) : 0;
  const placed = frames
    .map((frame, index) => ({
      frame,
      depth: normal ? dot(frame.plane!.position, normal) : (frame.slice ?? (isTimed ? 0 : index)),
    }))
    .sort((a, b) => a.depth - b.depth);
  const places: Frame[][] = [];
  let depthOfPlace = -Infinity;
  for (const { frame, depth } of placed) {
    if (depth - depthOfPlace > samePlace) {
      places.push([]);
      depthOfPlace = depth;
    }
    places[places.length - 1].push(frame);
  }
  return places;
}

export function byInstance(a: Frame, b: Frame): number {
  return a.instance - b.instance || a.pieces[0].index - b.pieces[0].index;
}
