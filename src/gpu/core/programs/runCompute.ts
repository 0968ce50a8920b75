import { resolveColor } from '../color';
import { createCache, perDevice } from '../cache';
import { getComputePipelineNow } from '../pipelines/pipelines';
import { uploadFor } from '../resources/recording';
import { getOutline } from '../wgsl/outline';
import { reflect } from '../wgsl/reflect';
import type { BufferVariable } from '../wgsl/types';
import { toComputeProgram, type ComputeProgram, type DispatchOptions } from './compute';
import { asResource, packVariable } from './values';

const programs = /* @__PURE__ */ perDevice(() => createCache<ComputeProgram>());

/** Records one of this package's own compute shaders, with values by name, for a caller that cannot wait. */
export function runCompute(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  { code, entry = 'main', ...how }: { code: string; entry?: string } & DispatchOptions,
  values: Record<string, unknown>,
  workgroups: number[],
): void {
  const { variables, workgroupSize, dispatch } = programs(device)(entry + code, () => {
    const outline = getOutline(code);
    const shader = { code, outline, ...reflect(outline) };
    return toComputeProgram(device, getComputePipelineNow(device, code, { entry }), shader, entry, {});
  });
  const resources = variables.map((variable) => {
    const value = values[variable.name];
    const options = {
      path: variable.name,
      resolveColor: (color: string, name: string) => resolveColor(name, color),
    };
    return (
      asResource(variable, value) ??
      uploadFor(device, encoder, packVariable(device, variable as BufferVariable, value, options))
    );
  });
  const count = workgroups.map((side, axis) => side * workgroupSize[axis]);
  dispatch(encoder, resources, count, how);
}
