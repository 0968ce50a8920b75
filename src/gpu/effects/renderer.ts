import { memoizeLast, sameValue } from '../../model/equality';
import type { Size } from '../../model/geometry/size';
import { createPlan, formatOf, preparePlan, type Plan } from '../core/passes/plan';
import { Run, type Kept } from '../core/passes/run';
import { pixelsIn, shapesOf, type SourcePixels, type Sources } from '../core/passes/sources';
import { mapPixels, type FunctionStep, type ReductionStep, type Step } from '../core/passes/steps';
import { BLEND_OVER, viewState, type RenderState } from '../core/pipelines/pipelines';
import { temporary } from '../core/resources/recording';
import { TexturePool } from '../core/resources/texturePool';
import { undivided } from '../core/resources/workload';
import type { CoordinatorContext, Frame } from '../core/coordinator';
import { outputShader } from './adapter';
import { lowerStack, type LayerShape, type OwnPass } from './lower';

/** A stack at one moment. */
export interface Scene {
  layers: LayerShape[];
  size: Size;
  /** What its kernels read. */
  sources: Sources;
}

/** What a texture holds. */
interface Contents {
  ingredients: unknown;
  revision: symbol;
}

/** Runs a stack. Each pass keeps its result, and is not drawn again while its ingredients stay the same. */
export function createRenderer(context: CoordinatorContext) {
  const { device } = context;
  const pool = context.own(new TexturePool(device));
  let contents = new WeakMap<GPUTexture[], Contents>();
  let shown: (Plan & { key: unknown; ownPasses: Map<Step, OwnPass> }) | undefined;

  const keyOf = ({ layers, size, sources }: Scene): unknown => [
    layers,
    size,
    shapesOf(sources),
    context.format,
  ];
  const output = (): RenderState => ({
    ...viewState(context),
    targets: [{ format: context.format, blend: BLEND_OVER }],
  });

  function lowerScene({ layers, size, sources }: Scene) {
    const { picture, ownPasses } = lowerStack(layers, size, sources);
    const shader = outputShader({
      dithers: !context.format.includes('float'),
      isLinear: context.srgbEncoding,
    });
    return { roots: [...ownPasses.keys(), mapPixels(picture, shader)], ownPasses };
  }

  function planFor(scene: Scene): NonNullable<typeof shown> {
    const key = keyOf(scene);
    if (shown && sameValue(shown.key, key)) return shown;
    const { roots, ownPasses } = lowerScene(scene);
    return (shown = { ...createPlan(device, roots, output()), key, ownPasses });
  }

  let preparing: Scene;
  const compileFor = memoizeLast<unknown, Promise<Plan>>(async () =>
    preparePlan(device, lowerScene(preparing).roots, output()),
  );

  /** Compiles ahead, and gives the number of passes. */
  async function prepare(scene: Scene): Promise<number> {
    preparing = scene;
    const { steps, programs } = await compileFor(keyOf(scene));
    return steps.filter((step) => programs.has(step) || step.kind === 'reduction').length;
  }

  function render(frame: Frame, scene: Scene): void {
    const plan = planFor(scene);
    const { steps, last, programs, ownPasses } = plan;
    const passes = steps.filter(
      (step): step is FunctionStep | ReductionStep =>
        step !== last && (programs.has(step) || step.kind === 'reduction'),
    );
    const names = passes.map((step, index) => ownPasses.get(step)?.key ?? index);
    pool.keepOnly(names);
    const textures = passes.map((step, index) =>
      pool.keep(
        names[index],
        { ...step.size, format: formatOf(step), use: 'render', label: 'effects' },
        ownPasses.get(step)?.readsItself,
      ),
    );
    const sources = new Map<unknown, SourcePixels>(scene.sources);
    for (const [index, name] of names.entries()) sources.set(name, pixelsIn(textures[index][0], undefined));
    for (const program of programs.values()) program.update();

    const revisions = new Map<Step, unknown>();
    const revisionOf = (step: Step): unknown =>
      step.kind === 'source' ? [step.source, sources.get(step.source)?.version] : revisions.get(step);
    const kept = new Map<Step, Kept>();
    for (const [index, step] of passes.entries()) {
      const [own, program] = [ownPasses.get(step), programs.get(step)];
      const reads = program?.reads ?? step.inputs.map((input) => input.step);
      const ingredients = own?.isStateful
        ? own.state.time
        : [step.label, program?.ingredients, reads.map(revisionOf)];
      const before = contents.get(textures[index]);
      const isCurrent = before !== undefined && sameValue(before.ingredients, ingredients);
      if (!isCurrent) contents.set(textures[index].reverse(), { ingredients, revision: Symbol() });
      revisions.set(step, contents.get(textures[index])?.revision);
      kept.set(step, { texture: textures[index][0], isCurrent });
    }

    const { encoder, tile, beginPass } = frame;
    frame.afterSubmit((accepted) => {
      if (!accepted) contents = new WeakMap();
    });
    const parts = undivided(encoder);
    new Run(parts, { device, plan, pool, sources, kept }).draw(parts, tile, {
      beginPass,
      x: tile.x,
      y: tile.y,
    });
    for (const outgrown of pool.endRun()) temporary(encoder, outgrown);
  }

  /** Frees the pictures of all passes but those of layers that read an earlier frame. */
  function release(): void {
    const stateful = [...(shown?.ownPasses.values() ?? [])].filter(({ isStateful }) => isStateful);
    pool.keepOnly(stateful.map(({ key }) => key));
  }

  return { prepare, render, release };
}
