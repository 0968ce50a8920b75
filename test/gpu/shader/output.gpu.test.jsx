import { GpuView, ShaderView } from 'gpu-views';
import { expect, inject, test } from 'vitest';
import { commands } from 'vitest/browser';
import { IS_WEBGL, webGpuTest } from '../../support/gpu.js';
import { countCalls } from '../../support/spies.js';
import { colorOnScreen, expectNear, frames, mount, pixel, shaderOf } from '../../support/views.jsx';

const TINTED = shaderOf('vec4f(tint, 1)', '@group(0) @binding(0) var<uniform> tint: vec3f;');

test('premultiplied output lies over the page, or over clearColor', async () => {
  const style = { width: 32, height: 16, background: 'blue' };
  const view = await mount(<ShaderView style={style} shader={shaderOf('vec4f(0.4, 0, 0, 0.4)')} />).ready();
  expectNear(await colorOnScreen(view.root), [102, 0, 153, 255]);
  expect(await view.color()).toEqual([255, 0, 0, 102]);
  expectNear(await view.set({ clearColor: 'lime' }).color(), [102, 153, 0, 255]);
});

test('with srgbEncoding linear 0.5 reads 188, and a CSS colour still looks like itself', async () => {
  const view = mount(<ShaderView srgbEncoding shader={TINTED} input={{ tint: [0.5, 0.5, 0.5] }} />);
  expectNear(await view.color(), [188, 188, 188, 255]);
  expectNear(await view.set({ input: { tint: '#336699' } }).color(), [51, 102, 153, 255]);
});

// The canvases of Firefox and WebKitGTK have neither `colorSpace` nor the format `rgba16float`. The fallbacks are tested below.
const hasWideCanvas = inject('browser') === 'chromium';

test.runIf(hasWideCanvas)('in Display P3, sRGB red has its P3 numbers and still shows as red', async () => {
  const view = await mount(
    <ShaderView colorSpace="display-p3" shader={TINTED} input={{ tint: 'red' }} />,
  ).ready();
  const image = await view.read();
  expect(image.colorSpace).toBe('display-p3');
  expectNear(pixel(image, 0, 0), [0.9175 * 255, 0.2003 * 255, 0.1386 * 255, 255]);
  expectNear(await colorOnScreen(view.root), [255, 0, 0, 255], 3);
});

webGpuTest.runIf(hasWideCanvas)('an HDR canvas keeps values above 1', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const make = ({ device, canvas, own }) => ({
    draw(frame) {
      frame.beginPass({ clearColor: [4, 0.5, 0, 1] }).end();
      const buffer = own(
        device.createBuffer({ size: 8, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST }),
      );
      frame.encoder.copyTextureToBuffer(
        { texture: canvas.getContext('webgpu').getCurrentTexture() },
        { buffer },
        [1, 1],
      );
      frame.afterSubmit(() =>
        buffer.mapAsync(GPUMapMode.READ).then(
          () => resolve([...new Float16Array(buffer.getMappedRange())]),
          () => {},
        ),
      );
    },
  });
  const view = mount(<GpuView hdr make={make} />);
  expect(await promise).toEqual([4, 0.5, 0, 1]);
  expect(view.canvas.getContext('webgpu').getConfiguration().toneMapping.mode).toBe('extended');
  expect(await mount(<ShaderView hdr shader={shaderOf('vec4f(4, 0.5, 0, 1)')} />).color()).toEqual([
    255, 128, 0, 255,
  ]);
});

test.each([
  [{ hdr: true }, hasWideCanvas && !IS_WEBGL ? [] : ['hdr-unavailable']],
  [{ hdr: true, sampleCount: 4 }, hasWideCanvas && inject('adapter') === 'full' ? [] : ['hdr-unavailable']],
  [{ colorSpace: 'display-p3' }, hasWideCanvas ? [] : ['color-space-unavailable']],
])('with %j a colour shows as itself, and the warnings are %j', async (props, expected) => {
  const warnings = [];
  const onWarning = ({ code }) => warnings.push(code);
  const view = await mount(
    <ShaderView {...props} shader={TINTED} input={{ tint: '#c33' }} onWarning={onWarning} />,
  ).ready();
  expectNear(await colorOnScreen(view.root), [204, 51, 51, 255], 3);
  await view.set({ input: { tint: 'teal' } }).read();
  expect(warnings).toEqual(expected);
});

const POINTER = shaderOf(
  'select(vec4f(view.pointer, f32(view.buttons), 255), vec4f(view.pressPoint, f32(view.touches), 255), in.position.x > 1) / 255',
);
const pointerOf = async (view) => [
  ...(await view.color(0, 0)).slice(0, 3),
  ...(await view.color(1, 0)).slice(0, 3),
];

test('the pointer is in device pixels, and a press is followed beyond the view', async () => {
  const view = await mount(<ShaderView shader={POINTER} pixelRatio={2} />, { width: 80, height: 60 }).ready();
  await commands.mouse('move', [10, 20]);
  expectNear(await pointerOf(view), [20, 40, 0, 0, 0, 0]);
  await commands.mouse('down', [30, 5]);
  await commands.mouse('move', [100, 70]);
  expectNear(await pointerOf(view), [200, 140, 1, 60, 10, 0]);
  await commands.mouse('up');
  await commands.mouse('move', [120, 90]);
  expectNear(await pointerOf(view), [200, 140, 0, 60, 10, 0]);
});

test('touches are counted, and the first one is the pointer', async () => {
  const view = await mount(<ShaderView shader={POINTER} />, { width: 200, height: 100 }).ready();
  await commands.touch('touchStart', [
    [20, 30],
    [150, 60],
  ]);
  await commands.touch('touchMove', [
    [50, 80],
    [150, 60],
  ]);
  await expect
    .poll(async () =>
      (await pointerOf(view)).map((value, at) => (at % 3 < 2 ? Math.round(value / 10) : value)),
    )
    .toEqual([5, 8, 1, 2, 3, 2]);
  await commands.touch('touchEnd', []);
  await expect.poll(async () => (await pointerOf(view)).filter((_, at) => at % 3 === 2)).toEqual([0, 0]);
});

test('a shader that ignores the pointer is not redrawn for it', async () => {
  await mount(<ShaderView shader={shaderOf('vec4f(view.size, 0, 1)')} />).ready();
  await frames(3);
  const since = countCalls();
  await commands.mouse('move', [5, 5]);
  await frames(4);
  expect(since().submit).toBe(0);
});
