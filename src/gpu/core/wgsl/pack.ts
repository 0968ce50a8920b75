import { asUint8, isBytes, roundUp, type Bytes } from '../../../model/bytes';
import { isList } from '../../../model/checks';
import { classOf, isA } from '../../../model/classes';
import type { Rgba } from '../../../model/color';
import { describe, GpuViewError } from '../../../model/errors';
import { toHalf } from '../../../model/half';
import { checkByteLimit } from '../limits';
import type { DataType, Scalar } from './types';

type Of<Kind> = Extract<DataType, { kind: Kind }>;

export interface PackOptions {
  /** What errors call the value, such as `input.light`. */
  path: string;
  maxBytes: number;
  resolveColor(color: string, name: string): Rgba;
  /** Sees each list of numbers that could be a colour. */
  checkColor?(numbers: number[], path: string): void;
}

interface Target extends PackOptions {
  view: DataView;
}

/** Lays a value out as the type needs it. What is left out is zero; what does not fit is an error. */
export function pack(type: DataType, value: unknown, options: PackOptions): Uint8Array<ArrayBuffer> {
  const size = sizeFor(type, value);
  checkByteLimit(options.path, size, options.maxBytes);
  const bytes = new Uint8Array(roundUp(size, 4));
  write({ ...options, view: new DataView(bytes.buffer) }, 0, type, value, options.path);
  return bytes;
}

/** The error for a key that names nothing. `owner` is what holds the `names`. */
export function unknownKey(path: string, owner: string, names: readonly string[]): GpuViewError {
  const has = names.length > 0 ? `has: ${names.join(', ')}` : 'has no variables';
  return new GpuViewError('input-unknown', `${path} is not in the shader. ${owner} ${has}.`);
}

export function wrongShape(path: string, declared: string, expected: string, value: unknown): GpuViewError {
  return new GpuViewError(
    'input-shape',
    `${path} is ${describe(value)}, but the shader declares ${declared}, which takes ${expected}.`,
  );
}

export function toScalar(scalar: Scalar, value: unknown, path: string): number {
  const number = typeof value === 'boolean' ? Number(value) : value;
  const [min, max] = scalar === 'u32' ? [0, 2 ** 32 - 1] : [-(2 ** 31), 2 ** 31 - 1];
  const isFloat = scalar[0] === 'f';
  if (typeof number === 'number') {
    if (isFloat ? !Number.isNaN(number) : Number.isInteger(number) && number >= min && number <= max)
      return number;
  }
  throw wrongShape(path, scalar, isFloat ? 'a number' : `a whole number from ${min} to ${max}`, value);
}

function sizeFor(type: DataType, value: unknown): number {
  const last = type.kind === 'struct' ? type.members.at(-1) : undefined;
  const tail = last?.type ?? type;
  if (tail.kind !== 'array' || tail.count > 0) return type.size;

  // WebGPU wants room for one element, even in an empty array.
  const least = Math.max(type.size, (last?.offset ?? 0) + tail.stride);
  const given = isRaw(type, value)
    ? value.byteLength
    : last
      ? last.offset + sizeFor(tail, (value as Record<string, unknown> | undefined)?.[last.name])
      : (isList(value) ? value.length : 0) * tail.stride;
  return Math.max(given, last ? roundUp(least, alignOf(type)) : least);
}

function alignOf(type: DataType): number {
  if (type.kind === 'struct') return Math.max(...type.members.map((member) => alignOf(member.type)));
  if (type.kind === 'array') return alignOf(type.element);
  if (type.kind === 'matrix') return type.size / type.columns;
  return type.kind === 'vector' && type.length === 3 ? (type.size / 3) * 4 : type.size;
}

/** How many numbers fill a vector, a matrix, or an array of scalars that has a fixed length. */
function countOfScalars(type: DataType): number | undefined {
  if (type.kind === 'vector') return type.length;
  if (type.kind === 'matrix') return type.columns * type.rows;
  return type.kind === 'array' && type.element.kind === 'scalar' && type.count > 0 ? type.count : undefined;
}

/** Whether a value is bytes to copy as they are, rather than numbers to convert. */
function isRaw(type: DataType, value: unknown): value is Bytes {
  if (!isBytes(value)) return false;
  if (!isList(value)) return true;
  if (isA(value, 'Uint8Array')) return value.length !== countOfScalars(type);
  const element = type.kind === 'array' ? type.element : type;
  if (element.kind === 'scalar') {
    const twin = { f32: 'Float32Array', i32: 'Int32Array', u32: 'Uint32Array', f16: undefined }[
      element.scalar
    ];
    return classOf(value) === twin;
  }
  // Twelve floats for an array of vec3f could be four vectors or three padded ones, so that is refused.
  const padded = type.kind === 'array' && type.stride !== element.size;
  return (type.kind === 'struct' || type.kind === 'array') && !padded && !isA(value, 'Float64Array');
}

function write(target: Target, offset: number, type: DataType, value: unknown, path: string): void {
  if (value === undefined || value === null) return;
  if (isRaw(type, value)) return writeRaw(target, offset, type, value, path);
  switch (type.kind) {
    case 'scalar':
      return writeScalar(target, offset, type.scalar, value, path);
    case 'vector':
      return writeVector(target, offset, type, value, path);
    case 'matrix':
      return writeMatrix(target, offset, type, value, path);
    case 'array':
      return writeArray(target, offset, type, value, path);
    case 'struct':
      return writeStruct(target, offset, type, value, path);
  }
}

function writeRaw({ view }: Target, offset: number, type: DataType, value: Bytes, path: string): void {
  const { byteLength } = value;
  const room = sizeFor(type, value);
  const fits =
    type.kind === 'array' ? byteLength % type.stride === 0 && byteLength <= room : byteLength === room;
  if (!fits) {
    const most = type.size > 0 ? `, up to ${type.size}` : '';
    const expected = type.kind === 'array' ? `${type.stride} bytes an element${most}` : `${room} bytes`;
    throw wrongShape(path, type.name, `${expected}, not ${byteLength}`, value);
  }
  new Uint8Array(view.buffer).set(asUint8(value), offset);
}

function writeScalar({ view }: Target, offset: number, scalar: Scalar, value: unknown, path: string): void {
  const number = toScalar(scalar, value, path);
  if (scalar === 'f32') view.setFloat32(offset, number, true);
  else if (scalar === 'f16') view.setUint16(offset, toHalf(number), true);
  else view.setUint32(offset, number, true);
}

function writeVector(target: Target, offset: number, type: Of<'vector'>, value: unknown, path: string): void {
  const { scalar, length, size, name } = type;
  const takesColor = length > 2 && scalar[0] === 'f';
  const refuse = (): GpuViewError =>
    wrongShape(path, name, `a list of ${length} numbers${takesColor ? ' or a CSS colour' : ''}`, value);

  let numbers = value;
  if (takesColor && typeof value === 'string') {
    try {
      numbers = target.resolveColor(value, path).slice(0, length);
    } catch (thrown) {
      throw /var\(/i.test(value) ? thrown : refuse();
    }
  }
  if (!isList(numbers) || numbers.length !== length) throw refuse();
  if (takesColor && Array.isArray(value)) target.checkColor?.(value, path);
  for (let index = 0; index < length; index++) {
    writeScalar(target, offset + (index * size) / length, scalar, numbers[index], `${path}[${index}]`);
  }
}

function writeMatrix(target: Target, offset: number, type: Of<'matrix'>, value: unknown, path: string): void {
  const { scalar, columns, rows, size, name } = type;
  const width = scalar === 'f16' ? 2 : 4;
  const stride = size / columns;
  // Matrix libraries made for WebGPU pad columns of three to four.
  if (!isList(value) || ![columns, columns * rows, size / width].includes(value.length)) {
    throw wrongShape(
      path,
      name,
      `${columns} columns of ${rows}, or ${columns * rows} numbers column by column`,
      value,
    );
  }
  const column: DataType = {
    kind: 'vector',
    name: `a column of ${name}`,
    scalar,
    length: rows,
    size: rows * width,
  };
  const perColumn = value.length / columns;
  for (let index = 0; index < columns; index++) {
    const numbers =
      perColumn === 1
        ? value[index]
        : Array.from({ length: rows }, (_, row) => value[index * perColumn + row]);
    writeVector(target, offset + index * stride, column, numbers, `${path}[${index}]`);
  }
}

function writeArray(target: Target, offset: number, type: Of<'array'>, value: unknown, path: string): void {
  const { element, count, stride, name } = type;
  if (
    !isList(value) ||
    (count > 0 && value.length > count) ||
    (isBytes(value) && element.kind !== 'scalar')
  ) {
    const list = `a list of ${count ? `up to ${count} ` : ''}${element.name}`;
    throw wrongShape(path, name, `${list}, or an ArrayBuffer with ${stride} bytes for each`, value);
  }
  for (let index = 0; index < value.length; index++) {
    write(target, offset + index * stride, element, value[index], `${path}[${index}]`);
  }
}

function writeStruct(target: Target, offset: number, type: Of<'struct'>, value: unknown, path: string): void {
  const names = type.members.map(({ name }) => name);
  if (typeof value !== 'object' || isList(value)) {
    throw wrongShape(path, `struct ${type.name}`, `an object with ${names.join(', ')}`, value);
  }
  const fields = value as Record<string, unknown>;
  const stray = Object.keys(fields).find((key) => !names.includes(key));
  if (stray !== undefined) throw unknownKey(`${path}.${stray}`, `struct ${type.name}`, names);
  for (const member of type.members) {
    write(
      target,
      offset + member.offset,
      member.type,
      valueAt(fields, member.name),
      `${path}.${member.name}`,
    );
  }
}

/** Reads a field, getters included, but not what every object inherits: `constructor` is a fair WGSL name. */
export function valueAt(fields: object, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(fields, name) ? undefined : Reflect.get(fields, name);
}
