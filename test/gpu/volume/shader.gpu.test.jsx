import { ShaderInput } from 'gpu-views';
import { createVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { countCalls } from '../../support/spies.js';
import { expectNear, pixel } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';
import { FRONT, show } from './fromFront.jsx';

const block = volumeOf(() => 100, { dimensions: [16, 16, 16] });
const FOG = {
  volume: block,
  transferFunction: [{ value: 0, color: '#fff', opacity: 0.05 }],
  lighting: false,
};
const STOPPED = 1 - 0.95 ** 16;
const TINT = `
  var<uniform> tint: vec3f;
  fn classify(point: VolumePoint) -> vec4f { return vec4f(tint, point.color.a); }`;

test('a shader takes input, and a change of it compiles nothing', async () => {
  const view = show({ ...FOG, shader: TINT, input: { tint: 'teal' } });
  expectNear(await view.color(16, 16), [0, 128 * STOPPED, 128 * STOPPED, 255]);
  const since = countCalls();
  expectNear(await view.set({ input: { tint: [1, 0, 0] } }).color(16, 16), [255 * STOPPED, 0, 0, 255]);
  expect(since().createShaderModule).toBe(0);
});

test('it follows a store', async () => {
  const input = new ShaderInput({ tint: 'red' });
  const view = await show({ ...FOG, shader: TINT, input }).ready();
  input.set({ tint: 'blue' });
  expectNear(await view.color(16, 16), [0, 0, 255 * STOPPED, 255]);
});

test('opacity is for each millimetre, and position is in LPS: a ball cut from a distant block', async () => {
  const volume = createVolume({ data: block.data, dimensions: [16, 16, 16], origin: [100, 200, -300] });
  const shader = `
    fn classify(point: VolumePoint) -> vec4f {
      return vec4f(1, 1, 1, select(0, 0.1, distance(point.position, vec3f(107.75, 207.5, -292.75)) < 5));
    }`;
  const picture = await show({ ...FOG, volume, shader, step: 0.05 }).read();
  const across = (16 * Math.sqrt(3)) / 32;
  for (const x of [16, 19, 24]) {
    const chord =
      2 * Math.sqrt(Math.max(0, 25 - ((x - 15.5) * across - 0.25) ** 2 - (across / 2 - 0.25) ** 2));
    expectNear([pixel(picture, x, 16)[0]], [255 * (1 - 0.9 ** chord)], 2);
  }
});

test('value and gradient are in real units and the axes of LPS', async () => {
  const volume = createVolume({
    ...volumeOf((x, y, z) => 10 * x - 20 * z, {
      spacing: [2, 1, 0.5],
      direction: [
        [0, 1, 0],
        [0, 0, 1],
        [1, 0, 0],
      ],
      type: Float32Array,
    }),
    range: undefined,
    rescale: { slope: 2, intercept: 500 },
  });
  const shader = `
    fn classify(point: VolumePoint) -> vec4f {
      let slope = gradient(point) / 100 + 0.5;
      let expected = 500 + 20 * point.position.x - 40 * point.position.z;
      return vec4f(slope.x, slope.z, 0.5 + (point.value - expected) / 255, 1);
    }`;
  expectNear(await show({ ...FOG, volume, shader }).color(17, 12), [255 * 0.7, 255 * 0.1, 127.5, 255], 1.5);
});

test('what the transfer function leaves clear stays clear, and an unchanged colour changes nothing', async () => {
  const volume = volumeOf((x, y, z) => 1000 * Math.tanh((9 - Math.hypot(x, y, z)) / 2));
  const view = show({ volume, preset: 'ctBone', camera: { azimuth: 20 } });
  const plain = await view.read();
  view.set({ shader: 'fn classify(point: VolumePoint) -> vec4f { return point.color; }' });
  expectNear((await view.read()).data, plain.data, 2);
  view.set({
    shader: 'fn classify(point: VolumePoint) -> vec4f { return vec4f(1); }',
    camera: FRONT,
    debug: { plainMarch: true },
  });
  expect(await view.color(8, 8)).toEqual([0, 0, 0, 255]);
});

test('it may use any names, many uniforms, overrides and textures', async () => {
  const names = [
    'scene',
    'voxels',
    'Ray',
    'main',
    'gradient',
    'step',
    'lit',
    'tiling',
    'casting',
    'within',
    'a',
    'b',
  ];
  const shader = `
    ${names.map((name) => `var<uniform> ${name}: f32;`).join('\n')}
    override green: f32;
    var palette: texture_2d<f32>;
    fn classify(point: VolumePoint) -> vec4f {
      return vec4f(${names.join(' + ')}, green, textureLoad(palette, vec2(0), 0).b, 1);
    }`;
  const palette = new ImageData(new Uint8ClampedArray([0, 0, 77, 255]), 1);
  const input = { ...Object.fromEntries(names.map((name) => [name, 0.05])), green: 0.2, palette };
  expectNear(await show({ ...FOG, shader, input }).color(16, 16), [153, 51, 77, 255]);
});

test.each([
  [
    { shader: '\n\nfn classify(point: VolumePoint) -> vec4f { return oops; }' },
    { code: 'shader-compile', line: 3 },
  ],
  [{ shader: 'fn other() {}' }, { code: 'entry-point', message: expect.stringContaining('is missing') }],
  [{ shader: 'fn classify(value: f32) -> f32 { return 1; }' }, { code: 'entry-point' }],
  [{ shader: TINT, input: { tnit: 'red' } }, { code: 'input-unknown' }],
  [{ shader: 7 }, { code: 'invalid-argument' }],
])('a mistake is named, and the last picture stays (%#)', async (props, error) => {
  const view = await show(FOG).ready();
  expect(await view.set(props).failure()).toMatchObject(error);
  expectNear([(await view.color(16, 16))[0]], [255 * STOPPED]);
});
