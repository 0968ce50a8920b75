// Writes the WGSL of one pass. Each layer's names take a prefix, and all uniforms become members of one struct.
import { roundUp } from '../../model/bytes';
import { withLibrary } from '../core/library/library';
import cover from '../core/pipelines/cover.wgsl?raw';
import { isUniform } from '../core/programs/values';
import { link } from '../core/wgsl/link';
import { reachedFrom, type Declaration } from '../core/wgsl/outline';
import { findFreeNames } from '../core/wgsl/references';
import { textOf } from '../core/wgsl/tokens';
import type { BufferVariable } from '../core/wgsl/types';
import { analyze, MIXING } from './analyze';
import blend from './blend.wgsl?raw';
import type { Pass, Run, Step } from './plan';
import stack from './stack.wgsl?raw';

/** A member of a pass's uniform. */
export interface Parameter {
  /** The index of its layer. */
  layer: number;
  variable: BufferVariable;
  offset: number;
  /** The members that the code reads of it, or `*` for the whole. */
  read: Set<string>;
}

/** What a texture or sampler of a pass is: another pass, or what a layer has under a name. */
export type Source = Pass | { layer: number; name: string };

export interface PassCode {
  code: string;
  parameters: Parameter[];
  byteLength: number;
  /** By the names of their variables. */
  sources: Map<string, Source>;
}

/** How the picture's colour becomes the canvas's. */
export type Output = 'texture' | 'canvas' | 'linear canvas';

const OUTPUTS: Record<Output, string> = {
  texture: 'color',
  canvas: 'color + vec4f(dithered(vec3f(), in.position.xy) * color.a, 0)',
  'linear canvas': 'premultiplied(vec4f(toLinear(dithered(straight(color).rgb, in.position.xy)), color.a))',
};

export function generate(pass: Pass, output: Output): PassCode {
  const declarations: string[] = [];
  const members: string[] = [];
  const parameters: Parameter[] = [];
  const sources = new Map<string, Source>();
  let byteLength = 0;
  let runCount = 0;

  /** Declares a texture, and returns its name. */
  function textureOf(source: Source): string {
    const [name = `source${sources.size}`] = [...sources].find(([, other]) => other === source) ?? [];
    sources.set(name, source);
    declarations.push(`var ${name}: texture_2d<f32>;`);
    return name;
  }

  function sample(source: Source): string {
    return `textureSampleLevel(${textureOf(source)}, smoothly, uv, 0)`;
  }

  function readerOf({ layer, below, passes }: Step, name: string): string {
    const own = layer.effect.passes?.findIndex((one) => one.name === name) ?? -1;
    if (name === 'below')
      return `(uv: vec2f) -> vec4f { return straight(${below ? sample(below) : 'underneath'}); }`;
    if (own >= 0) return `(uv: vec2f) -> vec4f { return ${sample(passes[own])}; }`;
    const gradient = textureOf({ layer: layer.index, name });
    return `(share: f32) -> vec4f { return straight(readGradient(${gradient}, share)); }`;
  }

  /** Declares what these functions and uniforms of a step need. Returns the prefix that they get. */
  function declare(step: Step, roots: string[]): string {
    const { index, effect } = step.layer;
    const { outline, variables, readers } = analyze(effect);
    const prefix = `layer${index}_`;
    const uniforms = variables.filter(isUniform);

    function renamed({ name, tokens }: Declaration): typeof tokens {
      const places = new Set([tokens.findIndex(({ text }) => text === name), ...findFreeNames(tokens)]);
      return tokens.map(({ text, start }, at) => {
        const isOwn = places.has(at) && (outline.has(text) || readers.includes(text));
        const holder = uniforms.some((uniform) => uniform.name === text) ? 'parameters.' : '';
        return { text: isOwn ? holder + prefix + text : text, start };
      });
    }

    for (const [name, read] of reachedFrom(outline, roots)) {
      const declaration = outline.get(name);
      const variable = uniforms.find((uniform) => uniform.name === name);
      if (declaration && variable) {
        const tokens = renamed(declaration);
        const type = textOf(tokens.slice(tokens.findIndex(({ text }) => text === ':') + 1, -1));
        members.push(`@align(16) ${prefix}${name}: ${type},`);
        parameters.push({ layer: index, variable, offset: byteLength, read });
        byteLength += roundUp(variable.type.size, 16);
      } else if (declaration) {
        declarations.push(textOf(renamed(declaration)));
        if (variables.some((one) => one.name === name)) sources.set(prefix + name, { layer: index, name });
      } else if (readers.includes(name)) {
        declarations.push(`fn ${prefix}${name}${readerOf(step, name)}`);
      }
    }
    return prefix;
  }

  function statementOf(step: Step): string {
    const { layer, children, mask } = step;
    const prefix = declare(step, ['pixel', MIXING]);
    const mixing = `parameters.${prefix}${MIXING}`;
    const replaces = analyze(layer.effect).reads !== 'nothing';
    const laid = layer.blends
      ? `blended(color, top * amount, ${mixing}.blend)`
      : 'laidOver(color, top * amount)';
    const replaced = 'color + (top - color) * amount';
    let mixed = laid;
    if (replaces) mixed = layer.blends ? `select(${laid}, ${replaced}, ${mixing}.blend == 0)` : replaced;
    if (layer.mask === true) mixed = 'color * (1 + (top.a - 1) * amount)';
    return `{
      let amount = ${mixing}.opacity${mask ? ` * ${functionOf(mask)}(uv).a` : ''};
      ${replaces ? 'underneath = color;' : ''}
      let top = ${children ? `${functionOf(children)}(uv)` : `premultiplied(${prefix}pixel(uv))`};
      color = ${mixed};
    }`;
  }

  /** Declares a function that gives a run's colour, and returns its name. */
  function functionOf({ base, steps }: Run): string {
    const name = `run${runCount++}`;
    const body = `var color = ${base ? sample(base) : 'vec4f()'};\n${steps.map(statementOf).join('\n')}`;
    declarations.push(`fn ${name}(uv: vec2f) -> vec4f { ${body} return color; }`);
    return name;
  }

  function ownPassOf(step: Step, own: number): string {
    const root = `${step.layer.effect.passes?.[own].name}Pass`;
    return declare(step, [root]) + root;
  }

  const drawn = 'run' in pass ? functionOf(pass.run) : ownPassOf(pass.step, pass.own);
  const main = `
    struct Parameters { ${members.join('\n')} }
    var<uniform> parameters: Parameters;
    @fragment fn main(in: CoverVertex) -> @location(0) vec4f { let color = ${drawn}(in.uv); return ${OUTPUTS[output]}; }`;
  const code = withLibrary(
    link([cover, stack, blend, declarations.join('\n'), main], ['coverTarget', 'main']),
  );
  return { code, parameters, byteLength, sources };
}
