// Cuts a stack into passes. Layers share one until an effect reads what is under it anywhere but at its own pixel.
import { analyze } from './analyze';
import type { EffectShader } from './types';

/** All of a layer that its code depends on. */
export interface LayerShape {
  /** Among all of the stack's layers, masks and groups included. */
  index: number;
  effect: EffectShader;
  /** Whether it has a `blend` at all. One that has none needs no code for the modes. */
  blends: boolean;
  children?: LayerShape[];
  mask?: LayerShape[] | true;
}

/** Layers that are worked out for one pixel, over what an earlier pass drew or over nothing. */
export interface Run {
  base?: Pass;
  steps: Step[];
}

export interface Step {
  layer: LayerShape;
  /** Set for an effect that reads anywhere: the pass that holds what is under it. */
  below?: Pass;
  /** The effect's own passes, in their order. */
  passes: Pass[];
  children?: Run;
  mask?: Run;
}

/** It draws a run, or is an effect's own pass with this index. */
export type Pass = { run: Run } | { step: Step; own: number };

/** A pass may bind sixteen. */
const MOST_TEXTURES = 12;

/** In the order that they run. The last draws the picture. */
export function planPasses(layers: LayerShape[]): Pass[] {
  const passes: Pass[] = [];

  function finish(run: Run): Pass {
    passes.push({ run });
    return passes[passes.length - 1];
  }

  function runOf(stack: LayerShape[]): Run {
    let run: Run = { steps: [] };
    for (const layer of stack) {
      const step: Step = { layer, passes: [] };
      step.children = layer.children && runOf(layer.children);
      step.mask = Array.isArray(layer.mask) ? runOf(layer.mask) : undefined;
      const readsAnywhere = analyze(layer.effect).reads === 'anywhere';
      const isFull = run.steps.length > 0 && texturesOf({ steps: [...run.steps, step] }) > MOST_TEXTURES;
      if (readsAnywhere || isFull) run = { base: finish(run), steps: [] };
      if (readsAnywhere) step.below = run.base;
      step.passes = (layer.effect.passes ?? []).map((_, own) => ({ step, own }));
      passes.push(...step.passes);
      run.steps.push(step);
    }
    return run;
  }

  finish(runOf(layers));
  return passes;
}

/** At most. */
function texturesOf({ base, steps }: Run): number {
  const counts = steps.map(({ layer, children, mask }) => {
    const { variables, readers, outline } = analyze(layer.effect);
    const isCalled = (name: string): boolean =>
      name !== 'below' && [...outline.values()].some(({ references }) => references.has(name));
    const own = variables.filter(({ kind }) => kind === 'texture').length + readers.filter(isCalled).length;
    return own + (children ? texturesOf(children) : 0) + (mask ? texturesOf(mask) : 0);
  });
  return counts.reduce((sum, count) => sum + count, base ? 1 : 0);
}
