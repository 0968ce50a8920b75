import { checkChoice } from '../../../model/checks';
import { invalidArgument } from '../../../model/errors';
import { link } from '../wgsl/link';
import { getOutline } from '../wgsl/outline';
import { withPrefix } from '../wgsl/rewrites/prefix';
import dither from './dither.wgsl?raw';
import easing from './easing.wgsl?raw';
import hash from './hash.wgsl?raw';
import noise from './noise.wgsl?raw';
import oklab from './oklab.wgsl?raw';
import shapes from './shapes.wgsl?raw';
import tonemap from './tonemap.wgsl?raw';

/** A part of the WGSL library. */
export type LibraryName = 'hash' | 'noise' | 'shapes' | 'oklab' | 'easing' | 'dither' | 'tonemap';

const LIBRARY: Record<LibraryName, string> = { hash, noise, shapes, oklab, easing, dither, tonemap };

export const LIBRARY_NAMES = /* @__PURE__ */ Object.keys(LIBRARY) as LibraryName[];

/** The source, and after it those functions of the library that it uses and does not declare. Its line numbers stay. */
export function withLibrary(source: string, include: readonly LibraryName[] = LIBRARY_NAMES): string {
  if (!Array.isArray(include)) throw invalidArgument('include', "a list, such as ['noise']", include);
  const offered = include.flatMap((name) => [
    ...getOutline(LIBRARY[checkChoice<LibraryName>('A name in include', name, LIBRARY_NAMES)]).keys(),
  ]);
  const outline = getOutline(source);
  const used = offered.filter(
    (name) => !outline.has(name) && [...outline.values()].some(({ references }) => references.has(name)),
  );
  if (used.length === 0) return source;
  // The source may have a function of its own with the name of one that the library calls.
  return `${source}\n${withPrefix(link(Object.values(LIBRARY), used), 'gpuViews_', (name) => !used.includes(name))}`;
}
