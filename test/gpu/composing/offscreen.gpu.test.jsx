import { GpuView, HistogramView, ImageView, offscreen, ShaderView } from 'gpu-views';
import { Aurora, Blur, Effects, Filter, LinearGradient, Picture, Solid, Vignette } from 'gpu-views/effects';
import { encodeImageFile, readImage } from 'gpu-views/kernels';
import { MeshView } from 'gpu-views/mesh';
import { VolumeViewport } from 'gpu-views/volume';
import { lazy, Suspense, useEffect, useRef, useState } from 'react';
import { expect, test, vi } from 'vitest';
import { CLOCK, colorOf, COUNTER, Fill, invert, scene, SIZE } from '../../support/composing.jsx';
import { device } from '../../support/gpu.js';
import { imageOf } from '../../support/images.js';
import { quadOf, unlit } from '../../support/models.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import {
  BLUE,
  decode,
  expectNear,
  frames,
  GREEN,
  mount,
  RED,
  shaderOf,
  until,
} from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';

const LIMIT = device.limits.maxTextureDimension2D;
const firstOf = async (element) => [...(await readImage(offscreen(element, SIZE))).data.subarray(0, 4)];

const VIEWS = {
  'an effect': <Aurora time={2} />,
  'a model': <MeshView mesh={quadOf({})} clearColor="navy" />,
  'a volume': <VolumeViewport volume={volumeOf((x, y, z) => (Math.hypot(x, y, z) < 10 ? 1000 : 0))} />,
  'a stack with a model in it': (
    <Effects>
      <Solid color="navy" />
      <MeshView mesh={quadOf({})} opacity={0.8} />
      <Blur />
      <h1>Left out</h1>
    </Effects>
  ),
};

test.for(Object.keys(VIEWS))(
  '%s is saved as it shows in a page, with no element made and nothing left behind',
  async (name) => {
    const size = { width: 64, height: 48 };
    const inPage = mount(VIEWS[name], size);
    const expected = await inPage.read();
    inPage.unmount();
    await frames(2);
    const before = liveCounts();
    const createElement = vi.spyOn(document, 'createElement');
    const file = await encodeImageFile(offscreen(VIEWS[name], size), { background: '#000' });
    expect(createElement).not.toHaveBeenCalled();
    createElement.mockRestore();
    const overBlack = expected.data.map((value, at) =>
      at % 4 === 3 ? 255 : (value * expected.data[at | 3]) / 255,
    );
    expectNear((await decode(file)).data, overBlack, 3);
    await until(() => liveCounts().textures <= before.textures && liveCounts().buffers <= before.buffers);
  },
);

test.for([
  ['by itself', (view) => view],
  ['through kernels', (view) => invert(invert(view))],
])('written inline %s, it takes new props and sizes, and is made once', async ([, wrap]) => {
  const sizes = [];
  const make = vi.fn((_, color) => ({
    update: (next) => (color = next),
    resize: ({ width }) => sizes.push(width),
    draw: (frame) => frame.beginPass({ clearColor: color }).end(),
  }));
  const { b, set } = scene(({ b, color = 'red', width = 8 }) => (
    <ImageView
      ref={b}
      source={wrap(offscreen(<GpuView make={make} props={color} />, { width, height: 8 }))}
      fit="fill"
      paused
      style={SIZE}
    />
  ));
  for (const color of ['white', 'black', 'red']) set({ color });
  expect(await colorOf(b)).toEqual(RED);
  set({ color: 'lime' });
  expect(await colorOf(b)).toEqual(GREEN);
  set({ color: 'blue', width: 12 });
  expect(await colorOf(b)).toEqual(BLUE);
  expect([make.mock.calls.length, sizes]).toEqual([1, [8, 12]]);

  await frames(5);
  const since = countCalls();
  set({});
  await frames(5);
  expect(since().submit).toBe(0);
});

test('two of one kind in one reader stay apart', async () => {
  const shader = shaderOf(
    'textureLoad(one, vec2i(), 0) * 0.5 + textureLoad(two, vec2i(), 0) * 0.5',
    'var one: texture_2d<f32>; var two: texture_2d<f32>;',
  );
  const one = offscreen(<Solid color="red" />, SIZE);
  const { b, set } = scene(({ b, color = 'red' }) => (
    <ShaderView
      ref={b}
      shader={shader}
      input={{ one, two: offscreen(<Solid color={color} />, SIZE) }}
      style={SIZE}
    />
  ));
  expect(await colorOf(b)).toEqual(RED);
  set({ color: 'blue' });
  expectNear(await colorOf(b), [128, 0, 128, 255]);
});

test("it follows its reader's clock, at its own speed, unless it has a time", async () => {
  const { b, set } = scene(({ b, time = 10, own }) => (
    <ImageView
      ref={b}
      time={time}
      source={offscreen(<ShaderView shader={CLOCK} {...own} />, SIZE)}
      style={SIZE}
    />
  ));
  expect((await colorOf(b))[0]).toBe(10);
  set({ time: 20, own: { speed: 3 } });
  expect((await colorOf(b))[0]).toBe(40);
  set({ own: { time: 7 } });
  expect((await colorOf(b))[0]).toBe(7);
});

test('one that moves keeps its reader drawing, a step for each frame', async () => {
  const times = new Set();
  const { b, set } = scene(({ b, paused }) => (
    <ImageView
      ref={b}
      paused={paused}
      source={offscreen(<ShaderView {...COUNTER} onFrame={({ time }) => times.add(time)} />, SIZE)}
      style={SIZE}
    />
  ));
  await until(() => times.size > 5);
  set({ paused: true });
  expect((await colorOf(b))[0]).toBe(times.size);
});

test('it runs the hooks of your own components, and waits for one that suspends', async () => {
  function Turning() {
    const [color, setColor] = useState([1, 0, 0, 1]);
    useEffect(() => {
      const timer = setTimeout(setColor, 50, [0, 0, 1, 1]);
      return () => clearTimeout(timer);
    }, []);
    return <Fill color={color} />;
  }
  const view = mount(<ImageView source={offscreen(<Turning />, SIZE)} />);
  await expect.poll(() => view.color()).toEqual(BLUE);
  const Late = lazy(() => new Promise((resolve) => setTimeout(resolve, 50, { default: Fill })));
  expect(await firstOf(<Late />)).toEqual([1, 0, 0, 1]);
});

/** A view of one colour, which suspends until it is let through. */
function gated(color) {
  const { promise, resolve } = Promise.withResolvers();
  const Gated = lazy(() => promise);
  return [<Gated color={color} />, () => resolve({ default: Fill })];
}

test('while it suspends for new props, its last picture stays and there is no error', async () => {
  const [blue, letThrough] = gated([0, 0, 1, 1]);
  const view = mount(<ImageView source={offscreen(<Fill />, SIZE)} frameloop="always" />);
  expect(await view.color()).toEqual(RED);
  view.set({ source: offscreen(blue, SIZE) });
  await frames(10);
  letThrough();
  expect(await view.color()).toEqual(BLUE);
  expect(view.errors).toEqual([]);
});

test('one that suspends of its own accord is waited for too', async () => {
  const [blue, letThrough] = gated([0, 0, 1, 1]);
  let show;
  function Changing() {
    const [shown, setShown] = useState(<Fill />);
    show = setShown;
    return shown;
  }
  const view = mount(<ImageView source={offscreen(<Changing />, SIZE)} />);
  expect(await view.color()).toEqual(RED);
  show(blue);
  await frames(2);
  setTimeout(letThrough, 100);
  expect(await view.color()).toEqual(BLUE);
  expect(view.errors).toEqual([]);
});

test.for([
  ['around the view', (view) => view],
  [
    'around a layer',
    (view) => (
      <Effects>
        <Solid color="red" />
        {view}
      </Effects>
    ),
  ],
])('a Suspense of your own %s is waited for', async ([, wrap]) => {
  const [blue, letThrough] = gated([0, 0, 1, 1]);
  setTimeout(letThrough, 300);
  expect(await firstOf(wrap(<Suspense>{blue}</Suspense>))).toEqual([0, 0, 1, 1]);
});

test.for(['it', 'a stack that shows it'])(
  'with inline functions, a histogram of %s that sets state comes to rest',
  async (what) => {
    let renders = 0;
    let last;
    function Measured() {
      const stack = useRef(null);
      const [histogram, setHistogram] = useState();
      renders++;
      last = histogram;
      const source = offscreen(
        <Effects onReady={() => {}}>
          <Solid color="red" />
          <Filter kernel={(image) => invert(image)} />
        </Effects>,
        SIZE,
      );
      return (
        <>
          <Effects ref={stack} style={SIZE}>
            <Picture source={source} />
          </Effects>
          <HistogramView source={what === 'it' ? source : stack} onHistogram={setHistogram} style={SIZE} />
        </>
      );
    }
    scene(() => <Measured />);
    await until(() => last?.green[255] > 0);
    await frames(10);
    const before = renders;
    await frames(20);
    expect(renders).toBe(before);
  },
);

test('its errors reach its reader, and new props mend them', async () => {
  const view = mount(<ImageView source={offscreen(<ShaderView shader="oops" />, SIZE)} />);
  expect((await view.failure()).code).toBe('shader-compile');
  await view.set({ source: offscreen(<Fill />, SIZE) }).ready();
  view.set({ source: offscreen(<Fill color={[1]} />, SIZE) });
  await until(() => view.errors.at(-1).code === 'input-shape');
  await view.set({ source: offscreen(<Fill color={[0, 1, 0, 1]} />, SIZE) }).ready();
  expect(await view.color()).toEqual(GREEN);

  const Throwing = () => JSON.parse('');
  const Empty = () => null;
  await expect(firstOf(<Throwing />)).rejects.toThrow(/In offscreen: .*JSON/);
  await expect(firstOf(<Empty />)).rejects.toThrow('renders 0 views');
  await expect(firstOf(<MeshView mesh={new Blob(['oops'])} />)).rejects.toMatchObject({
    name: 'GpuViewError',
  });
  await expect(
    firstOf(
      <Effects>
        <ShaderView shader="oops" />
      </Effects>,
    ),
  ).rejects.toMatchObject({ code: 'shader-compile' });
  await expect(firstOf(<GpuView make={() => ({ draw: Throwing })} />)).rejects.toMatchObject({
    code: 'coordinator-failed',
  });
  expect(() => offscreen(<div />, SIZE)).toThrow('element must be a view');
  expect(() => offscreen(<Fill />, { width: 0, height: 1 })).toThrow('size.width');
});

const WIDE = { width: LIMIT + 808, height: 4 };
const redsOf = ({ data }) => Array.from({ length: WIDE.width }, (_, x) => data[4 * x]);

test("past the GPU's limit, a shader's uv, position and size are those of the whole", async () => {
  const shader = shaderOf('vec4f(in.uv.x, f32(u32(in.position.x) % 1000), view.size.x % 1000, 1)');
  const { data, width } = await readImage(offscreen(<ShaderView shader={shader} />, WIDE));
  expect(width).toBe(WIDE.width);
  for (const x of [0, 4499, 4500, LIMIT, WIDE.width - 1])
    expectNear(
      data.subarray(4 * x, 4 * x + 4),
      [(x + 0.5) / WIDE.width, x % 1000, WIDE.width % 1000, 1],
      1e-3,
    );
});

test('a stack and a picture are drawn in tiles with no seam', async () => {
  const ramp = imageOf(256, 1, (x) => [x, 0, 0, 255]);
  const stack = (
    <Effects>
      <LinearGradient colors={['black', 'red']} angle={90} />
      <Vignette opacity={0} />
    </Effects>
  );
  for (const element of [stack, <ImageView source={ramp} fit="fill" />]) {
    const reds = redsOf(await readImage(offscreen(element, WIDE)));
    expectNear([reds[0], reds.at(-1)], [0, 1], 0.01);
    expect(Math.max(...reds.slice(1).map((red, x) => Math.abs(red - reds[x])))).toBeLessThan(0.004);
  }
});

test('a model in tiles is where it is in one piece', async () => {
  const element = (
    <MeshView mesh={quadOf(unlit([1, 0, 0, 1]))} camera={{ azimuth: 40, zoom: 2, pan: [3, 0.3] }} />
  );
  const region = (width) => ({ x: width / 2 - 40, y: 0, width: 160, height: 24 });
  const [small, large] = await Promise.all(
    [400, WIDE.width].map((width) =>
      readImage(offscreen(element, { width, height: 24 }), { region: region(width) }),
    ),
  );
  const alphasOf = ({ data }) => data.filter((_, at) => at % 4 === 3);
  expect(alphasOf(small).filter(Boolean).length).toBeGreaterThan(200);
  expectNear(alphasOf(large), alphasOf(small), 0.26);
});

test('a view that cannot be drawn in tiles says so, and one that can is shown reduced', async () => {
  await expect(readImage(offscreen(<ShaderView {...COUNTER} />, WIDE))).rejects.toMatchObject({
    code: 'limit-exceeded',
  });
  expect(await mount(<ImageView source={offscreen(<Fill />, WIDE)} fit="fill" />).color(31, 8)).toEqual(RED);
});
