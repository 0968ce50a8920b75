// The pipeline and the commands that draw one batch in one role.
import { matchVertices } from '../../core/drawing/vertices';
import { createBinder, type Binder, type Resource } from '../../core/pipelines/binder';
import { BLEND_OVER, getRenderPipeline, viewState, type RenderState } from '../../core/pipelines/pipelines';
import type { CoordinatorContext } from '../../core/coordinator';
import type { Range } from '../model/arena';
import type { Model } from '../model/model';
import { loadBuiltInProgram, type MeshProgram, type Role } from '../shading/program';
import type { UserShader } from '../shading/userShader';
import { ATTRIBUTE_WIDTHS } from '../shading/variant';
import { INSTANCE_ATTRIBUTES, type Batch } from './batches';
import { INSTANCE_FLOATS } from './poses';

export const PEEL_FORMATS = { color: 'r32float', depth: 'depth24plus' } as const;
export const SHADOW_FORMAT = 'rg8unorm';
const DARKEST: GPUBlendComponent = { operation: 'max', srcFactor: 'one', dstFactor: 'one' };

/** Resources by the names of WGSL variables. */
export type Resources = Record<string, Resource>;

/** Records a batch. `own` has the batch's resources, and `shared` those of the pass. */
export type Draw = (encoder: GPURenderBundleEncoder, own: Resources, shared: Resources) => void;

interface DrawOptions {
  model: Model;
  instances: GPUBuffer;
  wireframe: boolean;
  user?: UserShader;
}

/** The indices that a batch is drawn with. Points have none. */
export function indicesOf(
  { primitive: { indices } }: Batch,
  model: Model,
  wireframe: boolean,
): Uint32Array | undefined {
  return indices && wireframe ? model.edgesOf(indices) : indices;
}

/** Returns a function that prepares a draw. Batches that are alike share their program and pipeline. */
export function createDrawMaker(
  context: CoordinatorContext,
  options: DrawOptions,
): (batch: Batch, role: Role) => Promise<Draw> {
  const { device } = context;
  const { model, wireframe, user } = options;
  const pipelines = new Map<string, Promise<{ program: MeshProgram; bind: Binder }>>();
  const instances: Range = { buffer: options.instances, offset: 0, size: options.instances.size };

  async function compile(batch: Batch, role: Role): Promise<{ program: MeshProgram; bind: Binder }> {
    const isUsers = user !== undefined && role === 'surface';
    const program = await (isUsers
      ? user.programFor(batch.variant)
      : loadBuiltInProgram(device, batch.variant, role));
    const { shader, vertexEntry, fragmentEntry, variables } = program;
    const pipeline = await getRenderPipeline(device, shader.code, {
      vertexEntry,
      fragmentEntry,
      buffers: verticesFor(program, batch).layouts,
      primitive: primitiveState(batch, role),
      constants: isUsers ? user.overrides : undefined,
      overrides: shader.overrides,
      ...targetState(context, batch, role),
    });
    return { program, bind: createBinder(device, pipeline, variables) };
  }

  /** Each point of a cloud is an instance of a square, so what belongs to the cloud's own instance does not step at all. */
  function verticesFor(
    { attributes: inputs }: MeshProgram,
    batch: Batch,
  ): ReturnType<typeof matchVertices<Range>> {
    const isSquares = drawsSquares(batch);
    const formatOf = (name: string): GPUVertexFormat =>
      `float32x${ATTRIBUTE_WIDTHS[name]}` as GPUVertexFormat;
    const ofVertices = Object.entries(batch.arrays).map(([name, { array, offset, stride }]) => [
      name,
      {
        buffer: model.arena.rangeOf(array),
        format: formatOf(name),
        offset: offset * 4,
        stride: stride * 4,
        perInstance: isSquares,
      },
    ]);
    const ofInstances = INSTANCE_ATTRIBUTES.map((name, index) => [
      name,
      {
        buffer: instances,
        format: formatOf(name),
        offset: index * 16,
        stride: isSquares ? 0 : INSTANCE_FLOATS * 4,
        perInstance: true,
      },
    ]);
    const isUsersStage = inputs.every(({ name }) => name !== 'row0');
    return matchVertices<Range>(inputs, {
      attributes: Object.fromEntries(isUsersStage ? ofVertices : [...ofVertices, ...ofInstances]),
    });
  }

  function drawsSquares({ variant }: Batch): boolean {
    return variant.isPoints && !user?.hasVertexStage;
  }

  function primitiveState(batch: Batch, role: Role): GPUPrimitiveState {
    if (batch.variant.isPoints) return { topology: drawsSquares(batch) ? 'triangle-strip' : 'point-list' };
    if (wireframe) return { topology: 'line-list' };
    const culls = batch.material.singleSided && role !== 'shadow';
    return { cullMode: culls ? 'back' : 'none', frontFace: batch.isMirrored ? 'cw' : 'ccw' };
  }

  return async (batch, role) => {
    const key = JSON.stringify([
      role,
      batch.variant,
      primitiveState(batch, role),
      batch.blends,
      batch.arrays.secondUv?.array === batch.arrays.uv?.array,
    ]);
    const compiling = pipelines.get(key) ?? compile(batch, role);
    pipelines.set(key, compiling);
    const { program, bind } = await compiling;
    const { buffers } = verticesFor(program, batch);
    const indices = indicesOf(batch, model, wireframe);
    const vertexCount = batch.primitive.positions.length / 3;

    return (encoder, own, shared) => {
      bind(
        encoder,
        program.variables.map(({ name }) => own[name] ?? shared[name]),
      );
      buffers.forEach(({ buffer, offset, size }, slot) =>
        encoder.setVertexBuffer(slot, buffer, offset, size),
      );
      if (indices) {
        const { buffer, offset, size } = model.arena.rangeOf(indices);
        encoder.setIndexBuffer(buffer, 'uint32', offset, size);
        encoder.drawIndexed(
          indices.length,
          batch.instances.length,
          0,
          0,
          user?.hasVertexStage ? 0 : batch.first,
        );
      } else if (drawsSquares(batch)) {
        for (const index of batch.instances.keys()) {
          encoder.setVertexBuffer(
            buffers.indexOf(instances),
            instances.buffer,
            (batch.first + index) * INSTANCE_FLOATS * 4,
          );
          encoder.draw(4, vertexCount);
        }
      } else {
        encoder.draw(vertexCount);
      }
    };
  };
}

function targetState(context: CoordinatorContext, { blends }: Batch, role: Role): RenderState {
  if (role === 'shadow')
    return { targets: [{ format: SHADOW_FORMAT, blend: { color: DARKEST, alpha: DARKEST } }] };
  if (role === 'peel')
    return { targets: [{ format: PEEL_FORMATS.color }], ...viewState({ depthFormat: PEEL_FORMATS.depth }) };
  const { depthStencil, multisample } = viewState(context);
  return {
    targets: [{ format: context.format, blend: BLEND_OVER }],
    depthStencil: depthStencil && blends ? { ...depthStencil, depthWriteEnabled: false } : depthStencil,
    multisample,
  };
}
