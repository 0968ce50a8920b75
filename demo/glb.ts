// Writes the generated models of the gallery, the playground and the benchmarks as GLB files.
import type { Mesh } from 'gpu-views/mesh';

type Numbers = Float32Array | Uint32Array | Uint16Array;

const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

export class GlbWriter {
  readonly #chunks: Uint8Array[] = [];
  readonly bufferViews: object[] = [];
  readonly accessors: object[] = [];
  #length = 0;

  /** Returns the index of the buffer view. */
  addBytes(bytes: Uint8Array): number {
    const padded = new Uint8Array(Math.ceil(bytes.length / 4) * 4);
    padded.set(bytes);
    this.#chunks.push(padded);
    this.bufferViews.push({ buffer: 0, byteOffset: this.#length, byteLength: bytes.length });
    this.#length += padded.length;
    return this.bufferViews.length - 1;
  }

  /** Returns the index of the accessor. A plain list is stored as floats. */
  add(type: keyof typeof WIDTHS, given: Numbers | number[]): number {
    const values = Array.isArray(given) ? Float32Array.from(given) : given;
    const width = WIDTHS[type];
    const extreme = (pick: (one: number, other: number) => number): number[] =>
      Array.from({ length: width }, (_, axis) => {
        let found = values[axis];
        for (let at = axis; at < values.length; at += width) found = pick(found, values[at]);
        return found;
      });
    const bufferView = this.addBytes(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    const componentType = values instanceof Float32Array ? 5126 : values instanceof Uint32Array ? 5125 : 5123;
    const count = values.length / width;
    return (
      this.accessors.push({
        bufferView,
        componentType,
        type,
        count,
        min: extreme(Math.min),
        max: extreme(Math.max),
      }) - 1
    );
  }

  /** A glTF primitive with a mesh's shape. */
  addShape({ positions, normals, uvs, indices }: Mesh): {
    attributes: Record<string, number>;
    indices: number;
  } {
    return {
      attributes: {
        POSITION: this.add('VEC3', positions),
        NORMAL: this.add('VEC3', normals),
        TEXCOORD_0: this.add('VEC2', uvs),
      },
      indices: this.add('SCALAR', indices),
    };
  }

  finish(gltf: object, name = 'model.glb'): File {
    const json = {
      asset: { version: '2.0' },
      accessors: this.accessors,
      bufferViews: this.bufferViews,
      buffers: [{ byteLength: this.#length }],
      ...gltf,
    };
    const text = new TextEncoder().encode(JSON.stringify(json));
    const padding = ' '.repeat((4 - (text.length % 4)) % 4);
    const textLength = text.length + padding.length;
    const head = Uint32Array.of(0x46546c67, 2, 28 + textLength + this.#length, textLength, 0x4e4f534a);
    return new File(
      [head, text, padding, Uint32Array.of(this.#length, 0x004e4942), ...this.#chunks] as BlobPart[],
      name,
    );
  }
}
