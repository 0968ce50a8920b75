import type { RenderState } from '../pipelines/pipelines';
import { fuse } from './fuse';
import { Program } from './program';
import { checkAlone } from './stage';
import { orderOf, type FunctionStep, type ReductionStep, type Step } from './steps';

/** All that runs a graph of steps. */
export interface Plan {
  /** Each comes after its inputs. */
  steps: Step[];
  /** It writes the output. */
  last: Step;
  /** One for each step that needs a texture. */
  programs: Map<Step, Program>;
}

export function formatOf({ format = 'rgba32float' }: FunctionStep | ReductionStep): GPUTextureFormat {
  return format;
}

/** The last root gives the output. It draws to `output`, or else to a texture of its format. */
export function createPlan(device: GPUDevice, roots: readonly Step[], output?: RenderState): Plan {
  const steps = orderOf(roots);
  const last = roots[roots.length - 1];
  const programs = new Map<Step, Program>();
  for (const [step, pass] of fuse(steps)) {
    const target = (step === last && output) || { targets: [{ format: formatOf(pass.stages[0].step) }] };
    programs.set(step, new Program(device, pass, target));
  }
  return { steps, last, programs };
}

/** Like `createPlan`, and compiles in the background. */
export async function preparePlan(
  device: GPUDevice,
  roots: readonly Step[],
  output?: RenderState,
): Promise<Plan> {
  try {
    const plan = createPlan(device, roots, output);
    await Promise.all([...plan.programs.values()].map((program) => program.compile()));
    return plan;
  } catch (thrown) {
    // If one step does not compile by itself, that is the better error.
    for (const step of orderOf(roots)) if (step.kind === 'function') await checkAlone(device, step);
    throw thrown;
  }
}
