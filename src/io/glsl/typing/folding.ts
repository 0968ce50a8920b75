// Built-in functions of constants are worked out here. WGSL would refuse many that GLSL allows, such as `sqrt(-1.)`.
// Where GLSL leaves the result open it is 0, as in WebGL.

const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);
const dot = (one: number[], other: number[]): number =>
  one.reduce((sum, value, index) => Math.fround(sum + Math.fround(value * other[index])), 0);
const lengthOf = (vector: number[]): number => Math.fround(Math.sqrt(dot(vector, vector)));
const toBits = (x: number): number => new Uint32Array(Float32Array.of(x).buffer)[0];
const fromBits = (bits: number): number => new Float32Array(Uint32Array.of(bits).buffer)[0];

function smoothstep(low: number, high: number, x: number): number {
  const share = clamp((x - low) / (high - low), 0, 1);
  return low < high ? share * share * (3 - 2 * share) : 0;
}

function roundEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

const EACH_COMPONENT: Record<string, (...values: number[]) => number | boolean> = {
  radians: (x) => (x * Math.PI) / 180,
  degrees: (x) => (x * 180) / Math.PI,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: (y, x = 1) => Math.atan2(y, x),
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: (x) => (Math.abs(x) < 1 ? Math.atanh(x) : 0),
  pow: (x, y) => (x > 0 ? x ** y : 0),
  exp: Math.exp,
  exp2: (x) => 2 ** x,
  log: (x) => (x > 0 ? Math.log(x) : 0),
  log2: (x) => (x > 0 ? Math.log2(x) : 0),
  sqrt: Math.sqrt,
  inversesqrt: (x) => (x > 0 ? 1 / Math.sqrt(x) : 0),
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
  roundEven,
  fract: (x) => x - Math.floor(x),
  mod: (x, y) => x - Math.fround(y * Math.floor(Math.fround(x / y))),
  min: Math.min,
  max: Math.max,
  clamp: (x, low, high) => (low <= high ? clamp(x, low, high) : 0),
  mix: (x, y, share) => x * (1 - share) + y * share,
  step: (edge, x) => x >= edge,
  smoothstep,
  isnan: Number.isNaN,
  isinf: (x) => Math.abs(x) === Infinity,
  floatBitsToInt: toBits,
  floatBitsToUint: toBits,
  dFdx: () => 0,
  dFdy: () => 0,
  fwidth: () => 0,
  lessThan: (x, y) => x < y,
  lessThanEqual: (x, y) => x <= y,
  greaterThan: (x, y) => x > y,
  greaterThanEqual: (x, y) => x >= y,
  equal: (x, y) => x === y,
  notEqual: (x, y) => x !== y,
  not: (x) => !x,
};

const WHOLE_VECTORS: Record<string, (...vectors: number[][]) => number[]> = {
  length: (vector) => [lengthOf(vector)],
  distance: (one, other) => [lengthOf(one.map((value, index) => value - other[index]))],
  dot: (one, other) => [dot(one, other)],
  normalize: (vector) => vector.map((value) => value / (lengthOf(vector) || 1)),
  cross: ([ax, ay, az], [bx, by, bz]) => [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx],
  any: (vector) => [Number(vector.some(Boolean))],
  all: (vector) => [Number(vector.every(Boolean))],
  intBitsToFloat: (vector) => vector.map(fromBits),
  uintBitsToFloat: (vector) => vector.map(fromBits),
};

/** The function's result, or `undefined` for one that is left to the GPU. */
export function foldBuiltIn(name: string, operands: number[][]): number[] | undefined {
  if (name in WHOLE_VECTORS) return WHOLE_VECTORS[name](...operands);
  if (!(name in EACH_COMPONENT)) return undefined;
  return operands[0].map((_, index) => {
    const result = Number(EACH_COMPONENT[name](...operands.map((values) => values[index])));
    return Number.isNaN(result) ? 0 : result;
  });
}
