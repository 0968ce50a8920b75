import { checkInteger, isList } from '../../../model/checks';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { createBinder, type Binder, type Resource } from '../pipelines/binder';
import { getComputePipeline, getComputePipelineNow } from '../pipelines/pipelines';
import { checkIndirect } from '../resources/buffers';
import { inlineData } from '../resources/recording';
import { undivided, Workload } from '../resources/workload';
import { workgroupSizeOf } from '../wgsl/reflect';
import type { Variable } from '../wgsl/types';
import { FOLDED_ENTRY, foldedEntry } from './fold';
import { freeBinding, variablesUsedBy, type Shader } from './shader';

/** How many invocations to run: a number of elements, or a grid of up to three dimensions. */
export type InvocationCount = number | readonly number[];

/** Three words in a buffer, which count the workgroups along x, y and z. */
export interface IndirectCount {
  /** It needs the use `indirect`. `offset` is in bytes, and its default is 0. */
  indirect: GPUBuffer | { buffer: GPUBuffer; offset?: number };
}

export interface DispatchOptions {
  label?: string;
  /** Nothing in the encoder has to come first, so long work may go ahead of it in several submits. Default: `false`. */
  mayDivide?: boolean;
}

/** A compute entry point, ready to run. */
export interface ComputeProgram {
  variables: Variable[];
  workgroupSize: number[];
  /** Records a run, with a resource for each of `variables`. */
  dispatch(
    encoder: GPUCommandEncoder,
    resources: Resource[],
    count: InvocationCount | IndirectCount,
    options: DispatchOptions,
  ): void;
}

/** What a weak GPU runs in a fifth of a second, of a kernel that reads a few hundred values for each. */
const INVOCATIONS_PER_SUBMIT = 2 ** 20;

export async function createComputeProgram(
  device: GPUDevice,
  shader: Shader,
  entry: string,
  constants: Record<string, number>,
): Promise<ComputeProgram> {
  const pipeline = await getComputePipeline(device, shader.code, {
    entry,
    constants,
    overrides: shader.overrides,
  });
  return toComputeProgram(device, pipeline, shader, entry, constants);
}

export function toComputeProgram(
  device: GPUDevice,
  pipeline: GPUComputePipeline,
  shader: Shader,
  entry: string,
  constants: Record<string, number>,
): ComputeProgram {
  const { code, outline, overrides } = shader;
  const variables = variablesUsedBy(shader, [entry]);
  const bind = createBinder(device, pipeline, variables);
  const workgroupSize = workgroupSizeOf(outline, entry, constants);
  const workload = new Workload(device, INVOCATIONS_PER_SUBMIT);
  const { maxComputeWorkgroupsPerDimension: limit, maxUniformBuffersPerShaderStage } = device.limits;
  const uniforms = variables.filter((one) => one.kind === 'buffer' && one.space === 'uniform');
  const canFold = uniforms.length < maxUniformBuffersPerShaderStage;
  let bindFolded: Binder | undefined;

  function createFolded(): Binder {
    const binding = freeBinding(code);
    const folded = code + foldedEntry(outline, entry, workgroupSize, binding);
    const state = { entry: FOLDED_ENTRY, constants, overrides };
    return createBinder(device, getComputePipelineNow(device, folded, state), [
      ...variables,
      { group: 0, binding },
    ]);
  }

  function dispatch(
    encoder: GPUCommandEncoder,
    resources: Resource[],
    count: InvocationCount | IndirectCount,
    { label, mayDivide }: DispatchOptions,
  ): void {
    if (typeof count === 'object' && count !== null && 'indirect' in count) {
      const { buffer, offset } = checkIndirect(count.indirect, 3);
      const pass = encoder.beginComputePass({ label });
      bind(pass, resources);
      pass.dispatchWorkgroupsIndirect(buffer, offset);
      pass.end();
      return;
    }
    const [x, y, z] = workgroupsFor(count, workgroupSize, limit);
    const total = x * y * z;
    if (total === 0) return;
    const invocations = workgroupSize.reduce((product, side) => product * side, total);
    const parts =
      mayDivide && canFold && total < 2 ** 31 ? workload.divide(encoder, invocations) : undivided(encoder);
    if (parts.count === 1 && x <= limit) {
      const pass = encoder.beginComputePass({ label });
      bind(pass, resources);
      pass.dispatchWorkgroups(x, y, z);
      pass.end();
      return;
    }

    const perPart = Math.ceil(total / parts.count);
    for (let first = 0; first < total; first += perPart) {
      const length = Math.min(perPart, total - first);
      const rows = Math.ceil(length / limit);
      const run = inlineData(device, encoder, new Uint32Array([x, y, z, first, first + length, 0, 0, 0]));
      parts.record((part) => {
        bindFolded ??= createFolded();
        const pass = part.beginComputePass({ label });
        bindFolded(pass, [...resources, run]);
        pass.dispatchWorkgroups(Math.ceil(length / rows), rows);
        pass.end();
      });
    }
  }
  return { variables, workgroupSize, dispatch };
}

function workgroupsFor(count: InvocationCount, workgroupSize: number[], limit: number): number[] {
  const grid = isList(count) ? [...count] : [count];
  if (grid.length < 1 || grid.length > 3)
    throw invalidArgument('count', 'a number or a list of 1 to 3', count);
  const workgroups = workgroupSize.map((side, axis) =>
    Math.ceil(checkInteger('count', axis < grid.length ? grid[axis] : 1, 0, 2 ** 32 - 1) / side),
  );
  // Only a single row can be folded.
  const [x, y, z] = workgroups;
  if (y * z === 1 ? x <= limit * limit : Math.max(x, y, z) <= limit) return workgroups;
  throw new GpuViewError(
    'limit-exceeded',
    `A count of ${grid.join(' × ')} needs ${workgroups.join(' × ')} workgroups, above this GPU's ${limit} a side. Raise @workgroup_size.`,
  );
}
