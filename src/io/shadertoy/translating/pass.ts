import { GpuViewError } from '../../../model/errors';
import { parseGlsl } from '../../glsl/parsing/program';
import { tokenizeLines, type Source } from '../../glsl/preprocessing/tokens';
import type { Program, UserFunction, Variable } from '../../glsl/tree';
import { nameOfType } from '../../glsl/typing/types';
import { writeWgsl } from '../../glsl/writing/program';
import type { Channel, Pass } from '../project';
import { dimensionOf } from './channels';
import { asComment } from './credits';
import { createHost, isOwnSampler } from './host';
import prelude from './prelude.glsl?raw';
import { SHADERTOY_SUPPLIES, WEBGL_SUPPLIES } from './supplies';

export interface TranslatedPass {
  shader: string;
  /** What it reads. The shader's own samplers are among them. */
  channels: Channel[];
  /** Samplers that it reads and that have no channel. */
  unbound: string[];
  /** The shader's own uniforms and samplers. */
  uniforms: string[];
  discards: boolean;
}

/** The function that Shadertoy calls, and how. The call is GLSL, since a shader may define the name as a macro. */
const IMAGE_ENTRY = {
  name: 'mainImage',
  form: 'void mainImage(out vec4 fragColor, in vec2 fragCoord)',
  call: 'mainImage(gl_FragColor, gl_FragCoord.xy);',
};
const CUBE_ENTRY = {
  name: 'mainCubemap',
  form: 'void mainCubemap(out vec4 fragColor, in vec2 fragCoord, in vec3 rayOri, in vec3 rayDir)',
  call: 'mainCubemap(gl_FragColor, gl_FragCoord.xy, vec3(0), gl_RayDirection);',
};

export function translatePass(pass: Pass, common: string): TranslatedPass {
  const tabs: Source[] = [
    { tab: 'Common', text: common },
    { tab: pass.name, text: pass.code },
  ];
  const words = new Set(tabs.flatMap(tokenizeLines).flatMap((line) => line.map(({ text }) => text)));
  const entry = pass.name === 'Cube A' ? CUBE_ENTRY : IMAGE_ENTRY;
  const isPlainWebGl = !words.has(entry.name) && words.has('main');
  const caller = `void gl_main() { ${isPlainWebGl ? 'main();' : entry.call} }`;

  let program: Program;
  try {
    program = parseGlsl([{ text: preludeFor(pass) }, ...tabs, { text: caller }]);
  } catch (thrown) {
    if (!(thrown instanceof GpuViewError) || thrown.tab || thrown.code !== 'shader-compile') throw thrown;
    const message = `${pass.name} has no function ${entry.name} that can be called. Add ${entry.form}.`;
    throw new GpuViewError('entry-point', message, { tab: pass.name, cause: thrown });
  }

  const outputs = program.globals.filter(({ storage }) => storage === 'output');
  // The first is `gl_FragColor`.
  const output =
    (isPlainWebGl && outputs.find((one) => one.isWritten && nameOfType(one.type) === 'vec4')) || outputs[0];
  const [main] = program.functions.get('gl_main') as UserFunction[];
  const host = createHost(pass, program, isPlainWebGl ? WEBGL_SUPPLIES : SHADERTOY_SUPPLIES, remarksIn(tabs));
  const { declarations, statements, color } = writeWgsl(program, main, output, host);
  const own = program.globals.filter(
    (one) => isOwnSampler(one) || (one.storage === 'uniform' && !host.fills(one)),
  );
  return {
    shader: `diagnostic(off, derivative_uniformity);\n\n${declarations}\n\n${writeEntry(pass, statements, color)}`,
    channels: [...host.used],
    unbound: [...host.unbound],
    uniforms: own.map(({ name }) => name),
    discards: words.has('discard'),
  };
}

/** A channel that is given settles the type of its sampler. Any other takes it from how it is used. */
function preludeFor({ channels }: Pass): string {
  return prelude.replace(/gl_anySampler(?= iChannel(\d))/g, (open, index: string) => {
    const channel = channels[Number(index)];
    return channel ? nameOfType({ kind: 'sampler', dimension: dimensionOf(channel) }) : open;
  });
}

/** The comment on a uniform's line stays with it, since tools make controls from those. */
function remarksIn(tabs: Source[]): (uniform: Variable) => string {
  const lines = new Map(tabs.map(({ tab, text }) => [tab, text.split(/\r\n?|\n/)]));
  return ({ place }) => {
    const remark = /\/\/.{1,200}/.exec(lines.get(place.tab)?.[place.line - 1] ?? '')?.[0];
    return remark ? ` ${asComment(remark)}` : '';
  };
}

/** Buffers and cubes keep WebGL's order of rows. Only the picture is turned over. */
function writeEntry({ name }: Pass, statements: string[], color: string): string {
  const isImage = name === 'Image';
  const lines = [
    `let gl_pixel = ${isImage ? 'vec2f(gl_in.position.x, view.size.y - gl_in.position.y)' : 'gl_in.position.xy'};`,
    ...(name === 'Cube A' ? ['let gl_face = gl_pixel / view.size * 2 - 1;'] : []),
    ...statements,
    `return ${isImage ? `vec4f(${color}.rgb, 1)` : color};`,
  ];
  return `@fragment fn main(gl_in: VertexOutput) -> @location(0) vec4f {\n  ${lines.join('\n  ')}\n}\n`;
}
