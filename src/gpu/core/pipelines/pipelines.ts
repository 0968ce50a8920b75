import { toGpuViewError } from '../../../model/errors';
import { createCache, perDevice } from '../cache';
import { hasDepth } from '../formats';
import { withoutPackedVectors } from '../wgsl/rewrites/safari';
import { constantsOfStage, type Constants } from './constants';
import { compileShader } from './modules';

/** A render pipeline as plain data, with both stages in one source and an automatic layout. */
export interface RenderState
  extends
    Constants,
    Pick<GPURenderPipelineDescriptor, 'label' | 'primitive' | 'depthStencil' | 'multisample'> {
  vertexEntry?: string;
  fragmentEntry?: string;
  buffers?: GPUVertexBufferLayout[];
  /** Without targets there is no fragment stage. */
  targets?: GPUColorTargetState[];
}

export interface ComputeState extends Constants {
  entry?: string;
}

/** Puts premultiplied colour over what is there. */
export const BLEND_OVER: GPUBlendState = {
  color: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
  alpha: { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' },
};

/** What a pipeline needs, besides its colour target, to draw in a view's pass. */
export function viewState({
  depthFormat,
  sampleCount,
}: {
  depthFormat?: GPUTextureFormat;
  sampleCount?: number;
}): RenderState {
  const testing =
    depthFormat && hasDepth(depthFormat)
      ? ({ depthWriteEnabled: true, depthCompare: 'less-equal' } as const)
      : {};
  return {
    depthStencil: depthFormat && { format: depthFormat, ...testing },
    multisample: { count: sampleCount },
  };
}

const pipelines = /* @__PURE__ */ perDevice(() => createCache<unknown>());

/** Compiles in the background. Equal source and state give the same pipeline. */
export function getRenderPipeline(
  device: GPUDevice,
  code: string,
  state: RenderState,
): Promise<GPURenderPipeline> {
  return cached(device, 'render', code, state, async () => {
    const pipeline = await createFrom(device, code, (module) =>
      device.createRenderPipelineAsync(describeRender(module, code, state)),
    );
    return cached(device, 'render now', code, state, () => pipeline);
  });
}

export function getComputePipeline(
  device: GPUDevice,
  code: string,
  state: ComputeState = {},
): Promise<GPUComputePipeline> {
  return cached(device, 'compute', code, state, () =>
    createFrom(device, code, (module) =>
      device.createComputePipelineAsync(describeCompute(module, code, state)),
    ),
  );
}

/** For a caller in the middle of recording, which cannot wait. Unless it was compiled ahead, the first use may stall the GPU's queue. */
export function getRenderPipelineNow(device: GPUDevice, code: string, state: RenderState): GPURenderPipeline {
  return cached(device, 'render now', code, state, () =>
    device.createRenderPipeline(describeRender(createModuleNow(device, code, state.label), code, state)),
  );
}

export function getComputePipelineNow(
  device: GPUDevice,
  code: string,
  state: ComputeState = {},
): GPUComputePipeline {
  return cached(device, 'compute now', code, state, () =>
    device.createComputePipeline(describeCompute(createModuleNow(device, code), code, state)),
  );
}

function cached<T>(device: GPUDevice, kind: string, code: string, state: object, create: () => T): T {
  return pipelines(device)(kind + JSON.stringify(state) + code, create) as T;
}

function describeRender(
  module: GPUShaderModule,
  code: string,
  state: RenderState,
): GPURenderPipelineDescriptor {
  const { label, primitive, depthStencil, multisample, vertexEntry, fragmentEntry, buffers, targets } = state;
  return {
    label,
    primitive,
    depthStencil,
    multisample,
    layout: 'auto',
    vertex: {
      module,
      entryPoint: vertexEntry,
      buffers,
      constants: constantsOfStage(code, 'vertex', vertexEntry, state),
    },
    fragment: targets && {
      module,
      entryPoint: fragmentEntry,
      targets,
      constants: constantsOfStage(code, 'fragment', fragmentEntry, state),
    },
  };
}

function describeCompute(
  module: GPUShaderModule,
  code: string,
  state: ComputeState,
): GPUComputePipelineDescriptor {
  const constants = constantsOfStage(code, 'compute', state.entry, state);
  return { layout: 'auto', compute: { module, entryPoint: state.entry, constants } };
}

async function createFrom<Pipeline>(
  device: GPUDevice,
  code: string,
  create: (module: GPUShaderModule) => Promise<Pipeline>,
): Promise<Pipeline> {
  const module = await compileShader(device, withoutPackedVectors(code));
  try {
    return await create(module);
  } catch (thrown) {
    throw toGpuViewError(thrown, 'pipeline-invalid');
  }
}

function createModuleNow(device: GPUDevice, code: string, label?: string): GPUShaderModule {
  return device.createShaderModule({ code: withoutPackedVectors(code), label });
}
