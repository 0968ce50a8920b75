import { getOutline, reachedFrom } from './outline';

/**
 * Joins sources into one that holds only what the roots reach. A declaration replaces any of the same name in an
 * earlier source, so one source can give a default and a later one a feature.
 */
export function link(sources: readonly string[], roots: readonly string[]): string {
  const outline = new Map(sources.flatMap((source) => [...getOutline(source)]));
  const texts = new Map(sources.flatMap(declarationsOf));
  const reached = reachedFrom(outline, roots);
  return [...texts]
    .filter(([name]) => reached.has(name))
    .map(([, text]) => text)
    .join('\n');
}

export function declarationsOf(source: string): [name: string, text: string][] {
  return [...getOutline(source).values()].map(({ name, start, tokens }) => {
    const last = tokens[tokens.length - 1];
    return [name, source.slice(start, last.start + last.text.length)];
  });
}

/** A source that declares these constants. */
export function constants(values: Record<string, number | boolean>): string {
  return Object.entries(values)
    .map(([name, value]) => `const ${name} = ${value};`)
    .join('\n');
}
