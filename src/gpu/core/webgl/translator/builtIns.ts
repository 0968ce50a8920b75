// Gives GLSL ES 3.00 the functions of ES 3.10 that naga writes, and WGSL's results where GLSL's are undefined.

const PREFIX = 'gpuViews_';

/** The four families of GLSL's types, at one length. */
interface Types {
  float: string;
  int: string;
  uint: string;
  bool: string;
}

const SCALARS: Types = { float: 'float', int: 'int', uint: 'uint', bool: 'bool' };
const VECTORS = [2, 3, 4].map((length): Types => ({
  float: `vec${length}`,
  int: `ivec${length}`,
  uint: `uvec${length}`,
  bool: `bvec${length}`,
}));

const forAll = (declare: (types: Types) => string): string => [SCALARS, ...VECTORS].map(declare).join('\n');
const forVectors = (declare: (types: Types) => string): string => VECTORS.map(declare).join('\n');

function clampedTo(least: string, most: string): string {
  return forAll(
    ({ float, int, uint, bool }) => `${float} $(${float} x) { return clamp(x, ${least}, ${most}); }
      ${[int, uint, bool].map((type) => `${type} $(${type} x) { return x; }`).join('\n')}`,
  );
}

function shift(operator: string): string {
  return forAll(({ int, uint }) =>
    [int, uint]
      .map((type) => `${type} $(${type} x, ${uint} by) { return x ${operator} (by & 31u); }`)
      .join('\n'),
  );
}

/** Each reads four texels at their centres, where a filter changes nothing and the sampler still wraps. */
function gather(kind: string, layer: string): string {
  const place = layer ? 'vec3' : 'vec2';
  const corners = ['0, 1', '1, 1', '1, 0', '0, 0'].map(
    (corner) => `textureLod(source, ${place}((first + vec2(${corner})) / size${layer}), 0.0)[channel]`,
  );
  const head = `${kind}vec4 $(highp ${kind}sampler2D${layer && 'Array'} source, ${place} at`;
  return `${head}, ivec2 offset, int channel) {
    vec2 size = vec2(textureSize(source, 0).xy);
    vec2 first = floor(at.xy * size - 0.5) + 0.5 + vec2(offset);
    return ${kind}vec4(${corners.join(', ')});
  }
  ${head}, int channel) { return $(source, at, ivec2(0), channel); }`;
}

/** The overloads of each function, where `$` is its name. One comes after those that it calls. */
const FUNCTIONS: Record<string, string> = {
  mix:
    forAll(({ float }) => `${float} $(${float} a, ${float} b, ${float} t) { return mix(a, b, t); }`) +
    forVectors(
      ({ float, int, uint, bool }) => `${float} $(${float} a, ${float} b, float t) { return mix(a, b, t); }
        ${float} $(${float} a, ${float} b, ${bool} t) { return mix(a, b, t); }
        ${int} $(${int} a, ${int} b, ${bool} t) { return a ^ ((a ^ b) & -${int}(t)); }
        ${uint} $(${uint} a, ${uint} b, ${bool} t) { return ${uint}($(${int}(a), ${int}(b), t)); }
        ${bool} $(${bool} a, ${bool} b, ${bool} t) { return ${bool}($(${int}(a), ${int}(b), t)); }`,
    ),
  bitCount: forAll(
    ({ int, uint }) => `${int} $(${uint} x) {
        x -= (x >> 1) & 0x55555555u;
        x = (x & 0x33333333u) + ((x >> 2) & 0x33333333u);
        return ${int}((((x + (x >> 4)) & 0x0f0f0f0fu) * 0x01010101u) >> 24);
      }
      ${int} $(${int} x) { return $(${uint}(x)); }`,
  ),
  findMSB: forAll(
    ({ int, uint }) => `${int} $(${uint} x) {
        x |= x >> 1; x |= x >> 2; x |= x >> 4; x |= x >> 8; x |= x >> 16;
        return ${PREFIX}bitCount(x) - 1;
      }
      ${int} $(${int} x) { return $(${uint}(x ^ (x >> 31))); }`,
  ),
  findLSB: forAll(
    ({ int, uint }) => `${int} $(${uint} x) { return ${PREFIX}findMSB(x & (~x + 1u)); }
      ${int} $(${int} x) { return $(${uint}(x)); }`,
  ),
  bitfieldReverse: forAll(
    ({ int, uint }) => `${uint} $(${uint} x) {
        x = ((x >> 1) & 0x55555555u) | ((x & 0x55555555u) << 1);
        x = ((x >> 2) & 0x33333333u) | ((x & 0x33333333u) << 2);
        x = ((x >> 4) & 0x0f0f0f0fu) | ((x & 0x0f0f0f0fu) << 4);
        x = ((x >> 8) & 0x00ff00ffu) | ((x & 0x00ff00ffu) << 8);
        return (x >> 16) | (x << 16);
      }
      ${int} $(${int} x) { return ${int}($(${uint}(x))); }`,
  ),
  bitfieldExtract: forAll(({ int, uint }) =>
    [int, uint]
      .map(
        (type) => `${type} $(${type} x, int offset, int count) {
          return count == 0 ? ${type}(0) : (x << (32 - offset - count)) >> (32 - count);
        }`,
      )
      .join('\n'),
  ),
  bitfieldInsert: forAll(
    ({ int, uint }) => `${uint} $(${uint} x, ${uint} bits, int offset, int count) {
        if (count == 0) return x;
        uint mask = (0xffffffffu >> (32 - count)) << offset;
        return (x & ~mask) | ((bits << offset) & mask);
      }
      ${int} $(${int} x, ${int} bits, int offset, int count) {
        return ${int}($(${uint}(x), ${uint}(bits), offset, count));
      }`,
  ),
  // In two halves, since the whole power may be no float.
  ldexp: forAll(
    ({ float, int }) => `${float} $(${float} x, ${int} power) {
      power = clamp(power, -252, 254);
      return x * intBitsToFloat(((power >> 1) + 127) << 23) * intBitsToFloat((power - (power >> 1) + 127) << 23);
    }`,
  ),
  frexp: forAll(
    ({ float, int }) => `${float} $(${float} x, out ${int} power) {
      ${int} bits = floatBitsToInt(x);
      ${int} isNormal = min((bits >> 23) & 255, 1);
      power = (((bits >> 23) & 255) - 126) * isNormal;
      return intBitsToFloat(((bits & ~0x7f800000) | 0x3f000000) * isNormal);
    }`,
  ),
  packUnorm4x8: `uint $(vec4 x) {
    uvec4 bytes = uvec4(clamp(x, 0.0, 1.0) * 255.0 + 0.5) << uvec4(0, 8, 16, 24);
    return bytes.x | bytes.y | bytes.z | bytes.w;
  }`,
  packSnorm4x8: `uint $(vec4 x) {
    ivec4 bytes = (ivec4(floor(clamp(x, -1.0, 1.0) * 127.0 + 0.5)) & 255) << ivec4(0, 8, 16, 24);
    return uint(bytes.x | bytes.y | bytes.z | bytes.w);
  }`,
  unpackUnorm4x8: 'vec4 $(uint x) { return vec4((uvec4(x) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0; }',
  unpackSnorm4x8: `vec4 $(uint x) {
    return max(vec4((ivec4(int(x)) << ivec4(24, 16, 8, 0)) >> 24) / 127.0, -1.0);
  }`,
  textureGather: ['', 'i', 'u'].flatMap((kind) => [gather(kind, ''), gather(kind, ', at.z')]).join('\n'),
};

/** The same for what GLSL writes as an operator or a conversion. */
const OPERATIONS: Record<string, string> = {
  // By zero it gives the dividend.
  divide: forAll(
    ({ float, int, uint, bool }) => `${float} $(${float} a, ${float} b) { return a / b; }
      ${uint} $(${uint} a, ${uint} b) { return a / max(b, 1u); }
      ${int} $(${int} a, ${int} b) { return a / (b + 1 - ${int}(${bool}(b))); }`,
  ),
  remainder: forAll(
    ({ int, uint }) => `${uint} $(${uint} a, ${uint} b) { return a % max(b, 1u); }
      ${int} $(${int} a, ${int} b) { return sign(a) * ${int}($(${uint}(abs(a)), ${uint}(abs(b)))); }`,
  ),
  shiftLeft: shift('<<'),
  shiftRight: shift('>>'),
  fitUint: clampedTo('0.0', '4294967040.0'),
  fitInt: clampedTo('-2147483648.0', '2147483520.0'),
};

const OPERATORS: Record<string, string> = {
  ' / ': 'divide',
  ' % ': 'remainder',
  ' << ': 'shiftLeft',
  ' >> ': 'shiftRight',
};
const CALLS = new RegExp(`\\b(${Object.keys(FUNCTIONS).join('|')})(?:Offset)?\\(`, 'g');
const LITERAL = /^-?[\d.]+(e-?\d+)?u?$/;

/** What stands in a pair of parentheses, split at its commas and operators. */
interface Group {
  callee: string;
  parts: string[];
  separators: string[];
}

export function withWgslBuiltIns(glsl: string): string {
  const [head, body] = glsl.split(/(?<=precision highp int;)/);
  // Declarations at the margin stay constant expressions.
  let code = body.replace(/^ {4}.*/gm, withDefinedOperations).replace(CALLS, `${PREFIX}$1(`);
  for (const [name, overloads] of Object.entries({ ...FUNCTIONS, ...OPERATIONS }).reverse())
    if (code.includes(`${PREFIX}${name}(`)) code = `\n${overloads.replaceAll('$', PREFIX + name)}${code}`;
  return head + code;
}

/** naga puts each operation in parentheses of its own, so those that hold an operator hold just its operands. */
function withDefinedOperations(statement: string): string {
  const open: Group[] = [{ callee: '', parts: [''], separators: [] }];
  for (const piece of statement.split(/(\w*\(|\)|, | [-+*/%<>=!&|^?:]+ )/)) {
    const inner = open[open.length - 1];
    if (piece.endsWith('(')) {
      open.push({ callee: piece.slice(0, -1), parts: [''], separators: [] });
    } else if (/^(, | [-+*/%<>=!&|^?:]+ )$/.test(piece)) {
      inner.separators.push(piece);
      inner.parts.push('');
    } else if (piece === ')' && open.length > 1) {
      open.pop();
      const { parts } = open[open.length - 1];
      parts[parts.length - 1] += closed(inner);
    } else {
      inner.parts[inner.parts.length - 1] += piece;
    }
  }
  return open.map((group, depth) => (depth > 0 ? `${group.callee}(` : '') + contentOf(group)).join('');
}

function contentOf({ parts, separators }: Group): string {
  return parts.map((part, index) => part + (separators[index] ?? '')).join('');
}

function closed(group: Group): string {
  const { callee, parts, separators } = group;
  const operation = separators.length === 1 && !callee && OPERATORS[separators[0]];
  // The compiler has checked a literal, but the sign of a remainder goes by what is divided.
  const isDefined = separators[0] !== ' % ' && LITERAL.test(parts[1]);
  if (operation && !isDefined) return `${PREFIX}${operation}(${parts.join(', ')})`;
  const conversion = /^(uint|uvec\d)$/.test(callee) ? 'fitUint' : /^(int|ivec\d)$/.test(callee) && 'fitInt';
  if (conversion && parts.length === 1 && !LITERAL.test(parts[0]) && !parts[0].startsWith('gl_'))
    return `${callee}(${PREFIX}${conversion}(${parts[0]}))`;
  return `${callee}(${contentOf(group)})`;
}
