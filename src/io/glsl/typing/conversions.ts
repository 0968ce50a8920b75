import { errorAt, type Place } from '../errors';
import type { Expression } from '../tree';
import { toScalar } from './arithmetic';
import { countOf, nameOfType, sameShape, sameType, type NumericType, type Scalar, type Type } from './types';

export function constant(type: NumericType, values: number[]): Expression {
  return { kind: 'constant', type, values: values.map((value) => toScalar(type.scalar, value)) };
}

/** The numbers of each operand, if all are constants. */
export function constantValues(operands: Expression[]): number[][] | undefined {
  const known = operands.filter((operand) => operand.kind === 'constant');
  return known.length === operands.length ? known.map(({ values }) => values) : undefined;
}

/** Desktop GLSL widens a number to any type later in this list. WebGL does not, and its shaders lose nothing by it. */
const WIDENING: Scalar[] = ['int', 'uint', 'float'];

export function widens(from: Scalar, to: Scalar): boolean {
  return from === to || (from !== 'bool' && WIDENING.indexOf(from) < WIDENING.indexOf(to));
}

export function canConvert(from: Type, to: Type): boolean {
  if (from.kind === 'sampler' && to.kind === 'sampler' && !from.dimension) return true;
  if (from.kind !== 'numeric' || to.kind !== 'numeric') return sameType(from, to);
  return sameShape(from, to) && widens(from.scalar, to.scalar);
}

/** The value as one of this type, with no constructor written. `what` is the subject of the error. */
export function convert(place: Place, value: Expression, type: Type, what: string): Expression {
  if (!canConvert(value.type, type))
    throw errorAt(place, `${what} must be ${nameOfType(type)}, but it is ${nameOfType(value.type)}.`);
  if (value.type.kind === 'sampler' && type.kind === 'sampler') value.type.dimension = type.dimension;
  return type.kind === 'numeric' ? cast(value, type) : value;
}

/** A number, or numbers of the same shape, as a scalar or vector of this type. */
export function cast(value: Expression, type: NumericType): Expression {
  if (sameType(value.type, type)) return value;
  if (value.kind !== 'constant') return { kind: 'construct', type, operands: [value] };
  const { values } = value;
  return constant(type, values.length === 1 ? Array(countOf(type)).fill(values[0]) : values);
}

/** Two operands, of which the narrower is widened to the other's kind of number. */
export function withCommonScalar(left: Expression, right: Expression): [Expression, Expression] {
  if (left.type.kind !== 'numeric' || right.type.kind !== 'numeric') return [left, right];
  if (widens(left.type.scalar, right.type.scalar))
    return [cast(left, { ...left.type, scalar: right.type.scalar }), right];
  if (widens(right.type.scalar, left.type.scalar))
    return [left, cast(right, { ...right.type, scalar: left.type.scalar })];
  return [left, right];
}
