import { HistogramView, ImageView, ShaderView } from 'gpu-views';
import { colorMatrix, equalizeHistogram, gaussianBlur, resize, sobel, threshold } from 'gpu-views/kernels';
import { expect, test } from 'vitest';
import { device } from '../../support/gpu.js';
import { flat, imageOf, manualStream, noise, toBlob } from '../../support/images.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import { BLUE, expectNear, GREEN, mount, pixel, RED, shaderOf, until } from '../../support/views.jsx';

const swap = (image) => colorMatrix(image, { matrix: [0, 0, 1, 0, 1, 0, 1, 0, 0] });

test.each([
  ['contain', [0, 0, 0, 0], RED],
  ['cover', GREEN, GREEN],
  ['fill', RED, RED],
])('fit %s places a square picture in a wide view', async (fit, corner, topMiddle) => {
  const picture = await mount(
    <ImageView source={imageOf(64, 64, (_, y) => (y < 8 ? RED : GREEN))} fit={fit} />,
  ).read();
  expect([pixel(picture, 0, 0), pixel(picture, 16, 0)]).toEqual([corner, topMiddle]);
});

test('a picture at its own size is unchanged, and a fine pattern shrinks to its mean', async () => {
  const photo = noise(32, 16);
  const view = mount(<ImageView source={photo} />);
  expectNear((await view.read()).data, photo.data, 0);
  expectNear(
    await view.set({ source: imageOf(160, 80, (x) => (x % 5 ? [0, 0, 0] : [255, 255, 255])) }).color(9, 9),
    [51, 51, 51, 255],
  );
  expectNear(
    await view.set({ source: flat([200, 100, 0, 128], 2, 1), srgbEncoding: false }).color(9, 9),
    [200, 100, 0, 128],
    2,
  );
  expectNear(
    await view.set({ source: flat([200, 100, 0], 2, 1), srgbEncoding: true }).color(9, 9),
    [200, 100, 0, 255],
  );
});

test('whatever takes an image takes a node', async () => {
  const node = swap(flat([255, 0, 0], 2, 1));
  expect(await mount(<ImageView source={node} />).color()).toEqual(BLUE);
  const shader = shaderOf(
    'textureSample(photo, smoothly, in.uv)',
    '@group(0) @binding(0) var photo: texture_2d<f32>; @group(0) @binding(1) var smoothly: sampler;',
  );
  expect(await mount(<ShaderView shader={shader} input={{ photo: node }} />).color()).toEqual(BLUE);
  const grey = { source: swap(flat([128, 128, 128])), linear: true, mipmaps: true };
  expectNear(await mount(<ShaderView shader={shader} input={{ photo: grey }} />).color(), [55, 55, 55, 255]);
  let counts;
  mount(<HistogramView source={node} onHistogram={(found) => (counts = found)} />);
  await expect.poll(() => counts?.blue[255]).toBe(2);
});

test('an unchanged graph is not run again, and a changed option uploads nothing', async () => {
  const before = liveCounts();
  const photo = await toBlob(noise(20, 10));
  const edges = (sigma) => threshold(sobel(gaussianBlur(photo, { sigma })));
  const view = mount(<ImageView source={edges(1)} />);
  await view.ready();
  await view.read();
  let since = countCalls();
  await view.set({ source: edges(1), fit: 'fill' }).read();
  expect(since().beginRenderPass).toBe(since().submit);

  since = countCalls();
  await view.set({ source: edges(2) }).read();
  expect(since()).toMatchObject({ copyExternalImageToTexture: 0, createTexture: 1, createShaderModule: 0 });
  view.unmount();
  await expect.poll(liveCounts).toEqual(before);
});

test('live video runs through a graph with no allocation', async () => {
  const { stream, show } = manualStream();
  const view = mount(
    <ImageView source={swap(equalizeHistogram(gaussianBlur(stream, { sigma: 5 })))} fit="fill" />,
  );
  const showUntil = async (color, expected) => {
    const uploads = countCalls();
    await until(
      async () => (await show(color), view.status === 'ready' && uploads().copyExternalImageToTexture > 1),
    );
    return expected && expect.poll(() => view.color(16, 8)).toEqual(expected);
  };
  await showUntil(RED);
  const since = countCalls();
  for (const color of [GREEN, BLUE, GREEN]) await showUntil(color);
  expect(since()).toMatchObject({ createTexture: 0, createBuffer: 0 });
  await showUntil(RED, BLUE);
});

test('an image too large for the GPU shows when resized', async () => {
  const wide = flat([255, 0, 0], device.limits.maxTextureDimension2D + 1, 1);
  expect(await mount(<ImageView source={resize(wide, { width: 50 })} fit="fill" />).color(31, 0)).toEqual(
    RED,
  );
});
