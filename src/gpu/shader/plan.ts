import { checkChoice, checkInteger, checkList, checkPositive } from '../../model/checks';
import { sameValue } from '../../model/equality';
import { GpuViewError, invalidArgument, locate } from '../../model/errors';
import { withIncluded } from '../core/library/include';
import { keysOf } from '../core/programs/values';
import type { ViewUse } from '../core/programs/input/viewUniform';
import { isName } from '../core/wgsl/tokens';
import type { TextureVariable, Variable } from '../core/wgsl/types';
import defaultShader from './default.wgsl?raw';
import { findAdvancing } from './state';
import { isCompute, loadStep, type Step, type StepOptions } from './step';
import type { ShaderOptions, ShaderPass } from './types';

const MAX_PASSES = 64;

/** Where a variable's resource comes from: the view, `input`, the step's own output, or a pass's. */
export type Source = 'view' | 'input' | 'output' | { pass: number; lastFrame: boolean };

export interface PlannedStep extends Step {
  /** One for each of `variables`. */
  sources: Source[];
  /** The format of the pass's texture. The picture, and a compute pass that writes only buffers, have none. */
  format?: GPUTextureFormat;
  /** Its last frame is read, so it needs two textures. */
  feedsBack: boolean;
  writesBuffers: boolean;
  /** It changes what an earlier frame left, so it runs only when the clock takes a step. */
  advancesState: boolean;
}

/** How the passes, and last the picture, are joined to each other and to `input`. */
export interface Plan {
  steps: PlannedStep[];
  /** The variables that `input` fills. */
  inputs: Variable[];
  /** Every key that `input` may have. */
  keys: string[];
  /** Whether it carries anything over from one frame to the next. */
  keepsState: boolean;
  animated: boolean;
  /** It can tell how large a texture is, so an SVG must keep its own size. */
  countsTexels: boolean;
  view: Omit<ViewUse, 'any' | 'clock'>;
}

export async function planSteps(device: GPUDevice, options: Omit<ShaderOptions, 'input'>): Promise<Plan> {
  const { passes = [], shader = defaultShader, include, ...draw } = options;
  checkPasses(passes);
  const described: StepOptions[] = [...passes, { ...draw, shader }];
  const load = async (step: StepOptions): Promise<Step> =>
    loadStep(device, { ...step, shader: await withIncluded(step.shader, include) });
  const loaded = await Promise.all(described.map((step) => inPass(step.name, () => load(step))));

  const names = passes.map(({ name }) => name);
  const outputs = loaded.map(outputOf);
  const formats = loaded.map((step, index) =>
    index === names.length
      ? undefined
      : isCompute(step)
        ? outputs[index]?.storageFormat
        : (step.options.format ?? 'rgba16float'),
  );
  const sources = loaded.map((step, index) =>
    step.variables.map((variable): Source => {
      if (variable.name === 'view' && step.view.any) return 'view';
      if (variable === outputs[index]) return 'output';
      const pass = names.indexOf(variable.name);
      return variable.kind === 'texture' && formats[pass] ? { pass, lastFrame: pass >= index } : 'input';
    }),
  );
  const advancing = findAdvancing(loaded);
  const steps = loaded.map((step, index) => ({
    ...step,
    sources: sources[index],
    format: formats[index],
    feedsBack: sources
      .flat()
      .some((source) => typeof source === 'object' && source.lastFrame && source.pass === index),
    advancesState: advancing[index],
    writesBuffers:
      isCompute(step) && step.variables.some((variable) => variable.kind === 'buffer' && variable.writable),
  }));

  for (const {
    options: { name, count },
    format,
  } of steps.filter(isCompute)) {
    if (format || count !== undefined) continue;
    throw new GpuViewError(
      'invalid-argument',
      `The pass "${name}" writes no storage texture, so it needs a count.`,
    );
  }
  const keepsState = steps.some(
    (step) => step.feedsBack || step.writesBuffers || step.options.clear === false,
  );
  const reads = (what: keyof ViewUse): boolean => steps.some(({ view }) => view[what]);
  return {
    steps,
    inputs: mergeInputs(steps),
    keys: keysOfSteps(steps),
    keepsState,
    countsTexels: steps.some(({ shader }) => /\btexture(Load|Dimensions)\b/.test(shader.code)),
    animated: keepsState || reads('clock'),
    view: {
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

function checkPasses(passes: readonly ShaderPass[]): void {
  if (!Array.isArray(passes) || passes.length > MAX_PASSES) {
    throw invalidArgument('passes', `a list of at most ${MAX_PASSES}`, passes);
  }
  const taken = new Set<string>();
  for (const [index, pass] of passes.entries()) {
    const { name, scale, size, kind = '2d', depth } = (pass ?? {}) as ShaderPass;
    if (typeof name !== 'string' || !isName(name) || taken.has(name)) {
      throw invalidArgument(`passes[${index}].name`, 'a WGSL name that no other pass has', name);
    }
    taken.add(name);
    if (scale !== undefined) checkPositive(`passes[${index}].scale`, scale);
    if (size) checkList(`passes[${index}].size`, size, 2, (path, side) => checkInteger(path, side, 1));
    checkChoice(`passes[${index}].kind`, kind, ['2d', 'cube', '3d']);
    if (kind !== '2d' && !size)
      throw invalidArgument(`passes[${index}].size`, `given for a ${kind} pass`, size);
    if (kind === '3d') checkInteger(`passes[${index}].depth`, depth, 1);
  }
}

/** A compute pass's texture is the first 2D storage texture that it uses. */
function outputOf(step: Step): TextureVariable | undefined {
  if (!isCompute(step)) return undefined;
  return step.variables
    .filter((variable) => variable.kind === 'texture')
    .find(({ storageFormat, view }) => storageFormat && view.dimension === '2d');
}

/** A name is one resource for all steps, so they must agree on what it is. */
function mergeInputs(steps: PlannedStep[]): Variable[] {
  const merged = new Map<string, Variable>();
  const shapeOf = (variable: Variable): unknown =>
    variable.kind === 'buffer' ? variable.type : variable.kind;
  const nameOf = (variable: Variable): string =>
    variable.kind === 'buffer' ? variable.type.name : `a ${variable.kind}`;
  for (const variable of steps.flatMap(({ variables, sources }) =>
    variables.filter((_, index) => sources[index] === 'input'),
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
  const keys = steps.flatMap(({ shader, variables, sources }) => {
    const supplied = variables.filter((_, index) => sources[index] !== 'input');
    const filled = shader.variables.filter((variable) => !supplied.includes(variable));
    return [...filled.flatMap(keysOf), ...shader.overrides.map(({ name }) => name)];
  });
  return [...new Set(keys)];
}
