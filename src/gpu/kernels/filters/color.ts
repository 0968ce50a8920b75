import { checkList, checkNumber, isList } from '../../../model/checks';
import { invalidArgument } from '../../../model/errors';
import { defineKernel } from '../definition/define';
import luminance from './luminance.wgsl?raw';

/** Where `threshold` cuts. */
export interface ThresholdOptions {
  /** Default: 0.5. */
  level?: number;
}

/** How `colorMatrix` mixes channels. */
export interface ColorMatrixOptions {
  /** Row by row, a row for each channel of the result: 3 × 3, 4 × 4, or 4 × 5 with a bias, as in SVG. */
  matrix: ArrayLike<number> | readonly ArrayLike<number>[];
  /** Added to red, green, blue and, if there are four, alpha. Default: zeros. */
  bias?: ArrayLike<number>;
}

/** White where luminance is above the level, and black elsewhere. Alpha is kept. */
export const threshold = /* @__PURE__ */ defineKernel<ThresholdOptions>({
  name: 'threshold',
  defaults: { level: 0.5 },
  check: ({ level }) => checkNumber('level', level),
  perPixel: true,
  shader: `${luminance}
    var<uniform> level: f32;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      return vec4f(vec3f(f32(luminance(color) > level)), color.a);
    }`,
});

/** Multiplies each colour by a matrix. */
export const colorMatrix = /* @__PURE__ */ defineKernel<ColorMatrixOptions>({
  name: 'colorMatrix',
  defaults: { matrix: undefined, bias: [0, 0, 0, 0] },
  check: matrixOf,
  values(options) {
    const { rows, bias } = matrixOf(options);
    if (!keepsAlpha(options)) return { rows, bias };
    return { rows: rows.slice(0, 3).map((row) => row.slice(0, 3)), bias: bias.slice(0, 3) };
  },
  perPixel: true,
  shader: (options) =>
    keepsAlpha(options)
      ? `
    var<uniform> rows: mat3x3f;
    var<uniform> bias: vec3f;
    fn pixel(at: vec2i) -> vec4f {
      let color = image(at);
      return vec4f(color.rgb * rows + bias, color.a);
    }`
      : `
    var<uniform> rows: mat4x4f;
    var<uniform> bias: vec4f;
    fn pixel(at: vec2i) -> vec4f { return image(at) * rows + bias; }`,
});

/** Most matrices leave alpha alone, and are then half the work. */
function keepsAlpha({ matrix, bias }: ColorMatrixOptions): boolean {
  return [3, 9].includes(matrix.length) && !bias?.[3];
}

function matrixOf({ matrix, bias }: ColorMatrixOptions): { rows: number[][]; bias: number[] } {
  const flat = isList(matrix) ? Array.from<unknown>(matrix).flat() : [];
  const columns = { 9: 3, 16: 4, 20: 5 }[flat.length];
  if (!columns) throw invalidArgument('matrix', '9, 16 or 20 numbers, row by row', matrix);
  const numbers = checkList('matrix', flat, flat.length, checkNumber);
  const added = checkList('bias', bias, bias?.length === 3 ? 3 : 4, checkNumber);
  const at = (row: number, column: number): number =>
    (column < columns ? numbers[row * columns + column] : undefined) ?? Number(row === column);
  const four = [0, 1, 2, 3];
  return {
    rows: four.map((row) => four.map((column) => at(row, column))),
    bias: four.map((row) => at(row, 4) + (added[row] ?? 0)),
  };
}
