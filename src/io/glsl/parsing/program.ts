import { errorAt } from '../errors';
import { preprocess } from '../preprocessing/preprocess';
import type { Source } from '../preprocessing/tokens';
import type { Program, Storage, UserFunction, Variable } from '../tree';
import { sameType, type Type } from '../typing/types';
import { checkStorable, parseQualifiers, parseType, parseVariables, skipPrecision } from './declarations';
import { parseArraySuffix } from './expressions';
import { Reader } from './reader';
import { parseBlock } from './statements';

/** Reads and checks a fragment shader in GLSL ES 1.00 or 3.00. An error has its tab, line and column. */
export function parseGlsl(sources: Source[]): Program {
  const reader = new Reader(preprocess(sources));
  const globals: Variable[][] = [];
  while (reader.peek().kind !== 'end') {
    if (reader.accept(';') || skipPrecision(reader)) continue;
    const qualifiers = parseQualifiers(reader);
    const type = parseType(reader);
    if (reader.peek(1).text === '(') parseFunction(reader, type);
    else globals.push(parseVariables(reader, type, storageOf(qualifiers), qualifiers.has('const')));
  }
  return { globals: globals.flat(), functions: reader.functions };
}

function storageOf(qualifiers: Set<string>): Storage {
  if (qualifiers.has('uniform')) return 'uniform';
  if (qualifiers.has('varying') || qualifiers.has('in')) return 'varying';
  return qualifiers.has('out') ? 'output' : 'global';
}

function parseFunction(reader: Reader, returns: Type): void {
  const name = reader.expectName();
  if (returns.kind !== 'void') checkStorable(name, returns);
  reader.inScope(() => {
    const parameters = parseParameters(reader);
    const overloads = reader.functions.get(name.text) ?? [];
    reader.functions.set(name.text, overloads);
    let declared = overloads.find((other) => sameTypes(other.parameters, parameters));
    if (!declared) {
      declared = { name: name.text, returns, parameters } satisfies UserFunction;
      overloads.push(declared);
    }
    const isAlike = declared.parameters.every((one, index) => one.direction === parameters[index].direction);
    if (!isAlike || !sameType(declared.returns, returns))
      throw errorAt(name, `${name.text} differs from its earlier declaration.`);
    if (reader.accept(';')) return;
    if (declared.body) throw errorAt(name, `${name.text} is defined twice.`);
    declared.parameters = parameters;
    declared.body = parseBlock(reader, { returns });
  });
}

function sameTypes(one: Variable[], other: Variable[]): boolean {
  return one.length === other.length && one.every(({ type }, index) => sameType(type, other[index].type));
}

function parseParameters(reader: Reader): Variable[] {
  const parameters: Variable[] = [];
  reader.expect('(');
  reader.accept('void');
  if (reader.accept(')')) return parameters;
  do parameters.push(parseParameter(reader));
  while (reader.accept(','));
  reader.expect(')');
  return parameters;
}

function parseParameter(reader: Reader): Variable {
  const start = reader.peek();
  const qualifiers = parseQualifiers(reader);
  const base = parseType(reader);
  const name = reader.peek().kind === 'name' ? reader.expectName() : undefined;
  const type = parseArraySuffix(reader, base);
  const isIn = qualifiers.has('in');
  const direction = qualifiers.has('inout')
    ? 'inout'
    : qualifiers.has('out')
      ? isIn
        ? 'inout'
        : 'out'
      : 'in';
  if (type.kind !== 'sampler' || direction !== 'in') checkStorable(name ?? start, type);
  const parameter: Variable = {
    name: name?.text ?? 'unnamed',
    type,
    storage: 'local',
    place: name ?? start,
    isConst: qualifiers.has('const'),
    direction,
  };
  if (name) reader.declare(name, parameter);
  return parameter;
}
