import { inKernel, type KernelStep, type Step } from '../graph/steps';
import { parseKernel, type KernelSource } from '../graph/source';

export interface Stage extends KernelSource {
  step: KernelStep;
}

/** Kernels that run as one render pass. */
export interface Pass {
  /** The first is the one whose result is written. */
  stages: Stage[];
  /** The steps whose textures it reads. */
  reads: Step[];
  /** A source of the graph has colours beyond sRGB. Default: `false`. */
  isWideGamut?: boolean;
}

// What every device can bind, and a length that compiles quickly.
const MAX_READS = 16;
const MAX_STORAGE = 4;
const MAX_STAGES = 64;

export function shaderOf({ kernel: { shader }, options }: KernelStep): string {
  return typeof shader === 'string' ? shader : shader(options);
}

/** The pass for each step that needs a texture. A step that is cheap, or read once for each pixel, joins its reader's. */
export function fuse(steps: readonly Step[]): Map<Step, Pass> {
  const uses = new Map<Step, number>();
  for (const input of steps.flatMap(({ inputs }) => inputs)) uses.set(input, (uses.get(input) ?? 0) + 1);
  const passes = new Map<Step, Pass>();
  const joined = new Set<Step>();

  for (const step of [...steps].reverse()) {
    if (!('kernel' in step) || joined.has(step)) continue;
    const stages = [toStage(step)];
    const reads = new Set(step.inputs);
    const repeated = new Set<Step>();
    for (const { step: reader } of stages) {
      const readsOnce = reader.kernel.perPixel && !repeated.has(reader);
      for (const input of reader.inputs) {
        if (!('kernel' in input) || input.kernel.format || uses.get(input) !== 1) continue;
        if (!readsOnce && !input.kernel.isCheap) continue;
        const stage = toStage(input);
        const storage = [...stages, stage]
          .flatMap(({ variables }) => variables)
          .filter(({ space }) => space === 'storage');
        if (
          stages.length === MAX_STAGES ||
          storage.length > MAX_STORAGE ||
          reads.size + input.inputs.length > MAX_READS
        )
          continue;
        stages.push(stage);
        joined.add(input);
        if (!readsOnce) repeated.add(input);
        reads.delete(input);
        input.inputs.forEach((next) => reads.add(next));
      }
    }
    passes.set(step, { stages, reads: [...reads] });
  }
  return passes;
}

function toStage(step: KernelStep): Stage {
  return { step, ...inKernel(step.label, () => parseKernel(shaderOf(step))) };
}
