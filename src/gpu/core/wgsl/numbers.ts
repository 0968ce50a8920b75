// WGSL's arithmetic, for the expressions that a compiler works out before a shader runs.
import { fromHalf, toHalf } from '../../../model/half';

/** Of two types that meet, the later one wins. `int` and `float` are the abstract ones. */
const TYPES = ['bool', 'int', 'float', 'i32', 'u32', 'f16', 'f32'] as const;
export type NumberType = (typeof TYPES)[number];

export interface Typed {
  type: NumberType;
  value: number;
}

/** A scalar, or the parts of a vector, an array or a struct. */
export type Constant = Typed | (Constant[] & { names?: string[] });

export const SUFFIXES: Record<string, NumberType | undefined> = { f: 'f32', h: 'f16', i: 'i32', u: 'u32' };

const CASTS: Record<NumberType, (value: number) => number> = {
  bool: (value) => Number(value !== 0),
  int: Math.trunc,
  float: Number,
  i32: (value) => value | 0,
  u32: (value) => value >>> 0,
  f16: (value) => fromHalf(toHalf(value)),
  f32: Math.fround,
};

const exactly = (work: (a: bigint, b: bigint) => bigint) => (a: number, b: number) =>
  Number(work(BigInt(a), BigInt(b)));

/** Operators by rising precedence. */
export const OPERATORS: Record<string, (a: number, b: number, type: NumberType) => number | boolean>[] = [
  { '||': (a, b) => a || b, '&&': (a, b) => a && b },
  { '|': exactly((a, b) => a | b), '^': exactly((a, b) => a ^ b), '&': exactly((a, b) => a & b) },
  {
    '==': (a, b) => a === b,
    '!=': (a, b) => a !== b,
    '<=': (a, b) => a <= b,
    '>=': (a, b) => a >= b,
    '<': (a, b) => a < b,
    '>': (a, b) => a > b,
  },
  { '<<': (a, b) => a * 2 ** b, '>>': (a, b) => Math.floor(a / 2 ** b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  {
    '*': (a, b, type) => (type === 'i32' || type === 'u32' ? Math.imul(a, b) : a * b),
    '/': (a, b) => a / b,
    '%': (a, b) => a % b,
  },
];

export const PREFIXES: Record<string, ((value: number) => number) | undefined> = {
  '-': (value) => -value,
  '!': (value) => 1 - value,
  '~': (value) => -value - 1,
};

const { abs, ceil, floor, log2, max, min, pow, sign, sqrt, trunc } = Math;
const KEEP_TYPE: Record<string, (...values: number[]) => number> = {
  abs,
  max,
  min,
  sign,
  clamp: (value, low, high) => min(max(value, low), high),
};
const GIVE_FLOATS: typeof KEEP_TYPE = {
  ceil,
  floor,
  log2,
  pow,
  sqrt,
  trunc,
  exp2: (value) => 2 ** value,
  round: (value) => (abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value)),
};

export const isNumberType = (name: string): name is NumberType => /^(bool|[fiu]32|f16)$/.test(name);
const typed = (type: NumberType, value: number): Typed => ({ type, value: CASTS[type](value) });
const commonType = (...types: NumberType[]): NumberType =>
  TYPES[max(...types.map((type) => TYPES.indexOf(type)))];

export function literal(text: string): Typed {
  const isHex = /^0x/i.test(text);
  const [, digits, suffix] = (isHex && !/p/i.test(text) ? /(.+?)([iu]?)$/ : /(.+?)([fhiu]?)$/).exec(text)!;
  if (!isHex) return typed(SUFFIXES[suffix] ?? (/[.e]/i.test(digits) ? 'float' : 'int'), Number(digits));
  const [, whole, fraction = '', power = '0'] = /^0x([^.p]*)\.?([^p]*)(?:p(.+))?/i.exec(digits)!;
  const value = parseInt(whole + fraction, 16) * 2 ** (Number(power) - 4 * fraction.length);
  return typed(SUFFIXES[suffix] ?? (/[.p]/i.test(digits) ? 'float' : 'int'), value);
}

/** Works on scalars, and on vectors part by part. */
function partwise(operands: Constant[], work: (...scalars: Typed[]) => Typed): Constant {
  const list = operands.find((operand) => Array.isArray(operand));
  if (!list) return work(...(operands as Typed[]));
  const at = (index: number): Constant[] => operands.map((one) => (Array.isArray(one) ? one[index] : one));
  return list.map((_, index) => partwise(at(index), work));
}

export function convert(constant: Constant, type: NumberType): Constant {
  // A float that does not fit an integer is clamped, where another integer would wrap.
  const [low, high] =
    type === 'u32' ? [0, 2 ** 32 - 1] : type === 'i32' ? [-(2 ** 31), 2 ** 31 - 1] : [-Infinity, Infinity];
  return partwise([constant], (from) =>
    typed(type, from.type[0] === 'f' ? min(max(from.value, low), high) : from.value),
  );
}

/** Gives the parts of a vector or an array one type, where none is written. */
export function unify(parts: Constant[]): Constant[] {
  const widen = (a: Constant, b: Constant): Constant =>
    partwise([a, b], (own, other) => typed(commonType(own.type, other.type), own.value));
  const widest = parts.reduce(widen);
  return parts.map((part) => widen(part, widest));
}

export function applyPrefix(mark: string, operand: Constant): Constant {
  return partwise([operand], ({ type, value }) => typed(type, PREFIXES[mark]!(value)));
}

export function applyOperator(level: number, mark: string, left: Constant, right: Constant): Constant {
  return partwise([left, right], (a, b) => {
    const isShift = mark === '<<' || mark === '>>';
    const type = isShift ? a.type : commonType(a.type, b.type);
    const result = OPERATORS[level][mark](
      CASTS[type](a.value),
      isShift ? b.value : CASTS[type](b.value),
      type,
    );
    return typed(typeof result === 'boolean' ? 'bool' : type, Number(result));
  });
}

export function callBuiltIn(name: string, operands: Constant[]): Constant {
  if (name === 'select')
    return partwise(operands, (no, yes, test) =>
      typed(commonType(no.type, yes.type), (test.value ? yes : no).value),
    );
  const table = [KEEP_TYPE, GIVE_FLOATS].find((one) => Object.hasOwn(one, name));
  if (!table) throw new Error(`a call of ${name}`);
  return partwise(operands, (...scalars) => {
    const type = commonType(table === KEEP_TYPE ? 'int' : 'float', ...scalars.map((one) => one.type));
    return typed(type, table[name](...scalars.map(({ value }) => CASTS[type](value))));
  });
}
