import type { GpuViewError } from '../../../model/errors';
import { errorAt, type Place } from '../errors';
import type { Expression } from '../tree';
import { markWritten } from './access';
import { applyBinary, applyUnary } from './arithmetic';
import { constant, constantValues, convert, withCommonScalar } from './conversions';
import {
  BOOL,
  countOf,
  isMatrix,
  isScalar,
  isValue,
  isWhole,
  nameOfType,
  numeric,
  sameShape,
  sameType,
  type NumericType,
  type Type,
} from './types';

function misuse(place: Place, operator: string, operands: Expression[]): GpuViewError {
  const types = operands.map(({ type }) => nameOfType(type)).join(' and ');
  return errorAt(place, `${operator} cannot be applied to ${types}.`);
}

export function unary(place: Place, operator: string, operand: Expression): Expression {
  const { type } = operand;
  if (type.kind !== 'numeric') throw misuse(place, operator, [operand]);
  const fits =
    operator === '!' ? sameType(type, BOOL) : operator === '~' ? isWhole(type) : type.scalar !== 'bool';
  if (!fits) throw misuse(place, operator, [operand]);
  if (operator === '+') return operand;
  if (operand.kind !== 'constant') return { kind: 'unary', type, operator, operand };
  const values = operand.values.map((value) => applyUnary(operator, type.scalar, value));
  return constant(type, values);
}

export function binary(place: Place, operator: string, first: Expression, second: Expression): Expression {
  const isShift = operator === '<<' || operator === '>>';
  const [left, right] = isShift ? [first, second] : withCommonScalar(first, second);
  const type = resultOf(operator, left.type, right.type);
  if (!type) throw misuse(place, operator, [first, second]);
  const values = constantValues([left, right]);
  if (!values) return { kind: 'binary', type, operator, left, right };

  const [leftType, rightType] = [left.type, right.type] as NumericType[];
  const [lefts, rights] = values;
  if (operator === '==' || operator === '!=') {
    const areEqual = lefts.every((value, index) => value === rights[index]);
    return constant(BOOL, [Number(areEqual === (operator === '=='))]);
  }
  if (isMatrixProduct(operator, leftType, rightType))
    return constant(type, multiply(rightType, lefts, rights));
  const results = Array.from({ length: countOf(type) }, (_, index) =>
    applyBinary(operator, leftType.scalar, lefts[index] ?? lefts[0], rights[index] ?? rights[0]),
  );
  return constant(type, results);
}

function isMatrixProduct(operator: string, left: Type, right: Type): boolean {
  return operator === '*' && (isMatrix(left) || isMatrix(right)) && !isScalar(left) && !isScalar(right);
}

function resultOf(operator: string, left: Type, right: Type): NumericType | undefined {
  if (operator === '==' || operator === '!=')
    return sameType(left, right) && isValue(left) ? BOOL : undefined;
  if (left.kind !== 'numeric' || right.kind !== 'numeric') return undefined;
  if (['&&', '||', '^^'].includes(operator))
    return sameType(left, BOOL) && sameType(right, BOOL) ? BOOL : undefined;
  if (left.scalar === 'bool' || right.scalar === 'bool') return undefined;
  if (['<', '>', '<=', '>='].includes(operator)) return isScalar(left) && isScalar(right) ? BOOL : undefined;
  if (!'+-*/'.includes(operator) && !(isWhole(left) && isWhole(right))) return undefined;

  if (isMatrixProduct(operator, left, right)) {
    if (!isMatrix(left)) return left.rows === right.rows ? numeric('float', right.columns) : undefined;
    return left.columns === right.rows ? numeric('float', left.rows, right.columns) : undefined;
  }
  if (isScalar(right) || sameShape(left, right)) return left;
  return isScalar(left) && operator !== '<<' && operator !== '>>' ? right : undefined;
}

/** A vector on the left counts as one row. */
function multiply(right: NumericType, lefts: number[], rights: number[]): number[] {
  const rows = lefts.length / right.rows;
  return Array.from({ length: rows * right.columns }, (_, index) => {
    const column = Math.floor(index / rows);
    let sum = 0;
    for (let term = 0; term < right.rows; term++)
      sum = Math.fround(
        sum + Math.fround(lefts[term * rows + (index % rows)] * rights[column * right.rows + term]),
      );
    return sum;
  });
}

/** `target = value`, or with an operator `target += value` and the like. */
export function assign(place: Place, target: Expression, value: Expression, operator?: string): Expression {
  markWritten(place, target);
  const { type } = target;
  if (!isValue(type)) throw misuse(place, '=', [target]);
  if (!operator)
    return { kind: 'assign', type, target, value: convert(place, value, type, 'The assigned value') };
  const result = binary(place, operator, target, value);
  if (result.kind !== 'binary' || !sameType(result.type, type))
    throw misuse(place, `${operator}=`, [target, value]);
  return { kind: 'assign', type, target, operator, value: result.right };
}

/** `++` or `--`. */
export function increment(
  place: Place,
  operator: string,
  target: Expression,
  givesOldValue: boolean,
): Expression {
  markWritten(place, target);
  const { type } = target;
  if (type.kind !== 'numeric' || type.scalar === 'bool') throw misuse(place, operator, [target]);
  const value = constant(numeric(type.scalar), [1]);
  return { kind: 'assign', type, target, operator: operator[0], value, givesOldValue };
}

/** `test ? first : second`. */
export function choose(place: Place, test: Expression, first: Expression, second: Expression): Expression {
  const condition = convert(place, test, BOOL, 'A condition');
  const [whenTrue, whenFalse] = withCommonScalar(first, second);
  if (!sameType(whenTrue.type, whenFalse.type) || whenTrue.type.kind === 'sampler')
    throw misuse(place, '?:', [first, second]);
  if (condition.kind === 'constant') return condition.values[0] ? whenTrue : whenFalse;
  return { kind: 'choice', type: whenTrue.type, condition, whenTrue, whenFalse };
}
