import { getOutline } from '../outline';
import { findFreeNames } from '../references';
import { applyEdits } from './edits';

/** The source with all that it declares at module scope renamed, so that it can stand beside a user's. `renames` may spare some. */
export function withPrefix(
  source: string,
  prefix: string,
  renames: (name: string) => boolean = () => true,
): string {
  const outline = getOutline(source);
  const renamed = [...outline.values()].flatMap(({ name, tokens }) => {
    const uses = findFreeNames(tokens).map((index) => tokens[index]);
    const declaration = tokens.filter(({ text }) => text === name).slice(0, 1);
    return [...declaration, ...uses.filter(({ text }) => outline.has(text))];
  });
  return applyEdits(
    source,
    renamed.filter(({ text }) => renames(text)).map(({ start }) => ({ start, length: 0, text: prefix })),
  );
}
