import { isScalar, numeric, type NumericType } from '../typing/types';
import type { Body } from './body';
import { writeByColumns, type Operand } from './operators';
import { INVERSES } from './inverses';
import { columnsOf, writeCast } from './values';

const RENAMED: Record<string, string> = {
  inversesqrt: 'inverseSqrt',
  roundEven: 'round',
  faceforward: 'faceForward',
  dFdx: 'dpdx',
  bitfieldReverse: 'reverseBits',
  packSnorm2x16: 'pack2x16snorm',
  packUnorm2x16: 'pack2x16unorm',
  packHalf2x16: 'pack2x16float',
  packSnorm4x8: 'pack4x8snorm',
  packUnorm4x8: 'pack4x8unorm',
  unpackSnorm2x16: 'unpack2x16snorm',
  unpackUnorm2x16: 'unpack2x16unorm',
  unpackHalf2x16: 'unpack2x16float',
  unpackSnorm4x8: 'unpack4x8snorm',
  unpackUnorm4x8: 'unpack4x8unorm',
};

const COMPARISONS: Record<string, string> = {
  lessThan: '<',
  lessThanEqual: '<=',
  greaterThan: '>',
  greaterThanEqual: '>=',
  equal: '==',
  notEqual: '!=',
};

const BIT_COUNTS: Record<string, string> = {
  bitCount: 'countOneBits',
  findLSB: 'firstTrailingBit',
  findMSB: 'firstLeadingBit',
};

/** WGSL has these for vectors only. */
const OF_SCALARS: Record<string, (...codes: string[]) => string> = {
  dot: (x, y) => `(${x} * ${y})`,
  normalize: (x) => `sign(${x})`,
  length: (x) => `abs(${x})`,
  distance: (x, y) => `abs(${x} - ${y})`,
  reflect: (x, normal) => `reflect(vec2f(${x}, 0), vec2f(${normal}, 0)).x`,
  refract: (x, normal, ratio) => `refract(vec2f(${x}, 0), vec2f(${normal}, 0), ${ratio}).x`,
  faceforward: (normal, x, other) => `faceForward(vec2f(${normal}), vec2f(${x}), vec2f(${other})).x`,
};

/** A call of any of GLSL's functions but those for textures, and `modf`. */
export function writeBuiltIn(body: Body, name: string, type: NumericType, operands: Operand[]): string {
  const { module } = body;
  const codes = operands.map(({ code }) => code);
  const [x, y, z] = codes;
  const first = operands[0].type as NumericType;
  const typeName = module.typeOf(type);
  const call = (callee: string): string => `${callee}(${codes.join(', ')})`;
  const callHelper = (parameters: string[], statements: string): string => {
    const list = parameters.map((parameter) => `${parameter}: ${typeName}`).join(', ');
    return call(module.helper(name, type, () => `(${list}) -> ${typeName} {\n  ${statements}\n}`));
  };

  if (name in COMPARISONS) return `(${x} ${COMPARISONS[name]} ${y})`;
  if (name in OF_SCALARS && isScalar(first)) return OF_SCALARS[name](...codes);
  if (name in BIT_COUNTS) return writeCast(module, { code: call(BIT_COUNTS[name]), type: first }, type);
  if (name.includes('BitsTo')) return call(`bitcast<${typeName}>`);

  switch (name) {
    case 'atan':
      return call(operands.length === 2 ? 'atan2' : 'atan');
    case 'not':
      return `(!${x})`;
    case 'dFdy':
      return module.host.isUpsideDown ? `(-dpdy(${x}))` : `dpdy(${x})`;
    case 'mod':
      return callHelper(['x', 'y'], 'return x - y * floor(x / y);');
    case 'mix':
      return call((operands[2].type as NumericType).scalar === 'bool' ? 'select' : 'mix');
    case 'clamp':
      return areRising(operands[1], operands[2]) ? call('clamp') : `min(max(${x}, ${y}), ${z})`;
    case 'smoothstep':
      if (areRising(operands[0], operands[1])) return call('smoothstep');
      return callHelper(
        ['low', 'high', 'x'],
        `let t = clamp((x - low) / (high - low), ${typeName}(0), ${typeName}(1));\n  return t * t * (3 - 2 * t);`,
      );
    case 'isnan':
    case 'isinf': {
      // A compiler may assume that no float is either, so this looks at the bits.
      const bits = module.typeOf(numeric('uint', type.rows));
      return `((bitcast<${bits}>(${x}) & ${bits}(0x7fffffffu)) ${name === 'isnan' ? '>' : '=='} ${bits}(0x7f800000u))`;
    }
    case 'matrixCompMult':
      return writeByColumns(body, '*', type, operands[0], operands[1]);
    case 'outerProduct': {
      const [column, row] = [body.hold(x), body.hold(y)];
      return `${typeName}(${columnsOf(type)
        .map((index) => `${column} * ${row}[${index}]`)
        .join(', ')})`;
    }
    case 'inverse':
      return callHelper(['m'], INVERSES[type.rows]);
    default:
      return call(RENAMED[name] ?? name);
  }
}

/** Edges that may be swapped or equal get plain arithmetic, since WGSL refuses them or leaves the result open. */
function areRising({ source: low }: Operand, { source: high }: Operand): boolean {
  if (low.kind !== 'constant' || high.kind !== 'constant') return false;
  return low.values.every((value, index) => value < high.values[index]);
}
