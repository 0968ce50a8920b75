import { errorAt, type Place } from '../errors';
import type { Expression } from '../tree';
import { constant, constantValues, convert } from './conversions';
import { countOf, isMatrix, nameOfType, type NumericType, type Type } from './types';

/** A call such as `vec3(xy, 1)`, `Light(position, power)` or `float[](1., 2.)`. */
export function construct(place: Place, type: Type, operands: Expression[]): Expression {
  if (type.kind === 'numeric') return constructNumeric(place, type, operands);
  const name = nameOfType(type);
  if ((type.kind !== 'array' && type.kind !== 'struct') || operands.length === 0)
    throw errorAt(place, `${name} cannot be constructed like this.`);

  const length = type.kind === 'array' ? type.length || operands.length : type.members.size;
  if (operands.length !== length)
    throw errorAt(place, `${name} takes ${length} values, but is given ${operands.length}.`);
  const parts = type.kind === 'array' ? operands.map(() => type.element) : [...type.members.values()];
  return {
    kind: 'construct',
    type: type.kind === 'array' ? { ...type, length } : type,
    operands: operands.map((one, index) =>
      convert(place, one, parts[index], `Value ${index + 1} of ${name}`),
    ),
  };
}

function constructNumeric(place: Place, type: NumericType, operands: Expression[]): Expression {
  const name = nameOfType(type);
  const types = operands.map((operand) => {
    if (operand.type.kind === 'numeric') return operand.type;
    throw errorAt(place, `${name} cannot be made of ${nameOfType(operand.type)}.`);
  });
  const given = types.reduce((sum, one) => sum + countOf(one), 0);
  const isResized = types.length === 1 && isMatrix(type) && isMatrix(types[0]);
  const hasSpare = given - countOf(types.at(-1) ?? type) >= countOf(type);
  if (given !== 1 && !isResized && (given < countOf(type) || hasSpare))
    throw errorAt(place, `${name} takes ${countOf(type)} numbers, but is given ${given}.`);

  const values = constantValues(operands);
  if (!values) return { kind: 'construct', type, operands };
  return constant(type, arrange(type, types, values.flat(), 0, 1));
}

/** What a constructor makes of its operands' numbers, column by column. */
export function arrange<T>(type: NumericType, from: NumericType[], given: T[], zero: T, one: T): T[] {
  const [first] = from;
  return Array.from({ length: countOf(type) }, (_, index) => {
    const column = Math.floor(index / type.rows);
    const row = index % type.rows;
    if (given.length === 1) return !isMatrix(type) || row === column ? given[0] : zero;
    if (from.length > 1 || !isMatrix(type) || !isMatrix(first)) return given[index];
    if (column < first.columns && row < first.rows) return given[column * first.rows + row];
    return row === column ? one : zero;
  });
}
