import { sameValue } from '../../model/equality';
import { GpuViewError, locate } from '../../model/errors';
import { withIncluded } from '../core/library/include';
import { loadCode } from '../core/loadCode';
import { keysOf } from '../core/programs/values';
import type { ViewUse } from '../core/programs/input/viewUniform';
import type { Variable } from '../core/wgsl/types';
import defaultShader from './default.wgsl?raw';
import type * as Passes from './passes';
import { loadStep, standingAlone, type PlannedStep, type Scene, type StepOptions } from './step';
import type { ShaderOptions } from './types';

/** How the passes, and last the picture, are joined to each other and to `input`. */
export interface ShaderPlan extends Omit<Scene, 'programs'> {
  /** What runs the passes, if there are any. */
  passCode?: typeof Passes;
  /** The variables that `input` fills. */
  inputs: Variable[];
  /** Every key that `input` may have. */
  keys: string[];
  /** It can tell how large a texture is, so an SVG must keep its own size. */
  countsTexels: boolean;
  view: Omit<ViewUse, 'any' | 'deltaTime'>;
}

export async function planSteps(
  device: GPUDevice,
  options: Omit<ShaderOptions, 'input'>,
): Promise<ShaderPlan> {
  const { passes = [], shader = defaultShader, include, ...draw } = options;
  const passCode = sameValue(passes, []) ? undefined : await loadCode('passes', import('./passes'));
  passCode?.checkPasses(passes);
  const described: StepOptions[] = [...passes, { ...draw, shader }];
  const load = async (step: StepOptions) =>
    loadStep(device, { ...step, shader: await withIncluded(step.shader, include) });
  const loaded = await Promise.all(described.map((step) => inPass(step.name, () => load(step))));

  const steps = passCode?.joinPasses(loaded) ?? loaded.map(standingAlone);
  const keepsState = steps.some(
    (step) => step.feedsBack || step.writesBuffers || step.options.clear === false,
  );
  const reads = (what: keyof ViewUse): boolean => steps.some(({ view }) => view[what]);
  return {
    steps,
    passCode,
    inputs: mergeInputs(steps),
    keys: keysOfSteps(steps),
    keepsState,
    countsTexels: steps.some(({ shader }) => /\btexture(Load|Dimensions)\b/.test(shader.code)),
    view: {
      clock: keepsState || reads('clock'),
      pointer: reads('pointer'),
      press: reads('press'),
      newPress: reads('newPress'),
      date: reads('date'),
    },
  };
}

/** Says in an error which pass it is about. */
export async function inPass<T>(name: string | undefined, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    throw name === undefined ? thrown : locate(`the pass "${name}"`, thrown, 'pipeline-invalid');
  }
}

/** A name is one resource for all steps, so they must agree on what it is. */
function mergeInputs(steps: PlannedStep[]): Variable[] {
  const merged = new Map<string, Variable>();
  const shapeOf = (variable: Variable): unknown =>
    variable.kind === 'buffer' ? variable.type : variable.kind;
  const nameOf = (variable: Variable): string =>
    variable.kind === 'buffer' ? variable.type.name : `a ${variable.kind}`;
  for (const variable of steps.flatMap(({ variables, origins }) =>
    variables.filter((_, index) => origins[index] === 'input'),
  )) {
    const first = merged.get(variable.name) ?? variable;
    merged.set(variable.name, first);
    if (sameValue(shapeOf(first), shapeOf(variable))) continue;
    throw new GpuViewError(
      'input-shape',
      `The passes share input.${variable.name}, but declare it in two ways: ${nameOf(first)}, and ${nameOf(variable)}. Make them alike, or rename one.`,
    );
  }
  return [...merged.values()];
}

function keysOfSteps(steps: PlannedStep[]): string[] {
  const keys = steps.flatMap(({ shader, variables, origins }) => {
    const supplied = variables.filter((_, index) => origins[index] !== 'input');
    const filled = shader.variables.filter((variable) => !supplied.includes(variable));
    return [...filled.flatMap(keysOf), ...shader.overrides.map(({ name }) => name)];
  });
  return [...new Set(keys)];
}
