import { roundUp } from '../../../model/bytes';
import { sameValue } from '../../../model/equality';
import type { Size } from '../../../model/geometry/size';
import { createBuffer } from './buffers';
import { createTexture, type TextureOptions } from './textures';
import type { Destroyable } from './tracking';

/** Sizes are rounded up to this, so that a region that grows a little fits the texture that it had. */
const SIZE_STEP = 32;

/**
 * The textures of passes, which last as long as the pool's owner. Some are kept under a name from frame to frame. The
 * others are lent for results in between: the GPU runs commands in order, so one is free again as soon as its last reader
 * has been recorded.
 */
export class TexturePool {
  readonly #device: GPUDevice;
  readonly #kept = new Map<unknown, { key: unknown; textures: GPUTexture[] }>();
  readonly #temporaries = new Set<GPUTexture>();
  readonly #lent = new Set<GPUTexture>();
  readonly #buffers = new Map<string, GPUBuffer>();
  /** What has been replaced by something larger, and may yet be read by commands. */
  readonly #outgrown: Destroyable[] = [];

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** The textures of a name: one, or with feedback this frame's and the last. They are new only if the options are. */
  keep(name: unknown, options: TextureOptions, hasFeedback = false): GPUTexture[] {
    const key = [{ ...options, label: '' }, hasFeedback];
    const before = this.#kept.get(name);
    if (before && sameValue(before.key, key)) return before.textures;
    const textures = Array.from({ length: hasFeedback ? 2 : 1 }, () => createTexture(this.#device, options));
    before?.textures.forEach((texture) => texture.destroy());
    this.#kept.set(name, { key, textures });
    return textures;
  }

  /** Frees the kept textures of all other names. */
  keepOnly(names: readonly unknown[]): void {
    for (const [name, { textures }] of this.#kept) {
      if (names.includes(name)) continue;
      textures.forEach((texture) => texture.destroy());
      this.#kept.delete(name);
    }
  }

  /** Lends a texture of at least this size. There are never more of a format than were needed at once. */
  acquire(size: Size, format: GPUTextureFormat): GPUTexture {
    const free = [...this.#temporaries]
      .filter((one) => !this.#lent.has(one) && one.format === format)
      .sort((a, b) => a.width * a.height - b.width * b.height);
    const texture =
      free.find(({ width, height }) => width >= size.width && height >= size.height) ??
      this.#grow(free.at(-1), size, format);
    this.#lent.add(texture);
    return texture;
  }

  release(texture: GPUTexture): void {
    this.#lent.delete(texture);
  }

  /** The same storage buffer for each use of a name and a size. */
  buffer(name: string, size: number): GPUBuffer {
    const before = this.#buffers.get(name);
    if (before?.size === roundUp(size, 4)) return before;
    if (before) this.#outgrown.push(before);
    const buffer = createBuffer(this.#device, { size, label: name });
    this.#buffers.set(name, buffer);
    return buffer;
  }

  /** Takes back all that is lent. Returns what it has outgrown, which the caller destroys once its commands are submitted. */
  endRun(): Destroyable[] {
    this.#lent.clear();
    return this.#outgrown.splice(0);
  }

  destroy(): void {
    this.keepOnly([]);
    for (const resource of [...this.endRun(), ...this.#temporaries, ...this.#buffers.values()])
      resource.destroy();
    this.#temporaries.clear();
    this.#buffers.clear();
  }

  #grow(smaller: GPUTexture | undefined, size: Size, format: GPUTextureFormat): GPUTexture {
    const limit = this.#device.limits.maxTextureDimension2D;
    const [width, height] = (['width', 'height'] as const).map((side) =>
      Math.max(size[side], smaller?.[side] ?? 0, Math.min(roundUp(size[side], SIZE_STEP), limit)),
    );
    const texture = createTexture(this.#device, { width, height, format, use: 'render', label: 'temporary' });
    if (smaller) {
      this.#temporaries.delete(smaller);
      this.#outgrown.push(smaller);
    }
    this.#temporaries.add(texture);
    return texture;
  }
}
