import type { Size } from '../../../model/geometry/size';
import { createBinder, type Resource } from '../../core/pipelines/binder';
import { loadCode } from '../../core/loadCode';
import type { Inputs } from '../../core/programs/input/inputs';
import cover from '../../core/pipelines/cover.wgsl?raw';
import { getComputePipeline, getRenderPipeline, type RenderState } from '../../core/pipelines/pipelines';
import { loadShader, variablesUsedBy, type Shader } from '../../core/programs/shader';
import { inlineData } from '../../core/resources/recording';
import { bandsOf, type Parts } from '../../core/resources/workload';
import { wholeRect } from '../../../model/geometry/rect';
import { link } from '../../core/wgsl/link';
import { pack } from '../../core/wgsl/pack';
import type { Variable } from '../../core/wgsl/types';
import extremes from './extremes.wgsl?raw';
import { PREFIX, type UserShader } from './user';

/** What a shader's variables hold, by their names: plain data for a uniform, and a resource for any other. */
export type Bindings = Record<string, unknown>;

/** A compute shader that is ready to run. */
export interface Kernel {
  /** The variables of the user's shader. `bindings.input` holds them. */
  inputs: Variable[];
  /** Records a pass with at least this many invocations along each axis. */
  run(encoder: GPUCommandEncoder, bindings: Bindings, invocations: readonly number[]): void;
  /** The same, with the counts of workgroups at the start of a buffer. */
  runIndirect(encoder: GPUCommandEncoder, bindings: Bindings, counts: GPUBuffer): void;
}

/** Where a painter draws: from the top left corner of a texture, over this size. */
export interface Target {
  texture: GPUTexture;
  size: Size;
  /** The blend constant, for a painter that mixes with what is there. Default: the target is cleared. */
  share?: number;
}

/** A fragment shader that is ready to cover a target. */
export interface Painter {
  /** Records a band of rows into each of the parts. */
  paint(parts: Parts, bindings: Bindings, target: Target): void;
}

/** The entry point is `main`, with `@workgroup_size` as given. */
export async function compileKernel(
  device: GPUDevice,
  sources: readonly string[],
  workgroup: readonly number[],
  user?: UserShader,
): Promise<Kernel> {
  const entry = user ? `${PREFIX}main` : 'main';
  const shader = await loadKernelShader(device, [extremes, ...sources], user);
  const pipeline = await getComputePipeline(device, shader.code, {
    entry,
    constants: user?.constants,
    overrides: user?.overrides,
  });
  const variables = variablesUsedBy(shader, [entry]);
  const inputs = user ? variables.filter(({ name }) => !name.startsWith(PREFIX)) : [];
  const bind = binderFor(device, pipeline, variables, inputs);
  return {
    inputs,
    run(encoder, bindings, invocations) {
      const [x, y, z] = invocations.map((count, axis) => Math.ceil(count / workgroup[axis]));
      const pass = encoder.beginComputePass({ label: 'volume' });
      bind(encoder, pass, bindings);
      pass.dispatchWorkgroups(x, y, z);
      pass.end();
    },
    runIndirect(encoder, bindings, counts) {
      const pass = encoder.beginComputePass({ label: 'volume' });
      bind(encoder, pass, bindings);
      pass.dispatchWorkgroupsIndirect(counts, 0);
      pass.end();
    },
  };
}

/** The entry point is `main`. */
export async function compilePainter(
  device: GPUDevice,
  sources: readonly string[],
  state: RenderState,
): Promise<Painter> {
  const shader = await loadShader(device, link([cover, extremes, ...sources], ['coverTarget', 'main']));
  const pipeline = await getRenderPipeline(device, shader.code, state);
  const bind = binderFor(device, pipeline, variablesUsedBy(shader, ['main']));
  return {
    paint(parts, bindings, { texture, size, share }) {
      const view = texture.createView();
      for (const { x, y, width, height } of bandsOf(wholeRect(size), parts.count)) {
        parts.record((encoder) => {
          const pass = encoder.beginRenderPass({
            label: 'volume',
            colorAttachments: [
              { view, loadOp: y === 0 && share === undefined ? 'clear' : 'load', storeOp: 'store' },
            ],
          });
          pass.setViewport(0, 0, size.width, size.height, 0, 1);
          pass.setScissorRect(x, y, width, height);
          if (share !== undefined) pass.setBlendConstant([share, share, share, share]);
          bind(encoder, pass, bindings);
          pass.draw(3);
          pass.end();
        });
      }
    },
  };
}

async function loadKernelShader(device: GPUDevice, sources: string[], user?: UserShader): Promise<Shader> {
  if (!user) return loadShader(device, link(sources, ['main']));
  const { loadWithUserShader } = await loadCode('VolumeViewport', import('./userShader'));
  return loadWithUserShader(device, user.source, link(sources, ['main', 'gradientOfPoint']));
}

function binderFor(
  device: GPUDevice,
  pipeline: GPURenderPipeline | GPUComputePipeline,
  variables: Variable[],
  inputs: Variable[] = [],
) {
  const bind = createBinder(device, pipeline, variables);

  function resourceOf(encoder: GPUCommandEncoder, variable: Variable, bindings: Bindings): Resource {
    if (inputs.includes(variable)) return (bindings.input as Inputs).get(variable.name);
    const value = bindings[variable.name.replace(PREFIX, '')];
    if (variable.kind !== 'buffer' || variable.space !== 'uniform') return value as Resource;
    const options = { path: variable.name, maxBytes: Infinity, resolveColor: refuseText };
    return inlineData(device, encoder, pack(variable.type, value, options));
  }

  return (
    encoder: GPUCommandEncoder,
    pass: GPURenderPassEncoder | GPUComputePassEncoder,
    bindings: Bindings,
  ): void =>
    bind(
      pass,
      variables.map((variable) => resourceOf(encoder, variable, bindings)),
    );
}

function refuseText(text: string): never {
  throw new TypeError(`${text} is not a number.`);
}
