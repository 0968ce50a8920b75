import {
  basis,
  cross,
  determinant,
  rotationOf,
  scale,
  vec3,
  type Basis,
  type Vec3,
} from '../../geometry/vector';

/** A transform as three rows of x, y, z and 1. */
export type Affine = ArrayLike<number>;

export const AFFINE_LENGTH = 12;
export const IDENTITY: Affine = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

/** From the 16 numbers of a matrix that is stored column by column. */
export function fromColumns(columns: ArrayLike<number>, offset = 0): Affine {
  return Array.from({ length: AFFINE_LENGTH }, (_, at) => columns[offset + (at % 4) * 4 + (at >> 2)]);
}

/** Scales, then turns by a quaternion, then moves. */
export function compose(
  translation: ArrayLike<number>,
  rotation: ArrayLike<number>,
  factors: ArrayLike<number>,
): Affine {
  const length = Math.hypot(rotation[0], rotation[1], rotation[2], rotation[3]);
  const axes =
    length > 0
      ? rotationOf(
          vec3((axis) => rotation[axis] / length),
          rotation[3] / length,
        )
      : axesOf(IDENTITY);
  const rows: number[] = [];
  for (let row = 0; row < 3; row++)
    rows.push(
      axes[0][row] * factors[0],
      axes[1][row] * factors[1],
      axes[2][row] * factors[2],
      translation[row],
    );
  return rows;
}

/** `inner` first, and then `outer`. */
export function multiply(outer: Affine, inner: Affine): Affine {
  const product: number[] = [];
  for (let row = 0; row < AFFINE_LENGTH; row += 4) {
    for (let column = 0; column < 4; column++) {
      const turned =
        outer[row] * inner[column] + outer[row + 1] * inner[4 + column] + outer[row + 2] * inner[8 + column];
      product.push(column === 3 ? turned + outer[row + 3] : turned);
    }
  }
  return product;
}

export function axesOf(affine: Affine): Basis {
  return basis((column) => vec3((row) => affine[row * 4 + column]));
}

/** A mirror turns triangles inside out. */
export function isMirror(affine: Affine): boolean {
  return determinant(axesOf(affine)) < 0;
}

/** What turns normals along with a surface. It does not keep their length. */
export function forNormals(affine: Affine): Affine {
  const axes = axesOf(affine);
  const side = isMirror(affine) ? -1 : 1;
  const columns: Vec3[] = [0, 1, 2].map((axis) =>
    scale(cross(axes[(axis + 1) % 3], axes[(axis + 2) % 3]), side),
  );
  return [0, 1, 2].flatMap((row) => [columns[0][row], columns[1][row], columns[2][row], 0]);
}

/** Moves, in place, the points between two offsets. */
export function movePoints(affine: Affine, points: Float64Array, start = 0, end = points.length): void {
  for (let at = start; at < end; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    points[at] = affine[0] * x + affine[1] * y + affine[2] * z + affine[3];
    points[at + 1] = affine[4] * x + affine[5] * y + affine[6] * z + affine[7];
    points[at + 2] = affine[8] * x + affine[9] * y + affine[10] * z + affine[11];
  }
}
