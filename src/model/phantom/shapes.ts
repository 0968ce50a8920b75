import type { Vec3 } from '../geometry/vector';

/** Roughly the distance to a surface, in millimetres, negative inside. */
export type Shape = (x: number, y: number, z: number) => number;

export function ellipsoid([cx, cy, cz]: Vec3, [rx, ry, rz]: Vec3): Shape {
  const least = Math.min(rx, ry, rz);
  return (x, y, z) => {
    const u = (x - cx) / rx;
    const v = (y - cy) / ry;
    const w = (z - cz) / rz;
    const level = Math.sqrt(u * u + v * v + w * w);
    const slope = Math.sqrt((u * u) / (rx * rx) + (v * v) / (ry * ry) + (w * w) / (rz * rz));
    return slope > 0 ? (level * (level - 1)) / slope : -least;
  };
}

export function ball(centre: Vec3, radius: number): Shape {
  return ellipsoid(centre, [radius, radius, radius]);
}

/** A box with its edges rounded. */
export function block([cx, cy, cz]: Vec3, [hx, hy, hz]: Vec3, rounding: number): Shape {
  return (x, y, z) => {
    const u = Math.abs(x - cx) - hx + rounding;
    const v = Math.abs(y - cy) - hy + rounding;
    const w = Math.abs(z - cz) - hz + rounding;
    const outside = Math.sqrt(Math.max(u, 0) ** 2 + Math.max(v, 0) ** 2 + Math.max(w, 0) ** 2);
    return outside + Math.min(Math.max(u, v, w), 0) - rounding;
  };
}

export type Knot = readonly [x: number, y: number, z: number, radius: number];

/** A tube through some points, with a radius at each. */
export function tube(...knots: Knot[]): Shape {
  return union(0, ...knots.slice(1).map((knot, index) => segment(knots[index], knot)));
}

function segment([ax, ay, az, from]: Knot, [bx, by, bz, to]: Knot): Shape {
  const [dx, dy, dz] = [bx - ax, by - ay, bz - az];
  const squared = dx * dx + dy * dy + dz * dz;
  return (x, y, z) => {
    const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy + (z - az) * dz) / squared));
    return (
      Math.sqrt((x - ax - dx * t) ** 2 + (y - ay - dy * t) ** 2 + (z - az - dz * t) ** 2) -
      from -
      (to - from) * t
    );
  };
}

/** Joins shapes, filling the creases between them over about `blend` millimetres. */
export function union(blend: number, ...shapes: Shape[]): Shape {
  return (x, y, z) => {
    let distance = shapes[0](x, y, z);
    for (let index = 1; index < shapes.length; index++)
      distance = smoothMin(distance, shapes[index](x, y, z), blend);
    return distance;
  };
}

/** Takes the holes out of a shape, rounding the rims over about `blend` millimetres. */
export function carve(blend: number, shape: Shape, ...holes: Shape[]): Shape {
  const hole = union(0, ...holes);
  return (x, y, z) => -smoothMin(-shape(x, y, z), hole(x, y, z), blend);
}

export function grow(shape: Shape, by: number): Shape {
  return (x, y, z) => shape(x, y, z) - by;
}

/** The layer of a shape from its surface to `depth` inside. */
export function shell(shape: Shape, depth: number): Shape {
  return (x, y, z) => Math.abs(shape(x, y, z) + depth / 2) - depth / 2;
}

/** Stretches a shape vertically about the height `level`. */
export function heighten(shape: Shape, level: number, factor: number): Shape {
  return (x, y, z) => shape(x, y, level + (z - level) / factor);
}

function smoothMin(a: number, b: number, blend: number): number {
  const overlap = blend - Math.abs(a - b);
  return Math.min(a, b) - (overlap > 0 ? (overlap * overlap) / (4 * blend) : 0);
}
