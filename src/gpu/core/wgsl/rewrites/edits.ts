import { getOutline } from '../outline';
import { reflect } from '../reflect';
import { findFreeNames } from '../references';
import { closerOf, type Token } from '../tokens';
import type { DataType } from '../types';

export interface Edit {
  start: number;
  /** How many characters it replaces. */
  length: number;
  text: string;
}

export function applyEdits(source: string, edits: Edit[]): string {
  let result = '';
  let copied = 0;
  for (const { start, length, text } of edits.sort((a, b) => a.start - b.start)) {
    result += source.slice(copied, start) + text;
    copied = start + length;
  }
  return result + source.slice(copied);
}

/** Puts text before and after a stretch of the source. */
export function enclose(start: number, end: number, before: string, after: string): Edit[] {
  return [
    { start, length: 0, text: before },
    { start: end, length: 0, text: after },
  ];
}

/** By name. A source that cannot be read has none. */
export function uniformTypesOf(source: string): Map<string, DataType> {
  const types = new Map<string, DataType>();
  try {
    for (const variable of reflect(getOutline(source)).variables)
      if (variable.kind === 'buffer' && variable.space === 'uniform') types.set(variable.name, variable.type);
  } catch {
    // The mistake is for the compiler to name.
  }
  return types;
}

/** A uniform's name, or one of the members and indices that follow it. */
export interface PathPart {
  kind: 'name' | 'member' | 'index';
  /** Where it begins in the source. */
  start: number;
  /** Of the expression that it ends. A path stops at the first index into a matrix, which has none. */
  type: DataType | undefined;
}

/** One place where a function mentions a uniform. */
export interface UniformUse {
  name: string;
  /** It follows an `&`, so it must stay a place in memory. */
  isAddressed: boolean;
  path: PathPart[];
}

export function uniformUsesOf(source: string): UniformUse[] {
  const uniforms = uniformTypesOf(source);
  if (uniforms.size === 0) return [];
  const uses: UniformUse[] = [];
  for (const { tokens } of getOutline(source).values()) {
    for (const first of findFreeNames(tokens)) {
      const { text: name, start } = tokens[first];
      let type = uniforms.get(name);
      if (!type) continue;
      const path: PathPart[] = [{ kind: 'name', start, type }];
      for (let at = first + 1; type;) {
        const { text, start } = tokens[at] ?? {};
        if (text === '[' && type.kind !== 'vector') {
          type = type.kind === 'array' ? type.element : undefined;
          path.push({ kind: 'index', start, type });
          at = closerOf(tokens, at) + 1;
        } else if (text === '.' && type.kind === 'struct') {
          type = type.members.find((member) => member.name === tokens[at + 1]?.text)?.type;
          path.push({ kind: 'member', start, type });
          at += 2;
        } else {
          break;
        }
      }
      uses.push({ name, isAddressed: followsAddressOf(tokens, first), path });
    }
  }
  return uses;
}

/** After an operand, an `&` is the bitwise operator. */
function followsAddressOf(tokens: readonly Token[], index: number): boolean {
  let before = index - 1;
  while (tokens[before]?.text === '(') before--;
  return tokens[before]?.text === '&' && /^[=(,*]$/.test(tokens[before - 1]?.text);
}
