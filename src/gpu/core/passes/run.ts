import { wholeRect, type Rect } from '../../../model/geometry/rect';
import type { TexturePool } from '../resources/texturePool';
import { bandsOf, type Parts } from '../resources/workload';
import { formatOf, type Plan } from './plan';
import type { Target } from './program';
import type { SourcePixels, Sources } from './sources';
import { regionsOf, type FunctionStep, type Patch, type ReductionStep, type Step } from './steps';
import { tilesOf } from './tiles';

/** A texture that holds all of a step's result from one run to the next. */
export interface Kept {
  texture: GPUTexture;
  /** It need not be drawn again. */
  isCurrent: boolean;
}

/** What a run draws with. */
export interface Workspace {
  device: GPUDevice;
  plan: Plan;
  pool: TexturePool;
  sources: Sources;
  /** Default: none. */
  kept?: ReadonlyMap<Step, Kept>;
}

/** One evaluation of a plan. Its tiles may be recorded into one encoder, or each into its own. */
export class Run {
  readonly #workspace: Workspace;
  readonly #limit: number;
  /** Whole results that every tile shares. */
  readonly #done = new Map<Step, Patch>();

  /** Records what must be whole before any tile can be drawn. */
  constructor(parts: Parts, workspace: Workspace) {
    const { device, plan, pool, kept } = (this.#workspace = workspace);
    this.#limit = device.limits.maxTextureDimension2D;
    for (const step of plan.steps) {
      if (step.kind === 'source') continue;
      const own = kept?.get(step);
      const fits = Math.max(step.size.width, step.size.height) <= this.#limit;
      if (!own && step.kind === 'function' && !(step.isKeptWhole && fits)) continue;
      const whole = { texture: own?.texture ?? pool.acquire(step.size, formatOf(step)), x: 0, y: 0 };
      if (!own?.isCurrent) this.#fill(parts, step, whole);
      this.#done.set(step, whole);
    }
  }

  tiles(rect: Rect, last = this.#workspace.plan.last): Generator<Rect> {
    const { plan, sources } = this.#workspace;
    const needsTexture = (step: Step): boolean =>
      !this.#done.has(step) &&
      (step.kind === 'source' ? !sources.get(step.source)?.isWhole : plan.programs.has(step));
    return tilesOf(
      rect,
      (tile) =>
        [...regionsOf(plan.steps, last, tile, this.#done)]
          .filter(([step]) => needsTexture(step))
          .map(([{ label }, region]) => [label, region]),
      this.#limit,
    );
  }

  /** Records one tile of a step. Without a target, the result is in a texture on loan from the pool. */
  draw(parts: Parts, tile: Rect, target?: Target, last = this.#workspace.plan.last): Patch {
    const { plan, pool, sources } = this.#workspace;
    const regions = regionsOf(plan.steps, last, tile, this.#done);
    const due = plan.steps.filter((step) => regions.has(step) && !this.#done.has(step));
    const lastReaders = new Map(
      due.flatMap((step) => plan.programs.get(step)?.reads.map((read) => [read, step] as const) ?? []),
    );
    const patches = new Map(this.#done);

    for (const step of due) {
      const region = regions.get(step) as Rect;
      if (step.kind === 'source')
        patches.set(step, (sources.get(step.source) as SourcePixels).read(parts.encoder, region));
      const program = plan.programs.get(step);
      if (!program) continue;
      const patch = (step === last && target) || {
        ...region,
        texture: pool.acquire(region, formatOf(step as FunctionStep)),
      };
      const reads = program.reads.map((read) => patches.get(read) as Patch);
      for (const band of bandsOf(region, parts.count))
        parts.record((encoder) => program.draw(encoder, reads, patch, band));
      patches.set(step, patch as Patch);
      for (const read of program.reads)
        if (lastReaders.get(read) === step && !this.#done.has(read))
          pool.release((patches.get(read) as Patch).texture);
    }
    return patches.get(last) as Patch;
  }

  /** Records a part of a step's result, in as many tiles as it takes. */
  write(parts: Parts, rect: Rect, target: Patch, last?: Step): void {
    for (const tile of this.tiles(rect, last)) this.draw(parts, tile, target, last);
  }

  #fill(parts: Parts, step: FunctionStep | ReductionStep, whole: Patch): void {
    if (step.kind === 'function') return this.write(parts, wholeRect(step.size), whole, step);
    const { device, pool } = this.#workspace;
    const [{ step: input }] = step.inputs;
    const tiles = [...this.tiles(wholeRect(input.size), input)];
    const summing = step.begin(device, parts, pool, input.size);
    for (const tile of tiles) {
      const patch = this.draw(parts, tile, undefined, input);
      summing.add(patch, tile);
      if (tiles.length === 1) this.#done.set(input, patch);
      else pool.release(patch.texture);
    }
    summing.finish(whole.texture);
  }
}
