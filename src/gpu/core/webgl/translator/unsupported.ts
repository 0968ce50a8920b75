import type { Declaration } from '../../wgsl/outline';
import type { StageRequest } from './translation';

/** What WebGL 2 has no way to do, as it begins in tokens with spaces between them, and its name. */
const UNSUPPORTED: [sign: RegExp, feature: string][] = [
  [/^storage , read_write\b/, 'A storage buffer that a shader writes'],
  [/^atomic </, 'An atomic'],
  [/^texture_storage_/, 'A storage texture'],
  [/^texture_(depth_)?multisampled_2d\b/, 'Reading a multisampled texture'],
  [/^texture_(depth_)?cube_array\b/, 'An array of cube textures'],
  [/^textureGatherCompare \(/, 'textureGatherCompare'],
  [/^@ builtin \( (sample_index|sample_mask|clip_distances|primitive_index|subgroup_\w+)/, 'This @builtin'],
  [/^@ interpolate \( (linear|\w+ , sample)\b/, 'This kind of @interpolate'],
  [/^@ blend_src\b/, 'Dual-source blending'],
  [/^(f16|vec\dh|mat\dx\dh)\b/, 'f16'],
];

const FLAT_FROM_FIRST: [sign: RegExp, feature: string] = [
  /^@ interpolate \( flat (, first )?(, )?\)/,
  'Without "either", as in @interpolate(flat, either), a flat value',
];

const LONGEST_SIGN = 8;

/** The first thing in these declarations that only WebGPU can do. */
export function findUnsupported(
  declarations: Declaration[],
  { hasFirstVertex }: StageRequest,
): { start: number; feature: string } | undefined {
  const signs = hasFirstVertex ? UNSUPPORTED : [...UNSUPPORTED, FLAT_FROM_FIRST];
  for (const { tokens } of declarations) {
    const texts = tokens.map(({ text }) => text);
    for (const [index, { start }] of tokens.entries()) {
      const phrase = texts.slice(index, index + LONGEST_SIGN).join(' ');
      const found = signs.find(([sign]) => sign.test(phrase));
      if (found) return { start, feature: found[1] };
    }
  }
  return undefined;
}

/** Where an array of arrays begins, if one is left in the GLSL. ES 3.00 has none. */
export function findNestedArray(declarations: Declaration[], glsl: string): number | undefined {
  if (!/\b(?!return)\w+ \w+\[\d+\]\[\d+\]|\w\[\d+\]\[\d+\]\(/.test(glsl)) return undefined;
  const tokens = declarations.flatMap((declaration) => declaration.tokens);
  const nested = tokens.find(({ text }, index) => text === 'array' && tokens[index + 2]?.text === 'array');
  return nested?.start;
}
