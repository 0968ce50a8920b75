import { isMatrix, isScalar, numeric, type NumericType, type Scalar } from '../typing/types';
import type { Module } from './module';

/** Compilers differ on how the decimal form of the very largest floats rounds. */
const LARGEST_LITERAL = 3.4e38;

export function hasLiteral(value: number): boolean {
  return Math.abs(value) <= LARGEST_LITERAL;
}

export function writeConstant(module: Module, type: NumericType, values: number[]): string {
  const literals = values.map((value) => writeNumber(module, type.scalar, value));
  if (isScalar(type)) return literals[0];
  const isSplat = !isMatrix(type) && literals.every((literal) => literal === literals[0]);
  return `${module.typeOf(type)}(${isSplat ? literals[0] : literals.join(', ')})`;
}

function writeNumber(module: Module, scalar: Scalar, value: number): string {
  if (scalar === 'bool') return String(value !== 0);
  if (scalar === 'uint') return `${value}u`;
  if (scalar === 'int') return value < 0 ? `i32(${value})` : `${value}i`;
  if (!hasLiteral(value)) {
    // WGSL refuses an infinity or a NaN that it can see, so it goes through a function.
    const fromBits = module.helper(
      'fromBits',
      numeric('float'),
      () => '(bits: u32) -> f32 { return bitcast<f32>(bits); }',
    );
    return `${fromBits}(0x${new Uint32Array(Float32Array.of(value).buffer)[0].toString(16)}u)`;
  }
  if (value < 0 || Object.is(value, -0)) return `(-${writeNumber(module, scalar, -value)})`;
  let digits = 1;
  while (Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return `${Number(value.toPrecision(digits))}f`;
}
