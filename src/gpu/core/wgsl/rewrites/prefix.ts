import { getOutline } from '../outline';
import { findFreeNames } from '../references';
import { applyEdits } from './edits';

/** The source with all that it declares at module scope renamed, so that it can stand beside a user's. */
export function withPrefix(source: string, prefix: string): string {
  const outline = getOutline(source);
  const renamed = [...outline.values()].flatMap(({ name, tokens }) => {
    const uses = findFreeNames(tokens).map((index) => tokens[index]);
    const declaration = tokens.filter(({ text }) => text === name).slice(0, 1);
    return [...declaration, ...uses.filter(({ text }) => outline.has(text))];
  });
  return applyEdits(
    source,
    renamed.map(({ start }) => ({ start, length: 0, text: prefix })),
  );
}
