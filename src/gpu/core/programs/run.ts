// Records one of this package's own shaders, with values by name, for a caller that cannot wait.
import { createCache, perDevice } from '../cache';
import { resolveColor } from '../color';
import { createBinder, type Binder, type Resource } from '../pipelines/binder';
import { beginTexturePass } from '../pipelines/cover';
import cover from '../pipelines/cover.wgsl?raw';
import { getComputePipelineNow, getRenderPipelineNow } from '../pipelines/pipelines';
import { uploadFor } from '../resources/recording';
import { link } from '../wgsl/link';
import { withBindings } from '../wgsl/rewrites/bindings';
import type { BufferVariable, Variable } from '../wgsl/types';
import { toComputeProgram, type ComputeProgram, type DispatchOptions } from './compute';
import { reflectCode } from './shader';
import { asResource, packVariable } from './values';

export type Values = Record<string, unknown>;

/** WGSL with `@fragment fn paint(in: CoverVertex)`. */
export interface Painting {
  code: string;
  constants?: Record<string, number>;
  label?: string;
}

const programs = /* @__PURE__ */ perDevice(() => createCache<ComputeProgram>());
const painters = /* @__PURE__ */ perDevice(() => createCache<{ variables: Variable[]; bind: Binder }>());

export function runCompute(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  { code, entry = 'main', ...how }: { code: string; entry?: string } & DispatchOptions,
  values: Values,
  workgroups: number[],
): void {
  const { variables, workgroupSize, dispatch } = programs(device)(entry + code, () =>
    toComputeProgram(device, getComputePipelineNow(device, code, { entry }), reflectCode(code), entry, {}),
  );
  const count = workgroups.map((side, axis) => side * workgroupSize[axis]);
  dispatch(encoder, resourcesOf(device, encoder, variables, values), count, how);
}

/** Covers a texture. */
export function runFragment(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  { code: source, constants, label }: Painting,
  values: Values,
  target: GPUTexture,
): void {
  const state = { constants, targets: [{ format: target.format }] };
  const { variables, bind } = painters(device)(JSON.stringify(state) + source, () => {
    const { code, variables } = reflectCode(withBindings(link([cover, source], ['coverTarget', 'paint'])));
    return { variables, bind: createBinder(device, getRenderPipelineNow(device, code, state), variables) };
  });
  const pass = beginTexturePass(encoder, target.createView({ mipLevelCount: 1 }), label);
  bind(pass, resourcesOf(device, encoder, variables, values));
  pass.draw(3);
  pass.end();
}

function resourcesOf(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  variables: Variable[],
  values: Values,
): Resource[] {
  return variables.map((variable) => {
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
}
