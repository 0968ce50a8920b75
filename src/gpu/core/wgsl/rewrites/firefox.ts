// Rewrites valid WGSL that Firefox gets wrong into WGSL that means the same. Every line keeps its number.

import { createLayouts } from '../layout';
import { getOutline } from '../outline';
import { Scope, type TypeName } from '../scope';
import { closerOf, tokenize } from '../tokens';
import { applyEdits, enclose, uniformUsesOf, type Edit } from './edits';

/** naga forgets an `@align` once its struct is inside another, so the outer member is given its alignment outright. */
export function withNestedAlignments(source: string): string {
  if (!/@\s*align/.test(source)) return source;
  const outline = getOutline(source);
  const scope = new Scope(outline);
  const layOut = createLayouts(scope);
  const known = new Map<string, boolean>();

  function holdsAlign({ name, of }: TypeName): boolean {
    if (of) return holdsAlign(of);
    if (!known.has(name)) {
      const members = scope.members(name) ?? [];
      known.set(
        name,
        members.some(({ align, type }) => align !== undefined || holdsAlign(type)),
      );
    }
    return known.get(name) as boolean;
  }

  const edits: Edit[] = [];
  for (const { name, tokens } of outline.values()) {
    try {
      const nameTokens = tokens.filter((_, index) => tokens[index + 1]?.text === ':');
      for (const [index, { align, type }] of (scope.members(name) ?? []).entries()) {
        if (align !== undefined || !holdsAlign(type)) continue;
        edits.push({ start: nameTokens[index].start, length: 0, text: `@align(${layOut(type).align}) ` });
      }
    } catch {
      // A struct with no layout is in no buffer, or is a mistake for the compiler to name.
    }
  }
  return applyEdits(source, edits);
}

/**
 * On Vulkan, Firefox loses its device or crashes over `outer.inner.matrix` in a uniform, if the matrix has two rows.
 * It manages when the inner struct is loaded whole, as in `array(outer.inner)[0].matrix`.
 */
export function withInnerStructsLoaded(source: string): string {
  if (!/mat\dx2/.test(source)) return source;
  const edits: Edit[] = [];
  for (const { isAddressed, path } of uniformUsesOf(source)) {
    const index = path.findIndex(({ type }) => type?.kind === 'matrix' && type.rows === 2);
    if (isAddressed || path[index]?.kind !== 'member' || path[index - 1].kind !== 'member') continue;
    edits.push(...enclose(path[0].start, path[index].start, 'array(', ')[0]'));
  }
  return applyEdits(source, edits);
}

/** For a browser with no external textures. Input is always an ordinary texture, so `texture_2d` does as well. */
export function withoutExternalTextures(source: string): string {
  if (!source.includes('texture_external')) return source;
  const tokens = tokenize(source);
  const names = new Set<string>();
  const edits: Edit[] = [];
  for (const [index, { text, start }] of tokens.entries()) {
    if (text !== 'texture_external') continue;
    edits.push({ start, length: text.length, text: 'texture_2d<f32> ' });
    names.add(tokens[index - 2]?.text);
  }
  // Loading from a 2D texture also takes a mip level.
  for (const [index, { text }] of tokens.entries()) {
    if (text !== 'textureLoad' || tokens[index + 1]?.text !== '(' || !names.has(tokens[index + 2]?.text))
      continue;
    const close = closerOf(tokens, index + 1);
    edits.push({ start: tokens[close].start, length: 0, text: tokens[close - 1].text === ',' ? '0' : ', 0' });
  }
  return applyEdits(source, edits);
}
