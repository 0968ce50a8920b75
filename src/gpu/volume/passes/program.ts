import type { Size } from '../../../model/geometry/size';
import type { Vec3 } from '../../../model/geometry/vector';
import { createBinder, type Resource } from '../../core/pipelines/binder';
import { loadCode } from '../../core/loadCode';
import type { Inputs } from '../../core/programs/input/inputs';
import type { Constants } from '../../core/pipelines/constants';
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

/** A pipeline that is ready to be set on passes. */
export interface Program {
  /** As in `Kernel`. */
  inputs: Variable[];
  /** Gives what sets it, with these bindings, on any of the encoder's passes. */
  bind(encoder: GPUCommandEncoder, bindings: Bindings): (pass: Pass) => void;
}

/** A fragment shader that is ready to cover a target. */
export interface Painter extends Program {
  /** Records a band of rows into each of the parts. */
  paint(parts: Parts, bindings: Bindings, target: Target): void;
}

/** Equal boxes of texels, which a shader numbers as if they lay one behind another. */
export interface Boxes {
  /** Of them all, lying so. */
  invocations: Vec3;
  /** The first texel of each. Default: one box, at the texture's corner. */
  corners?: Vec3[];
}

/** A shader that gives each texel of a 3D texture its value. */
export interface Filler {
  /** The variables of the user's shader. */
  inputs: Variable[];
  fill(encoder: GPUCommandEncoder, bindings: Bindings, texture: GPUTexture, boxes: Boxes): void;
}

/** The texel that an invocation works on. An atlas replaces this. */
export const OWN_TEXEL = 'fn brickOf(id: vec3u) -> vec3u { return id; }';

type Pass = GPURenderPassEncoder | GPUComputePassEncoder;

/** The entry point is `main`, with `@workgroup_size` as given. */
export async function compileKernel(
  device: GPUDevice,
  sources: readonly string[],
  workgroup: readonly number[],
  user?: UserShader,
): Promise<Kernel> {
  const { inputs, bind } = await compileProgram(device, sources, ['main'], user, (code, [entry], constants) =>
    getComputePipeline(device, code, { ...constants, entry }),
  );
  function beginPass(encoder: GPUCommandEncoder, bindings: Bindings): GPUComputePassEncoder {
    const pass = encoder.beginComputePass({ label: 'volume' });
    bind(encoder, bindings)(pass);
    return pass;
  }
  return {
    inputs,
    run(encoder, bindings, invocations) {
      const [x, y, z] = invocations.map((count, axis) => Math.ceil(count / workgroup[axis]));
      const pass = beginPass(encoder, bindings);
      pass.dispatchWorkgroups(x, y, z);
      pass.end();
    },
    runIndirect(encoder, bindings, counts) {
      const pass = beginPass(encoder, bindings);
      pass.dispatchWorkgroupsIndirect(counts, 0);
      pass.end();
    },
  };
}

/** The entry points are `main`, and `coverTarget`, which a source may replace. */
export async function compilePainter(
  device: GPUDevice,
  sources: readonly string[],
  state: RenderState,
  user?: UserShader,
): Promise<Painter> {
  const program = await compileProgram(
    device,
    [cover, ...sources],
    ['main', 'coverTarget'],
    user,
    (code, [fragmentEntry, vertexEntry], constants) =>
      getRenderPipeline(device, code, { ...state, ...constants, fragmentEntry, vertexEntry }),
  );
  return {
    ...program,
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
          program.bind(encoder, bindings)(pass);
          pass.draw(3);
          pass.end();
        });
      }
    },
  };
}

async function compileProgram(
  device: GPUDevice,
  sources: readonly string[],
  roots: string[],
  user: UserShader | undefined,
  getPipeline: (
    code: string,
    entries: string[],
    constants: Constants,
  ) => Promise<GPURenderPipeline | GPUComputePipeline>,
): Promise<Program> {
  const entries = roots.map((root) => (user ? PREFIX : '') + root);
  const shader = await loadLinked(device, [extremes, ...sources], roots, user);
  const pipeline = await getPipeline(shader.code, entries, {
    constants: user?.constants,
    overrides: user?.overrides,
  });
  const variables = variablesUsedBy(shader, entries);
  const inputs = user ? variables.filter(({ name }) => !name.startsWith(PREFIX)) : [];
  const bind = createBinder(device, pipeline, variables);

  function resourceOf(encoder: GPUCommandEncoder, variable: Variable, bindings: Bindings): Resource {
    if (inputs.includes(variable)) return (bindings.input as Inputs).get(variable.name);
    const value = bindings[variable.name.replace(PREFIX, '')];
    if (variable.kind !== 'buffer' || variable.space !== 'uniform') return value as Resource;
    const options = { path: variable.name, maxBytes: Infinity, resolveColor: refuseText };
    return inlineData(device, encoder, pack(variable.type, value, options));
  }

  return {
    inputs,
    bind(encoder, bindings) {
      const resources = variables.map((variable) => resourceOf(encoder, variable, bindings));
      return (pass) => bind(pass, resources);
    },
  };
}

async function loadLinked(
  device: GPUDevice,
  sources: string[],
  roots: string[],
  user?: UserShader,
): Promise<Shader> {
  if (!user) return loadShader(device, link(sources, roots));
  const { loadWithUserShader } = await loadCode('VolumeViewport', import('./userShader'));
  return loadWithUserShader(device, user.source, link(sources, [...roots, 'gradientOfPoint']));
}

function refuseText(text: string): never {
  throw new TypeError(`${text} is not a number.`);
}
