import type { TypedArray } from '../../../model/bytes';
import { vec3, type Vec3 } from '../../../model/geometry/vector';
import { productOf } from '../../../model/volume/box';
import { writeTexels } from '../../core/copies/writeTexels';
import { blockOf } from '../../core/formats';
import { createTexture } from '../../core/resources/textures';
import { brickTextureFor } from '../skipping/bricks';
import { SKIPPING_BYTES_PER_VOXEL } from '../skipping/survey';

/** What an atlas holds in each slot. */
export interface SlotFormat {
  size: Vec3;
  format: GPUTextureFormat;
  channelCount: number;
  /** Set where empty space is skipped in it. */
  isSkipped: boolean;
}

/** The slot that is drawn where there is no brick. */
export const BLANK_SLOT = 0;
/** The kernels that skip take one dispatch for all slots. */
const MOST_SLOTS = 2 ** 14;

export function bytesPerSlot({ size, format, channelCount, isSkipped }: SlotFormat): number {
  return (
    productOf(size) * channelCount * (blockOf(format).bytes + (isSkipped ? SKIPPING_BYTES_PER_VOXEL : 0))
  );
}

/** Slots along each axis, for as many as the device allows up to `most`. Little of `most` goes unused. */
export function arrangeSlots({ limits }: GPUDevice, slot: SlotFormat, most: number): Vec3 {
  const count = Math.floor(Math.min(most, MOST_SLOTS, limits.maxBufferSize / bytesPerSlot(slot)));
  const [widest, highest, deepest] = vec3((axis) =>
    Math.floor(limits.maxTextureDimension3D / (slot.size[axis] * (axis === 2 ? slot.channelCount : 1))),
  );
  let best: Vec3 = [0, 0, 0];
  for (let deep = 1; deep <= Math.min(deepest, count); deep++) {
    const high = Math.min(highest, Math.floor(Math.sqrt(count / deep)));
    const counts: Vec3 = [Math.min(widest, Math.floor(count / (deep * high))), high, deep];
    if (productOf(counts) > productOf(best)) best = counts;
  }
  return best;
}

/** A texture of equal slots, each of which holds a brick. The channels lie one behind another, each with all slots. */
export class Atlas {
  readonly slot: SlotFormat;
  readonly counts: Vec3;
  readonly texture: GPUTexture;
  /** As in `Voxels`, where empty space is skipped. */
  readonly ranges?: GPUTexture;
  /** In texels. */
  readonly size: Vec3;
  /** The slots that were written since skipping last measured them. */
  readonly unmeasured = new Set<number>();
  /** Goes up with each brick that is added. */
  revision = 0;
  readonly #device: GPUDevice;
  /** By their bricks' keys, the least recently used first. */
  readonly #slots = new Map<string, number>();

  constructor(device: GPUDevice, slot: SlotFormat, counts: Vec3) {
    this.#device = device;
    this.slot = slot;
    this.counts = counts;
    this.size = vec3((axis) => counts[axis] * slot.size[axis] * (axis === 2 ? slot.channelCount : 1));
    const [width, height, depth] = this.size;
    this.texture = createTexture(device, {
      kind: '3d',
      width,
      height,
      depth,
      format: slot.format,
      label: 'brick atlas',
    });
    if (slot.isSkipped)
      this.ranges = createTexture(
        device,
        brickTextureFor(device, this.texture, 'rgba32float', 'brick ranges'),
      );
  }

  /** How many bricks it holds at most. */
  get capacity(): number {
    return productOf(this.counts) - 1;
  }

  get bytes(): number {
    return productOf(this.counts) * bytesPerSlot(this.slot);
  }

  get filledSlots(): number[] {
    return [...this.#slots.values()];
  }

  slotOf(key: string): number | undefined {
    return this.#slots.get(key);
  }

  /** Makes a brick the last to be evicted, if it is there. */
  touch(key: string): void {
    const slot = this.#slots.get(key);
    if (slot === undefined) return;
    this.#slots.delete(key);
    this.#slots.set(key, slot);
  }

  /** Adds a brick, with the texels of each channel. Once the atlas is full, the least recently used makes way. */
  add(key: string, channels: TypedArray[]): void {
    if (this.#slots.has(key)) return;
    let slot = this.#slots.size + 1;
    if (slot > this.capacity) {
      const [[oldKey, oldSlot]] = this.#slots;
      this.#slots.delete(oldKey);
      slot = oldSlot;
    }
    this.#slots.set(key, slot);
    this.unmeasured.add(slot);
    this.revision++;
    this.write(slot, channels);
  }

  write(slot: number, channels: TypedArray[]): void {
    for (const [channel, texels] of channels.entries())
      writeTexels(
        this.#device,
        { texture: this.texture, origin: [...this.cornerOf(slot, channel)], size: [...this.slot.size] },
        texels,
      );
  }

  /** In texels. */
  cornerOf(slot: number, channel = 0): Vec3 {
    const [across, down, deep] = this.counts;
    const place = [
      slot % across,
      Math.floor(slot / across) % down,
      Math.floor(slot / (across * down)) + channel * deep,
    ];
    return vec3((axis) => place[axis] * this.slot.size[axis]);
  }

  destroy(): void {
    this.texture.destroy();
    this.ranges?.destroy();
  }
}
