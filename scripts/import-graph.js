// Which source files import which, type imports and lazy ones included.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const known = new Map();

/** The TypeScript file that a relative import means, if any. */
export function fileFor(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = resolve(dirname(importer), specifier.split('?')[0]);
  return [`${path}.ts`, `${path}.tsx`].find(existsSync);
}

function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (known.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
    known.set(file, {
      mtimeMs,
      imports: importedFiles.flatMap(({ fileName }) => fileFor(file, fileName) ?? []),
    });
  }
  return known.get(file).imports;
}

/** The shortest chain of imports from one file to another, if there is one. */
export function findChain(from, to) {
  const chains = new Map([[from, [from]]]);
  // A Map's iterator also visits what is added on the way.
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}
