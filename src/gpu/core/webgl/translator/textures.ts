// GLSL has one variable for a texture together with its sampler. So each function that takes either is copied for the
// variables that it is called with, and each pair that then meets in a built-in function gets a texture of its own.
import { getOutline, type Declaration, type Outline } from '../../wgsl/outline';
import { findFreeNames } from '../../wgsl/references';
import { applyEdits, type Edit } from '../../wgsl/rewrites/edits';
import { closerOf, type Token } from '../../wgsl/tokens';
import type { SamplerVariable, TextureVariable, Variable } from '../../wgsl/types';
import type { TexturePair } from './translation';

type Handle = TextureVariable | SamplerVariable;

interface Pair {
  texture: TextureVariable;
  sampler?: SamplerVariable;
}

/** Above those that WebGPU has, so that it holds only the pairs. */
const PAIR_GROUP = 100;

const COMMON = `
@group(${PAIR_GROUP + 1}) @binding(0) var gpuViewsGlSampler: sampler;
@group(${PAIR_GROUP + 1}) @binding(1) var gpuViewsGlComparer: sampler_comparison;`;

const CLAMP_TO_EDGE = `
fn gpuViewsGlClampToEdge(size: vec2u, at: vec2f) -> vec2f { return clamp(at, 0.5 / vec2f(size), 1 - 0.5 / vec2f(size)); }`;

/** `suffix` is what naga ends the stage's variables with. */
export function withTexturesPaired(
  source: string,
  entry: string,
  variables: Variable[],
  suffix: string,
): { code: string; textures: TexturePair[] } {
  const outline = getOutline(source);
  const handles = new Map(variables.flatMap((one) => (one.kind === 'buffer' ? [] : [[one.name, one]])));
  const pairs: Pair[] = [];
  /** Textures that a call reads with no sampler. Each takes any of its pairs, once all are known. */
  const unsampled: TextureVariable[] = [];
  const functions = new Map<string, { name: string; text: string }>();

  function pairOf(texture: TextureVariable, sampler?: SamplerVariable): number {
    const found = pairs.findIndex(
      (pair) => pair.texture === texture && (sampler ? pair.sampler === sampler : !pair.sampler?.comparison),
    );
    return found >= 0 ? found : pairs.push({ texture, sampler }) - 1;
  }

  /** The name of the function's copy for these textures and samplers. */
  function specialize(declaration: Declaration, given: Handle[]): string {
    const key = [declaration, ...given].map(({ name }) => name).join(' ');
    const known = functions.get(key);
    if (known) return known.name;
    const copy = {
      name: declaration.name + (given.length > 0 ? `_gpuViews${functions.size}` : ''),
      text: '',
    };
    functions.set(key, copy);

    const parameters = handleParametersOf(outline, declaration);
    const inScope = new Map([...handles, ...parameters.map(([{ text }], at) => [text, given[at]] as const)]);
    const tokens = declaration.tokens.filter((token) => !parameters.flat().includes(token));
    const free = new Set(findFreeNames(tokens));
    const edits = [replace(tokens[1], copy.name), ...parameters.flat().map((token) => replace(token, ''))];
    for (const index of free) {
      const isPhony = tokens[index - 2]?.text === '_' && inScope.has(tokens[index].text);
      if (isPhony) edits.push(replace(tokens[index], '0'));
      if (tokens[index + 1]?.text !== '(') continue;
      const places = argumentTokensOf(tokens, index + 1).filter(
        (at) => free.has(at) && inScope.has(tokens[at].text),
      );
      const passed = places.map((at) => inScope.get(tokens[at].text) as Handle);
      const callee = outline.get(tokens[index].text);
      if (callee?.keyword === 'fn') {
        const commas = places.map((at) => tokens[at + 1]).filter(({ text }) => text === ',');
        const dropped = [...places.map((at) => tokens[at]), ...commas];
        edits.push(
          replace(tokens[index], specialize(callee, passed)),
          ...dropped.map((one) => replace(one, '')),
        );
      } else if (passed.length > 0) {
        edits.push(...rewriteBuiltIn(tokens, index, places, passed));
      }
    }
    copy.text = textOf(source, declaration, edits);
    return copy.name;
  }

  function rewriteBuiltIn(tokens: Token[], index: number, places: number[], passed: Handle[]): Edit[] {
    const [texture, sampler] = passed as [TextureVariable, SamplerVariable?];
    const [callee, closer] = [tokens[index], tokens[closerOf(tokens, index + 1)]];
    const id = sampler ? `${pairOf(texture, sampler)}` : `gpuViewsGlUnsampled${unsampled.push(texture) - 1}_`;
    const name = `gpuViewsGlTexture${id}`;
    if (callee.text === 'textureNumLevels')
      return [replace(callee, ''), replace(tokens[places[0]], `gpuViewsGlLevels${id}${suffix}`)];

    const samplerName = sampler?.comparison ? 'gpuViewsGlComparer' : 'gpuViewsGlSampler';
    if (callee.text === 'textureSampleBaseClampToEdge') {
      return [
        replace(callee, 'textureSampleLevel'),
        replace(tokens[places[0]], name),
        replace(tokens[places[1]], `${samplerName}, gpuViewsGlClampToEdge(textureDimensions(${name})`),
        replace(closer, '), 0)'),
      ];
    }
    // Depth that is not compared is read as the red of a texture of floats.
    const isRed = texture.typeName.includes('depth') && !sampler?.comparison;
    const edits = [
      replace(tokens[places[0]], isRed && callee.text === 'textureGather' ? `0, ${name}` : name),
    ];
    if (sampler) edits.push(replace(tokens[places[1]], samplerName));
    if (isRed && /^texture(Load|Sample)/.test(callee.text)) edits.push(replace(closer, ').x'));
    return edits;
  }

  specialize(outline.get(entry) as Declaration, []);
  const code = [...functions.values()]
    .map(({ text }) => text)
    .join('\n')
    .replace(/gpuViewsGlUnsampled(\d+)_/g, (_, at: string) => `${pairOf(unsampled[Number(at)])}`);
  const others = [...outline.values()]
    .filter(({ name, keyword }) => keyword !== 'fn' && !handles.has(name))
    .map((declaration) => textOf(source, declaration, []));
  const declared = pairs.map(
    (pair, id) => `@group(${PAIR_GROUP}) @binding(${id}) var gpuViewsGlTexture${id}: ${typeOf(pair)};
      var<private> gpuViewsGlLevels${id}${suffix}: u32;`,
  );
  const helpers = code.includes('gpuViewsGlClampToEdge') ? COMMON + CLAMP_TO_EDGE : COMMON;
  return {
    code: [...others, code, ...declared, helpers].join('\n'),
    textures: pairs.map(({ texture, sampler }, id) => ({
      name: `_group_${PAIR_GROUP}_binding_${id}_${suffix}`,
      texture: { group: texture.group, binding: texture.binding },
      sampler: sampler && { group: sampler.group, binding: sampler.binding },
      levelCountName: `gpuViewsGlLevels${id}${suffix}`,
    })),
  };
}

function typeOf({ texture: { typeName }, sampler }: Pair): string {
  if (typeName === 'texture_external') return 'texture_2d<f32>';
  return typeName.includes('depth') && !sampler?.comparison
    ? `${typeName.replace('_depth', '')}<f32>`
    : typeName;
}

function replace({ start, text: before }: Token, text: string): Edit {
  return { start, length: before.length, text };
}

function textOf(source: string, { start, tokens }: Declaration, edits: Edit[]): string {
  const last = tokens[tokens.length - 1];
  const own = edits.map((edit) => ({ ...edit, start: edit.start - start }));
  return applyEdits(source.slice(start, last.start + last.text.length), own);
}

/** The tokens of each parameter that is a texture or a sampler, from its name to the comma after it. */
function handleParametersOf(outline: Outline, { tokens }: Declaration): Token[][] {
  const closer = closerOf(tokens, 2);
  const parameters: Token[][] = [];
  for (let at = 3; at < closer; at++) {
    if (tokens[at].text !== ':' || !isHandleType(outline, tokens[at + 1].text)) continue;
    const comma = tokens.findIndex(({ text }, index) => index > at && text === ',');
    parameters.push(tokens.slice(at - 1, comma < 0 || comma > closer ? closer : comma + 1));
  }
  return parameters;
}

function isHandleType(outline: Outline, name: string): boolean {
  const declaration = outline.get(name);
  if (!declaration) return /^(texture_|sampler)/.test(name);
  return declaration.keyword === 'alias' && isHandleType(outline, declaration.tokens[3].text);
}

/** The indices of the tokens in a call's parentheses, without those of the calls inside it. */
function argumentTokensOf(tokens: Token[], opener: number): number[] {
  const indices: number[] = [];
  const closer = closerOf(tokens, opener);
  for (let at = opener + 1; at < closer; at++) {
    if (tokens[at].text === '(') at = closerOf(tokens, at);
    else indices.push(at);
  }
  return indices;
}
