import { BRICK_SIDE, Mask, type Brick } from '../../../model/segmentation/mask';
import type { Segment } from '../../../model/segmentation/types';
import { writeTexels } from '../../core/copies/writeTexels';
import { submitNow } from '../../core/resources/recording';
import { sharedBy } from '../../core/resources/shared';
import { createTexture } from '../../core/resources/textures';
import type { Phase } from './types';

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
  readonly #phase: Phase;
  readonly #layout: Mask;
  readonly #chains = new Map<number, number[]>();
  readonly #freeSlots: number[] = [];
  /** For each place, the segments that have a brick there. */
  readonly #occupants = new Map<number, Set<number>>();
  readonly #staleKeys = new Set<number>();
  /** Slots that follow each other in a row, which are written together. */
  readonly #run = { first: 0, count: 0, words: new Uint32Array(SLOTS_PER_ROW * SLOT_WORDS) };
  #listed: readonly Segment[] | undefined;
  #slotCount = 1;

  constructor(device: GPUDevice, phase: Phase) {
    const { store, timePoint } = phase;
    this.#device = device;
    this.#phase = phase;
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
    for (const { id } of store.segments)
      for (const key of store.maskOf(id, timePoint).bricks.keys()) this.#note(id, key, true);
    const stopWatching = store.watchBricks((changes) => {
      for (const change of changes)
        if (change.timePoint === timePoint) this.#note(change.segment, change.key, !!change.after);
    });
    this.destroy = () => {
      stopWatching();
      this.heads.destroy();
      this.slots.destroy();
    };
  }

  /** Uploads the places that have changed since the last call. */
  refresh(): void {
    const { segments } = this.#phase.store;
    for (const { id } of segments === this.#listed ? [] : segments) {
      if (!this.paletteIndices.has(id)) this.paletteIndices.set(id, this.paletteIndices.size);
    }
    this.#listed = segments;
    for (const key of this.#staleKeys) {
      this.#writeChain(key);
      this.#staleKeys.delete(key);
    }
    this.#writeRun();
  }

  #note(segment: number, key: number, isThere: boolean): void {
    const occupants = this.#occupants.get(key) ?? new Set();
    this.#occupants.set(key, occupants);
    if (isThere) occupants.add(segment);
    else occupants.delete(segment);
    this.#staleKeys.add(key);
  }

  #writeChain(key: number): void {
    const { store, timePoint } = this.#phase;
    const run = this.#run;
    this.#freeSlots.push(...(this.#chains.get(key) ?? []));
    const chain: number[] = [];
    this.#chains.set(key, chain);
    const indexOf = (id: number): number => this.paletteIndices.get(id) ?? 0;
    for (const id of [...(this.#occupants.get(key) ?? [])].sort(
      (one, other) => indexOf(other) - indexOf(one),
    )) {
      const { buffer } = store.maskOf(id, timePoint).bricks.get(key) as Brick;
      const slot = this.#freeSlots.pop() ?? this.#addSlot();
      if (slot !== run.first + run.count || slot % SLOTS_PER_ROW === 0) this.#writeRun();
      if (run.count === 0) run.first = slot;
      run.words.set([indexOf(id), chain.at(-1) ?? 0], run.count * SLOT_WORDS);
      run.words.set(new Uint32Array(buffer), run.count++ * SLOT_WORDS + 4);
      chain.push(slot);
    }
    const origin = this.#layout.cornerOf(key).map((voxel) => voxel / BRICK_SIDE);
    writeTexels(
      this.#device,
      { texture: this.heads, origin, size: [1, 1, 1] },
      Uint32Array.of(chain.at(-1) ?? 0),
    );
  }

  #writeRun(): void {
    const { first, count, words } = this.#run;
    if (count === 0) return;
    const origin = [(first % SLOTS_PER_ROW) * SLOT_TEXELS, Math.floor(first / SLOTS_PER_ROW), 0];
    const size = [count * SLOT_TEXELS, 1, 1];
    writeTexels(this.#device, { texture: this.slots, origin, size }, words.subarray(0, count * SLOT_WORDS));
    this.#run.count = 0;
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

/** All slices of one segmentation at one time point draw from one atlas. */
export const shareAtlas = /* @__PURE__ */ sharedBy(
  async (device, phase: Phase) => new BrickAtlas(device, phase),
);
