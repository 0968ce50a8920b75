import { entriesOf, reachedFrom, type Outline } from '../../wgsl/outline';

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

/** A buffer may hold one, since it is read word by word. */
const NESTED_ARRAY: [sign: RegExp, feature: string] = [/^array (< array\b|\( array\b)/, 'An array of arrays'];

const LONGEST_SIGN = 8;

/** The first thing that these functions reach and only WebGPU can do. */
export function findUnsupported(
  outline: Outline,
  roots: string[],
  hasFirstVertex: boolean,
): { start: number; feature: string } | undefined {
  const reached = reachedFrom(outline, roots);
  for (const { name, keyword, attributes, tokens } of outline.values()) {
    if (!reached.has(name)) continue;
    const signs = [...UNSUPPORTED];
    if (!hasFirstVertex) signs.push(FLAT_FROM_FIRST);
    if (keyword !== 'struct' && keyword !== 'alias' && !attributes.has('binding')) signs.push(NESTED_ARRAY);
    const texts = tokens.map(({ text }) => text);
    for (const [index, { start }] of tokens.entries()) {
      const phrase = texts.slice(index, index + LONGEST_SIGN).join(' ');
      const found = signs.find(([sign]) => sign.test(phrase));
      if (found) return { start, feature: found[1] };
    }
  }
  return undefined;
}

/**
 * The same for a module that could draw with none of its entry points. Its author then learns of it where errors have
 * their own lines, before it is linked with other code.
 */
export function findUnavoidable(
  outline: Outline,
  hasFirstVertex: boolean,
): ReturnType<typeof findUnsupported> {
  const entries = entriesOf(outline, 'fragment');
  if ([...entries, ...entriesOf(outline, 'vertex'), ...entriesOf(outline, 'compute')].length === 0)
    return findUnsupported(outline, [...outline.keys()], hasFirstVertex);
  const found = entries.map((entry) => findUnsupported(outline, [entry], hasFirstVertex));
  return found.every(Boolean) ? found[0] : undefined;
}
