import { toStage, type Stage } from './stage';
import type { Step } from './steps';

/** Steps that run as one render pass. */
export interface Pass {
  /** The first is the one whose result is written. */
  stages: Stage[];
  /** The steps whose textures it reads. */
  reads: Step[];
}

// What every device can bind, and a length that compiles quickly.
const MAX_TEXTURES = 16;
const MAX_STORAGE = 4;
const MAX_STAGES = 64;

/** The pass for each step that needs a texture. A step that is cheap, or read once for each pixel, joins its reader's. */
export function fuse(steps: readonly Step[]): Map<Step, Pass> {
  const uses = new Map<Step, number>();
  for (const { step } of steps.flatMap(({ inputs }) => inputs)) uses.set(step, (uses.get(step) ?? 0) + 1);
  const passes = new Map<Step, Pass>();
  const joined = new Set<Step>();

  for (const step of steps.toReversed()) {
    if (step.kind !== 'function' || joined.has(step)) continue;
    const stages = [toStage(step)];
    const reads = new Set(step.inputs.map((input) => input.step));
    const repeated = new Set<Step>();
    for (const { step: reader } of stages) {
      for (const { step: input, reads: how } of reader.inputs) {
        if (input.kind !== 'function' || input.format || uses.get(input) !== 1) continue;
        const isReadOnce = how === 'once' && !repeated.has(reader);
        if (!isReadOnce && !input.isCheap) continue;
        const stage = toStage(input);
        if (!fits([...stages, stage], reads.size + input.inputs.length)) continue;
        stages.push(stage);
        joined.add(input);
        if (!isReadOnce) repeated.add(input);
        reads.delete(input);
        for (const next of input.inputs) reads.add(next.step);
      }
    }
    passes.set(step, { stages, reads: [...reads] });
  }
  return passes;
}

function fits(stages: Stage[], reads: number): boolean {
  const variables = stages.flatMap((stage) => stage.variables);
  const textures = variables.filter(({ kind }) => kind === 'texture');
  const storage = variables.filter((variable) => variable.kind === 'buffer' && variable.space === 'storage');
  return (
    stages.length <= MAX_STAGES && storage.length <= MAX_STORAGE && reads + textures.length <= MAX_TEXTURES
  );
}
