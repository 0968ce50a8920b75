import type { Expression } from '../tree';
import {
  elementOf,
  isMatrix,
  isScalar,
  isWhole,
  lengthOf,
  numeric,
  type NumericType,
  type Type,
} from '../typing/types';
import type { Body } from './body';
import { writeConstant } from './constants';
import type { Module } from './module';
import { publicName } from './names';
import { columnsOf, writeCast, type Value } from './values';

/** A value, with the GLSL expression that it came from. */
export interface Operand extends Value {
  source: Expression;
}

export function writeUnary(operator: string, { code, type }: Value): string {
  if (operator === '-' && isMatrix(type)) return `(${code} * -1f)`;
  if (operator === '-' && (type as NumericType).scalar === 'uint') return `(0u - ${code})`;
  return `(${operator}${code})`;
}

/** `&&` and `||` do not come here, since their right side may not run. */
export function writeBinary(body: Body, operator: string, type: Type, left: Operand, right: Operand): string {
  const { module } = body;
  const result = type as NumericType;
  if (operator === '==') return writeEquality(module, left.type, left.code, right.code);
  if (operator === '!=') return `(!${writeEquality(module, left.type, left.code, right.code)})`;
  if (operator === '^^') return `(${left.code} != ${right.code})`;
  if (operator === '<<' || operator === '>>')
    return `(${left.code} ${operator} ${writeShift(module, right, result)})`;
  if ('&|^'.includes(operator))
    return `(${writeCast(module, left, result)} ${operator} ${writeCast(module, right, result)})`;
  if (operator === '%' && result.scalar === 'int')
    return `${flooredRemainder(module, result)}(${writeCast(module, left, result)}, ${writeCast(module, right, result)})`;
  if (isMatrix(type) && operator !== '*') return writeByColumns(body, operator, result, left, right);

  // WGSL refuses to divide a whole number by a zero that it can see.
  const dividesByZero =
    '/%'.includes(operator) && right.source.kind === 'constant' && right.source.values.includes(0);
  const divisor = dividesByZero && isWhole(type) ? body.temporary(right.code) : right.code;
  return `(${left.code} ${operator} ${divisor})`;
}

/** WGSL shifts by unsigned amounts, and refuses a constant one above 31. */
function writeShift(module: Module, amount: Operand, shifted: NumericType): string {
  const type = numeric('uint', shifted.rows);
  if (amount.source.kind !== 'constant') return writeCast(module, amount, type);
  return writeConstant(
    module,
    type,
    amount.source.values.map((value) => value & 31),
  );
}

/** GLSL leaves the remainder of negative numbers open. This has the divisor's sign, as in WebGL on Vulkan. */
function flooredRemainder(module: Module, type: NumericType): string {
  const name = module.typeOf(type);
  return module.helper(
    'remainder',
    type,
    () => `(x: ${name}, y: ${name}) -> ${name} {
  let rest = x % y;
  return select(rest, rest + y, (sign(rest) * sign(y)) < ${name}(0));
}`,
  );
}

/** WGSL has few operators for matrices, and all for their columns. */
export function writeByColumns(
  body: Body,
  operator: string,
  type: NumericType,
  left: Value,
  right: Value,
): string {
  const [first, second] = [left, right].map((operand) => {
    const name = body.hold(operand.code);
    return (column: number): string => (isScalar(operand.type) ? name : `${name}[${column}]`);
  });
  const columns = columnsOf(type).map((column) => `${first(column)} ${operator} ${second(column)}`);
  return `${body.module.typeOf(type)}(${columns.join(', ')})`;
}

function writeEquality(module: Module, type: Type, left: string, right: string): string {
  if (isScalar(type)) return `(${left} == ${right})`;
  if (type.kind === 'numeric' && !isMatrix(type)) return `all(${left} == ${right})`;
  const name = module.typeOf(type);
  const equal = module.helper(
    'equal',
    type,
    () => `(x: ${name}, y: ${name}) -> bool {\n  ${compareParts(module, type)}\n}`,
  );
  return `${equal}(${left}, ${right})`;
}

function compareParts(module: Module, type: Type): string {
  const unlessEqual = (part: Type, access: string): string =>
    `if !${writeEquality(module, part, `x${access}`, `y${access}`)} { return false; }`;
  if (type.kind === 'struct') {
    const tests = [...type.members].map(([name, part]) => unlessEqual(part, `.${publicName(name)}`));
    return `${tests.join('\n  ')}\n  return true;`;
  }
  return `for (var i = 0; i < ${lengthOf(type)}; i++) { ${unlessEqual(elementOf(type), '[i]')} }\n  return true;`;
}
