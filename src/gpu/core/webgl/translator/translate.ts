// Turns one stage of a WGSL module into GLSL ES 3.00. naga does most of it. Before it, the WGSL loses what naga cannot
// write, and after it the GLSL loses what ES 3.00 lacks.
import * as library from 'virtual:bundled/naga';
import { instantiate } from '../../../../io/workers/wasm';
import { messageOf } from '../../../../model/errors';
import { declarationsOf } from '../../wgsl/link';
import { getOutline, reachedFrom, type Declaration } from '../../wgsl/outline';
import { reflect } from '../../wgsl/reflect';
import type { BufferVariable, Override } from '../../wgsl/types';
import { withBuffersLowered } from './buffers';
import { withWgslBuiltIns } from './builtIns';
import { withoutContinuing } from './loops';
import { withTexturesPaired } from './textures';
import {
  BASE_VERTEX,
  type Refusal,
  type StageRequest,
  type StageResources,
  type Translation,
  type TranslationJob,
} from './translation';
import { findUnavoidable, findUnsupported } from './unsupported';

type Naga = Pick<typeof import('naga-wasm'), 'parseWgsl' | 'validate' | 'translate'>;

let loading: Promise<Naga> | undefined;

export async function decode({ bytes, request, hasFirstVertex }: TranslationJob): Promise<Translation> {
  const naga = await (loading ??= instantiate<Naga>(library));
  const source = new TextDecoder().decode(bytes);
  const nothing = new Uint8Array();
  const invalid = request ? undefined : validate(naga, source);
  if (invalid) return { bytes: nothing, refusal: invalid };

  const refuse = (start: number, message: string): Translation => ({
    bytes: nothing,
    refusal: { needsWebGpu: true, message, ...placeOf(source, start) },
  });
  const outline = getOutline(source);
  const unsupported = request
    ? findUnsupported(outline, [request.entry], hasFirstVertex)
    : findUnavoidable(outline, hasFirstVertex);
  if (unsupported) return refuse(unsupported.start, `${unsupported.feature} needs WebGPU.`);
  if (!request) return { bytes: nothing };
  try {
    const { glsl, resources } = translateStage(naga, source, request);
    return { bytes: new TextEncoder().encode(glsl), resources };
  } catch (thrown) {
    const { start } = outline.get(request.entry) as Declaration;
    return refuse(start, `${request.entry} needs WebGPU, since it has no GLSL: ${messageOf(thrown)}`);
  }
}

/** Gives the report as Firefox words it, which has the same compiler. */
function validate(naga: Naga, source: string): Refusal | undefined {
  let module: ReturnType<Naga['parseWgsl']> | undefined;
  try {
    module = naga.parseWgsl(source);
    naga.validate(module).free();
    return undefined;
  } catch (thrown) {
    const { formatted } = thrown as { formatted?: string };
    if (!formatted) throw thrown;
    const [, line = 0, column = 0] = /┌─ \S*:(\d+):(\d+)/.exec(formatted) ?? [];
    return {
      needsWebGpu: false,
      message: `Shader validation ${formatted}`,
      line: Number(line),
      column: Number(column),
    };
  } finally {
    module?.free();
  }
}

function placeOf(source: string, start: number): { line: number; column: number } {
  const lines = source.slice(0, start).split('\n');
  return { line: lines.length, column: lines[lines.length - 1].length + 1 };
}

function translateStage(
  naga: Naga,
  source: string,
  { stage, entry, constants, drawsPoints }: StageRequest,
): { glsl: string; resources: StageResources } {
  const outline = getOutline(source);
  const reached = reachedFrom(outline, [entry]);
  const declarations = [...outline.values()].filter(({ name }) => reached.has(name));
  const { variables, overrides } = reflect(outline);
  const texts = new Map(declarationsOf(source));
  const pruned = declarations.map((declaration) => {
    const override = overrides.find(({ name }) => name === declaration.name);
    return override ? constantOf(source, declaration, override, constants) : texts.get(declaration.name);
  });
  const used = variables.filter(({ name }) => reached.has(name));
  const suffix = stage === 'vertex' ? 'vs' : 'fs';
  const paired = withTexturesPaired(pruned.join('\n'), entry, used, suffix);

  // ES 3.10 has storage buffers and the functions of bits, so naga writes them, and they are then replaced.
  const written = naga.translate({
    from: 'wgsl',
    to: 'glsl',
    source: withoutContinuing(paired.code),
    options: { version: '310 es', stage, entryPoint: entry, flags: { forcePointSize: drawsPoints } },
  });
  const buffers = used.filter((variable): variable is BufferVariable => variable.kind === 'buffer');
  const { glsl, uniforms, storage } = withBuffersLowered(written, buffers, suffix);
  const es300 = withWgslBuiltIns(glsl)
    .replace('#version 310 es', '#version 300 es')
    .replace(/layout\(location = \d+\) (?=.* _vs2fs_)/g, '')
    .replace(/^uint (gpuViewsGlLevels\w+) = 0u;/gm, 'uniform uint $1;')
    .replace('uint(gl_VertexID)', `(uint(gl_VertexID) + ${BASE_VERTEX})`)
    .replace('precision highp int;', `$&\nuniform uint ${BASE_VERTEX};`);
  return { glsl: es300, resources: { textures: paired.textures, uniforms, storage } };
}

/** An override as a constant, with the pipeline's value or its own default. */
function constantOf(
  source: string,
  { name, tokens }: Declaration,
  { key, scalar }: Override,
  constants: Record<string, number>,
): string {
  const value = constants[key];
  if (value === undefined) return `const ${source.slice(tokens[1].start, tokens[tokens.length - 1].start)};`;
  if (scalar === 'bool') return `const ${name} = ${value !== 0};`;
  return `const ${name} = ${scalar ?? 'f32'}(${scalar?.match(/[iu]32/) ? Math.trunc(value) : value.toExponential()});`;
}
