// Safari packs the vec3s of a uniform, and its compiler can lose track of that. These rewrites mean the same in every
// browser, so they are made for every pipeline, with no test of whether they are needed. Every line keeps its number.

import { getOutline, type Declaration } from '../outline';
import { applyEdits, enclose, uniformTypesOf, uniformUsesOf, type Edit, type UniformUse } from './edits';

export function withoutPackedVectors(source: string): string {
  const uses = uniformUsesOf(source);
  if (uses.length === 0) return source;
  const edits = uses.flatMap(loadIndexedMatrix);
  for (const [name, type] of uniformTypesOf(source)) {
    if (type.kind !== 'vector' || type.length !== 3) continue;
    const ownUses = uses.filter((use) => use.name === name);
    edits.push(...wrapInStruct(source, name, type.scalar, ownUses));
  }
  return applyEdits(source, edits);
}

/** A matrix of three rows cannot be indexed where it lies, but a copy of it can. */
function loadIndexedMatrix({ isAddressed, path }: UniformUse): Edit[] {
  const [matrix, index] = path.slice(-2);
  if (isAddressed || !index || matrix.type?.kind !== 'matrix' || matrix.type.rows !== 3) return [];
  return enclose(path[0].start, index.start, `mat${matrix.type.columns}x3(`, ')');
}

/** A `vec3` cannot be a uniform by itself. As three scalars it still fits a buffer of 12 bytes, but has no address. */
function wrapInStruct(source: string, name: string, scalar: string, uses: UniformUse[]): Edit[] {
  const [members, value] = uses.some(({ isAddressed }) => isAddressed)
    ? [`value: vec3<${scalar}>`, `${name}.value`]
    : [`x: ${scalar}, y: ${scalar}, z: ${scalar}`, `vec3(${name}.x, ${name}.y, ${name}.z)`];
  const struct = `GpuViewsWrapped_${name}`;
  const { tokens } = getOutline(source).get(name) as Declaration;
  const { start } = tokens[tokens.findIndex(({ text }) => text === ':') + 1];
  const semicolon = tokens[tokens.length - 1];
  return [
    { start, length: semicolon.start - start, text: struct },
    ...uses.map(({ path }) => ({ start: path[0].start, length: name.length, text: value })),
    { start: source.length, length: 0, text: `\nstruct ${struct} { ${members} }` },
  ];
}
