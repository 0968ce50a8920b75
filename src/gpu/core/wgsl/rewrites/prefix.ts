import { getOutline } from '../outline';
import { findFreeNames } from '../references';
import { applyEdits } from './edits';

/** The source with text put before its module-scope names, where they are declared and where they are used. */
export function withPrefixes(
  source: string,
  prefixOf: (name: string, isDeclared: boolean) => string,
): string {
  const outline = getOutline(source);
  const places = [...outline.values()].flatMap(({ name, tokens }) => {
    const declaration = tokens.findIndex(({ text }) => text === name);
    return [declaration, ...findFreeNames(tokens)].map((index) => tokens[index]);
  });
  return applyEdits(
    source,
    places.map(({ text, start }) => ({ start, length: 0, text: prefixOf(text, outline.has(text)) })),
  );
}

/** The source with all that it declares renamed, so that it can stand beside a user's. */
export function withPrefix(source: string, prefix: string, isSpared?: (name: string) => boolean): string {
  return withPrefixes(source, (name, isDeclared) => (isDeclared && !isSpared?.(name) ? prefix : ''));
}
