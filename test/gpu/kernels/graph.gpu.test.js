import { createTexture, readTexture, submit, writeTexture } from 'gpu-views/gpu';
import {
  add,
  boxBlur,
  colorMatrix,
  crop,
  defineKernel,
  encodeImage,
  equalizeHistogram,
  gaussianBlur,
  imageStatistics,
  multiply,
  readImage,
  releaseImagePool,
  resize,
  sobel,
  sourceRegion,
  subtract,
  threshold,
} from 'gpu-views/kernels';
import { expect, inject, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { cpu, differenceInSteps, toFloats } from '../../support/filters.js';
import { device, IS_WEBGL, requestPlainDevice } from '../../support/gpu.js';
import { flat, imageOf, noise, toBlob } from '../../support/images.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import { expectNear } from '../../support/views.jsx';

const photo = noise(21, 13);
const lift = defineKernel({
  name: 'lift',
  perPixel: true,
  shader:
    'var<uniform> r: f32; struct Pair { r: f32 } fn pixel(at: vec2i) -> vec4f { return image(at) + Pair(r).r; }',
});

function textureOf(image) {
  const { width, height } = image;
  const texture = createTexture(device, { width, height, use: 'render' });
  writeTexture(device, texture, image.data);
  return texture;
}

async function passesOf(node) {
  const since = countCalls();
  const image = await readImage(node);
  return [since().beginRenderPass, image];
}

test('a chain of per-pixel kernels is one pass, each with its own arguments', async () => {
  const chain = Array.from({ length: 20 }).reduce(
    (node, _, index) => lift(node, { r: index }),
    flat([0, 0, 0, 0], 1, 1),
  );
  const [passes, { data }] = await passesOf(chain);
  expect([passes, data[0]]).toEqual([1, 190]);
  expect((await passesOf(threshold(add(sobel(photo), multiply(photo, photo)))))[0]).toBe(1);
});

test('a chain longer than one pass can hold is still right', async () => {
  const chain = Array.from({ length: 40 }).reduce(
    (node, _, index) => add(lift(node, { r: 1 }), flat([index, 0, 0], 1, 1)),
    flat([0, 0, 0], 1, 1),
  );
  expectNear((await readImage(chain)).data.slice(0, 2), [40 + 780 / 255, 40], 1e-4);
});

test('a shared subgraph runs once, even if it is written twice', async () => {
  const [passes] = await passesOf(add(sobel(boxBlur(photo)), boxBlur(photo, { radius: 1 })));
  expect(passes).toBe(3);
  const doubled = Array.from({ length: 40 }).reduce((node) => add(node, node), flat([255, 0, 0], 1, 1));
  expect((await readImage(doubled)).data[0]).toBe(2 ** 40);
});

test('a node is frozen, runs nothing by itself, and keeps the options that it was given', async () => {
  const since = countCalls();
  const matrix = [0, 0, 1, 0, 1, 0, 1, 0, 0];
  const node = colorMatrix(flat([255, 0, 0]), { matrix });
  matrix.fill(0);
  expect([Object.isFrozen(node), since().submit, since().createShaderModule]).toEqual([true, 0, 0]);
  expect([...(await readImage(node)).data.slice(0, 4)]).toEqual([0, 0, 1, 1]);
});

test('reading takes a Blob, another device and a region, and leaves nothing behind', async () => {
  const other = await requestPlainDevice();
  const before = liveCounts();
  const region = { x: 3, y: 2, width: 5, height: 9 };
  const found = await readImage(equalizeHistogram(boxBlur(await toBlob(photo), { radius: 0 })), {
    device: other,
    region,
  });
  expect(differenceInSteps(found, cpu.crop(cpu.equalizeHistogram(toFloats(photo)), region))).toBeLessThan(
    0.01,
  );
  await expectRefusal(() => readImage(add(photo, new Blob(['no']))), 'image-decode');
  await expect.poll(liveCounts).toEqual(before);
  other.destroy();
});

test('a kernel of your own may have no inputs, storage, a colour and a format', async () => {
  const stripes = defineKernel({
    name: 'stripes',
    inputs: [],
    format: 'rgba8unorm',
    shader: `@group(0) @binding(7) var<uniform> tint: vec4f;
      var<storage> gains: array<f32>;
      fn pixel(at: vec2i) -> vec4f { return tint * gains[at.x] * f32(outputSize().y); }`,
  });
  const { data } = await readImage(
    stripes({ width: 2, height: 1, tint: 'red', gains: new Float32Array([0.5, 3]) }),
  );
  expectNear(data, [128 / 255, 0, 0, 128 / 255, 1, 0, 0, 1], 1e-6);
  await expectRefusal(
    () => readImage(stripes({ width: 2, height: 1, tint: [1] })),
    'input-shape',
    'In stripes: tint',
  );
  await expectRefusal(() => readImage(stripes({})), 'invalid-argument', 'width must be');
});

test("an error in a kernel has its label and its author's line", async () => {
  const broken = defineKernel({
    name: 'broken',
    shader: 'fn pixel(at: vec2i) -> vec4f {\n  return oops;\n}',
  });
  const node = threshold(broken(photo, { label: 'glow' }));
  expect(await expectRefusal(() => readImage(node), 'shader-compile', 'In glow: Line 2')).toMatchObject({
    line: 2,
    column: 10,
  });
  const target = textureOf(photo);
  await expectRefusal(
    () => submit(device, (encoder) => encodeImage(device, encoder, node, target)),
    'gpu-validation',
    // Without waiting, there are only the browser's own words, and naga's have no label.
    inject('browser') === 'firefox' ? 'Parsing error' : IS_WEBGL ? 'oops' : 'glow',
  );
});

test("encodeImage records between the caller's own commands, with the options of that moment", async () => {
  const [source, first, second] = [photo, photo, photo].map((image) => textureOf(image));
  const encoder = device.createCommandEncoder();
  const since = countCalls();
  encoder
    .beginRenderPass({
      colorAttachments: [
        { view: source.createView(), clearValue: [0.2, 0, 0, 1], loadOp: 'clear', storeOp: 'store' },
      ],
    })
    .end();
  const options = { r: 0.2 };
  encodeImage(device, encoder, lift(source, options), first);
  options.r = 0.4;
  encodeImage(device, encoder, lift(first, options), second);
  expect([since().submit, since().mapAsync]).toEqual([0, 0]);
  device.queue.submit([encoder.finish()]);
  expect([...(await readTexture(device, second, Uint8Array)).slice(0, 3)]).toEqual([204, 153, 153]);
});

test.each(['drawn to', 'copied to', 'both'])(
  'a clipRect of a target that is also the input and can be %s',
  async (way) => {
    const { TEXTURE_BINDING, COPY_SRC, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
    const usage =
      TEXTURE_BINDING |
      COPY_SRC |
      (way === 'copied to' ? 0 : RENDER_ATTACHMENT) |
      (way === 'drawn to' ? 0 : COPY_DST);
    const texture = device.createTexture({ size: [21, 13], format: 'rgba8unorm', usage });
    await submit(device, (encoder) => {
      encodeImage(device, encoder, photo, texture);
      encodeImage(device, encoder, boxBlur(texture), texture, {
        clipRect: { x: 4, y: 2, width: 7, height: 5 },
      });
    });
    const blurred = cpu.boxBlur(toFloats(photo), {}).data;
    const isInside = (x, y) => x >= 4 && x < 11 && y >= 2 && y < 7;
    const expected = Array.from(photo.data, (byte, at) =>
      isInside((at >> 2) % 21, Math.floor(at / 84)) ? blurred[at] * 255 : byte,
    );
    expectNear(await readTexture(device, texture, Uint8Array), expected, 0.51);
  },
);

test('encodeImage reuses its temporaries until they are released', async () => {
  releaseImagePool(device);
  const [source, target] = [textureOf(photo), textureOf(photo)];
  const before = liveCounts().textures;
  const encode = (sigma) =>
    submit(device, (encoder) => encodeImage(device, encoder, sobel(gaussianBlur(source, { sigma })), target));
  await encode(1);
  const since = countCalls();
  await encode(2);
  expect([since().createTexture, liveCounts().textures - before]).toEqual([0, 2]);
  releaseImagePool(device);
  expect(liveCounts().textures).toBe(before);
});

test('encodeImage refuses what it cannot do', async () => {
  const encode = (...rest) => encodeImage(device, device.createCommandEncoder(), ...rest);
  const target = textureOf(flat([0, 0, 0]));
  await expectRefusal(() => encode(sobel(photo), target), 'invalid-argument', '21 × 13', '4 × 4');
  await expectRefusal(() => encode(sobel('/a.png'), target), 'invalid-argument', 'openImage');
  await expectRefusal(
    () => encode(photo, target, { clipRect: { x: 3, y: 0, width: 2, height: 1 } }),
    'out-of-bounds',
    'clipRect',
  );
});

test('sourceRegion follows each kernel back, and stays inside the source', async () => {
  const rect = { x: 5, y: 1, width: 2, height: 2 };
  expect(sourceRegion(threshold(sobel(boxBlur(photo, { radius: 2 }))), rect)).toEqual({
    x: 2,
    y: 0,
    width: 8,
    height: 6,
  });
  expect(
    sourceRegion(crop('/a.png', { x: 30, y: 40, width: 9, height: 9 }), rect, {
      size: { width: 99, height: 99 },
    }),
  ).toEqual({ ...rect, x: 35, y: 41 });
  expect(sourceRegion(equalizeHistogram(photo), rect)).toEqual({ x: 0, y: 0, width: 21, height: 13 });
  const other = noise(21, 13);
  expect(sourceRegion(add(sobel(photo), other), rect, { source: other })).toEqual(rect);
});

test('any region of a graph equals that part of the whole', async () => {
  const image = noise(90, 70);
  const node = subtract(
    resize(sobel(gaussianBlur(image, { sigma: 5 })), { width: 131, filter: 'lanczos' }),
    image,
    { b: { stride: [2, 1], edge: 'zero' } },
  );
  const whole = await readImage(node);
  for (const region of [
    { x: 60, y: 45, width: 3, height: 2 },
    { x: 130, y: 0, width: 1, height: 102 },
  ]) {
    expect(differenceInSteps(await readImage(node, { region }), cpu.crop(whole, region))).toBe(0);
  }
});

test("an image wider than the GPU's limit is done in tiles, with no seams", async () => {
  const wide = noise(2 * device.limits.maxTextureDimension2D + 77, 2);
  const floats = toFloats(wide);
  const found = await readImage(sobel(gaussianBlur(await toBlob(wide), { sigma: 4 })));
  expect(differenceInSteps(found, cpu.sobel(cpu.gaussianBlur(floats, { sigma: 4 }), {}))).toBeLessThan(0.2);
  expect(
    differenceInSteps(await readImage(equalizeHistogram(wide)), cpu.equalizeHistogram(floats)),
  ).toBeLessThan(0.01);
  expect((await imageStatistics(imageOf(wide.width, 1, (x) => [x ? 0 : 255, 0, 0]))).mean[0]).toBeCloseTo(
    1 / wide.width,
    9,
  );

  const mirror = defineKernel({
    name: 'mirror',
    shader: 'fn pixel(at: vec2i) -> vec4f { return image(imageSize() - 1 - at); }',
  });
  await expectRefusal(() => readImage(mirror(wide)), 'limit-exceeded', 'region function');
});
