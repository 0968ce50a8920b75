// How drags make annotations and change them.
import { add, cross, dot, length, normalize, scale, subtract, type Vec3 } from '../../geometry/vector';
import type { Shape } from '../../volume/annotations';

/** The annotation that a drag between two points makes. A polygon is not made by one. */
export function annotationBetween(kind: Shape['kind'], from: Vec3, to: Vec3, axes: Shape['axes']): Shape {
  if (kind === 'probe') return { kind, points: [to], axes };
  if (kind === 'note') return { kind, points: [to], axes, label: '' };
  if (kind !== 'diameters') return { kind, points: [from, to], axes };
  const half = length(subtract(to, from)) / 4;
  return { kind, points: diametersOf([from, to], axes, 0.5, [-half, half]), axes };
}

/** The annotation with one of its handles at a new place. */
export function withHandleAt(annotation: Shape, handle: number, place: Vec3): Shape {
  const { kind, points, axes } = annotation;
  if (kind === 'sphere' && handle === 0)
    return { ...annotation, points: [place, add(points[1], subtract(place, points[0]))] };
  const moved = points.with(handle, place);
  if (kind !== 'diameters') return { ...annotation, points: moved };

  const long = subtract(points[1], points[0]);
  if (length(long) === 0 || length(subtract(moved[1], moved[0])) === 0) return annotation;
  const across = normalize(cross(cross(...axes), long));
  const share = dot(subtract(handle < 2 ? points[2] : place, points[0]), long) / dot(long, long);
  const reaches = moved.slice(2).map((end) => dot(subtract(end, points[0]), across));
  return { ...annotation, points: diametersOf(moved, axes, share, reaches) };
}

/** The second diameter stays at a right angle to the first, and crosses it this share of the way along. */
function diametersOf(
  [from, to]: readonly Vec3[],
  axes: Shape['axes'],
  share: number,
  reaches: number[],
): Vec3[] {
  const long = subtract(to, from);
  const across = length(long) > 0 ? normalize(cross(cross(...axes), long)) : axes[1];
  const crossing = add(from, scale(long, share));
  return [from, to, ...reaches.map((reach) => add(crossing, scale(across, reach)))];
}
