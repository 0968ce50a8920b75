import { BRICK_SIDE, Mask } from '../../../model/segmentation/mask';
import type { SegmentStore } from '../../../model/segmentation/segmentation';
import { writeTexture } from '../../core/copies/transfer';
import { submitNow } from '../../core/resources/recording';
import { sharedBy } from '../../core/resources/shared';
import { createTexture } from '../../core/resources/textures';

// As in slice.wgsl. A slot is one texel that names its segment and the next slot, and then a brick's bits.
const SLOT_TEXELS = 1 + BRICK_SIDE ** 3 / 128;
const SLOT_WORDS = 4 * SLOT_TEXELS;
const SLOTS_PER_ROW = 62;
const FIRST_ROWS = 8;

/**
 * A segmentation's bricks on the GPU. For each place in the grid, `heads` has the first slot of a chain, with one slot
 * for each segment that has a brick there. Slot 0 ends a chain.
 */
export class BrickAtlas {
  readonly heads: GPUTexture;
  slots: GPUTexture;
  /** Each segment's place in a view's table of colours, by its id. */
  readonly paletteIndices = new Map<number, number>();
  readonly destroy: () => void;
  readonly #device: GPUDevice;
  readonly #store: SegmentStore;
  readonly #layout: Mask;
  readonly #chains = new Map<number, number[]>();
  readonly #freeSlots: number[] = [];
  readonly #staleKeys: Set<number>;
  #slotCount = 1;

  constructor(device: GPUDevice, store: SegmentStore) {
    this.#device = device;
    this.#store = store;
    this.#layout = new Mask(store.grid.dimensions);
    const [width, height, depth] = this.#layout.counts;
    this.heads = createTexture(device, {
      label: 'segment chains',
      kind: '3d',
      width,
      height,
      depth,
      format: 'r32uint',
    });
    this.slots = this.#createSlots(FIRST_ROWS);
    this.#staleKeys = new Set(store.segments.flatMap(({ id }) => [...store.maskOf(id).bricks.keys()]));
    const stopWatching = store.watchBricks((changes) => {
      for (const { key } of changes) this.#staleKeys.add(key);
    });
    this.destroy = () => {
      stopWatching();
      this.heads.destroy();
      this.slots.destroy();
    };
  }

  /** Uploads the places that have changed since the last call. */
  refresh(): void {
    for (const { id } of this.#store.segments) {
      if (!this.paletteIndices.has(id)) this.paletteIndices.set(id, this.paletteIndices.size);
    }
    for (const key of this.#staleKeys) {
      this.#writeChain(key);
      this.#staleKeys.delete(key);
    }
  }

  #writeChain(key: number): void {
    this.#freeSlots.push(...(this.#chains.get(key) ?? []));
    const chain: number[] = [];
    this.#chains.set(key, chain);
    const words = new Uint32Array(SLOT_WORDS);
    for (const { id } of this.#store.segments.toReversed()) {
      const brick = this.#store.maskOf(id).bricks.get(key);
      if (!brick) continue;
      words.set([this.paletteIndices.get(id) ?? 0, chain.at(-1) ?? 0]);
      words.set(new Uint32Array(brick.buffer), 4);
      const slot = this.#freeSlots.pop() ?? this.#addSlot();
      chain.push(slot);
      const origin = [(slot % SLOTS_PER_ROW) * SLOT_TEXELS, Math.floor(slot / SLOTS_PER_ROW), 0];
      writeTexture(this.#device, { texture: this.slots, origin, size: [SLOT_TEXELS, 1, 1] }, words);
    }
    const origin = this.#layout.cornerOf(key).map((voxel) => voxel / BRICK_SIDE);
    writeTexture(
      this.#device,
      { texture: this.heads, origin, size: [1, 1, 1] },
      Uint32Array.of(chain.at(-1) ?? 0),
    );
  }

  #addSlot(): number {
    const full = this.slots;
    if (this.#slotCount === full.height * SLOTS_PER_ROW) {
      this.slots = this.#createSlots(2 * full.height);
      submitNow(this.#device, (encoder) =>
        encoder.copyTextureToTexture({ texture: full }, { texture: this.slots }, [full.width, full.height]),
      );
      full.destroy();
    }
    return this.#slotCount++;
  }

  #createSlots(height: number): GPUTexture {
    const width = SLOTS_PER_ROW * SLOT_TEXELS;
    return createTexture(this.#device, { label: 'segment bricks', width, height, format: 'rgba32uint' });
  }
}

/** All slices of one segmentation draw from one atlas. */
export const shareAtlas = /* @__PURE__ */ sharedBy(
  async (device, store: SegmentStore) => new BrickAtlas(device, store),
);
