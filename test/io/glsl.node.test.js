import fc from 'fast-check';
import { convertShadertoy, GpuViewError } from 'gpu-views/shadertoy';
import { expect, test } from 'vitest';
import { GLSL_CASES, shaderOfCase } from '../support/glslCases.js';
import { nagaErrorOf } from '../support/naga.js';
import { bufferTab, imageTab, mainImage, media, shaderOfTabs } from '../support/shadertoy.js';

const errorOf = (source, options) =>
  convertShadertoy(source, options).then(
    () => undefined,
    (error) => error,
  );

// In each, ⟨ marks the place that the error must have.
test.each([
  ['o = ⟨oops;', /oops is not declared/],
  ['o = vec4(1)\n  ⟨float a;', /Expected ;/],
  ['o.rgb ⟨= vec2(1);', /must be vec3, but it is vec2/],
  ['o = ⟨vec4(p);', /takes 4 numbers, but is given 2/],
  ['o.x = p.⟨z;', /vec2 has no .z/],
  ['o.x = ⟨dot(p, o);', /No function dot takes \(vec2, vec4\)/],
  ['iTime ⟨+= 1.;', /iTime cannot be assigned/],
  ['if (⟨p.x) return;', /must be bool/],
  ['⟨break;', /outside any loop/],
  ['float a, ⟨a;', /declared twice/],
  ['o.x = 1. ⟨% 2.;', /% cannot be applied to float and float/],
  ['#define BAD(x) x + oops\n\to.x = 1. + \\\n  ⟨BAD(1.);', /oops/],
  ['#define SAME(x) x\no.x = SAME(1. +\n ⟨oops);', /oops/],
  ['/* two\r\nlines */ o = ⟨oops;', /oops/],
  ['⟨/* never', /never closed/],
  ['#⟨if 1', /no #endif/],
  ['#⟨include "a.glsl"', /no #include/],
])('an error has its place: %s', async (marked, message) => {
  const code = mainImage(marked);
  const before = code.slice(0, code.indexOf('⟨')).split('\n');
  const error = await errorOf(
    shaderOfTabs({ type: 'common', code: '\n\n' }, { type: 'image', code: code.replace('⟨', '') }),
  );
  expect(error).toMatchObject({
    code: 'shader-compile',
    tab: 'Image',
    line: before.length,
    column: before.at(-1).length + 1,
  });
  expect(error.message).toMatch(message);
});

test.each([
  ['no entry point', 'float x;', 'entry-point', /mainImage/],
  ['a wrong entry point', 'void mainImage(vec2 p) {}', 'entry-point', /out vec4/],
  ['an open brace', 'void mainImage(out vec4 o, vec2 p) {', 'shader-compile', /every bracket/],
  ['recursion', mainImage('f();', 'void f() { f(); }'), 'shader-compile', /calls itself/],
  [
    'an error in Common',
    shaderOfTabs(imageTab(''), { type: 'common', code: 'int' }),
    'shader-compile',
    /line/,
  ],
  [
    'two of one buffer',
    shaderOfTabs(imageTab(''), bufferTab('A', ''), bufferTab('A', '')),
    'file-invalid',
    /Buffer A/,
  ],
  ["the API's refusal", '{"Error":"Shader not found"}', 'file-invalid', /Shader not found/],
  ['JSON that is cut short', '{"renderpass":[', 'file-invalid', /not JSON/],
  ['an address', 'https://example.com/view/abcdef', 'invalid-argument', /not its address/],
  ['no source', undefined, 'invalid-argument', /source/],
  ['too much source', ' '.repeat(2 ** 20 + 1), 'limit-exceeded', /1048576/],
  ['deep brackets', mainImage(`o = ${'('.repeat(5000)}`), 'limit-exceeded', /nested/],
  ['a sum with no end', mainImage(`o = o${'+o'.repeat(100_000)};`), 'limit-exceeded', /too long/],
  ['a huge array', mainImage('float a[1000000000];'), 'limit-exceeded', /array/],
  [
    'macros that double',
    mainImage(
      'M40',
      Array.from({ length: 40 }, (_, index) => `#define M${index + 1} M${index} M${index}`).join('\n'),
    ),
    'limit-exceeded',
    /macros expand/,
  ],
  [
    'arguments that double',
    mainImage(`${'D('.repeat(60)}x${')'.repeat(60)}`, '#define D(x) x x'),
    'limit-exceeded',
    /macros expand/,
  ],
])('%s is refused by name', async (_, source, code, message) => {
  const error = await errorOf(source);
  expect([error instanceof GpuViewError, error.code]).toEqual([true, code]);
  expect(error.message).toMatch(message);
});

test('a wrong channel is named', async () => {
  const source = mainImage('o = texture(iChannel0, p);');
  expect((await errorOf(source, { channels: [{ source: 'a.png', filter: 'soft' }] })).message).toMatch(
    /channels\[0\].filter/,
  );
  expect((await errorOf(source, { channels: [7] })).message).toMatch(/iChannel0 must be an image/);
});

test('the credit and the licence stay, as comments that nothing can break out of', async () => {
  const code = `// First\n${mainImage('', 'float x; // plain\n/* Copyright 2020\u2028fn broken( */')}`;
  const { shader } = await convertShadertoy({
    info: { name: 'Sea\nfn', username: 'someone' },
    renderpass: [{ code }],
  });
  expect(shader).toMatch(
    /^\/\/ "Sea\n\/\/ fn" by someone\n\/\/ First\n\/\/ Copyright 2020\n\/\/ fn broken\(\n\n/,
  );
  expect(
    nagaErrorOf(
      `${shader}struct VertexOutput { @builtin(position) position: vec4f } struct V { size: vec2f } var<private> view: V;`,
    ),
  ).toBeNull();
});

test('the result is plain data, and each face of a cube is asked for', async () => {
  const source = shaderOfTabs(
    imageTab('o = texture(iChannel0, p.xyx);', [media('cubemap', '/media/sky.jpg')]),
  );
  const props = await convertShadertoy(source, { resolveMedia: (path) => `/mine${path}` });
  expect(JSON.parse(JSON.stringify(props))).toEqual(props);
  expect(props.input.iMedia0.source).toEqual(
    ['', '_1', '_2', '_3', '_4', '_5'].map((face) => `/mine/media/sky${face}.jpg`),
  );
});

test('line endings, a byte-order mark and spaces from a web page change nothing', async () => {
  const source = shaderOfCase(GLSL_CASES['macros expand as in C']);
  const saved = [
    source.replaceAll('\n', '\r\n'),
    source.replaceAll('\n', '\r'),
    `\ufeff${source}`,
    source.replaceAll(' ', '\u00a0'),
  ];
  for (const text of saved) expect(await convertShadertoy(text)).toEqual(await convertShadertoy(source));
});

test('damaged GLSL is refused with a GpuViewError, or gives valid WGSL', async () => {
  const appendix = `struct VertexOutput { @builtin(position) position: vec4f }
    struct V { size: vec2f, time: f32 } var<private> view: V;`;
  const sources = Object.values(GLSL_CASES).map((text) => shaderOfCase(text).match(/\s+|[\w.]+|[^]/g));
  const edit = fc.tuple(fc.nat(), fc.nat(), fc.boolean());
  const damaged = fc
    .tuple(fc.constantFrom(...sources), fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([words, edits]) => {
      const changed = [...words];
      for (const [at, from, removes] of edits)
        changed[at % words.length] = removes ? '' : words[from % words.length];
      return changed.join('');
    });
  const holds = async (source) => {
    const outcome = await convertShadertoy(source).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(GpuViewError);
    else
      expect(
        nagaErrorOf(
          outcome.shader.replace(/^(\w+ )?var i/gm, (found, _, at) => `@group(0) @binding(${at}) ${found}`) +
            appendix,
        ),
      ).toBeNull();
  };
  await fc.assert(fc.asyncProperty(damaged, holds), { seed: 2026, numRuns: 1500 });
});
