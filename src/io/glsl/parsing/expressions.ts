import { shorten } from '../../../model/errors';
import { errorAt } from '../errors';
import { MAX_ARRAY_NUMBERS } from '../limits';
import { wholeNumberOf, type Token } from '../preprocessing/tokens';
import type { Expression } from '../tree';
import { elementsOf, read, selectElement, selectField } from '../typing/access';
import { call } from '../typing/calls';
import { construct } from '../typing/constructors';
import { constant } from '../typing/conversions';
import { assign, binary, choose, increment, unary } from '../typing/operators';
import {
  BOOL,
  INT,
  isScalar,
  isValue,
  isWhole,
  nameOfType,
  numeric,
  sizeOf,
  type Type,
} from '../typing/types';
import { PRECEDENCE } from './precedence';
import type { Reader } from './reader';

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;
const FLOAT = /^((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)f?$/i;

/** A whole expression, with any commas. */
export function parseExpression(reader: Reader): Expression {
  const operands = [parseAssignment(reader)];
  while (reader.accept(',')) operands.push(parseAssignment(reader));
  const last = operands[operands.length - 1];
  return operands.length === 1 ? last : { kind: 'sequence', type: last.type, operands };
}

/** An expression up to a comma. */
export function parseAssignment(reader: Reader): Expression {
  return reader.nested(() => {
    const left = parseBinary(reader, 0);
    const token = reader.peek();
    if (reader.accept('?')) {
      const whenTrue = parseExpression(reader);
      reader.expect(':');
      return choose(token, left, whenTrue, parseAssignment(reader));
    }
    const assignment = ASSIGNMENT.exec(token.text);
    if (!assignment) return left;
    reader.next();
    return assign(token, left, parseAssignment(reader), assignment[1]);
  });
}

/** The type, or with `[n]` or `[]` next, an array of it. */
export function parseArraySuffix(reader: Reader, type: Type): Type {
  const bracket = reader.peek();
  if (!reader.accept('[')) return type;
  const length = reader.peek().text === ']' ? 0 : parseLength(reader);
  reader.expect(']');
  const element = reader.nested(() => parseArraySuffix(reader, type));
  if (!isValue(element)) throw errorAt(bracket, `An array of ${nameOfType(element)} is not supported.`);
  if (length * sizeOf(element) > MAX_ARRAY_NUMBERS)
    throw errorAt(bracket, `This array holds more than ${MAX_ARRAY_NUMBERS} numbers.`, 'limit-exceeded');
  return { kind: 'array', element, length };
}

function parseLength(reader: Reader): number {
  const start = reader.peek();
  const length = parseAssignment(reader);
  if (length.kind === 'constant' && isWhole(length.type) && isScalar(length.type) && length.values[0] > 0)
    return length.values[0];
  throw errorAt(start, "An array's length must be a constant whole number above 0.");
}

function parseBinary(reader: Reader, above: number): Expression {
  let left = parseUnary(reader);
  for (;;) {
    const precedence = PRECEDENCE.get(reader.peek().text) ?? 0;
    if (precedence <= above) return left;
    const operator = reader.next();
    left = binary(operator, operator.text, left, parseBinary(reader, precedence));
  }
}

function parseUnary(reader: Reader): Expression {
  if (!['+', '-', '!', '~', '++', '--'].includes(reader.peek().text)) return parsePostfix(reader);
  const token = reader.next();
  const operand = reader.nested(() => parseUnary(reader));
  return token.text.length === 2
    ? increment(token, token.text, operand, false)
    : unary(token, token.text, operand);
}

function parsePostfix(reader: Reader): Expression {
  let value = parsePrimary(reader);
  for (;;) {
    const token = reader.peek();
    if (reader.accept('++') || reader.accept('--')) {
      value = increment(token, token.text, value, true);
    } else if (reader.accept('[')) {
      value = selectElement(token, value, parseExpression(reader));
      reader.expect(']');
    } else if (reader.accept('.')) {
      value = parseField(reader, value);
    } else {
      return value;
    }
  }
}

function parseField(reader: Reader, of: Expression): Expression {
  const field = reader.expectName();
  if (field.text !== 'length' || !reader.accept('(')) return selectField(field, of, field.text);
  reader.expect(')');
  return constant(INT, [elementsOf(field, of.type).length]);
}

function parsePrimary(reader: Reader): Expression {
  if (reader.accept('(')) {
    const inner = parseExpression(reader);
    reader.expect(')');
    return inner;
  }
  if (reader.peek().kind === 'number') return numberOf(reader.next());
  if (reader.accept('true')) return constant(BOOL, [1]);
  if (reader.accept('false')) return constant(BOOL, [0]);
  if (reader.peek().kind !== 'name') throw reader.unexpected('a value');

  const token = reader.next();
  const name = token.text;
  const type = reader.typeNamed(name);
  if (type) return construct(token, parseArraySuffix(reader, type), parseArguments(reader));
  if (reader.peek().text === '(')
    return call(token, name, reader.functions.get(name) ?? [], parseArguments(reader));
  const variable = reader.lookUp(name);
  if (variable && 'storage' in variable) return read(variable);
  throw errorAt(token, `${shorten(name, 80)} is not declared.`);
}

function parseArguments(reader: Reader): Expression[] {
  reader.expect('(');
  reader.accept('void');
  const operands: Expression[] = [];
  if (reader.accept(')')) return operands;
  do operands.push(parseAssignment(reader));
  while (reader.accept(','));
  reader.expect(')');
  return operands;
}

function numberOf(token: Token): Expression {
  const whole = wholeNumberOf(token);
  if (whole !== undefined) return constant(numeric(/u$/i.test(token.text) ? 'uint' : 'int'), [whole]);
  const digits = token.text.length < 1024 && FLOAT.exec(token.text)?.[1];
  if (!digits) throw errorAt(token, `${shorten(token.text, 40)} is not a number.`);
  return constant(numeric('float'), [Number(digits)]);
}
