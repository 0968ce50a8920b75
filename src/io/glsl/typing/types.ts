export type Scalar = 'float' | 'int' | 'uint' | 'bool';
export type Dimension = '2d' | 'cube' | '3d';

/** A scalar, a vector (one column) or a matrix. */
export interface NumericType {
  kind: 'numeric';
  scalar: Scalar;
  rows: number;
  columns: number;
}

export interface StructType {
  kind: 'struct';
  name: string;
  members: Map<string, Type>;
}

export interface SamplerType {
  kind: 'sampler';
  /** A sampler that was declared as `gl_anySampler` gets one from its first use. */
  dimension?: Dimension;
}

/** An array has the length 0 until its initializer gives it one. */
export type Type =
  | NumericType
  | StructType
  | SamplerType
  | { kind: 'array'; element: Type; length: number }
  | { kind: 'void' };

export function numeric(scalar: Scalar, rows = 1, columns = 1): NumericType {
  return { kind: 'numeric', scalar, rows, columns };
}

export const VOID: Type = { kind: 'void' };
export const BOOL = numeric('bool');
export const INT = numeric('int');

const VECTOR_PREFIXES: Record<Scalar, string> = { float: '', int: 'i', uint: 'u', bool: 'b' };
const SAMPLER_NAMES: Record<Dimension, string> = {
  '2d': 'sampler2D',
  cube: 'samplerCube',
  '3d': 'sampler3D',
};

/** As GLSL writes it. */
export function nameOfType(type: Type): string {
  if (type.kind === 'void') return 'void';
  if (type.kind === 'struct') return type.name;
  if (type.kind === 'sampler') return SAMPLER_NAMES[type.dimension ?? '2d'];
  if (type.kind === 'array') return `${nameOfType(type.element)}[${type.length || ''}]`;
  const { scalar, rows, columns } = type;
  if (columns > 1) return rows === columns ? `mat${columns}` : `mat${columns}x${rows}`;
  return rows > 1 ? `${VECTOR_PREFIXES[scalar]}vec${rows}` : scalar;
}

const BUILT_IN_TYPES = new Map<string, Type>([['void', VOID]]);
for (const rows of [1, 2, 3, 4]) {
  for (const scalar of ['float', 'int', 'uint', 'bool'] as const)
    BUILT_IN_TYPES.set(nameOfType(numeric(scalar, rows)), numeric(scalar, rows));
  for (const columns of rows > 1 ? [2, 3, 4] : []) {
    const matrix = numeric('float', rows, columns);
    BUILT_IN_TYPES.set(`mat${columns}x${rows}`, matrix).set(nameOfType(matrix), matrix);
  }
}
for (const dimension of ['2d', 'cube', '3d'] as const)
  BUILT_IN_TYPES.set(SAMPLER_NAMES[dimension], { kind: 'sampler', dimension });

export function builtInType(name: string): Type | undefined {
  return name === 'gl_anySampler' ? { kind: 'sampler' } : BUILT_IN_TYPES.get(name);
}

export function sameType(one: Type, other: Type): boolean {
  if (one.kind === 'numeric' && other.kind === 'numeric')
    return one.scalar === other.scalar && sameShape(one, other);
  if (one.kind === 'array' && other.kind === 'array')
    return one.length === other.length && sameType(one.element, other.element);
  if (one.kind === 'sampler' && other.kind === 'sampler') return one.dimension === other.dimension;
  return one === other;
}

export function sameShape(one: NumericType, other: NumericType): boolean {
  return one.rows === other.rows && one.columns === other.columns;
}

export function countOf({ rows, columns }: NumericType): number {
  return rows * columns;
}

export function isScalar(type: Type): boolean {
  return type.kind === 'numeric' && type.rows === 1;
}

export function isMatrix(type: Type): boolean {
  return type.kind === 'numeric' && type.columns > 1;
}

export function isWhole(type: Type): boolean {
  return type.kind === 'numeric' && (type.scalar === 'int' || type.scalar === 'uint');
}

/** What indexing an array, a matrix or a vector gives. */
export function elementOf(type: Type): Type {
  if (type.kind !== 'numeric') return type.kind === 'array' ? type.element : VOID;
  return numeric(type.scalar, isMatrix(type) ? type.rows : 1);
}

/** How many elements an array, a matrix or a vector has. */
export function lengthOf(type: Type): number {
  if (type.kind !== 'numeric') return type.kind === 'array' ? type.length : 0;
  return isMatrix(type) ? type.columns : type.rows;
}

/** Whether it can be copied and compared, which a sampler cannot. */
export function isValue(type: Type): boolean {
  return type.kind === 'array' ? isValue(type.element) : type.kind === 'numeric' || type.kind === 'struct';
}

const structSizes = new WeakMap<StructType, number>();

/** How many numbers a value holds. */
export function sizeOf(type: Type): number {
  if (type.kind === 'numeric') return countOf(type);
  if (type.kind === 'array') return type.length * sizeOf(type.element);
  if (type.kind !== 'struct') return 0;
  const size = structSizes.get(type) ?? [...type.members.values()].reduce((sum, one) => sum + sizeOf(one), 0);
  structSizes.set(type, size);
  return size;
}
