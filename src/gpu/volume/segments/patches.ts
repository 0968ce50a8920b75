import { Progress } from '../../../io/pacing/progress';
import type { Mask } from '../../../model/segmentation/mask';
import type { Segment } from '../../../model/segmentation/types';
import { buildPatch, patchesAround, patchesOf } from '../../../model/segmentation/surface/patch';
import type { Vec3 } from '../../../model/geometry/vector';
import { createBuffer } from '../../core/resources/buffers';
import type { Phase } from './types';

/** One patch on the GPU: a place and a normal for each vertex, and then the indices. */
export interface PatchBuffer {
  buffer: GPUBuffer;
  indexOffset: number;
  indexCount: number;
}

export const VERTEX_BYTES = 24;
/** Each takes buffers and a draw call of its own. */
export const MOST_SURFACES = 4096;
/** A stroke's patches are built in its frame. More than this many are built between frames. */
const MOST_IN_A_FRAME = 32;
/** While that goes on, the picture is brought up to date after this many milliseconds. */
const REDRAW_MS = 1000;

/** The surfaces of a segmentation's segments, in patches that are built again where an edit touches them. */
export class Patches {
  /** By segment, and then by their first voxel. */
  readonly bySegment = new Map<number, Map<string, PatchBuffer>>();
  /** Goes up whenever any of them changes. */
  revision = 0;
  /** Set while some are built between frames. */
  building: Promise<void> | undefined;
  /** The segments to draw, as of the last `refresh`. */
  shown: Segment[] = [];
  #listed: readonly Segment[] | undefined;
  readonly #stale = new Map<string, { segment: number; first: Vec3 }>();

  constructor(
    private readonly device: GPUDevice,
    private readonly phase: Phase,
    private readonly signal: AbortSignal,
    private readonly onBuilt: () => void,
  ) {
    const stopWatching = phase.store.watchBricks((changes) => {
      for (const { segment, timePoint, key } of changes) {
        if (timePoint === phase.timePoint && this.bySegment.has(segment))
          this.#markStale(segment, patchesAround(this.#maskOf(segment), key));
      }
    });
    signal.addEventListener('abort', () => {
      stopWatching();
      for (const patches of this.bySegment.values())
        for (const { buffer } of patches.values()) buffer.destroy();
    });
  }

  refresh(): void {
    if (this.#listed !== this.phase.store.segments) this.#list(this.phase.store.segments);
    if (this.#stale.size > MOST_IN_A_FRAME) this.building ??= this.#buildSlowly();
    else for (const name of this.#stale.keys()) this.#build(name);
  }

  #list(segments: readonly Segment[]): void {
    this.#listed = segments;
    this.shown = segments.filter(({ visible }) => visible).slice(0, MOST_SURFACES);
    for (const { id } of this.shown.filter((segment) => !this.bySegment.has(segment.id))) {
      this.bySegment.set(id, new Map());
      this.#markStale(id, patchesOf(this.#maskOf(id)));
    }
  }

  #maskOf(segment: number): Mask {
    return this.phase.store.maskOf(segment, this.phase.timePoint);
  }

  #markStale(segment: number, firsts: Vec3[]): void {
    for (const first of firsts) this.#stale.set(`${segment} ${first}`, { segment, first });
  }

  async #buildSlowly(): Promise<void> {
    const progress = new Progress({});
    let drawnAt = performance.now();
    for (const name of this.#stale.keys()) {
      await progress.breathe();
      if (this.signal.aborted) return;
      this.#build(name);
      if (performance.now() - drawnAt < REDRAW_MS) continue;
      drawnAt = performance.now();
      this.onBuilt();
    }
    this.building = undefined;
    this.onBuilt();
  }

  #build(name: string): void {
    const stale = this.#stale.get(name);
    if (!stale) return;
    this.#stale.delete(name);
    this.revision++;
    const { segment, first } = stale;
    const patches = this.bySegment.get(segment) as Map<string, PatchBuffer>;
    patches.get(name)?.buffer.destroy();
    patches.delete(name);

    const { positions, normals, indices } = buildPatch(this.#maskOf(segment), first);
    if (indices.length === 0) return;
    const indexOffset = (positions.length / 3) * VERTEX_BYTES;
    const data = new ArrayBuffer(indexOffset + 2 * indices.length);
    const vertices = new Float32Array(data, 0, 2 * positions.length);
    for (let at = 0; at < positions.length; at++) {
      const start = 6 * Math.floor(at / 3) + (at % 3);
      vertices[start] = positions[at];
      vertices[start + 3] = normals[at];
    }
    // A patch has at most 33³ corners, which 16 bits can count.
    new Uint16Array(data, indexOffset).set(indices);
    const buffer = createBuffer(this.device, { label: 'segment surface', use: ['vertex', 'index'], data });
    patches.set(name, { buffer, indexOffset, indexCount: indices.length });
  }
}
