import type { Size } from '../../../model/size';
import { createBinder, type Resource } from '../../core/pipelines/binder';
import cover from '../../core/pipelines/cover.wgsl?raw';
import { getComputePipeline, getRenderPipeline, type RenderState } from '../../core/pipelines/pipelines';
import { loadShader, variablesUsedBy, type Shader } from '../../core/programs/shader';
import { inlineData } from '../../core/resources/recording';
import { bandsOf, type Parts } from '../../core/resources/workload';
import { wholeRect } from '../../../model/rect';
import { link } from '../../core/wgsl/link';
import { pack } from '../../core/wgsl/pack';
import type { Variable } from '../../core/wgsl/types';
import extremes from './extremes.wgsl?raw';

/** What a shader's variables hold, by their names: plain data for a uniform, and a resource for any other. */
export type Bindings = Record<string, unknown>;

/** A compute shader that is ready to run. */
export interface Kernel {
  /** Records a pass with at least this many invocations along each axis. */
  run(encoder: GPUCommandEncoder, bindings: Bindings, invocations: readonly number[]): void;
  /** The same, with the counts of workgroups at the start of a buffer. */
  runIndirect(encoder: GPUCommandEncoder, bindings: Bindings, counts: GPUBuffer): void;
}

/** Where a painter draws: from the top left corner of a texture, over this size. */
export interface Target {
  texture: GPUTexture;
  size: Size;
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
): Promise<Kernel> {
  const shader = await loadShader(device, link([extremes, ...sources], ['main']));
  const bind = binderFor(device, await getComputePipeline(device, shader.code), shader, 'main');
  return {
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
  const bind = binderFor(device, await getRenderPipeline(device, shader.code, state), shader, 'main');
  return {
    paint(parts, bindings, { texture, size }) {
      const view = texture.createView();
      for (const { x, y, width, height } of bandsOf(wholeRect(size), parts.count)) {
        parts.record((encoder) => {
          const pass = encoder.beginRenderPass({
            label: 'volume',
            colorAttachments: [{ view, loadOp: y === 0 ? 'clear' : 'load', storeOp: 'store' }],
          });
          pass.setViewport(0, 0, size.width, size.height, 0, 1);
          pass.setScissorRect(x, y, width, height);
          bind(encoder, pass, bindings);
          pass.draw(3);
          pass.end();
        });
      }
    },
  };
}

function binderFor(
  device: GPUDevice,
  pipeline: GPURenderPipeline | GPUComputePipeline,
  shader: Shader,
  entry: string,
) {
  const variables = variablesUsedBy(shader, [entry]);
  const bind = createBinder(device, pipeline, variables);
  return (
    encoder: GPUCommandEncoder,
    pass: GPURenderPassEncoder | GPUComputePassEncoder,
    bindings: Bindings,
  ): void =>
    bind(
      pass,
      variables.map((variable) => resourceFor(device, encoder, variable, bindings[variable.name])),
    );
}

function resourceFor(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  variable: Variable,
  value: unknown,
): Resource {
  if (variable.kind !== 'buffer' || variable.space !== 'uniform') return value as Resource;
  const options = { path: variable.name, maxBytes: Infinity, resolveColor: refuseText };
  return inlineData(device, encoder, pack(variable.type, value, options));
}

function refuseText(text: string): never {
  throw new TypeError(`${text} is not a number.`);
}
