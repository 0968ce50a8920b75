import { checkChoice } from '../../../model/checks';
import { GpuViewError, invalidArgument } from '../../../model/errors';
import { link } from '../wgsl/link';
import { headingOf } from '../wgsl/modules';
import { getOutline } from '../wgsl/outline';
import { withPrefix } from '../wgsl/rewrites/prefix';
import srgb from '../wgsl/srgb.wgsl?raw';
import { tokenize } from '../wgsl/tokens';
import dither from './dither.wgsl?raw';
import easing from './easing.wgsl?raw';
import hash from './hash.wgsl?raw';
import noise from './noise.wgsl?raw';
import oklab from './oklab.wgsl?raw';
import shapes from './shapes.wgsl?raw';
import tonemap from './tonemap.wgsl?raw';

/** A part of the WGSL library. */
export type LibraryName = 'hash' | 'noise' | 'shapes' | 'oklab' | 'easing' | 'dither' | 'tonemap';

/** WGSL of your own, for several shaders to share. */
export interface ShaderModule {
  /** What errors call it, such as `light.wgsl`. */
  name: string;
  /** Functions, structs, constants and variables, which `input` fills as it does the shader's own. */
  code: string;
}

/** What a shader may call besides its own functions. */
export type Include = LibraryName | ShaderModule;

const LIBRARY: Record<LibraryName, string> = { hash, noise, shapes, oklab, easing, dither, tonemap };

export const LIBRARY_NAMES = /* @__PURE__ */ Object.keys(LIBRARY) as LibraryName[];

/** The source, then its modules, then those functions of the library that they use and do not declare. Its line numbers stay. */
export function withLibrary(source: string, include: readonly Include[] = LIBRARY_NAMES): string {
  if (!Array.isArray(include)) throw invalidArgument('include', "a list, such as ['noise']", include);
  const names = include.filter((one) => typeof one !== 'object');
  const offered = names.flatMap((name) => [
    ...getOutline(LIBRARY[checkChoice<LibraryName>('A name in include', name, LIBRARY_NAMES)]).keys(),
  ]);
  // This refuses what is no text, before any is added to it.
  getOutline(source);
  let joined = source;
  let last = source;
  for (const { name, code } of modulesOf(include)) {
    // An error that ran on into the next module would be blamed on that.
    if (!endsWhole(last)) return joined;
    last = code.replace(/^\ufeff/, '');
    joined += `\n${headingOf(name)}\n${last}`;
  }

  const outline = getOutline(joined);
  const used = offered.filter(
    (name) => !outline.has(name) && [...outline.values()].some(({ references }) => references.has(name)),
  );
  if (used.length === 0 || !endsWhole(last)) return joined;
  // The source may have a function of its own with the name of one that the library calls.
  return `${joined}\n${withPrefix(link([srgb, ...Object.values(LIBRARY)], used), 'gpuViews_', (name) => used.includes(name))}`;
}

/** Each once, however often it is listed. */
function modulesOf(include: readonly Include[]): ShaderModule[] {
  const modules = new Map<string, ShaderModule>();
  for (const [index, module] of include.entries()) {
    if (typeof module !== 'object') continue;
    if (typeof module?.name !== 'string')
      throw invalidArgument(`include[${index}].name`, 'some text', module?.name);
    const { name, code } = module;
    if (typeof code !== 'string') throw invalidArgument(`include[${index}].code`, 'WGSL source text', code);
    if ((modules.get(name)?.code ?? code) !== code)
      throw new GpuViewError(
        'invalid-argument',
        `include has two different modules named ${name}. Rename one.`,
      );
    modules.set(name, module);
  }
  return [...modules.values()];
}

/** Whether no declaration or comment is left open. */
function endsWhole(code: string): boolean {
  const texts = tokenize(`;${code}\nend`).map(({ text }) => text);
  const count = (mark: string): number => texts.filter((text) => text === mark).length;
  return /^[;}]end$/.test(texts.slice(-2).join('')) && count('{') === count('}');
}
