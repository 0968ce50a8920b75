import { wholeRect, type Rect } from '../../../model/geometry/rect';
import { bandsOf, type Parts } from '../../core/resources/workload';
import { regionsOf, type Leaf, type Step } from '../graph/steps';
import type { Patch } from '../graph/types';
import type { LeafPixels } from './leaves';
import type { Plan } from './plan';
import type { TexturePool } from './pool';
import { tilesOf } from './tiles';

/** One evaluation of a plan. Its tiles may be recorded into one encoder, or each into its own. */
export class Run {
  readonly #limit: number;
  readonly #plan: Plan;
  readonly #pool: TexturePool;
  readonly #leaves: ReadonlyMap<Leaf, LeafPixels>;
  /** Whole results that every tile shares. */
  readonly #done = new Map<Step, Patch>();

  /** Records what needs all of an input before any tile can be drawn. */
  constructor(
    device: GPUDevice,
    parts: Parts,
    plan: Plan,
    pool: TexturePool,
    leaves: ReadonlyMap<Leaf, LeafPixels>,
  ) {
    this.#limit = device.limits.maxTextureDimension2D;
    this.#plan = plan;
    this.#pool = pool;
    this.#leaves = leaves;
    for (const step of plan.steps) {
      if ('kernel' in step && step.kernel.isKeptWhole) this.#keepWhole(parts, step);
      if (!('reduction' in step)) continue;
      const [input] = step.inputs;
      const steps = plan.steps.slice(0, plan.steps.indexOf(input) + 1);
      const tiles = [...this.tiles(wholeRect(input.size), steps)];
      const sum = step.reduction.begin(device, parts, pool, input.size);
      for (const tile of tiles) {
        const patch = this.draw(parts, tile, undefined, steps);
        sum.add(patch, tile);
        if (tiles.length === 1) this.#done.set(input, patch);
        else pool.release(patch.texture);
      }
      const texture = pool.acquire(step.size, step.reduction.format ?? 'rgba32float');
      sum.finish(texture);
      this.#done.set(step, { texture, x: 0, y: 0 });
    }
  }

  tiles(rect: Rect, steps = this.#plan.steps): Generator<Rect> {
    const needsTexture = (step: Step): boolean =>
      !this.#done.has(step) &&
      ('leaf' in step ? !this.#leaves.get(step.leaf)?.isWhole : this.#plan.programs.has(step));
    return tilesOf(
      rect,
      (tile) =>
        [...this.#regions(steps, tile)]
          .filter(([step]) => needsTexture(step))
          .map(([{ label }, region]) => [label, region]),
      this.#limit,
    );
  }

  /** Records one tile of the last of `steps`. Without a target, the result is in a texture on loan from the pool. */
  draw(parts: Parts, tile: Rect, target?: Patch, steps = this.#plan.steps): Patch {
    const { programs } = this.#plan;
    const last = steps[steps.length - 1];
    const regions = this.#regions(steps, tile);
    const due = steps.filter((step) => regions.has(step) && !this.#done.has(step));
    const lastReaders = new Map(
      due.flatMap((step) => programs.get(step)?.reads.map((read) => [read, step] as const) ?? []),
    );
    const patches = new Map(this.#done);

    for (const step of due) {
      const region = regions.get(step) as Rect;
      if ('leaf' in step)
        patches.set(step, (this.#leaves.get(step.leaf) as LeafPixels).read(parts.encoder, region));
      const program = programs.get(step);
      if (!program) continue;
      const patch = (step === last && target) || {
        texture: this.#pool.acquire(region, program.format),
        x: region.x,
        y: region.y,
      };
      const reads = program.reads.map((read) => patches.get(read) as Patch);
      for (const band of bandsOf(region, parts.count))
        parts.record((encoder) => program.draw(encoder, reads, patch, band));
      patches.set(step, patch);
      for (const read of program.reads) {
        if (lastReaders.get(read) === step && !this.#done.has(read))
          this.#pool.release((patches.get(read) as Patch).texture);
      }
    }
    return patches.get(last) as Patch;
  }

  /** Records a part of the result, in as many tiles as it takes. */
  write(parts: Parts, rect: Rect, target: Patch): void {
    for (const tile of this.tiles(rect)) this.draw(parts, tile, target);
  }

  #keepWhole(parts: Parts, step: Step): void {
    if (Math.max(step.size.width, step.size.height) > this.#limit) return;
    const steps = this.#plan.steps.slice(0, this.#plan.steps.indexOf(step) + 1);
    const whole = { texture: this.#pool.acquire(step.size, 'rgba32float'), x: 0, y: 0 };
    for (const tile of this.tiles(wholeRect(step.size), steps)) this.draw(parts, tile, whole, steps);
    this.#done.set(step, whole);
  }

  #regions(steps: Step[], tile: Rect): Map<Step, Rect> {
    return regionsOf(steps, tile, (step) => this.#done.has(step));
  }
}
