import type { DataType } from '../wgsl/types';

/** Twelve vectors, which leaves room under every device's limit. */
const MOST_NUMBERS = 48;
const COMPONENTS = 'xyzw';

/**
 * Carries uniforms from the vertex stage to the fragment stage. A software GPU checks the bounds of each uniform for
 * each pixel, which takes longer than most passes do. It reads what is carried at no cost.
 */
export class Carrier {
  readonly #numbers: string[] = [];

  /** The statements by which the fragment stage copies a uniform. Of a struct it takes the members that are `read`. */
  copy(target: string, uniform: string, type: DataType, read?: ReadonlySet<string>): string[] {
    if (type.kind !== 'struct') return [`${target} = ${this.#carry(uniform, type)};`];
    return type.members
      .filter(({ name }) => !read || read.has('*') || read.has(name))
      .flatMap(({ name, type }) => this.copy(`${target}.${name}`, `${uniform}.${name}`, type));
  }

  /** One that cannot be carried is read where it is. */
  #carry(uniform: string, type: Exclude<DataType, { kind: 'struct' }>): string {
    if (type.kind === 'array' || type.scalar === 'f16') return uniform;
    const parts = numbersOf(uniform, type);
    if (this.#numbers.length + parts.length > MOST_NUMBERS) return uniform;
    const carried = parts.map((part) => {
      const place = this.#numbers.push(`bitcast<u32>(${part})`) - 1;
      return `bitcast<${type.scalar}>(in.carried${Math.floor(place / 4)}.${COMPONENTS[place % 4]})`;
    });
    if (type.kind === 'scalar') return carried[0];
    const shape = type.kind === 'vector' ? `vec${type.length}` : `mat${type.columns}x${type.rows}`;
    return `${shape}<${type.scalar}>(${carried.join(', ')})`;
  }

  /** A vertex stage that covers the target with three vertices, and its `GpuViewsVertex`. */
  vertexStage(): string {
    const vectors = Array.from({ length: Math.ceil(this.#numbers.length / 4) }, (_, vector) =>
      [0, 1, 2, 3].map((component) => this.#numbers[4 * vector + component] ?? '0u'),
    );
    return `struct GpuViewsVertex {
  @builtin(position) position: vec4f,
  ${vectors.map((_, index) => `@location(${index}) @interpolate(flat, either) carried${index}: vec4u,`).join('\n  ')}
}
@vertex fn gpuViewsCover(@builtin(vertex_index) index: u32) -> GpuViewsVertex {
  let corner = vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0;
  return GpuViewsVertex(vec4f(corner, 0.0, 1.0), ${vectors.map((numbers) => `vec4u(${numbers.join(', ')})`).join(', ')});
}`;
  }
}

function numbersOf(uniform: string, type: DataType): string[] {
  const indexed = (value: string, count: number): string[] =>
    Array.from({ length: count }, (_, index) => `${value}[${index}]`);
  if (type.kind === 'matrix')
    return indexed(uniform, type.columns).flatMap((column) => indexed(column, type.rows));
  return type.kind === 'vector' ? indexed(uniform, type.length) : [uniform];
}
