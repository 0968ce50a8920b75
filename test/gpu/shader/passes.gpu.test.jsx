import { ShaderView } from 'gpu-views';
import { describe, expect, test } from 'vitest';
import { webGpuTest } from '../../support/gpu.js';
import { imageOf, noise } from '../../support/images.js';
import { countCalls } from '../../support/spies.js';
import { expectNear, mount, shaderOf, until } from '../../support/views.jsx';

const texture = (name, binding = 0) => `@group(0) @binding(${binding}) var ${name}: texture_2d<f32>;`;
const showPass = (name) =>
  shaderOf(`vec4f(textureLoad(${name}, vec2u(in.position.xy), 0).rgb, 1)`, texture(name));
const COUNTER = {
  name: 'total',
  shader: shaderOf('textureLoad(total, vec2u(), 0) + vec4f(1.0 / 255, 0, 0, 0)', texture('total')),
  format: 'rgba8unorm',
};

test('passes run in order, each with its own format and scale', async () => {
  const passes = [
    { name: 'wide', scale: 0.5, format: 'rg32float', shader: shaderOf('vec4f(view.size * 1000, 0, 0)') },
    {
      name: 'narrow',
      size: [3, 5],
      shader: shaderOf('vec4f(textureLoad(wide, vec2u(), 0).rg / 1000, view.size.y, 0)', texture('wide')),
    },
  ];
  const shader = shaderOf('vec4f(textureLoad(narrow, vec2u(), 0).rgb, 255) / 255', texture('narrow'));
  expect(await mount(<ShaderView passes={passes} shader={shader} />).color()).toEqual([16, 8, 5, 255]);
});

test('a pass reads its own last frame, and steps only when the clock does', async () => {
  const view = mount(<ShaderView time={0} passes={[COUNTER]} shader={showPass('total')} />);
  for (const time of [0, 1, 2]) {
    expect((await view.set({ time }).color())[0]).toBe(time + 1);
    expect((await view.set({ clearColor: [time, 0, 0] }).color())[0]).toBe(time + 1);
  }
  // An edit to the picture leaves the state alone.
  expect((await view.set({ shader: `${showPass('total')} ` }).color())[0]).toBe(3);
});

test('feedback animates by itself, and makes no resource from frame to frame', async () => {
  const view = await mount(<ShaderView passes={[COUNTER]} shader={showPass('total')} />).ready();
  const warming = countCalls();
  await until(() => warming().submit > 2);
  const since = countCalls();
  await until(() => since().submit > 5);
  expect(since()).toMatchObject({ createTexture: 0, createBuffer: 0, createBindGroup: 0 });
  expect((await view.color())[0]).toBeGreaterThan(8);
});

test('a resize empties feedback and starts view.frame again, so that a shader can seed it', async () => {
  const passes = [
    {
      name: 'state',
      shader: shaderOf(
        'select(textureLoad(state, vec2u(), 0) / 2, vec4f(0.8), view.frame == 0)',
        texture('state'),
      ),
    },
  ];
  const view = mount(<ShaderView time={0} passes={passes} shader={showPass('state')} />);
  await view.read();
  expect((await view.set({ time: 1 }).color())[0]).toBe(102);
  expect((await view.set({ style: { width: 20, height: 20 } }).color())[0]).toBe(204);
});

test('Game of Life matches a CPU loop for five generations', async () => {
  const { data } = noise(32, 16);
  let cells = Array.from({ length: 512 }, (_, at) => Number(data[at * 4] > 150));
  const picture = () => imageOf(32, 16, (x, y) => [cells[y * 32 + x] * 255, 0, 0]);
  const shader = `${texture('life')} ${texture('seed', 1)}
    @fragment fn main(in: VertexOutput) -> @location(0) vec4f {
      let cell = vec2i(in.position.xy);
      if (view.frame == 0) { return textureLoad(seed, cell, 0); }
      var around = 0.0;
      for (var i = 0; i < 9; i++) { around += textureLoad(life, (cell + vec2i(i % 3 + 31, i / 3 + 15)) % vec2i(32, 16), 0).r; }
      return vec4f(f32(around == 3 || (around == 4 && textureLoad(life, cell, 0).r == 1)), 0, 0, 1);
    }`;
  const view = mount(
    <ShaderView
      time={0}
      passes={[{ name: 'life', shader }]}
      shader={showPass('life')}
      input={{ seed: picture() }}
    />,
  );
  for (let time = 0; time <= 5; time++) {
    expect((await view.set({ time }).read()).data).toEqual(picture().data);
    cells = cells.map((alive, at) => {
      let around = -alive;
      for (const dy of [15, 0, 1])
        for (const dx of [31, 0, 1]) around += cells[(((at >> 5) + dy) % 16) * 32 + ((at + dx) % 32)];
      return Number(around === 3 || (around === 2 && alive));
    });
  }
});

webGpuTest('a compute pass fills its storage texture, whatever its workgroup size', async () => {
  const shader = `const SIDE = 3; @group(0) @binding(0) var result: texture_storage_2d<rgba8unorm, write>;
    @compute @workgroup_size(SIDE * 2, SIDE) fn main(@builtin(global_invocation_id) id: vec3u) {
      textureStore(result, id.xy, vec4f(vec2f(id.xy) / 255, 0, 1));
    }`;
  const image = await mount(
    <ShaderView passes={[{ name: 'grid', shader }]} shader={showPass('grid')} />,
  ).read();
  expect(image.data).toEqual(imageOf(32, 16, (x, y) => [x, y, 0]).data);
});

webGpuTest(
  'a compute pass moves a storage buffer on once a step, and equal input does not reset it',
  async () => {
    const passes = [
      {
        name: 'fall',
        count: 2,
        shader: `@group(0) @binding(0) var<storage, read_write> heights: array<f32>;
        @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { heights[id.x] += view.deltaTime; }`,
      },
    ];
    const shader = shaderOf(
      'vec4f(heights[0], heights[1], 0, 255) / 255',
      '@group(0) @binding(0) var<storage> heights: array<f32>;',
    );
    const view = mount(<ShaderView passes={passes} shader={shader} />);
    for (const time of [0, 2, 2, 7]) {
      expectNear(
        await view.set({ time, input: { heights: new Float32Array([10, 100]) } }).color(),
        [10 + time, 100 + time, 0, 255],
        0,
      );
    }
  },
);

test.each([
  [
    [{ name: 'blur', shader: '\nfn oops(' }],
    { code: 'shader-compile', line: 2, message: expect.stringContaining('In the pass "blur"') },
  ],
  [[COUNTER, COUNTER], { code: 'invalid-argument', message: expect.stringContaining('passes[1].name') }],
  [
    [{ ...COUNTER, scale: 0 }],
    { code: 'invalid-argument', message: expect.stringContaining('passes[0].scale') },
  ],
  [
    [{ name: 'idle', shader: '@compute @workgroup_size(1) fn main() {}' }],
    { message: expect.stringContaining('needs a count') },
  ],
  [
    ['f32', 'vec4f'].map((type, index) => ({
      name: `p${index}`,
      shader: shaderOf('vec4f(gain)', `@group(0) @binding(0) var<uniform> gain: ${type};`),
    })),
    { code: 'input-shape', message: expect.stringContaining('input.gain') },
  ],
])('a mistake in passes is an error that says where', async (passes, expected) => {
  expect(await mount(<ShaderView passes={passes} />).failure()).toMatchObject(expected);
});

describe('while the clock stands still, a new input', () => {
  const computing = (name, declarations, body) => ({
    name,
    count: 1,
    shader: `var<uniform> gain: f32; ${declarations} @compute @workgroup_size(1) fn main() { ${body} }`,
  });
  const [STATE, SCRATCH] = ['state', 'scratch'].map((name) => `var<storage, read_write> ${name}: f32;`);
  const shader = shaderOf(
    'vec4f(scratch, gain, 0, 255) / 255',
    'var<storage> scratch: f32; var<uniform> gain: f32;',
  );

  async function levelsAfterChanges(passes) {
    const view = await mount(
      <ShaderView shader={shader} passes={passes} input={{ gain: 10 }} time={0} />,
    ).ready();
    await view.set({ time: 1 }).read();
    const levels = [];
    for (const gain of [10, 20, 30]) levels.push((await view.set({ input: { gain } }).color())[0]);
    return levels;
  }

  webGpuTest.each([
    ['by itself', [computing('step', SCRATCH, 'scratch += gain;')]],
    [
      'through another buffer',
      [
        computing('there', STATE + SCRATCH, 'scratch = state + gain;'),
        computing('back', STATE + SCRATCH, 'state = scratch;'),
      ],
    ],
    [
      'into a buffer that is cleared first',
      [
        computing('clear', SCRATCH, 'scratch = 0;'),
        computing('step', STATE + SCRATCH, 'state += gain; scratch += state;'),
      ],
    ],
  ])('does not move a simulation that steps %s', async (_, passes) => {
    expect(await levelsAfterChanges(passes)).toEqual([20, 20, 20]);
  });

  webGpuTest('is shown by passes that work a buffer out afresh', async () => {
    const passes = [
      computing('clear', SCRATCH, 'scratch = 1;'),
      computing('add', SCRATCH, 'scratch += gain;'),
    ];
    expect(await levelsAfterChanges(passes)).toEqual([11, 21, 31]);
  });
});
