// GLSL's built-in functions. `T` is float or any vec, `I`, `U` and `B` the same for int, uint and bool, and `M` any matrix.
import { builtInType, numeric, type Scalar, type Type } from './types';

export interface Signature {
  returns: Type;
  parameters: Type[];
}

const TEXTURE = ['vec4 sampler2D vec2', 'vec4 samplerCube vec3', 'vec4 sampler3D vec3'];
const PROJECTED = ['vec4 sampler2D vec3', 'vec4 sampler2D vec4', 'vec4 sampler3D vec4'];
const FETCHED = ['vec4 sampler2D ivec2 int', 'vec4 sampler3D ivec3 int'];

const coordinatesOf = (form: string): string => (form.includes('2D') ? 'vec2' : 'vec3');
const withFloat = (forms: string[]): string[] => forms.map((form) => `${form} float`);
const withBias = (forms: string[]): string[] => [...forms, ...withFloat(forms)];
const withGradients = (forms: string[]): string[] =>
  forms.map((form) => `${form} ${coordinatesOf(form)} ${coordinatesOf(form)}`);
const withOffset = (forms: string[]): string[] =>
  forms.filter((form) => !form.includes('Cube')).map((form) => `${form} i${coordinatesOf(form)}`);

/** Names, and their forms: the result and then the parameters. */
const FORMS: Record<string, string[]> = {
  'radians degrees sin cos tan asin acos sinh cosh tanh asinh acosh atanh': ['T T'],
  'exp log exp2 log2 sqrt inversesqrt floor trunc round roundEven ceil fract': ['T T'],
  'normalize dFdx dFdy fwidth': ['T T'],
  atan: ['T T', 'T T T'],
  'pow reflect modf': ['T T T'],
  'abs sign': ['T T', 'I I'],
  mod: ['T T T', 'T T float'],
  'min max': ['T T T', 'T T float', 'I I I', 'I I int', 'U U U', 'U U uint'],
  clamp: ['T T T T', 'T T float float', 'I I I I', 'I I int int', 'U U U U', 'U U uint uint'],
  mix: ['T T T T', 'T T T float', 'T T T B', 'I I I B', 'U U U B', 'B B B B'],
  step: ['T T T', 'T float T'],
  smoothstep: ['T T T T', 'T float float T'],
  'faceforward fma': ['T T T T'],
  refract: ['T T T float'],
  'isnan isinf': ['B T'],
  floatBitsToInt: ['I T'],
  floatBitsToUint: ['U T'],
  intBitsToFloat: ['T I'],
  uintBitsToFloat: ['T U'],
  'bitCount findLSB findMSB': ['I I', 'I U'],
  bitfieldReverse: ['I I', 'U U'],
  'packSnorm2x16 packUnorm2x16 packHalf2x16': ['uint vec2'],
  'unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16': ['vec2 uint'],
  'packSnorm4x8 packUnorm4x8': ['uint vec4'],
  'unpackSnorm4x8 unpackUnorm4x8': ['vec4 uint'],
  length: ['float T'],
  'distance dot': ['float T T'],
  cross: ['vec3 vec3 vec3'],
  matrixCompMult: ['M M M'],
  outerProduct: ['M column row'],
  transpose: ['transposed M'],
  determinant: ['float mat2', 'float mat3', 'float mat4'],
  inverse: ['mat2 mat2', 'mat3 mat3', 'mat4 mat4'],
  'lessThan lessThanEqual greaterThan greaterThanEqual': ['B T T', 'B I I', 'B U U'],
  'equal notEqual': ['B T T', 'B I I', 'B U U', 'B B B'],
  'any all': ['bool B'],
  not: ['B B'],
  textureSize: ['ivec2 sampler2D int', 'ivec2 samplerCube int', 'ivec3 sampler3D int'],
  texture: withBias(TEXTURE),
  textureLod: withFloat(TEXTURE),
  textureGrad: withGradients(TEXTURE),
  textureOffset: withBias(withOffset(TEXTURE)),
  textureLodOffset: withOffset(withFloat(TEXTURE)),
  textureGradOffset: withOffset(withGradients(TEXTURE)),
  textureProj: withBias(PROJECTED),
  textureProjLod: withFloat(PROJECTED),
  textureProjGrad: withGradients(PROJECTED),
  textureProjOffset: withBias(withOffset(PROJECTED)),
  textureProjLodOffset: withOffset(withFloat(PROJECTED)),
  textureProjGradOffset: withOffset(withGradients(PROJECTED)),
  texelFetch: FETCHED,
  texelFetchOffset: withOffset(FETCHED),
};

const formsByName = new Map(
  Object.entries(FORMS).flatMap(([names, forms]) => names.split(' ').map((name) => [name, forms] as const)),
);
const GENERIC_SCALARS: Record<string, Scalar> = { T: 'float', I: 'int', U: 'uint', B: 'bool' };
const known = new Map<string, Signature[]>();

/** WebGL 1 names a texture function for its sampler too, as in `texture2DLodEXT`. */
export function modernName(name: string): string {
  const modern = name.replace(/^texture(?:2D|3D|Cube)(\w*?)(?:EXT)?$/, 'texture$1');
  return formsByName.has(modern) ? modern : name;
}

export function signaturesOf(name: string): Signature[] {
  const signatures = known.get(name) ?? formsByName.get(name)?.flatMap(expand) ?? [];
  if (signatures.length > 0) known.set(name, signatures);
  return signatures;
}

function expand(form: string): Signature[] {
  const words = form.split(' ');
  if (words.includes('M'))
    return [2, 3, 4].flatMap((rows) => [2, 3, 4].map((columns) => signatureFor(words, rows, columns)));
  const isGeneric = words.some((word) => word in GENERIC_SCALARS);
  return (isGeneric ? [1, 2, 3, 4] : [1]).map((rows) => signatureFor(words, rows, 1));
}

function signatureFor(words: string[], rows: number, columns: number): Signature {
  const [returns, ...parameters] = words.map((word) => {
    if (word === 'M') return numeric('float', rows, columns);
    if (word === 'transposed') return numeric('float', columns, rows);
    if (word === 'column') return numeric('float', rows);
    if (word === 'row') return numeric('float', columns);
    return builtInType(word) ?? numeric(GENERIC_SCALARS[word], rows);
  });
  return { returns, parameters };
}
