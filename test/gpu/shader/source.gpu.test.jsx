import { ShaderView } from 'gpu-views';
import { describe, expect, inject, test } from 'vitest';
import { IS_WEBGL } from '../../support/gpu.js';
import { excuseShaders } from '../../support/portability.js';
import { countCalls } from '../../support/spies.js';
import { BLUE, colorOnScreen, expectNear, GREEN, mount, pixel, RED, shaderOf } from '../../support/views.jsx';

test('a shader returning (0.5, 0, 0.5, 1) reads 128, 0, 128, 255, and the page shows that', async () => {
  const view = await mount(<ShaderView shader={shaderOf('vec4f(0.5, 0, 0.5, 1)')} />).ready();
  expect(await view.color()).toEqual([128, 0, 128, 255]);
  expect(await colorOnScreen(view.root)).toEqual([128, 0, 128, 255]);
});

test('with no shader it draws an opaque picture that varies', async () => {
  const image = await mount(<ShaderView time={0} />).read();
  expect(pixel(image, 0, 0)[3]).toBe(255);
  expect(pixel(image, 0, 0)).not.toEqual(pixel(image, 31, 15));
});

test('uv is 0,0 at the top left, and view carries the clock', async () => {
  const view = mount(<ShaderView time={0.2} shader={shaderOf('vec4f(in.uv, view.time, 1)')} />, {
    width: 10,
    height: 10,
  });
  expectNear(await view.color(0, 9), [12.75, 242.25, 51, 255]);
  await view.set({ shader: shaderOf('vec4f(view.deltaTime, f32(view.frame) / 255, 0, 1)') }).read();
  view.set({ time: 0.6 });
  expect(await view.color()).toEqual([102, 1, 0, 255]);
});

test.each([
  [
    'a local named view',
    '@fragment fn main() -> @location(0) vec4f { let view = vec4f(0, 1, 0, 1); return view; }',
  ],
  ['a function named view', shaderOf('view()', 'fn view() -> vec4f { return vec4f(0, 1, 0, 1); }')],
  [
    'a member and a parameter named view',
    shaderOf(
      'pick(A(1).view)',
      'struct A { view: f32 } fn pick(view: f32) -> vec4f { return vec4f(0, view, 0, 1); }',
    ),
  ],
  [
    'view before a local hides it',
    '@fragment fn main() -> @location(0) vec4f { let view = view.size.y / 16; return vec4f(0, view, 0, 1); }',
  ],
  [
    'view after a loop that hid it',
    '@fragment fn main() -> @location(0) vec4f { for (var view = 0; view < 2; view++) {} return vec4f(0, view.size.y / 16, 0, 1); }',
  ],
  [
    'its own VertexOutput',
    shaderOf('vec4f(0, step(0, in.at.x), 0, 1)', 'struct VertexOutput { @location(0) at: vec2f }'),
  ],
  [
    'words in nested comments',
    shaderOf('vec4f(0, 1, 0, 1)', '/* @vertex fn a() /* view.time */ struct VertexOutput { */ // @vertex'),
  ],
  [
    'a directive, and a last line that is a comment',
    `${shaderOf('vec4f(0, 1, 0, 1)', 'diagnostic(off, derivative_uniformity);')} // end`,
  ],
  [
    'a binding where view would go',
    shaderOf('vec4f(a, view.size.y / 16, 0, 1)', '@group(0) @binding(200) var<uniform> a: f32;'),
  ],
  ['only a later group', shaderOf('vec4f(a, 1, 0, 1)', '@group(2) @binding(3) var<uniform> a: f32;')],
  [
    'a variable that a local hides',
    '@group(0) @binding(0) var<uniform> a: f32; @fragment fn main() -> @location(0) vec4f { const a = 1.0; return vec4f(0, a, 0, 1); }',
  ],
  [
    'a variable named like a builtin',
    '@group(0) @binding(0) var<uniform> position: f32; @fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f { return vec4f(0, 1, 0, 1); }',
  ],
  [
    'a variable named constructor',
    shaderOf('vec4f(constructor, 1, 0, 1)', '@group(0) @binding(0) var<uniform> constructor: f32;'),
  ],
  [
    'Windows line ends',
    shaderOf('vec4f(0, view.size.y / 16, 0, 1)', '// first\n// second').replaceAll('\n', '\r\n'),
  ],
  ['a byte-order mark', `\ufeff${shaderOf('vec4f(0, 1, 0, 1)')}`],
])('a source with %s draws', async (_, shader) => {
  expect(await mount(<ShaderView shader={shader} />).color()).toEqual(GREEN);
});

const ENTRIES = `
  fn corner(index: u32, x: f32) -> vec4f { return vec4f(x + f32(index & 1), f32(index & 2) - 1, 0, 1); }
  @vertex fn left(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f { return corner(index, -1); }
  @vertex fn right(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f { return corner(index, 0); }
  @fragment fn red() -> @location(0) vec4f { return vec4f(1, 0, 0, 1); }
  @fragment fn blue() -> @location(0) vec4f { return vec4f(0, 0, 1, 1); }`;

test('vertexEntry and fragmentEntry choose among entry points', async () => {
  const view = mount(
    <ShaderView
      shader={ENTRIES}
      vertexEntry="right"
      fragmentEntry="blue"
      vertexCount={4}
      topology="triangle-strip"
      clearColor="lime"
    />,
  );
  expect([await view.color(2, 2), await view.color(30, 2)]).toEqual([GREEN, BLUE]);
  view.set({ vertexEntry: 'left', fragmentEntry: 'red' });
  expect([await view.color(2, 2), await view.color(30, 2)]).toEqual([RED, GREEN]);
});

test.each([
  [
    { shader: ENTRIES, vertexEntry: 'left' },
    'The shader has several @fragment functions. Set fragmentEntry to one of: red, blue.',
  ],
  [
    { shader: ENTRIES, vertexEntry: 'up' },
    'vertexEntry is "up", but the shader\'s @vertex functions are: left, right.',
  ],
  [{ shader: '' }, 'The shader has no @fragment function. Add one.'],
])('an entry point that is missing or in doubt is an error', async (props, message) => {
  expect(await mount(<ShaderView {...props} />).failure()).toMatchObject({ code: 'entry-point', message });
});

test("a compile error carries the user's own line and column", async () => {
  const shader =
    '// größe\n@fragment fn main(in: VertexOutput) -> @location(0) vec4f {\n  return vec4f(view.time, oops, 0, 1);\n}';
  const error = await mount(<ShaderView shader={shader} />).failure();
  expect(error).toMatchObject({ code: 'shader-compile', line: 3, column: 27 });
  expect(error.message).toContain('oops');
});

test('a type error is at its expression, and its message does not quote the source', async () => {
  const shader =
    '@fragment fn main() -> @location(0) vec4f {\n  let a = vec2f(1);\n  let b = a + vec3f(2);\n  return vec4f(b, 1);\n}';
  const error = await mount(<ShaderView shader={shader} />).failure();
  expect(error).toMatchObject({ code: 'shader-compile', line: 3, column: expect.toBeOneOf([11, 13]) });
  expect(error.message).not.toContain('let b');
});

test.each([
  ['fn one() -> f32 { loop { return 1; } }', 'End the function with a return'],
  ['const N = 1; const_assert (N) == 1; fn one() -> f32 { return N; }', 'parentheses around all'],
])('%s draws, or the message says what Firefox wants', async (declarations, advice) => {
  excuseShaders();
  const view = mount(<ShaderView shader={shaderOf('vec4f(0, one(), 0, 1)', declarations)} />);
  if (inject('browser') === 'firefox' || IS_WEBGL) expect((await view.failure()).message).toContain(advice);
  else expect(await view.color()).toEqual(GREEN);
});

describe("what Safari's compiler refuses is rewritten to mean the same", () => {
  test.each([
    ['its value', 'tint.r'],
    ['its address', '(*&tint).r'],
  ])('a vec3 by itself, read by %s', async (_, alpha) => {
    const shader = shaderOf(
      `vec4f(half(tint) + vec3f(Pair(steps & vec3(7)).tint & steps) / 255, ${alpha})`,
      `var<uniform> tint: vec3f; var<uniform> steps: vec3<u32>;
       struct Pair { tint: vec3u } fn half(tint: vec3f) -> vec3f { return tint * 0.4; }`,
    );
    const view = mount(<ShaderView shader={shader} input={{ tint: [1, 0, 0.5], steps: [1, 2, 3] }} />);
    expect(await view.color()).toEqual([103, 2, 54, 255]);
  });

  test('a column of a matrix with three rows', async () => {
    const shader = shaderOf(
      'vec4f(turn[1].z, lights[1].turn[u32(in.position.x)][1], turn[u32(lights[0].turn[0].x)].x, 255) / 255',
      'struct Light { turn: mat2x3f } var<uniform> turn: mat2x3f; var<uniform> lights: array<Light, 2>;',
    );
    const lights = [{ turn: [1, 2, 3, 4, 5, 6] }, { turn: [7, 8, 9, 10, 11, 12] }];
    const view = mount(<ShaderView shader={shader} input={{ turn: [10, 20, 30, 40, 50, 60], lights }} />);
    expect(await view.color()).toEqual([60, 8, 40, 255]);
  });
});

test("an unclosed brace is reported in the user's lines, not in what the view appends", async () => {
  const shader = '@fragment fn main(in: VertexOutput) -> @location(0) vec4f {\n  return vec4f(view.time);';
  expect((await mount(<ShaderView shader={shader} />).failure()).line).toBe(2);
});

test('a broken edit keeps the last good picture, and mending it clears the error', async () => {
  const view = await mount(<ShaderView shader={shaderOf('vec4f(1, 0, 0, 1)')} />, {
    width: 300,
    height: 200,
  }).ready();
  await view.set({ shader: 'fn broken(' }).failure();
  expect(await view.color()).toEqual(RED);
  expect(await colorOnScreen(view.root)).toEqual(RED);
  await view.set({ shader: shaderOf('vec4f(0, 0, 1, 1)') }).ready();
  expect([await view.color(), view.root.textContent]).toEqual([BLUE, '']);
});

test('the latest edit wins, even when an earlier one takes longer', async () => {
  const green = shaderOf('vec4f(0, 1, 0, 1)');
  const view = await mount(<ShaderView shader={green} />).ready();
  const slow = shaderOf(`vec4f(1, 0, 0, 1) + 0 * (${Array(100).fill('sin(in.uv.x)').join('+')})`);
  view.set({ shader: slow }).set({ shader: 'broken' }).set({ shader: green });
  await mount(<ShaderView shader={slow} />).ready();
  expect(await view.color()).toEqual(GREEN);
  expect(view.errors).toEqual([]);
});

test('equal shaders compile once a page', async () => {
  const shader = shaderOf('vec4f(0.123)');
  const since = countCalls();
  (await mount(<ShaderView shader={shader} />).ready()).unmount();
  await mount(<ShaderView shader={shader} />).ready();
  expect(since()).toMatchObject({
    createShaderModule: 1,
    createRenderPipelineAsync: 1,
    createRenderPipeline: 0,
  });
});

test('a source past the size limit is refused', async () => {
  expect((await mount(<ShaderView shader={' '.repeat(2 ** 20 + 1)} />).failure()).code).toBe(
    'limit-exceeded',
  );
});
