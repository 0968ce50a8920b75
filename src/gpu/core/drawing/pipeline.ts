import { checkInteger } from '../../../model/checks';
import { sameValue } from '../../../model/equality';
import { GpuViewError } from '../../../model/errors';
import { checkDevice } from '../device/checkDevice';
import { withIncluded } from '../library/include';
import { createBinder } from '../pipelines/binder';
import { getRenderPipeline } from '../pipelines/pipelines';
import { checkBindingLimits } from '../programs/bindingLimits';
import { resourceFor } from '../programs/kernel';
import { loadShader, variablesUsedBy } from '../programs/shader';
import { checkKeys } from '../programs/values';
import { checkIndirect } from '../resources/buffers';
import type { CoordinatorContext } from '../coordinator';
import { chooseEntry, entriesOf, getOutline } from '../wgsl/outline';
import { overrideValues } from '../wgsl/overrides';
import { valueAt } from '../wgsl/pack';
import type { Geometry } from './geometry';
import { formatsText, originOf, type PassFormats } from './pass';
import { interfaceOf } from './stages';
import { resolveState, type RenderPipelineOptions } from './state';
import { matchVertices, setGeometry } from './vertices';

/** What one draw uses, and how much it draws. */
export interface DrawOptions {
  /** By the names of shader variables: buffers, textures, samplers, or plain data to upload. */
  input?: object;
  /** In place of the pipeline's own, with the same layout. */
  geometry?: Geometry;
  /** The first index or vertex. Default: 0. */
  first?: number;
  /** How many indices or vertices. Default: the rest of the geometry. */
  count?: number;
  /** Default: as many as the attributes that are `perInstance` hold, or 1. */
  instanceCount?: number;
  /** Reads the counts from a buffer, in WebGPU's layout: five words if there are indices, otherwise four. */
  indirect?: GPUBuffer | { buffer: GPUBuffer; offset?: number };
  /** Default: 0. */
  stencilReference?: number;
}

/** A compiled shader with its drawing state. */
export interface RenderPipeline {
  /** WebGPU's own object. */
  readonly pipeline: GPURenderPipeline;
  /** Records one draw in a pass. */
  draw(pass: GPURenderPassEncoder, options?: DrawOptions): void;
}

/** Lets a shader with no fragment stage draw in a pass that has colour. */
const NO_COLOR = '@fragment fn gpuViewsNoColor() {}';

/** Compiles a render pipeline. Given a coordinator's context, it is made for that view's pass. */
export async function createRenderPipeline(
  owner: GPUDevice | CoordinatorContext,
  options: RenderPipelineOptions,
): Promise<RenderPipeline> {
  const view = 'device' in owner ? owner : undefined;
  const device = view?.device ?? (owner as GPUDevice);
  checkDevice(device);
  const { constants = {} } = options;
  const hasFragment =
    options.fragmentEntry !== undefined || entriesOf(getOutline(options.shader), 'fragment').length > 0;
  const shader = await loadShader(
    device,
    await withIncluded(options.shader, options.include),
    hasFragment ? '' : NO_COLOR,
  );
  const vertexEntry = chooseEntry(shader.outline, 'vertex', options.vertexEntry, 'vertexEntry');
  const fragmentEntry = chooseEntry(shader.outline, 'fragment', options.fragmentEntry, 'fragmentEntry');
  checkKeys(
    constants,
    shader.overrides.map(({ name }) => name),
    'constants',
  );

  checkBindingLimits(device, shader, [vertexEntry, fragmentEntry]);
  const { inputs, outputs } = interfaceOf(shader, vertexEntry, hasFragment ? fragmentEntry : undefined);
  const { layouts } = matchVertices(inputs, options.geometry);
  const state = resolveState(options, view ?? {}, outputs);
  const pipeline = await getRenderPipeline(device, shader.code, {
    ...state,
    vertexEntry,
    fragmentEntry,
    buffers: layouts,
    constants: overrideValues(shader.overrides, constants, 'constants'),
    overrides: shader.overrides,
  });
  const variables = variablesUsedBy(shader, [vertexEntry, fragmentEntry]);
  const bind = createBinder(device, pipeline, variables);
  const names = shader.variables.map(({ name }) => name);
  const targets: PassFormats = {
    formats: state.targets?.map(({ format }) => format) ?? [],
    depthFormat: state.depthStencil?.format,
    sampleCount: state.multisample?.count ?? 1,
  };

  function draw(pass: GPURenderPassEncoder, drawn: DrawOptions = {}): void {
    const { input = {}, geometry = options.geometry, stencilReference = 0 } = drawn;
    const origin = originOf(pass);
    if (origin && !sameValue(origin.targets, targets)) {
      throw new GpuViewError(
        'pipeline-mismatch',
        `The pipeline is made for ${formatsText(targets)}, but the pass has ${formatsText(origin.targets)}.`,
      );
    }
    const vertices = matchVertices(inputs, geometry);
    if (!sameValue(vertices.layouts, layouts)) {
      const account = (one?: Geometry): string =>
        inputs
          .map(
            ({ name }) =>
              `${name} as ${one?.attributes[name].format} every ${one?.attributes[name].stride} bytes`,
          )
          .join(', ');
      throw new GpuViewError(
        'pipeline-mismatch',
        `The pipeline is made for ${account(options.geometry)}, but this geometry has ${account(geometry)}.`,
      );
    }
    checkKeys(input, names, 'input');
    // Data for a pass of unknown origin goes with the pass itself, and is left to the collector.
    const encoder = origin?.encoder ?? (pass as GPUDebugCommandsMixin as GPUCommandEncoder);
    bind(
      pass,
      variables.map((variable) =>
        resourceFor(device, encoder, variable, valueAt(input, variable.name), view?.resolveColor),
      ),
    );
    setGeometry(pass, vertices.buffers, geometry?.indices);
    if (options.stencil) pass.setStencilReference(stencilReference);
    issueDraw(pass, geometry, drawn);
  }
  return { pipeline, draw };
}

function issueDraw(
  pass: GPURenderPassEncoder,
  geometry: Geometry | undefined,
  { indirect, ...counts }: DrawOptions,
): void {
  if (indirect) {
    const { buffer, offset } = checkIndirect(indirect, geometry?.indices ? 5 : 4);
    return pass[geometry?.indices ? 'drawIndexedIndirect' : 'drawIndirect'](buffer, offset);
  }
  const all = geometry?.count || undefined;
  const first = checkInteger('first', counts.first ?? 0, 0, all);
  const count = checkInteger('count', counts.count ?? (all && all - first), 0, all && all - first);
  const instanceCount = checkInteger(
    'instanceCount',
    counts.instanceCount ?? geometry?.instanceCount ?? 1,
    0,
    2 ** 32 - 1,
  );
  pass[geometry?.indices ? 'drawIndexed' : 'draw'](count, instanceCount, first);
}
