import {
  GpuProvider,
  GpuView,
  HistogramView,
  ImageView,
  ShaderView,
  VectorscopeView,
  WaveformView,
} from 'gpu-views';
import { Picture, Solid } from 'gpu-views/effects';
import { HistogramGenerator, openImage, submit } from 'gpu-views/gpu';
import { crop, imageStatistics, readImage } from 'gpu-views/kernels';
import { MeshView } from 'gpu-views/mesh';
import { MprGrid, VolumeViewport } from 'gpu-views/volume';
import { createRef } from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CLOCK, colorOf, COUNTER, Fill, invert, scene, SIZE } from '../../support/composing.jsx';
import { device, IS_WEBGL, requestPlainDevice } from '../../support/gpu.js';
import { decodeSrgb, flat, noise } from '../../support/images.js';
import { quadOf, unlit } from '../../support/models.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import {
  BLUE,
  colorOnScreen,
  expectNear,
  frames,
  GREEN,
  RED,
  shaderOf,
  until,
} from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';

const COPY = shaderOf('textureLoad(other, vec2i(in.position.xy), 0)', 'var other: texture_2d<f32>;');
const firstOf = async (source) => [...(await readImage(source)).data.subarray(0, 4)];
const ball = volumeOf((x, y, z) => (Math.hypot(x, y, z) < 10 ? 1000 : 0));

const READERS = {
  ImageView: (source, ref) => <ImageView ref={ref} source={source} style={SIZE} />,
  'a kernel': (source, ref) => <ImageView ref={ref} source={invert(invert(source))} style={SIZE} />,
  'a shader': (source, ref) => <ShaderView ref={ref} shader={COPY} input={{ other: source }} style={SIZE} />,
  Picture: (source, ref) => <Picture ref={ref} source={source} style={SIZE} />,
  'a mesh': (source, ref) => <MeshView ref={ref} mesh={white} texture={source} style={SIZE} />,
};
const white = quadOf(unlit([1, 1, 1, 1]));

test.for(Object.keys(READERS))('%s follows a view that comes after it in the tree', async (name) => {
  const { b, set } = scene(({ a, b, color }) => (
    <>
      {READERS[name](a, b)}
      <Fill ref={a} color={color} />
    </>
  ));
  expect(await colorOf(b, 16, 8)).toEqual(RED);
  set({ color: [0, 1, 0, 1] });
  expect(await colorOf(b, 16, 8)).toEqual(GREEN);
});

const makeClearing = (_, color) => ({ draw: (frame) => frame.beginPass({ clearColor: color }).end() });
const VIEWS = {
  ShaderView: <ShaderView time={1} />,
  'sRGB encoding': <ShaderView time={1} srgbEncoding />,
  Effects: <Solid color="teal" />,
  ImageView: <ImageView source={noise(32, 16, { alpha: true })} />,
  HistogramView: <HistogramView source={noise(8, 8)} srgbEncoding />,
  WaveformView: <WaveformView source={noise(8, 8)} />,
  VectorscopeView: <VectorscopeView source={noise(8, 8)} />,
  MeshView: <MeshView mesh={quadOf({})} shadow />,
  VolumeViewport: <VolumeViewport volume={ball} />,
  MprGrid: <MprGrid volume={ball} toolbar={false} />,
  "a user's view": <GpuView make={makeClearing} props="teal" />,
};

test.for(Object.keys(VIEWS))(
  'the image of %s is what it showed before it was read, and it shows the same after',
  async (name) => {
    const { type: View, props } = VIEWS[name];
    const { a } = scene(({ a }) => <View ref={a} {...props} style={{ width: 96, height: 64 }} />);
    const before = await a.current.readPixels();
    const image = await readImage(a);
    // Bytes keep little of a faint pixel's colour, so it counts by its alpha.
    const weighted = (data, white) =>
      data.map((value, at) => ((Math.min(value, white) * data[at | 3]) / white / white) * 255);
    const expected = weighted(Float32Array.from(before.data), 255);
    expect([image.width, image.height]).toEqual([before.width, before.height]);
    expectNear(weighted(image.data, 1), expected, 2.5);
    expectNear(weighted(Float32Array.from((await a.current.readPixels()).data), 255), expected, 2.5);
  },
);

test('a ref, a handle and a canvas all give floats that are not premultiplied', async () => {
  const { a, container } = scene(({ a }) => <Fill ref={a} color={[0.1501, 1.25, -0.1, 0.5]} />);
  for (const source of [a, a.current, container.querySelector('canvas')])
    expectNear(await firstOf(source), [0.3002, 2.5, -0.2, 0.5], 2e-4);
  expectNear(
    (await imageStatistics(crop(a, { x: 1, y: 1, width: 4, height: 4 }))).mean,
    [0.3002, 2.5, -0.2, 0.5],
    2e-4,
  );
});

test("a user's view and a stack are read at full precision too", async () => {
  const { a, b } = scene(({ a, b }) => (
    <>
      <GpuView ref={a} make={makeClearing} props={[0.3002, 0, 0]} style={SIZE} />
      <Solid ref={b} color={[0.3002, 0, 0, 1]} style={SIZE} />
    </>
  ));
  for (const source of [a, b]) expectNear(await firstOf(source), [0.3002, 0, 0, 1], 2e-4);
});

test('linear light and Display P3 are read as sRGB', async () => {
  const { a, b } = scene(({ a, b }) => (
    <>
      <Fill ref={a} color={[decodeSrgb(0.5), 0, 0, 1]} srgbEncoding />
      <GpuView ref={b} make={makeClearing} props="#4080c0" colorSpace="display-p3" style={SIZE} />
    </>
  ));
  expectNear(await firstOf(a), [0.5, 0, 0, 1], 1e-3);
  expectNear(await firstOf(b), [0x40 / 255, 0x80 / 255, 0xc0 / 255, 1], 3e-3);
});

test('a histogram counts the colours of a translucent view, with no copy of it', async () => {
  const onHistogram = vi.fn();
  const { a, set } = scene(({ a, color = [0.2, 0.1, 0, 0.5] }) => (
    <>
      <HistogramView source={a} onHistogram={onHistogram} style={SIZE} />
      <Fill ref={a} color={color} />
    </>
  ));
  await until(() => onHistogram.mock.calls.length > 0);
  const [[{ red, green }]] = onHistogram.mock.calls;
  expect([red[102], green[51]]).toEqual([512, 512]);
  const generator = await HistogramGenerator.create(device);
  onTestFinished(() => generator.destroy());
  expect((await (await generator.generate(a)).read()).red[102]).toBe(512);

  await frames(5);
  const since = countCalls();
  set({ color: [1, 0, 0, 1] });
  await until(() => onHistogram.mock.lastCall[0].red[255] === 512);
  await frames(5);
  // The shader, its copy to the canvas, and the bars. Without compute, counting draws too.
  expect(since()).toMatchObject({
    submit: 1,
    beginRenderPass: IS_WEBGL ? 4 : 3,
    createTexture: 0,
    copyExternalImageToTexture: 0,
  });
});

test('a chain of moving views shows one moment, in one submit a frame, whatever their order', async () => {
  const middle = createRef();
  const { a, b } = scene(({ a, b }) => (
    <>
      <ShaderView
        ref={b}
        shader={shaderOf(
          'vec4f(vec3f(f32(textureLoad(first, vec2i(), 0).r == textureLoad(second, vec2i(), 0).r)), 1)',
          'var first: texture_2d<f32>; var second: texture_2d<f32>;',
        )}
        input={{ first: a, second: middle }}
        style={SIZE}
      />
      <ShaderView ref={middle} shader={COPY} input={{ other: a }} style={SIZE} />
      <ShaderView ref={a} {...COUNTER} style={SIZE} />
    </>
  ));
  await until(async () => (await colorOf(a))[0] > 10);
  expect(await colorOf(b)).toEqual([255, 255, 255, 255]);
  expect(await colorOnScreen(document.querySelector('canvas'))).toEqual([255, 255, 255, 255]);
  const since = countCalls();
  await frames(20);
  expect(since().submit).toBeGreaterThan(2);
  expect(since().submit).toBeLessThanOrEqual(since().frameCallback);
});

test('a simulation goes on from where it is when it is first read', async () => {
  const { a, set } = scene(({ a, time = 0 }) => <ShaderView ref={a} {...COUNTER} time={time} style={SIZE} />);
  for (const time of [0, 1, 2]) {
    set({ time });
    expect((await colorOf(a))[0]).toBe(time + 1);
  }
  expectNear(await firstOf(a), [3 / 255, 0, 0, 1], 1e-4);
});

test.for([
  ['hidden', { display: 'none' }],
  ['scrolled far away', { marginTop: 5000 }],
])('a view that is %s moves for as long as its reader is seen', async ([, style]) => {
  const { a, b, set } = scene(({ a, b, display }) => (
    <>
      <ImageView ref={b} source={a} fit="fill" style={{ ...SIZE, display }} />
      <ShaderView ref={a} shader={CLOCK} speed={100} style={{ ...SIZE, ...style }} />
    </>
  ));
  await until(() => a.current.getTime() > 20);
  expect((await colorOf(b))[0]).toBeGreaterThanOrEqual(20);
  expect(await readImage(a)).toMatchObject(SIZE);
  set({ display: 'none' });
  await frames(10);
  const since = countCalls();
  await frames(5);
  expect(since().submit).toBe(0);
});

test('a circle of views reads the last frame, and so does a view that reads itself', async () => {
  const ADDING = shaderOf(
    'vec4f(textureLoad(other, vec2i(), 0).r + 1.0 / 255, 0, 0, 1)',
    'var other: texture_2d<f32>;',
  );
  const own = createRef();
  const { a } = scene(({ a, b }) => (
    <>
      <ShaderView ref={a} shader={ADDING} input={{ other: b }} style={SIZE} />
      <ImageView ref={b} source={invert(invert(a))} style={SIZE} />
      <ShaderView ref={own} shader={ADDING} input={{ other: own }} style={SIZE} />
    </>
  ));
  for (const ref of [a, own]) await until(async () => (await colorOf(ref))[0] > 12);
});

const makeFailing = ({ device }, fault) => ({
  update: (next) => (fault = next),
  draw(frame) {
    if (fault === 'throws') throw new Error('It broke.');
    if (fault === 'is invalid')
      frame.encoder.clearBuffer(device.createBuffer({ size: 4, usage: GPUBufferUsage.UNIFORM }));
    frame.beginPass({ clearColor: fault ? 'blue' : 'red' }).end();
  },
});

test.for(['throws', 'is invalid', 'unmounts'])(
  'a view that %s leaves its reader the last picture, and one warning',
  async (fault) => {
    const [onWarning, onError] = [vi.fn(), vi.fn()];
    const { b, set } = scene(({ a, b, now }) => (
      <>
        <ImageView ref={b} source={a} onWarning={onWarning} onError={onError} style={SIZE} />
        {now !== 'unmounts' && <GpuView ref={a} make={makeFailing} props={now} style={SIZE} />}
      </>
    ));
    expect(await colorOf(b)).toEqual(RED);
    set({ now: fault });
    await until(() => onWarning.mock.calls.length > 0);
    expect(await colorOf(b)).toEqual(RED);
    expect(onWarning.mock.calls.map(([{ code }]) => code)).toEqual(['source-stopped']);
    expect(onError).not.toHaveBeenCalled();
  },
);

test('a ref is followed from empty, through one view to the next, and all is freed', async () => {
  const before = liveCounts();
  const onWarning = vi.fn();
  const { a, b, set, unmount } = scene(({ a, b, color }) => (
    <>
      <ImageView ref={b} source={a} fit="fill" onWarning={onWarning} style={SIZE} />
      {color && <Fill key={color} ref={a} color={color} />}
    </>
  ));
  expect(await colorOf(b)).toEqual([0, 0, 0, 0]);
  await expect(readImage(a)).rejects.toMatchObject({ code: 'no-picture' });
  set({ color: [1, 0, 0, 1] });
  expect(await colorOf(b)).toEqual(RED);
  set({ color: [0, 0, 1, 1] });
  expect(await colorOf(b)).toEqual(BLUE);
  unmount();
  await until(() => liveCounts().textures === before.textures && liveCounts().buffers === before.buffers);
  expect(onWarning).not.toHaveBeenCalled();
});

test('openImage follows a view outside any other', async () => {
  const { a, set } = scene(({ a, color }) => <Fill ref={a} color={color} />);
  const onChange = vi.fn();
  const image = await openImage(device, a, { onChange });
  onTestFinished(image.destroy);
  const now = async () => firstOf(await submit(device, (encoder) => image.refresh(encoder)));
  expect(await now()).toEqual([1, 0, 0, 1]);
  onChange.mockClear();
  set({ color: [0, 1, 0, 1] });
  await until(() => onChange.mock.calls.length > 0);
  expect(await now()).toEqual([0, 1, 0, 1]);
});

test('a one-off read says why a view has no picture', async () => {
  const other = await requestPlainDevice();
  const elsewhere = createRef();
  const { a, b } = scene(({ a, b }) => (
    <>
      <ShaderView ref={a} shader="oops" style={SIZE} />
      <ImageView ref={b} source={null} style={SIZE} />
      <GpuProvider device={other}>
        <ImageView ref={elsewhere} source={flat(RED)} style={SIZE} />
      </GpuProvider>
    </>
  ));
  await expect(readImage(a)).rejects.toMatchObject({ code: 'shader-compile' });
  await expect(readImage(b)).rejects.toMatchObject({ code: 'no-picture' });
  await expect(readImage(elsewhere)).rejects.toThrow('another device');
});
