import { resolveColor } from '../color';
import { checkDevice } from '../device/checkDevice';
import { withIncluded } from '../library/include';
import type { Include } from '../library/library';
import type { Resource } from '../pipelines/binder';
import { createBuffer } from '../resources/buffers';
import { inlineData, submit, temporary } from '../resources/recording';
import { chooseEntry } from '../wgsl/outline';
import { overrideValues } from '../wgsl/overrides';
import { valueAt, wrongShape, type PackOptions } from '../wgsl/pack';
import type { Variable } from '../wgsl/types';
import { checkBindingLimits } from './bindingLimits';
import { createComputeProgram, type IndirectCount, type InvocationCount } from './compute';
import { createOutputCheck } from './outputs';
import { loadShader } from './shader';
import { asResource, checkKeys, missingValue, packVariable, samplerFor } from './values';

/** What `createComputeKernel` compiles. */
export interface ComputeKernelOptions {
  /** Standard WGSL with a `@compute` function. */
  shader: string;
  /** Parts of the WGSL library, and modules of your own, that the shader may call. Default: none. */
  include?: readonly Include[];
  /** Chooses among several `@compute` functions. */
  entry?: string;
  /** Values for `override` declarations, by name. */
  constants?: Record<string, number | boolean>;
  /** Names the pass in GPU errors. */
  label?: string;
}

/** A compute shader that is ready to run, with its variables filled by name from `input`. */
export interface ComputeKernel {
  /**
   * Records one pass. A key of `input` is the name of a shader variable, and its value a buffer, texture or
   * sampler, or plain data to upload. `count` is rounded up to whole workgroups, so check the index.
   * With `{ indirect }` the GPU reads the counts of workgroups from a buffer.
   */
  encode(encoder: GPUCommandEncoder, input: object, count: InvocationCount | IndirectCount): void;
  /** Records the pass and submits it, in parts if it is long. Rejects if the GPU refuses it. */
  run(input: object, count: InvocationCount | IndirectCount): Promise<void>;
}

/** Compiles a compute shader whose variables are bound by name, and which is run by element count. */
export async function createComputeKernel(
  device: GPUDevice,
  options: ComputeKernelOptions,
): Promise<ComputeKernel> {
  checkDevice(device);
  const { constants = {}, label } = options;
  const shader = await loadShader(device, await withIncluded(options.shader, options.include));
  const entry = chooseEntry(shader.outline, 'compute', options.entry, 'entry');
  checkBindingLimits(device, shader, [entry]);
  checkKeys(
    constants,
    shader.overrides.map(({ name }) => name),
    'constants',
  );
  const overrides = overrideValues(shader.overrides, constants, 'constants');
  const program = await createComputeProgram(device, shader, entry, overrides);
  const checkOutputs = createOutputCheck(shader.outline, entry, program.variables);
  const names = shader.variables.map(({ name }) => name);

  function record(
    encoder: GPUCommandEncoder,
    input: object,
    count: InvocationCount | IndirectCount,
    mayDivide: boolean,
  ): void {
    checkKeys(input, names, 'input');
    const resources = program.variables.map((variable) =>
      resourceFor(device, encoder, variable, valueAt(input, variable.name)),
    );
    checkOutputs(input);
    program.dispatch(encoder, resources, count, { label, mayDivide });
  }
  return {
    encode: (encoder, input, count) => record(encoder, input, count, false),
    run: (input, count) => submit(device, (encoder) => record(encoder, input, count, true)),
  };
}

/** What to bind for a value in one pass. Plain data is uploaded for this encoder alone. */
export function resourceFor(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  variable: Variable,
  value: unknown,
  toColor: PackOptions['resolveColor'] = (color, name) => resolveColor(name, color),
): Resource {
  const path = `input.${variable.name}`;
  const given = asResource(variable, value);
  if (given) return given;
  if (variable.kind === 'sampler') return samplerFor(device, variable, value, path);
  if (variable.kind === 'texture') {
    throw value === undefined
      ? missingValue(path, 'a GPUTexture')
      : wrongShape(path, variable.typeName, 'a GPUTexture', value);
  }
  if (variable.space === 'storage' && value === undefined)
    throw missingValue(path, variable.writable ? 'a GPUBuffer' : 'a GPUBuffer or data');

  const data = packVariable(device, variable, value, {
    path,
    resolveColor: toColor,
  });
  return variable.space === 'uniform'
    ? inlineData(device, encoder, data)
    : temporary(encoder, createBuffer(device, { data, label: path }));
}
