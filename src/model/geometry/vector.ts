/** A place, a direction or a size in three dimensions. */
export type Vec3 = readonly [x: number, y: number, z: number];

/** A 3 × 3 matrix, as its columns. */
export type Basis = readonly [Vec3, Vec3, Vec3];

export function vec3(component: (axis: number) => number): Vec3 {
  return [component(0), component(1), component(2)];
}

export function basis(column: (axis: number) => Vec3): Basis {
  return [column(0), column(1), column(2)];
}

export const add = (a: Vec3, b: Vec3): Vec3 => vec3((axis) => a[axis] + b[axis]);
export const subtract = (a: Vec3, b: Vec3): Vec3 => vec3((axis) => a[axis] - b[axis]);
export const scale = (a: Vec3, factor: number): Vec3 => vec3((axis) => a[axis] * factor);
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.hypot(...a);
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / length(a));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function transform([x, y, z]: Basis, point: Vec3): Vec3 {
  return vec3((axis) => x[axis] * point[0] + y[axis] * point[1] + z[axis] * point[2]);
}

export function determinant([x, y, z]: Basis): number {
  return dot(x, cross(y, z));
}

export function invert(matrix: Basis): Basis {
  const [x, y, z] = matrix;
  const rows = [cross(y, z), cross(z, x), cross(x, y)];
  const size = determinant(matrix);
  return basis((column) => vec3((row) => rows[row][column] / size));
}

/** Whether the columns span a space, rather than lying in a plane. */
export function isSolid(matrix: Basis): boolean {
  return Math.abs(determinant(basis((axis) => normalize(matrix[axis])))) > 1e-4;
}

/** The rotation of a unit quaternion, given as its vector part and its real part. */
export function rotationOf([b, c, d]: Vec3, a: number): Basis {
  return [
    [a * a + b * b - c * c - d * d, 2 * (b * c + a * d), 2 * (b * d - a * c)],
    [2 * (b * c - a * d), a * a + c * c - b * b - d * d, 2 * (c * d + a * b)],
    [2 * (b * d + a * c), 2 * (c * d - a * b), a * a + d * d - b * b - c * c],
  ];
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}
