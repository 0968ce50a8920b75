import { createBuffer, writePadded } from '../../core/resources/buffers';

export type VertexArray = Float32Array | Uint32Array;
export type Range = Required<GPUBufferBinding>;

/** A model of many parts has thousands of small arrays, which share buffers of about this size. */
const BUFFER_BYTES = 2 ** 24;

/** Vertices and indices on the GPU, each array once. */
export class Arena {
  readonly #device: GPUDevice;
  readonly #buffers: GPUBuffer[] = [];
  readonly #ranges = new Map<VertexArray, Range>();

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** Uploads those that are not there yet. */
  add(arrays: VertexArray[]): void {
    let waiting: VertexArray[] = [];
    let size = 0;
    for (const array of new Set(arrays)) {
      if (this.#ranges.has(array)) continue;
      if (size > 0 && size + array.byteLength > BUFFER_BYTES) {
        this.#upload(waiting, size);
        [waiting, size] = [[], 0];
      }
      waiting.push(array);
      size += array.byteLength;
    }
    if (waiting.length > 0) this.#upload(waiting, size);
  }

  rangeOf(array: VertexArray): Range {
    return this.#ranges.get(array) as Range;
  }

  destroy(): void {
    for (const buffer of this.#buffers) buffer.destroy();
  }

  #upload(arrays: VertexArray[], size: number): void {
    const buffer = createBuffer(this.#device, { label: 'mesh', use: ['vertex', 'index'], size });
    this.#buffers.push(buffer);
    let offset = 0;
    for (const array of arrays) {
      writePadded(this.#device, buffer, offset, array);
      this.#ranges.set(array, { buffer, offset, size: array.byteLength });
      offset += array.byteLength;
    }
  }
}
