import { ShaderView } from 'gpu-views';
import { createTexture, getDevice, openImage, writeTexture } from 'gpu-views/gpu';
import { expect, test } from 'vitest';
import { IS_WEBKIT } from '../../support/gpu.js';
import { writePng } from '../../support/imageFiles.js';
import {
  decodeSrgb,
  flat,
  imageOf,
  manualStream,
  noise,
  recordVideo,
  toBlob,
  toCanvas,
} from '../../support/images.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import {
  BLUE,
  colorOnScreen,
  expectNear,
  frames,
  GREEN,
  mount,
  RED,
  shaderOf,
  until,
} from '../../support/views.jsx';

const sampling = (expression, type = 'texture_2d<f32>') =>
  shaderOf(
    expression,
    `@group(0) @binding(0) var photo: ${type}; @group(0) @binding(1) var smoothly: sampler;`,
  );
const SHOW = sampling('textureSample(photo, smoothly, in.uv)');
const showing = (photo, props) => mount(<ShaderView shader={SHOW} input={{ photo }} {...props} />);
const seen = async (view) => (await colorOnScreen(view.root)).map((value) => (value > 127 ? 255 : 0));

const SOURCES = {
  'a URL': async (image) => URL.createObjectURL(await toBlob(image)),
  'a URL object': (image) => new URL(toCanvas(image).toDataURL()),
  'a Blob': toBlob,
  ImageData: (image) => image,
  'an ImageBitmap': (image) => createImageBitmap(image),
  'an <img> that has yet to load': (image) =>
    Object.assign(new Image(), { src: toCanvas(image).toDataURL() }),
  'a <canvas>': (image) => toCanvas(image),
  'an OffscreenCanvas': (image) => toCanvas(image, new OffscreenCanvas(1, 1)),
  'a VideoFrame': (image) => new VideoFrame(toCanvas(image), { timestamp: 0 }),
  'a GPUTexture': async (image) => {
    const device = await getDevice();
    const texture = createTexture(device, { width: image.width, height: image.height });
    writeTexture(device, texture, image.data);
    return texture;
  },
};

test.each(Object.keys(SOURCES))('%s reaches the shader pixel for pixel, the right way up', async (kind) => {
  const image = noise(32, 16);
  const source = await SOURCES[kind](image);
  expect((await showing(source).read()).data).toEqual(image.data);
  source.close?.();
});

test('an SVG file is drawn', async () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8" fill="blue"/></svg>';
  expect(await showing(new Blob([svg], { type: 'image/svg+xml' })).color()).toEqual(BLUE);
});

test('a texture left out is zero', async () => {
  expect(await showing(undefined).color()).toEqual([0, 0, 0, 0]);
});

test('a texture holds the stored values, unless it is premultiplied or linear', async () => {
  const source = flat([200, 100, 50, 51]);
  const view = showing(source, { shader: sampling('vec4f(textureSample(photo, smoothly, in.uv).rgb, 1)') });
  expect(await view.color()).toEqual([200, 100, 50, 255]);
  expectNear(await view.set({ input: { photo: { source, premultiply: true } } }).color(), [40, 20, 10, 255]);
  const linear = [200, 100, 50].map((byte) => decodeSrgb(byte / 255) * 255);
  expectNear(await view.set({ input: { photo: { source, linear: true } } }).color(), [...linear, 255]);
});

test.skipIf(IS_WEBKIT)("a file's nearly clear pixels keep their stored colour", async () => {
  const file = writePng(flat([200, 100, 33, 7]));
  const shader = sampling('vec4f(textureSample(photo, smoothly, in.uv).rgb, 1)');
  for (const source of [file, Object.assign(new Image(), { src: URL.createObjectURL(file) })])
    expect(await showing(source, { shader }).color()).toEqual([200, 100, 33, 255]);
});

test('with mipmaps, fine stripes shrink to their mean', async () => {
  const source = imageOf(256, 128, (x) => (x % 8 === 0 ? [255, 255, 255] : [0, 0, 0]));
  expect(await showing(source).color()).toEqual([0, 0, 0, 255]);
  expectNear(await showing({ source, mipmaps: true }).color(), [32, 32, 32, 255]);
});

test('a sampler is linear and clamped, unless its options say otherwise', async () => {
  const photo = imageOf(2, 1, (x) => (x ? BLUE : RED));
  const at = (u, smoothly) =>
    showing(photo, {
      shader: sampling(`textureSample(photo, smoothly, vec2f(${u}, 0.5))`),
      input: { photo, smoothly },
    });
  expectNear(await at(0.375).color(), [191, 0, 64, 255]);
  expect(await at(0.375, { filter: 'nearest' }).color()).toEqual(RED);
  expect(await at(1.25).color()).toEqual(BLUE);
  expect(await at(1.25, { addressModeU: 'repeat' }).color()).toEqual(RED);
  expect((await at(0, { wrap: 'tile' }).failure()).message).toContain('input.smoothly.wrap is "tile"');
});

test('a cube takes six faces in the order +x, −x, +y, −y, +z, −z', async () => {
  const faces = [0, 1, 2, 3, 4, 5].map((face) => flat([face * 40, 0, 0]));
  const lookup =
    'textureSampleLevel(photo, smoothly, vec3f(vec3(0, 1, 2) == vec3(i32(in.position.x) / 2)) * (1 - 2 * (floor(in.position.x) % 2)), 1)';
  const view = showing({ source: faces, mipmaps: true }, { shader: sampling(lookup, 'texture_cube<f32>') });
  for (let face = 0; face < 6; face++) expect(await view.color(face, 0)).toEqual([face * 40, 0, 0, 255]);
  expect((await view.set({ input: { photo: faces.slice(1) } }).failure()).message).toContain(
    'a list of 6 image sources',
  );
});

test('texture arrays and external textures take images too', async () => {
  const layered = sampling('textureSample(photo, smoothly, in.uv, 1)', 'texture_2d_array<f32>');
  expect(await showing([flat(RED), flat(GREEN)], { shader: layered }).color()).toEqual(GREEN);
  const external = sampling('textureSampleBaseClampToEdge(photo, smoothly, in.uv)', 'texture_external');
  expect(await showing(flat(BLUE), { shader: external }).color()).toEqual(BLUE);
  const loaded = sampling('textureLoad(photo, vec2u(max(1, 2), 0))', 'texture_external');
  expect(await showing(flat(RED), { shader: loaded }).color()).toEqual(RED);
});

test('a canvas that has been drawn to and resized shows after invalidate', async () => {
  const canvas = toCanvas(flat(RED));
  const view = await showing(canvas).ready();
  toCanvas(flat(GREEN, 9, 9), canvas);
  view.handle.invalidate();
  await expect.poll(() => seen(view)).toEqual(GREEN);
});

test.each([
  ['a URL that fails', () => '/@fs/no/such/photo.png', 'fetch-failed', '/@fs/no/such/photo.png'],
  ['a file that is no image', () => new File(['hello'], 'notes.png'), 'image-decode', 'notes.png'],
  [
    'a file that is no video',
    () => new File(['hello'], 'clip.webm', { type: 'video/webm' }),
    'video-failed',
    'clip.webm',
  ],
  ['a number', () => 5, 'input-shape', 'input.photo is 5'],
])('%s is an error that names it, and the last picture stays', async (_, source, code, name) => {
  const view = await showing(flat(GREEN)).ready();
  const { textures } = liveCounts();
  expect(await view.set({ input: { photo: source() } }).failure()).toMatchObject({
    code,
    message: expect.stringContaining(name),
  });
  expect(await view.color()).toEqual(GREEN);
  expect(liveCounts().textures).toBe(textures);
});

test('a stream shows the placeholder until its first frame, then draws once for each frame', async () => {
  const { stream, show } = manualStream();
  const view = showing(stream, { placeholder: 'Soon' });
  await frames(10);
  expect([view.status, view.root.textContent]).toEqual(['loading', 'Soon']);
  await show(RED);
  await view.ready();
  expect(await seen(view)).toEqual(RED);

  await frames(5);
  const since = countCalls();
  await frames(10);
  expect(since().submit).toBe(0);
  await show(BLUE);
  await expect.poll(() => seen(view)).toEqual(BLUE);
  expect(since()).toMatchObject({ submit: 1, copyExternalImageToTexture: 1, createTexture: 0 });

  view.set({ paused: true });
  await frames(5);
  const paused = countCalls();
  await show(GREEN);
  await frames(10);
  expect(paused().submit).toBe(0);
});

test('a swap to a video with no frame yet keeps the last picture, and a later swap still wins', async () => {
  const view = await showing(flat(RED)).ready();
  view.set({ input: { photo: document.createElement('video') } });
  await frames(10);
  expect([view.status, await seen(view)]).toEqual(['ready', RED]);
  expect(await view.set({ input: { photo: flat(BLUE) } }).color()).toEqual(BLUE);
});

test('a <video> is followed through a seek and a new src, with its last frame shown meanwhile', async () => {
  const [first, second] = [await recordVideo([RED, BLUE]), await recordVideo([GREEN])];
  const video = Object.assign(document.createElement('video'), {
    src: URL.createObjectURL(first),
    preload: 'auto',
  });
  const view = await showing(video, { fallback: null }).ready();
  const strong = async () => (await view.color()).map((value) => (value > 127 ? 255 : 0));
  expect(await strong()).toEqual(RED);

  video.currentTime = 100;
  expect([RED, BLUE]).toContainEqual(await strong());
  await expect.poll(() => seen(view)).toEqual(BLUE);
  video.src = URL.createObjectURL(second);
  expect([BLUE, GREEN]).toContainEqual(await strong());
  await expect.poll(() => seen(view)).toEqual(GREEN);
  expect(view.errors).toEqual([]);

  video.src = '/@fs/no/such/clip.webm';
  expect((await view.failure()).message).toContain('/no/such/clip.webm');
  expect(await seen(view)).toEqual(GREEN);

  const since = countCalls();
  await showing(first).ready();
  await until(() => since().copyExternalImageToTexture > 3);
});

test('videos that load at once all have a frame to copy', async () => {
  const [device, clip] = await Promise.all([getDevice(), recordVideo([RED])]);
  for (let round = 0; round < 20; round++) {
    const images = await Promise.all(Array.from({ length: 12 }, () => openImage(device, clip)));
    expect(images.map(({ version }) => version)).toEqual(new Array(12).fill(1));
    for (const image of images) image.destroy();
  }
});
