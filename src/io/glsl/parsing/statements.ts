import { errorAt } from '../errors';
import type { Clause, Expression, Statement } from '../tree';
import { read } from '../typing/access';
import { constant, convert } from '../typing/conversions';
import { BOOL, isScalar, isWhole, nameOfType, type NumericType, type Type } from '../typing/types';
import {
  isAtDeclaration,
  parseQualifiers,
  parseType,
  parseVariable,
  parseVariables,
  skipPrecision,
} from './declarations';
import { parseExpression } from './expressions';
import type { Reader } from './reader';

/** What a statement stands inside. */
export interface Surroundings {
  returns: Type;
  canBreak?: boolean;
  canContinue?: boolean;
}

/** Statements in braces, in a scope of their own. */
export function parseBlock(reader: Reader, around: Surroundings): Statement[] {
  reader.expect('{');
  return reader.inScope(() => {
    const statements: Statement[][] = [];
    while (!reader.accept('}')) statements.push(parseStatement(reader, around));
    return statements.flat();
  });
}

/** A declaration of several variables is several statements, and an empty one is none. */
function parseStatement(reader: Reader, around: Surroundings): Statement[] {
  return reader.nested((): Statement[] => {
    const token = reader.peek();
    if (token.kind === 'end' || (token.tab === undefined && token.text === 'void'))
      throw reader.unexpected('}');
    if (token.text === '{') return [{ kind: 'block', body: parseBlock(reader, around) }];
    if (reader.accept('if')) return [parseIf(reader, around)];
    if (reader.accept('for')) return [reader.inScope(() => parseFor(reader, around))];
    if (reader.accept('while')) return [reader.inScope(() => parseWhile(reader, around))];
    if (reader.accept('do')) return [parseDo(reader, around)];
    if (reader.accept('switch')) return [reader.inScope(() => parseSwitch(reader, around))];
    if (/^(return|break|continue|discard)$/.test(token.text)) return [parseJump(reader, around)];
    return parseSimple(reader);
  });
}

function parseSimple(reader: Reader): Statement[] {
  if (reader.accept(';') || skipPrecision(reader)) return [];
  if (isAtDeclaration(reader)) {
    const isConst = parseQualifiers(reader).has('const');
    const variables = parseVariables(reader, parseType(reader), 'local', isConst);
    return variables.map((variable) => ({ kind: 'declare', variable }));
  }
  const expression = parseExpression(reader);
  reader.expect(';');
  return [{ kind: 'evaluate', expression }];
}

function parseBody(reader: Reader, around: Surroundings): Statement[] {
  if (reader.peek().text === '{') return parseBlock(reader, around);
  return reader.inScope(() => parseStatement(reader, around));
}

function parseLoopBody(reader: Reader, around: Surroundings): Statement[] {
  return parseBody(reader, { ...around, canBreak: true, canContinue: true });
}

function parseCondition(reader: Reader): Expression {
  return convert(reader.peek(), parseExpression(reader), BOOL, 'A condition');
}

function inBrackets<T>(reader: Reader, parse: (reader: Reader) => T): T {
  reader.expect('(');
  const result = parse(reader);
  reader.expect(')');
  return result;
}

function parseIf(reader: Reader, around: Surroundings): Statement {
  const condition = inBrackets(reader, parseCondition);
  const then = parseBody(reader, around);
  return { kind: 'if', condition, then, otherwise: reader.accept('else') ? parseBody(reader, around) : [] };
}

/** A loop's condition may declare a variable. */
function parseLoopCondition(reader: Reader): { prepare: Statement[]; condition: Expression } {
  const start = reader.peek();
  if (start.text === ';') return { prepare: [], condition: constant(BOOL, [1]) };
  if (!isAtDeclaration(reader)) return { prepare: [], condition: parseCondition(reader) };
  const variable = parseVariable(reader, parseType(reader), 'local', false);
  return {
    prepare: [{ kind: 'declare', variable }],
    condition: convert(start, read(variable), BOOL, 'A condition'),
  };
}

function parseFor(reader: Reader, around: Surroundings): Statement {
  reader.expect('(');
  const start = parseSimple(reader);
  const test = parseLoopCondition(reader);
  reader.expect(';');
  const step: Statement[] = [];
  if (reader.peek().text !== ')') step.push({ kind: 'evaluate', expression: parseExpression(reader) });
  reader.expect(')');
  return {
    kind: 'block',
    body: [...start, { kind: 'while', ...test, step, body: parseLoopBody(reader, around) }],
  };
}

function parseWhile(reader: Reader, around: Surroundings): Statement {
  const test = inBrackets(reader, parseLoopCondition);
  return { kind: 'while', ...test, step: [], body: parseLoopBody(reader, around) };
}

function parseDo(reader: Reader, around: Surroundings): Statement {
  const body = parseLoopBody(reader, around);
  reader.expect('while');
  const condition = inBrackets(reader, parseCondition);
  reader.expect(';');
  return { kind: 'do', body, condition };
}

function parseSwitch(reader: Reader, around: Surroundings): Statement {
  const start = reader.peek();
  const selector = inBrackets(reader, parseExpression);
  if (!isScalar(selector.type) || !isWhole(selector.type))
    throw errorAt(start, `A switch takes an int, but is given ${nameOfType(selector.type)}.`);

  const clauses: Clause[] = [];
  const seen = new Set<number | 'default'>();
  const isAtLabel = (): boolean => ['case', 'default'].includes(reader.peek().text);
  reader.expect('{');
  while (!reader.accept('}')) {
    const labels = [parseLabel(reader, selector.type as NumericType, seen)];
    while (isAtLabel()) labels.push(parseLabel(reader, selector.type as NumericType, seen));
    const body: Statement[][] = [];
    while (!isAtLabel() && reader.peek().text !== '}')
      body.push(parseStatement(reader, { ...around, canBreak: true }));
    clauses.push({ labels, body: body.flat() });
  }
  return { kind: 'switch', selector, clauses };
}

function parseLabel(
  reader: Reader,
  type: NumericType,
  seen: Set<number | 'default'>,
): Expression | 'default' {
  const start = reader.peek();
  let value: number | 'default' = 'default';
  if (!reader.accept('default')) {
    reader.expect('case');
    const label = convert(start, parseExpression(reader), type, 'A case');
    if (label.kind !== 'constant') throw errorAt(start, 'A case must be a constant.');
    [value] = label.values;
  }
  reader.expect(':');
  if (seen.has(value)) throw errorAt(start, 'The switch has this case twice.');
  seen.add(value);
  return value === 'default' ? value : constant(type, [value]);
}

function parseJump(reader: Reader, { returns, canBreak, canContinue }: Surroundings): Statement {
  const token = reader.next();
  const kind = token.text as 'return' | 'break' | 'continue' | 'discard';
  if ((kind === 'break' && !canBreak) || (kind === 'continue' && !canContinue))
    throw errorAt(token, `This ${kind} is outside any loop.`);
  const value = kind === 'return' && reader.peek().text !== ';' ? parseExpression(reader) : undefined;
  reader.expect(';');
  if (kind !== 'return') return { kind };
  if (!value && returns.kind !== 'void')
    throw errorAt(token, `The function must return ${nameOfType(returns)}.`);
  return { kind, value: value && convert(token, value, returns, 'The returned value') };
}
