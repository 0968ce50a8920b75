// Shader modules, and the programs that their stages are linked into.
import { GpuViewError } from '../../../model/errors';
import { createCache, type Cache } from '../cache';
import { GL, type Context } from './context';
import { toGpuError } from './errors';
import { pollUntil } from './timeline';
import {
  BASE_VERTEX,
  FIRST_INSTANCE,
  type Refusal,
  type StageRequest,
  type StageResources,
  type StorageTexture,
  type TexturePair,
  type UniformBlock,
} from './translator/translation';

const COMPLETION_STATUS = 0x91b1;
const NO_FRAGMENT = '#version 300 es\nvoid main() {}';

/** A `GPUShaderModule`. */
export class GlShaderModule {
  label: string;
  readonly code: string;
  /** Resolves when it has been checked. */
  readonly error: Promise<GPUError | undefined>;
  readonly #refusal: Promise<Refusal | undefined>;

  constructor({ translate, errors }: Context, { label = '', code }: GPUShaderModuleDescriptor) {
    this.label = label;
    this.code = code;
    this.#refusal = translate(code).then(({ refusal }) => refusal);
    this.error = this.#refusal.then((refusal) => refusal && toError(refusal), toGpuError);
    errors.report(this.error);
  }

  async getCompilationInfo(): Promise<{ messages: Omit<GPUCompilationMessage, '__brand'>[] }> {
    const refusal = await this.#refusal.catch(() => undefined);
    if (!refusal) return { messages: [] };
    const { message, line, column } = refusal;
    return { messages: [{ type: 'error', message, lineNum: line, linePos: column, offset: 0, length: 0 }] };
  }
}

/** A uniform of one or two `uint`s, which is set only when it changes. */
export type SetUniform = (first: number, second?: number) => void;

/** A linked program. Uniform blocks take binding points in their order. Textures, and then storage, take units. */
export interface Program {
  handle: WebGLProgram;
  uniforms: UniformBlock[];
  textures: (TexturePair & { setLevelCount: SetUniform })[];
  storage: (StorageTexture & { setRange: SetUniform })[];
  setFirstInstance: SetUniform;
  setBaseVertex: SetUniform;
}

export interface Stage {
  module: GlShaderModule;
  request: StageRequest;
}

const caches = new WeakMap<Context, Cache<Promise<Program>>>();

/** Pipelines that differ only in their state share one. */
export async function getProgram(context: Context, stages: Stage[]): Promise<Program> {
  const cache = caches.get(context) ?? createCache();
  caches.set(context, cache);
  const key = stages.map(({ module, request }) => JSON.stringify(request) + module.code).join();
  return cache(key, async () => {
    const translated = await Promise.all(stages.map((stage) => translateStage(context, stage)));
    const [vertex, fragment = NO_FRAGMENT] = translated.map(({ glsl }) => glsl);
    const handle = await link(context, vertex, fragment);
    return locateResources(context.gl, handle, translated);
  });
}

async function translateStage(
  { translate }: Context,
  { module, request }: Stage,
): Promise<StageResources & { glsl: string }> {
  const error = await module.error;
  if (error) throw error;
  const { bytes, resources, refusal } = await translate(module.code, request);
  if (resources) return { ...resources, glsl: new TextDecoder().decode(bytes) };
  throw toError(refusal as Refusal);
}

function toError({ needsWebGpu, message, line, column }: Refusal): GPUError {
  if (!needsWebGpu) return new GPUValidationError(message);
  return toGpuError(
    new GpuViewError('needs-webgpu', `Line ${line}, column ${column}: ${message}`, { line, column }),
  );
}

export async function link(
  { gl, extensions }: Context,
  vertex: string,
  fragment: string,
): Promise<WebGLProgram> {
  const program = startLinking(gl, vertex, fragment);
  if (extensions.has('KHR_parallel_shader_compile'))
    await pollUntil(() => gl.getProgramParameter(program, COMPLETION_STATUS) !== false);
  if (gl.getProgramParameter(program, GL.LINK_STATUS) || gl.isContextLost()) return program;
  const logs = gl.getAttachedShaders(program)?.map((shader) => gl.getShaderInfoLog(shader)) ?? [];
  const reason = logs.join('').trim() || gl.getProgramInfoLog(program);
  throw new GpuViewError(
    'needs-webgpu',
    `The shader needs WebGPU, since WebGL 2 refuses its GLSL: ${reason}`,
  );
}

export function startLinking(gl: WebGL2RenderingContext, vertex: string, fragment: string): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [GL.VERTEX_SHADER, vertex] as const,
    [GL.FRAGMENT_SHADER, fragment] as const,
  ]) {
    // A lost context gives none.
    const shader = gl.createShader(type);
    if (!shader) return program;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    // It lasts as long as its program does.
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  return program;
}

function locateResources(
  gl: WebGL2RenderingContext,
  handle: WebGLProgram,
  stages: StageResources[],
): Program {
  function setterOf(name: string): SetUniform {
    const location = gl.getUniformLocation(handle, name);
    let [knownFirst, knownSecond]: (number | undefined)[] = [0];
    return (first, second) => {
      if (!location || (first === knownFirst && second === knownSecond)) return;
      [knownFirst, knownSecond] = [first, second];
      if (second === undefined) gl.uniform1ui(location, first);
      else gl.uniform2ui(location, first, second);
    };
  }

  const uniforms = stages.flatMap((stage) => stage.uniforms);
  const textures = stages.flatMap((stage) => stage.textures);
  const storage = stages.flatMap((stage) => stage.storage);
  gl.useProgram(handle);
  for (const [point, { name }] of uniforms.entries()) {
    const index = gl.getUniformBlockIndex(handle, name);
    if (index !== GL.INVALID_INDEX) gl.uniformBlockBinding(handle, index, point);
  }
  for (const [unit, { name }] of [...textures, ...storage].entries())
    gl.uniform1i(gl.getUniformLocation(handle, name), unit);
  return {
    handle,
    uniforms,
    textures: textures.map((pair) => ({ ...pair, setLevelCount: setterOf(pair.levelCountName) })),
    storage: storage.map((one) => ({ ...one, setRange: setterOf(one.rangeName) })),
    setFirstInstance: setterOf(FIRST_INSTANCE),
    setBaseVertex: setterOf(BASE_VERTEX),
  };
}
