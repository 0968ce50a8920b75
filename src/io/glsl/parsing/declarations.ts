// Types and variables.
import { errorAt } from '../errors';
import type { Token } from '../preprocessing/tokens';
import type { Expression, Storage, Variable } from '../tree';
import { elementsOf } from '../typing/access';
import { construct } from '../typing/constructors';
import { convert } from '../typing/conversions';
import { isValue, nameOfType, type StructType, type Type } from '../typing/types';
import { parseArraySuffix, parseAssignment } from './expressions';
import type { Reader } from './reader';

const QUALIFIER =
  /^(const|uniform|varying|attribute|in|out|inout|highp|mediump|lowp|flat|smooth|centroid|invariant|layout)$/;

/** WebGL 1 lets a variable have the name of a newer qualifier. */
function isAtQualifier(reader: Reader): boolean {
  const { text } = reader.peek();
  return QUALIFIER.test(text) && !reader.lookUp(text) && !reader.functions.has(text);
}

export function isAtDeclaration(reader: Reader): boolean {
  const { text } = reader.peek();
  if (isAtQualifier(reader) || text === 'struct') return true;
  if (!reader.typeNamed(text)) return false;
  // `float[2] pair` declares, and `float[2](…)` constructs.
  let ahead = 1;
  for (let depth = 0; reader.peek(ahead).kind !== 'end'; ahead++) {
    const next = reader.peek(ahead).text;
    if (next === '[') depth++;
    else if (depth === 0) break;
    else if (next === ']') depth--;
  }
  return reader.peek(ahead).text !== '(';
}

/** Moves past `precision highp float;`, since every number here has 32 bits. Returns whether it was there. */
export function skipPrecision(reader: Reader): boolean {
  if (!reader.accept('precision')) return false;
  parseQualifiers(reader);
  reader.next();
  reader.expect(';');
  return true;
}

export function parseQualifiers(reader: Reader): Set<string> {
  const qualifiers = new Set<string>();
  while (isAtQualifier(reader)) {
    const { text } = reader.next();
    qualifiers.add(text);
    if (text !== 'layout') continue;
    while (reader.peek().kind !== 'end' && reader.peek().text !== ')') reader.next();
    reader.expect(')');
  }
  return qualifiers;
}

export function parseType(reader: Reader): Type {
  if (reader.accept('struct'))
    return parseArraySuffix(
      reader,
      reader.nested(() => parseStruct(reader)),
    );
  const type = reader.typeNamed(reader.peek().text);
  if (!type) throw reader.unexpected('a type');
  reader.next();
  return parseArraySuffix(reader, type);
}

function parseStruct(reader: Reader): StructType {
  const name = reader.peek().text === '{' ? undefined : reader.expectName();
  const members = new Map<string, Type>();
  reader.expect('{');
  do {
    parseQualifiers(reader);
    const base = parseType(reader);
    do {
      const member = reader.expectName();
      if (members.has(member.text)) throw errorAt(member, `${member.text} is declared twice.`);
      members.set(member.text, checkStorable(member, parseArraySuffix(reader, base)));
    } while (reader.accept(','));
    reader.expect(';');
  } while (!reader.accept('}'));
  const type: StructType = { kind: 'struct', name: name?.text ?? 'Unnamed', members };
  if (name) reader.declare(name, type);
  return type;
}

/** Throws unless a variable, a member or a parameter can be a copy of such a value. */
export function checkStorable(name: Token, type: Type): Type {
  if (!isValue(type)) throw errorAt(name, `${name.text} cannot be a ${nameOfType(type)} here.`);
  for (let inner = type; inner.kind === 'array'; inner = inner.element)
    if (inner.length === 0) throw errorAt(name, `The array ${name.text} needs a length.`);
  return type;
}

/** The names that follow a type, each with any initializer, and the semicolon. */
export function parseVariables(reader: Reader, base: Type, storage: Storage, isConst: boolean): Variable[] {
  const variables: Variable[] = [];
  if (reader.accept(';')) return variables;
  // The grammar lets the list begin with no name.
  reader.accept(',');
  do variables.push(parseVariable(reader, base, storage, isConst));
  while (reader.accept(','));
  reader.expect(';');
  return variables;
}

export function parseVariable(reader: Reader, base: Type, storage: Storage, isConst: boolean): Variable {
  const name = reader.expectName();
  let type = parseArraySuffix(reader, base);
  let initializer: Expression | undefined;
  if (reader.accept('=')) {
    const value = parseInitializer(reader, type);
    if (type.kind === 'array' && type.length === 0 && value.type.kind === 'array')
      type = { ...type, length: value.type.length };
    initializer = convert(name, value, type, `The value of ${name.text}`);
  }
  if (isConst && !initializer) throw errorAt(name, `The const ${name.text} needs a value.`);
  if (storage !== 'uniform' || type.kind !== 'sampler') checkStorable(name, type);
  const variable = { name: name.text, type, storage, place: name, isConst, initializer };
  reader.declare(name, variable);
  return variable;
}

/** An expression, or desktop GLSL's list in braces. */
function parseInitializer(reader: Reader, type: Type): Expression {
  const brace = reader.peek();
  if (!reader.accept('{')) return parseAssignment(reader);
  const members = type.kind === 'struct' ? [...type.members.values()] : [];
  const operands: Expression[] = [];
  while (reader.peek().text !== '}') {
    const part = members[operands.length] ?? elementsOf(brace, type).element;
    operands.push(reader.nested(() => parseInitializer(reader, part)));
    if (!reader.accept(',')) break;
  }
  reader.expect('}');
  return construct(brace, type, operands);
}
