import type { Completion, CompletionSource } from '@codemirror/autocomplete';

const listOf = (type: string, words: string): Completion[] =>
  words.split(/\s+/).map((label) => ({ label, type }));

const MATHS =
  'abs acos asin atan ceil clamp cos cosh cross degrees determinant distance dot exp exp2 floor fract fwidth length log log2 max min mix normalize pow radians reflect refract round sign sin sinh smoothstep sqrt step tan tanh transpose trunc';
const FLOW = 'break case const continue default discard else false for if return struct switch true while';
const BUILT_IN = {
  wgsl: [
    ...listOf(
      'function',
      `${MATHS} all any arrayLength atan2 atomicAdd atomicLoad atomicMax atomicMin atomicStore bitcast countOneBits dpdx dpdy faceForward inverseSqrt saturate select textureDimensions textureLoad textureSample textureSampleLevel textureStore workgroupBarrier`,
    ),
    ...listOf(
      'type',
      'VertexOutput array atomic bool f32 i32 u32 mat2x2f mat3x3f mat4x4f sampler texture_2d texture_storage_2d vec2f vec3f vec4f vec2i vec3i vec4i vec2u vec3u vec4u',
    ),
    ...listOf(
      'keyword',
      `${FLOW} alias fn let loop override var uniform storage binding builtin compute fragment group location vertex workgroup_size`,
    ),
    ...listOf('variable', 'view'),
  ],
  glsl: [
    ...listOf(
      'function',
      `${MATHS} dFdx dFdy inverse inversesqrt mod texelFetch texture textureLod textureSize`,
    ),
    ...listOf('type', 'bool float int uint void ivec2 ivec3 ivec4 mat2 mat3 mat4 sampler2D vec2 vec3 vec4'),
    ...listOf('keyword', `${FLOW} in inout out`),
    ...listOf(
      'variable',
      'iChannel0 iChannel1 iChannel2 iChannel3 iChannelResolution iChannelTime iDate iFrame iFrameRate iMouse iResolution iSampleRate iTime iTimeDelta',
    ),
  ],
};
const MEMBERS: Record<string, Completion[] | undefined> = {
  'view.': listOf(
    'property',
    'size time deltaTime frame date pointer pressPoint dragPoint presses isNewPress buttons touches pixelRatio',
  ),
  'in.': listOf('property', 'uv position'),
};

/** The language's own words, and every name in the source. */
export function completionFor(language: keyof typeof BUILT_IN): CompletionSource {
  const known = new Set(BUILT_IN[language].map(({ label }) => label));
  return (context) => {
    const word = context.matchBefore(/\b[A-Za-z_]\w*/) ?? { from: context.pos, text: '' };
    const before = context.state.sliceDoc(context.state.doc.lineAt(word.from).from, word.from);
    const members = language === 'wgsl' ? MEMBERS[/\w+\.$/.exec(before)?.[0] ?? ''] : undefined;
    if (before.includes('//') || (!word.text && !members && !context.explicit)) return null;
    const names = new Set(
      context.state.doc
        .toString()
        .replace(/\/\/.*/g, '')
        .match(/\b[A-Za-z_]\w{2,}/g),
    );
    const own = [...names]
      .filter((name) => name !== word.text && !known.has(name))
      .map((label) => ({ label, type: 'variable', boost: 1 }));
    // After a dot, a short word is most likely a swizzle.
    return {
      from: word.from,
      validFor: /^\w*$/,
      options:
        members ??
        (before.endsWith('.')
          ? /^[xyzwrgba]*$/.test(word.text)
            ? []
            : own
          : [...own, ...BUILT_IN[language]]),
    };
  };
}
