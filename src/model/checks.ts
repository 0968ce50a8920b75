import { GpuViewError, invalidArgument, shorten } from './errors';
import { vec3, type Vec3 } from './geometry/vector';

export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value === 'number' && Number.isFinite(value) && value >= min && value <= max) return value;
  throw invalidArgument(name, `a number${rangeText(min, max)}`, value);
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isFinite(value) && value > 0) return value;
  throw invalidArgument(name, 'a number above 0', value);
}

export function checkInteger(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalidArgument(name, `a whole number${rangeText(min, max)}`, value);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  throw invalidArgument(name, `one of ${choices.join(', ')}`, value);
}

/** Checks a list of `length` values one by one, and returns a copy. */
export function checkList<T>(
  name: string,
  value: unknown,
  length: number,
  check: (name: string, value: unknown) => T,
): T[] {
  if (!isList(value) || value.length !== length) throw invalidArgument(name, `a list of ${length}`, value);
  return Array.from(value, (item, index) => check(`${name}[${index}]`, item));
}

export function checkVec3(
  name: string,
  value: unknown,
  check: (name: string, value: unknown) => number = checkNumber,
): Vec3 {
  const numbers = checkList(name, value, 3, check);
  return vec3((axis) => numbers[axis]);
}

/** Throws unless the value is an object with none but these keys. */
export function checkOptionNames<T>(name: string, options: T, keys: readonly string[]): T {
  if (typeof options !== 'object' || options === null || isList(options))
    throw invalidArgument(name, 'an object', options);
  const stray = Object.keys(options).find((key) => !keys.includes(key));
  if (stray === undefined) return options;
  throw new GpuViewError(
    'invalid-argument',
    `${name} has no "${shorten(stray, 40)}". It takes: ${keys.join(', ')}.`,
  );
}

/** Whether the value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function rangeText(min: number, max: number): string {
  if (max < Infinity) return ` from ${min} to ${max}`;
  return min > -Infinity ? `, ${min} or more` : '';
}
