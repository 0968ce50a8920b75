import { HistogramView, ImageView, ShaderView } from 'gpu-views';
import { Blur, defineEffect, Effects, Filter, Picture, Solid, Vignette } from 'gpu-views/effects';
import { add, equalizeHistogram, exposure, gaussianBlur, readImage, resize } from 'gpu-views/kernels';
import { Hotspot, MeshView } from 'gpu-views/mesh';
import { createRef, StrictMode } from 'react';
import { expect, test, vi } from 'vitest';
import { CLOCK, colorOf, Fill, invert } from '../../support/composing.jsx';
import { COUNTING } from '../../support/gpu.js';
import { flat, noise } from '../../support/images.js';
import { quadOf, unlit } from '../../support/models.js';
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

const stack = (children, props, options) => mount(<Effects {...props}>{children}</Effects>, options);
const LEFT_HALF = shaderOf('vec4f(f32(in.uv.x < 0.5))');
const Halve = defineEffect({
  name: 'Halve',
  defaults: {},
  shader: 'fn pixel(uv: vec2f) -> vec4f { return below(uv) * vec4f(vec3f(0.5), 1); }',
});

test.for([undefined, StrictMode])(
  'a view is a layer in its place, and shows only through the stack',
  async (wrapper) => {
    const view = stack(
      <>
        <Solid color="blue" />
        <Fill opacity={0.5} />
        <Halve />
      </>,
      {},
      { wrapper },
    );
    expectNear(await view.color(), [64, 0, 64, 255]);
    await view.ready();
    expectNear(await colorOnScreen(view.root), [64, 0, 64, 255]);
  },
);

test('a layer has a blend and a mask, and can be one', async () => {
  const view = stack(
    <>
      <Solid color="blue" />
      <Fill blend="screen" mask={<ShaderView shader={LEFT_HALF} />} />
    </>,
  );
  expectNear([...(await view.color(4)), ...(await view.color(28))], [255, 0, 255, 255, ...BLUE]);
  view.set({
    children: (
      <>
        <Solid color="lime" />
        <ShaderView shader={LEFT_HALF} mask />
      </>
    ),
  });
  expect([await view.color(4), (await view.color(28))[3]]).toEqual([GREEN, 0]);
});

test('a view inside an element is an ordinary child', async () => {
  const view = stack(
    <>
      <Solid color="blue" />
      <div>
        <Fill style={{ width: 64, height: 64 }} />
      </div>
    </>,
    {},
    { width: 64, height: 64 },
  );
  expect(await view.color()).toEqual(BLUE);
  await expect.poll(() => colorOnScreen(view.root)).toEqual(RED);
});

test("a layer follows the stack's clock, and takes new props while that is paused", async () => {
  const layer = createRef();
  const view = stack(<ShaderView ref={layer} shader={CLOCK} speed={2} />, { time: 30 });
  expect([(await view.color())[0], (await colorOf(layer))[0]]).toEqual([60, 60]);
  view.set({
    time: undefined,
    paused: true,
    children: <ShaderView shader={shaderOf('vec4f(0, 1, 0, 1)')} />,
  });
  await expect.poll(() => colorOnScreen(view.root)).toEqual(GREEN);
});

test('a moving layer and a histogram of it take one submit a frame, a still one none, and all is freed', async () => {
  const before = liveCounts();
  const [layer, onWarning] = [createRef(), vi.fn()];
  const scope = mount(<HistogramView source={layer} />);
  const view = await stack(<ShaderView ref={layer} shader={CLOCK} />, { onWarning }).ready();
  await scope.ready();
  await scope.read();
  const moving = countCalls();
  await frames(20);
  expect(moving().submit).toBeGreaterThan(2);
  expect(moving().submit).toBeLessThanOrEqual(moving().frameCallback);
  expect(moving()[COUNTING]).toBe(moving().submit);
  scope.unmount();

  await view.set({ children: <Fill /> }).read();
  await frames(10);
  const still = countCalls();
  await frames(5);
  expect(still().submit).toBe(0);
  view.unmount();
  await until(() => liveCounts().textures === before.textures && liveCounts().buffers === before.buffers);
  expect(onWarning).not.toHaveBeenCalled();
});

test('a model under a shader and an effect still takes the pointer, and keeps its hotspots', async () => {
  const onCameraChange = vi.fn();
  const view = stack(
    <>
      <MeshView mesh={quadOf(unlit([1, 0, 0, 1]))} camera={{}} onCameraChange={onCameraChange}>
        <Hotspot position={[0, 0, 0]} id="spot">
          x
        </Hotspot>
      </MeshView>
      <Fill color={[0, 0, 0, 0]} />
      <Vignette />
    </>,
    {},
    { width: 200, height: 120 },
  );
  expectNear(await view.color(100, 60), RED);
  const { left, top } = view.root.getBoundingClientRect();
  const spot = document.getElementById('spot').getBoundingClientRect();
  expectNear([spot.x + spot.width / 2 - left, spot.y + spot.height / 2 - top], [100, 60], 1.5);
  const hit = document.elementFromPoint(left + 40, top + 40);
  for (const [type, x] of [
    ['pointerdown', 40],
    ['pointermove', 70],
  ])
    hit.dispatchEvent(
      new PointerEvent(type, {
        clientX: left + x,
        clientY: top + 40,
        buttons: 1,
        isPrimary: true,
        bubbles: true,
      }),
    );
  expect(onCameraChange.mock.lastCall[0].azimuth).toBeCloseTo(-50);
});

test('a layer that fails has its own error, and the stack goes on', async () => {
  const [onError, onWarning] = [vi.fn(), vi.fn()];
  const view = stack(
    <>
      <Solid color="blue" />
      <ShaderView shader="oops" onError={onError} />
    </>,
    { onWarning },
  );
  expect(await view.color()).toEqual(BLUE);
  await until(() => onError.mock.calls.length > 0);
  await view.set({ style: { width: 200, height: 200 } }).ready();
  await expect.poll(() => colorOnScreen(view.root)).toEqual(BLUE);
  expect([onWarning.mock.lastCall[0].code, view.errors]).toEqual(['source-stopped', []]);
});

const photo = noise(32, 16);
const tint = flat([0, 40, 0, 0], 32, 16);
const GRAPHS = {
  'a blur': (image) => gaussianBlur(image, { sigma: 5 }),
  'a reduction': (image) => equalizeHistogram(image),
  'a graph with a picture of its own': (image) => add(invert(image), tint),
  'a graph that reads its image twice': (image) => add(image, exposure(image, { stops: -3 })),
  nothing: (image) => image,
};

test.for(Object.keys(GRAPHS))('a Filter of %s gives what the kernels do by themselves', async (name) => {
  const view = stack(
    <>
      <Picture source={photo} />
      <Filter kernel={GRAPHS[name]} />
    </>,
  );
  const alone = mount(<ImageView source={GRAPHS[name](photo)} />);
  expectNear((await view.read()).data, (await alone.read()).data, 1);
});

test('a per-pixel kernel between two per-pixel effects is one pass, and a new option compiles nothing', async () => {
  const layers = (stops) => (
    <>
      <Solid color={[0.5, 0, 0, 1]} />
      <Halve />
      <Filter kernel={(image) => exposure(image, { stops, linear: true })} />
      <Halve />
    </>
  );
  const view = await stack(layers(0)).ready();
  await view.read();
  const since = countCalls();
  expectNear(await view.set({ children: layers(2) }).color(), [128, 0, 0, 255]);
  expect(since()).toMatchObject({ beginRenderPass: since().submit, createShaderModule: 0, createTexture: 0 });

  await frames(5);
  const unchanged = countCalls();
  view.set({ children: layers(2) });
  await frames(5);
  expect(unchanged().submit).toBe(0);
});

test('a Filter has an opacity and a mask, and a result of another size is stretched', async () => {
  const layers = (props) => (
    <>
      <Solid color="red" />
      <Filter kernel={invert} {...props} />
    </>
  );
  const view = stack(layers({ opacity: 0.25, mask: <ShaderView shader={LEFT_HALF} /> }));
  expectNear([...(await view.color(4)), ...(await view.color(28))], [191, 64, 64, 255, ...RED]);
  view.set({ children: layers({ kernel: (image) => resize(invert(image), { width: 4, height: 4 }) }) });
  expect(await view.color(31, 15)).toEqual([0, 255, 255, 255]);
});

test("a Filter's mistake is the stack's error, and the last picture stays", async () => {
  const layers = (kernel) => (
    <>
      <Solid color="red" />
      <Filter kernel={kernel} />
    </>
  );
  const view = await stack(layers(invert)).ready();
  view.set({ children: layers((image) => gaussianBlur(image, { sigma: -1 })) });
  expect((await view.failure()).message).toMatch(/<Filter>.*gaussianBlur.*sigma/);
  expect(await view.color()).toEqual([0, 255, 255, 255]);
  view.set({ children: layers(() => undefined) });
  await until(() => /result must be an image/.test(view.errors.at(-1).message));
});

test('Blur is the Gaussian of the kernels', async () => {
  const view = stack(
    <>
      <Picture source={photo} />
      <Blur radius={0.125} />
    </>,
  );
  const { data } = await readImage(gaussianBlur(photo, { sigma: 2 }));
  expectNear(
    (await view.read()).data,
    data.map((value) => value * 255),
    1.2,
  );
});
