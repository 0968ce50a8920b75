import { GpuView, HistogramView, ShaderView } from 'gpu-views';
import { Blur, defineEffect, Effects, Solid } from 'gpu-views/effects';
import { countResources } from 'gpu-views/gpu';
import { createCube, MeshView } from 'gpu-views/mesh';
import { VolumeViewport } from 'gpu-views/volume';
import { expect, onTestFinished, test } from 'vitest';
import { device } from '../support/gpu.js';
import { flat } from '../support/images.js';
import { countCalls, live } from '../support/spies.js';
import {
  colorOnScreen,
  expectNear,
  frames,
  GREEN,
  mount,
  onScreen,
  pixel,
  shaderOf,
  until,
} from '../support/views.jsx';
import { volumeOf } from '../support/volumes.js';

const SIZE = { width: 200, height: 120 };
const FAR = { ...SIZE, marginTop: 5000 };
const card = (props) => (
  <Effects {...props}>
    <Solid color="lime" />
    <Blur />
  </Effects>
);
const copying = (name) => shaderOf(`textureLoad(${name}, vec2u(), 0)`, `var ${name}: texture_2d<f32>;`);
const picturesHeld = () => [...live.textures].filter(({ width }) => width === SIZE.width).length;

test('a view that starts far from the screen is ready without drawing, and draws as it nears', async () => {
  const [since, before] = [countCalls(), countResources(device).textures];
  const view = await mount(card({ style: FAR })).ready();
  await frames(5);
  expect([since().beginRenderPass, countResources(device).textures]).toEqual([0, before]);

  view.root.style.marginTop = `${1.5 * innerHeight}px`;
  await until(() => since().beginRenderPass > 0);
  view.root.style.marginTop = '';
  expect([await colorOnScreen(view.root), view.status]).toEqual([GREEN, 'ready']);
});

test.each([
  ['a stack', card()],
  [
    'a shader',
    <ShaderView
      shader={copying('first')}
      passes={[{ name: 'first', shader: shaderOf('vec4f(0, 1, 0, 1)') }]}
    />,
  ],
  ['a mesh', <MeshView mesh={createCube()} color="#f008" />],
  ['a volume', <VolumeViewport volume={volumeOf(() => 100)} mode="mip" window={{ width: 100, level: 60 }} />],
])('%s gives back its pictures when it is far, and has the same one on its return', async (_, element) => {
  const view = await mount(element, SIZE).ready();
  const { data } = await onScreen(view.root);
  expect(picturesHeld()).toBeGreaterThan(0);

  view.root.style.marginTop = '5000px';
  await until(() => view.canvas.width === 1);
  expect([picturesHeld(), view.status]).toEqual([0, 'ready']);
  expect(pixel(await view.read(), 100, 60)[3]).toBeGreaterThan(0);
  await until(() => view.canvas.width === 1 && picturesHeld() === 0);

  view.root.style.marginTop = '';
  await until(() => view.canvas.width === SIZE.width);
  expectNear((await onScreen(view.root)).data, data, 0);
});

const Trail = defineEffect({
  name: 'Trail',
  defaults: {},
  passes: [{ name: 'sum' }],
  shader: `fn sumPass(uv: vec2f) -> vec4f { return sum(uv) + vec4f(0.1, 0, 0, 0); }
    fn pixel(uv: vec2f) -> vec4f { return vec4f(sum(uv).rgb, 1); }`,
});
const adding = shaderOf('vec4f(textureLoad(sum, vec2u(), 0).r + 0.1, 0, 0, 1)', 'var sum: texture_2d<f32>;');

test.each([
  ['a shader', <ShaderView time={0} shader={copying('sum')} passes={[{ name: 'sum', shader: adding }]} />],
  ['an effect', <Trail time={0} />],
])('the feedback of %s outlasts a time far away', async (_, element) => {
  const view = await mount(element).ready();
  for (const time of [1, 2, 3]) await view.set({ time }).read();
  view.root.style.marginTop = '5000px';
  await until(() => view.canvas.width === 1);
  view.root.style.marginTop = '';
  expectNear(await view.color(), [102, 0, 0, 255]);
});

test('a view that is only hidden keeps its picture', async () => {
  const view = await mount(card(), SIZE).ready();
  view.root.style.display = 'none';
  await frames(5);
  expect(view.canvas.width).toBe(SIZE.width);
});

test('a far view whose drawing has other effects draws once', async () => {
  const { red } = await new Promise((resolve) =>
    mount(<HistogramView source={flat([9, 9, 9, 255], 2, 2)} style={FAR} onHistogram={resolve} />),
  );
  expect(red[9]).toBe(4);

  const calls = [];
  const make = () => ({ draw: () => calls.push('draw'), release: () => calls.push('release') });
  await mount(<GpuView make={make} style={FAR} />).ready();
  await until(() => calls.at(-1) === 'release');
  expect(calls.filter((call) => call === 'draw').length).toBe(1);
});

test('a far view is drawn by the time that the page is printed', async () => {
  const view = await mount(card({ style: FAR })).ready();
  onTestFinished(() => dispatchEvent(new Event('afterprint')));
  dispatchEvent(new Event('beforeprint'));
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context.drawImage(view.canvas, 0, 0);
  expect([view.canvas.width, ...context.getImageData(0, 0, 1, 1).data]).toEqual([SIZE.width, ...GREEN]);
  await frames(5);
  expect(view.canvas.width).toBe(SIZE.width);
  dispatchEvent(new Event('afterprint'));
  expect(view.canvas.width).toBe(1);
});
