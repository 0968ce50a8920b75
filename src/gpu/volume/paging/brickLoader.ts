import { Progress } from '../../../io/pacing/progress';
import { readSelection, readSelectionNow, type Selection } from '../../../io/streaming/selection';
import type { TypedArray } from '../../../model/bytes';
import { toGpuViewError, type GpuViewError } from '../../../model/errors';
import { productOf } from '../../../model/volume/box';
import { arrayLike } from '../../../model/volume/derived';
import type { Pyramid } from '../../../model/volume/pyramid';
import type { Encoded } from '../voxels/encoding';
import type { Atlas } from './atlas';
import { storedIndexOf, type Tier } from './layout';
import type { Brick, Plan, TierBricks } from './plan';

/** What a view's bricks hold. */
export interface BrickContent {
  pyramid: Pyramid;
  timePoint: number;
  /** Those that show, in the atlas's order. */
  channels: { index: number; encoded: Encoded }[];
}

interface Request {
  /** In the atlas. */
  key: string;
  tier: Tier;
  brick: Brick;
}

const BRICKS_AT_ONCE = 24;
/** How long a frame may spend on bricks whose chunks are at hand. */
const AT_ONCE_MS = 12;

/** Brings a plan's bricks into an atlas: the coarsest and nearest first, a few at a time. */
export class BrickLoader {
  readonly #atlas: Atlas;
  readonly #onArrival: (brick: Brick) => void;
  readonly #progress = new Progress({});
  readonly #loading = new Map<string, AbortController>();
  /** A brick that has failed is not asked for again while it stays in the plan. */
  readonly #failures = new Map<string, GpuViewError>();
  #content: BrickContent | undefined;
  #prefix = '';
  #planned = new Set<string>();
  #waiting: Request[] = [];

  /** `onArrival` is also called for a brick that has failed. */
  constructor(atlas: Atlas, onArrival: (brick: Brick) => void) {
    this.#atlas = atlas;
    this.#onArrival = onArrival;
  }

  get isIdle(): boolean {
    return this.#waiting.length === 0 && [...this.#loading.keys()].every((key) => !this.#planned.has(key));
  }

  slotOf(brick: Brick): number | undefined {
    return this.#atlas.slotOf(this.#prefix + brick.key);
  }

  failureOf(brick: Brick): GpuViewError | undefined {
    return this.#failures.get(this.#prefix + brick.key);
  }

  /** Gives up the bricks of the last plan that this one does not have. */
  follow({ wanted, coarser }: Plan, content: BrickContent, isFlat: boolean): void {
    this.#content = content;
    this.#prefix = `${content.timePoint} ${content.channels.map(({ index }) => index)} `;
    const requestsOf = ({ tier, bricks }: TierBricks): Request[] =>
      bricks.map((brick) => ({ key: this.#prefix + brick.key, tier, brick }));
    const all = [wanted, ...coarser].reverse().flatMap(requestsOf);
    this.#planned = new Set(all.map(({ key }) => key));
    for (const key of this.#planned) this.#atlas.touch(key);
    for (const key of this.#failures.keys()) if (!this.#planned.has(key)) this.#failures.delete(key);

    const isMissing = ({ key }: Request): boolean =>
      this.#atlas.slotOf(key) === undefined && !this.#failures.has(key);
    const started = performance.now();
    // The coarsest bricks leave no hole. A slice then goes straight to its finest, so that scrolling does not flicker.
    for (const request of requestsOf(coarser.at(-1) ?? wanted).filter(isMissing)) this.#cutNow(request);
    for (const request of (isFlat ? requestsOf(wanted) : all).filter(isMissing)) {
      if (performance.now() - started < AT_ONCE_MS) this.#cutNow(request);
    }

    this.#waiting = all.filter((request) => isMissing(request) && !this.#loading.has(request.key));
    for (const [key, life] of this.#loading) {
      if (this.#planned.has(key)) continue;
      this.#loading.delete(key);
      // Not before the new bricks have asked for their chunks, which may be the same.
      setTimeout(() => life.abort());
    }
    this.#startMore();
  }

  destroy(): void {
    this.#waiting = [];
    for (const life of this.#loading.values()) life.abort();
    this.#loading.clear();
  }

  #startMore(): void {
    for (const request of this.#waiting.splice(0, BRICKS_AT_ONCE - this.#loading.size)) this.#load(request);
  }

  #cutNow(request: Request): void {
    const { pyramid, channels } = this.#content as BrickContent;
    const texels: TypedArray[] = [];
    for (const { index, encoded } of channels) {
      const values = this.#valuesFor(encoded);
      if (!readSelectionNow(pyramid, this.#selectionOf(request, index), values)) return;
      texels.push(encoded.encode(values));
    }
    this.#atlas.add(request.key, texels);
  }

  async #load(request: Request): Promise<void> {
    const { key } = request;
    const { pyramid, channels } = this.#content as BrickContent;
    const life = new AbortController();
    this.#loading.set(key, life);
    const isCurrent = (): boolean => this.#loading.get(key) === life;
    const reading = channels.map(async ({ index, encoded }) => {
      const values = this.#valuesFor(encoded);
      await readSelection(pyramid, this.#selectionOf(request, index), values, life.signal);
      return encoded.encode(values);
    });
    try {
      const texels = await Promise.all(reading);
      // Chunks that are at hand would otherwise follow each other with no turn for the page.
      await this.#progress.breathe();
      if (!isCurrent()) return;
      this.#atlas.add(key, texels);
    } catch (thrown) {
      if (!isCurrent()) return;
      this.#failures.set(key, toGpuViewError(thrown, 'read-failed'));
      life.abort();
    }
    this.#loading.delete(key);
    this.#startMore();
    this.#onArrival(request.brick);
  }

  #valuesFor({ volume }: Encoded): TypedArray {
    return arrayLike(volume.data, productOf(this.#atlas.slot.size));
  }

  /** It fills the slot. Past the brick's own voxels, the last of them repeats. */
  #selectionOf({ tier, brick: { voxels, chunks } }: Request, channel: number): Selection {
    const { pyramid, timePoint } = this.#content as BrickContent;
    const indices = this.#atlas.slot.size.map((length, axis) =>
      Array.from({ length }, (_, step) =>
        storedIndexOf(
          tier,
          pyramid.levels[tier.level],
          axis,
          Math.min(voxels.low[axis] + step, voxels.high[axis]),
        ),
      ),
    );
    return { level: tier.level, channel, timePoint, indices, chunks };
  }
}
