import { add, cross, dot, length, normalize, scale, subtract, vec3, type Vec3 } from '../../geometry/vector';
import { isMirror, movePoints } from './affine';
import type { Pose } from './pose';
import type { Instance } from './types';

export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

export interface Hit {
  instance: Instance;
  point: Vec3;
  /** On the side that the ray came from. */
  normal: Vec3;
}

interface Crossing {
  distance: number;
  vertices: number[];
  /** Of each of those vertices. */
  shares: number[];
}

/** The first surface on a ray. A point of a cloud is met if it is within `reach` of the ray. */
export function raycast(instances: Instance[], pose: Pose, ray: Ray, reach: number): Hit | undefined {
  // Seen along the ray, a triangle is met if it covers the origin.
  const along = normalize(ray.direction);
  const across = normalize(cross(along, Math.abs(along[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]));
  const toRay = [across, cross(along, across), along].flatMap((axis) => [...axis, -dot(axis, ray.origin)]);

  let nearest: (Crossing & { instance: Instance }) | undefined;
  let seen: { instance: Instance; points: Float64Array } | undefined;
  for (const instance of instances) {
    if (!seen || !sharesVertices(seen.instance, instance)) {
      seen = { instance, points: pose.verticesOf(instance, 'positions') };
      movePoints(toRay, seen.points);
    }
    const { indices, material } = instance.primitive;
    const isMirrored = !instance.skin && isMirror(pose.placeOf(instance));
    const frontSide = material.singleSided ? (isMirrored ? 1 : -1) : 0;
    const found = indices ? crossTriangles(seen.points, indices, frontSide) : passPoints(seen.points, reach);
    if (found && found.distance < (nearest?.distance ?? Infinity)) nearest = { ...found, instance };
  }
  if (!nearest) return undefined;

  const { instance, vertices, shares } = nearest;
  const blend = (kind: 'positions' | 'normals'): Vec3 =>
    vertices.reduce<Vec3>(
      (sum, vertex, corner) => {
        const vector = pose.verticesOf(instance, kind, vertex, 1);
        return add(
          sum,
          scale(
            vec3((axis) => vector[axis]),
            shares[corner],
          ),
        );
      },
      [0, 0, 0],
    );
  const point = blend('positions');
  const given = instance.primitive.normals && blend('normals');
  const normal = normalize(given && length(given) > 0 ? given : subtract(ray.origin, point));
  return { instance, point, normal: dot(normal, along) > 0 ? scale(normal, -1) : normal };
}

function sharesVertices(one: Instance, other: Instance): boolean {
  return (
    one.primitive.positions === other.primitive.positions &&
    one.node === other.node &&
    one.offset === other.offset &&
    one.primitive.targets.length + other.primitive.targets.length === 0
  );
}

/** `frontSide` is the sign of the area of a triangle that can be met, or 0 for any. */
function crossTriangles(points: Float64Array, indices: Uint32Array, frontSide: number): Crossing | undefined {
  const areaWithOrigin = (from: number, to: number): number =>
    points[from * 3] * points[to * 3 + 1] - points[from * 3 + 1] * points[to * 3];
  let nearest: Crossing | undefined;
  for (let at = 0; at < indices.length; at += 3) {
    const a = areaWithOrigin(indices[at + 1], indices[at + 2]);
    const b = areaWithOrigin(indices[at + 2], indices[at]);
    const c = areaWithOrigin(indices[at], indices[at + 1]);
    const area = a + b + c;
    if (area === 0 || a * area < 0 || b * area < 0 || c * area < 0 || area * frontSide < 0) continue;
    const vertices = [...indices.subarray(at, at + 3)];
    const shares = [a / area, b / area, c / area];
    const distance = vertices.reduce(
      (sum, vertex, corner) => sum + shares[corner] * points[vertex * 3 + 2],
      0,
    );
    if (distance > 0 && distance < (nearest?.distance ?? Infinity)) nearest = { distance, vertices, shares };
  }
  return nearest;
}

function passPoints(points: Float64Array, reach: number): Crossing | undefined {
  let nearest: Crossing | undefined;
  for (let at = 0; at < points.length; at += 3) {
    const distance = points[at + 2];
    if (
      points[at] ** 2 + points[at + 1] ** 2 <= reach ** 2 &&
      distance > 0 &&
      distance < (nearest?.distance ?? Infinity)
    )
      nearest = { distance, vertices: [at / 3], shares: [1] };
  }
  return nearest;
}
