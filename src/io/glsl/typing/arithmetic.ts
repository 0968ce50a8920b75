// GLSL's operators on single numbers, at 32 bits. A bool is 0 or 1.
import type { Scalar } from './types';

/** The value of this type that a number becomes. Whole numbers wrap. */
export function toScalar(scalar: Scalar, value: number): number {
  if (scalar === 'float') return Math.fround(value);
  if (scalar === 'bool') return Number(value !== 0);
  return scalar === 'int' ? value | 0 : value >>> 0;
}

export function applyUnary(operator: string, scalar: Scalar, value: number): number {
  if (operator === '!') return Number(value === 0);
  if (operator === '~') return toScalar(scalar, ~value);
  return toScalar(scalar, operator === '-' ? -value : value);
}

const OPERATIONS: Record<string, (left: number, right: number) => number | boolean> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '%': (left, right) => left % right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '==': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '&&': (left, right) => left !== 0 && right !== 0,
  '||': (left, right) => left !== 0 || right !== 0,
  '^^': (left, right) => left !== right,
};

/** `scalar` is the type of the left operand. */
export function applyBinary(operator: string, scalar: Scalar, left: number, right: number): number {
  if (scalar !== 'float' && operator === '*') return toScalar(scalar, Math.imul(left, right));
  if (scalar === 'uint' && operator === '>>') return left >>> right;
  return toScalar(scalar, Number(OPERATIONS[operator](left, right)));
}
