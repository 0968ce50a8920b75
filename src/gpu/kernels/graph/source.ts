import { GpuViewError } from '../../../model/errors';
import { createCache } from '../../core/device/cache';
import { getOutline, type Declaration, type Outline } from '../../core/wgsl/outline';
import { withBindings } from '../../core/wgsl/rewrites/bindings';
import { withNestedAlignments } from '../../core/wgsl/rewrites/firefox';
import { reflect } from '../../core/wgsl/reflect';
import { textOf, type Token } from '../../core/wgsl/tokens';
import type { BufferVariable } from '../../core/wgsl/types';
import type { Definition } from './types';

/** A kernel's WGSL, taken apart so that it can share a module with other kernels. */
export interface KernelSource {
  outline: Outline;
  variables: BufferVariable[];
}

const sources = /* @__PURE__ */ createCache<KernelSource>();

export function inputsOf({ inputs = ['image'] }: Pick<Definition, 'inputs'>): readonly string[] {
  return inputs;
}

/** The variables that options fill directly. */
export function argumentNames(definition: Definition): string[] {
  if (!('shader' in definition) || typeof definition.shader !== 'string' || definition.values) return [];
  return [...getOutline(definition.shader).values()].filter(isArgument).map(({ name }) => name);
}

export function isArgument({ keyword, tokens }: Declaration): boolean {
  return keyword === 'var' && /^(uniform|storage)$/.test(tokens[2]?.text);
}

export function parseKernel(shader: string): KernelSource {
  return sources(shader, () => {
    const outline = getOutline(asModule(shader));
    if (outline.get('pixel')?.keyword !== 'fn') {
      throw new GpuViewError('entry-point', 'The shader has no function pixel(at: vec2i) -> vec4f. Add one.');
    }
    const variables = reflect(outline).variables.map((variable) => {
      if (variable.kind === 'buffer' && !variable.writable) return variable;
      throw new GpuViewError(
        'invalid-argument',
        `${variable.name} is not a uniform or read-only storage. An image goes in inputs.`,
      );
    });
    return { outline, variables };
  });
}

/** Tells a kernel whether values below 0 and above 1 may be colours that sRGB lacks. */
export function declareGamut(isWide: boolean): string {
  return `const gpuViewsIsWideGamut = ${isWide};`;
}

/** The kernel as a module of its own, in which the compiler's line numbers are the author's. */
export function standalone(shader: string, inputs: readonly string[]): string {
  const stubs = inputs.map(
    (name) =>
      `fn ${name}(at: vec2i) -> vec4f { return vec4f(); } fn ${name}Size() -> vec2i { return vec2i(); }`,
  );
  return [
    asModule(shader),
    ...stubs,
    declareGamut(false),
    'fn outputSize() -> vec2i { return vec2i(); }',
  ].join('\n');
}

/** Tokens as text, with a prefix on each of the names, except where it is a member or a word of the language. */
export function renamed(tokens: readonly Token[], names: ReadonlySet<string>, prefix: string): string {
  const isStruct = tokens[0].text === 'struct';
  return textOf(
    tokens.map((token, index) => {
      const isMember =
        /^[.@]$/.test(tokens[index - 1]?.text) || (isStruct && tokens[index + 1]?.text === ':');
      return names.has(token.text) && !isMember ? { ...token, text: prefix + token.text } : token;
    }),
  );
}

/** A kernel's bindings are chosen when it is fused, so its author may leave them out. */
function asModule(shader: string): string {
  return withNestedAlignments(withBindings(shader.replace(/^\ufeff/, '')));
}
