// Constructors and conversions.
import { arrange } from '../typing/constructors';
import { countOf, isMatrix, isScalar, numeric, type NumericType, type Type } from '../typing/types';
import type { Body } from './body';
import type { Module } from './module';

/** A WGSL expression that has no effects, with its GLSL type. */
export interface Value {
  code: string;
  type: Type;
}

/** A scalar or a vector as one of this type. A scalar fills every component. */
export function writeCast(module: Module, { code, type }: Value, to: NumericType): string {
  const from = type as NumericType;
  const converted =
    from.scalar === to.scalar ? code : `${module.typeOf({ ...from, scalar: to.scalar })}(${code})`;
  return from.rows === to.rows ? converted : `${module.typeOf(to)}(${converted})`;
}

export function writeConstructor(body: Body, type: Type, operands: Value[]): string {
  const { module } = body;
  const call = (parts: string[]): string => `${module.typeOf(type)}(${parts.join(', ')})`;
  if (type.kind !== 'numeric') return call(operands.map(({ code }) => code));

  const types = operands.map((operand) => operand.type as NumericType);
  const given = types.reduce((sum, one) => sum + countOf(one), 0);
  if (!types.some(isMatrix)) {
    const converted = operands.map((one, index) =>
      writeCast(module, one, { ...types[index], scalar: type.scalar }),
    );
    const isComplete = given === countOf(type);
    if (!isMatrix(type) && operands.length === 1 && (isComplete || given === 1))
      return writeCast(module, operands[0], type);
    const isInColumns = types.every(({ rows }) => rows === type.rows);
    if (isComplete && (!isMatrix(type) || isInColumns || types.every(isScalar))) return call(converted);
  }

  const components = operands.flatMap(({ code }, index) => {
    const scalar = numeric(types[index].scalar);
    return componentsOf(body.hold(code), types[index]).map((one) =>
      writeCast(module, { code: one, type: scalar }, numeric(type.scalar)),
    );
  });
  return call(arrange(type, types, components, '0f', '1f'));
}

function componentsOf(name: string, type: NumericType): string[] {
  if (isScalar(type)) return [name];
  const columns = isMatrix(type) ? columnsOf(type).map((column) => `${name}[${column}]`) : [name];
  return columns.flatMap((column) => [...'xyzw'.slice(0, type.rows)].map((letter) => `${column}.${letter}`));
}

export function columnsOf({ columns }: NumericType): number[] {
  return Array.from({ length: columns }, (_, column) => column);
}
