import { roundUp } from '../../../model/bytes';
import type { Size } from '../../../model/geometry/size';
import { createBuffer } from '../../core/resources/buffers';
import { createTexture } from '../../core/resources/textures';

/** A texture that this many runs had no use for is given up. */
const IDLE_RUNS = 8;
/** Sizes are rounded up to this, so that a region that grows a little fits the texture that it had. */
const SIZE_STEP = 32;

/**
 * Textures for results in between. The GPU runs commands in order, so a texture is free again as soon as its
 * last reader has been recorded.
 */
export class TexturePool {
  readonly #device: GPUDevice;
  readonly #lastUse = new Map<GPUTexture, number>();
  readonly #lent = new Set<GPUTexture>();
  readonly #buffers = new Map<string, { buffer: GPUBuffer; lastUse: number }>();
  #run = 0;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** A texture of at least this size. */
  acquire(size: Size, format: GPUTextureFormat): GPUTexture {
    const [width, height] = [size.width, size.height].map((side) =>
      Math.min(roundUp(side, SIZE_STEP), Math.max(side, this.#device.limits.maxTextureDimension2D)),
    );
    const [smallest] = [...this.#lastUse.keys()]
      .filter(
        (one) => !this.#lent.has(one) && one.format === format && one.width >= width && one.height >= height,
      )
      .sort((a, b) => a.width * a.height - b.width * b.height);
    const texture =
      smallest ??
      createTexture(this.#device, { width, height, format, use: 'render', label: 'kernel temporary' });
    this.#lent.add(texture);
    this.#lastUse.set(texture, this.#run);
    return texture;
  }

  /** The same storage buffer for each use of a name and a size. */
  buffer(name: string, size: number): GPUBuffer {
    const key = `${name} ${size}`;
    const buffer = this.#buffers.get(key)?.buffer ?? createBuffer(this.#device, { size, label: name });
    this.#buffers.set(key, { buffer, lastUse: this.#run });
    return buffer;
  }

  release(texture: GPUTexture): void {
    this.#lent.delete(texture);
  }

  /** Takes back all that is lent. Returns what it gives up, which is the caller's to destroy. */
  endRun(): (GPUTexture | GPUBuffer)[] {
    this.#lent.clear();
    this.#run++;
    const idle = [...this.#lastUse]
      .filter(([, run]) => this.#run - run > IDLE_RUNS)
      .map(([texture]) => texture);
    idle.forEach((texture) => this.#lastUse.delete(texture));
    const idleBuffers = [...this.#buffers].filter(([, { lastUse }]) => this.#run - lastUse > IDLE_RUNS);
    for (const [key] of idleBuffers) this.#buffers.delete(key);
    return [...idle, ...idleBuffers.map(([, { buffer }]) => buffer)];
  }

  destroy(): void {
    for (const texture of this.#lastUse.keys()) texture.destroy();
    for (const { buffer } of this.#buffers.values()) buffer.destroy();
    this.#buffers.clear();
    this.#lastUse.clear();
  }
}
