import { act } from '@testing-library/react';
import { ShaderInput } from 'gpu-views';
import {
  BLEND_MODES,
  Blur,
  defineEffect,
  Effects,
  Grain,
  LinearGradient,
  MeshGradient,
  Ripple,
  Shape,
  Solid,
  Text,
  Vignette,
} from 'gpu-views/effects';
import { Profiler, StrictMode, useState } from 'react';
import { expect, onTestFinished, test } from 'vitest';
import { commands } from 'vitest/browser';
import { createStore } from 'zustand/vanilla';
import { countCalls, liveCounts } from '../../support/spies.js';
import { BLUE, expectNear, frames, GREEN, mount, RED, until } from '../../support/views.jsx';

const Tint = defineEffect({
  name: 'Tint',
  defaults: { color: '#ffffff' },
  shader: `
    var<uniform> color: vec3f;
    fn pixel(uv: vec2f) -> vec4f { let under = below(uv); return vec4f(under.rgb * color, under.a); }`,
});
const effectOf = (body, more) =>
  defineEffect({ name: 'Mine', defaults: {}, shader: `fn pixel(uv: vec2f) -> vec4f { ${body} }`, ...more });
const Mirror = effectOf('return below(vec2f(1 - uv.x, uv.y));');
const LeftHalf = effectOf('return vec4f(1, 0, 0, f32(uv.x < 0.5));');
const Clock = effectOf('return vec4f(view.time / 255, 0, 0, 1);');
const stack = (children, props) => mount(<Effects {...props}>{children}</Effects>);

async function passesOf(view) {
  await view.ready();
  await frames(2);
  const since = countCalls();
  await view.read();
  return since().beginRenderPass;
}

test('effects stack in document order, through wrappers, conditions and moves that render none of them', async () => {
  const solids = { red: <Solid key="red" color="red" />, blue: <Solid key="blue" color="blue" /> };
  let setOrder;
  function Wrapper() {
    const [order, set] = useState(['red', 'blue']);
    setOrder = set;
    return <section>{order.map((name) => solids[name])}</section>;
  }
  const view = stack([<Solid key={0} color="lime" />, <Wrapper key={1} />, <h1 key={2}>Hi</h1>]);
  expect(await view.color()).toEqual(BLUE);
  for (const [order, color] of [
    [['blue', 'red'], RED],
    [[], GREEN],
    [['blue'], BLUE],
  ]) {
    await act(async () => setOrder(order));
    expect(await view.color()).toEqual(color);
  }
  expect(view.root.textContent).toBe('Hi');
});

test('every blend mode is that of the 2D canvas, and changing it compiles nothing', async () => {
  const pairs = [
    ['#c86432', '#2896dc'],
    ['rgb(30 220 120 / 60%)', 'rgb(240 60 200 / 80%)'],
    ['#000000', '#ffffff'],
    ['#808080', '#f01010'],
  ];
  const layersOf = (blend, [under, top]) => [
    <Solid key={0} color={under} />,
    <Solid key={1} color={top} blend={blend} opacity={0.8} />,
  ];
  const view = await stack(layersOf('normal', pairs[0])).ready();
  const since = countCalls();
  for (const blend of BLEND_MODES) {
    for (const pair of pairs) {
      const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
      context.fillStyle = pair[0];
      context.fillRect(0, 0, 1, 1);
      context.globalCompositeOperation = { normal: 'source-over', 'plus-lighter': 'lighter' }[blend] ?? blend;
      Object.assign(context, { fillStyle: pair[1], globalAlpha: 0.8 }).fillRect(0, 0, 1, 1);
      expectNear(
        await view.set({ children: layersOf(blend, pair) }).color(),
        context.getImageData(0, 0, 1, 1).data,
        3,
      );
    }
  }
  expect(since()).toMatchObject({ createShaderModule: 0, createRenderPipelineAsync: 0, createTexture: 0 });
});

test('an effect that reads below replaces it by its opacity, in colour that is not premultiplied', async () => {
  const view = stack([
    <Solid key={0} color="rgb(200 100 50 / 50%)" />,
    <Tint key={1} color="#00ffff" opacity={0.5} />,
  ]);
  expectNear(await view.color(), [100, 100, 50, 128], 2);
});

test('a group is mixed as one, and what is in it reads only the group', async () => {
  const view = stack(
    <>
      <Solid color="blue" />
      <Effects opacity={0.5}>
        <LeftHalf />
        <LeftHalf />
        <Mirror />
        <Tint color="red" />
      </Effects>
    </>,
  );
  expectNear([...(await view.color(4)), ...(await view.color(28))], [...BLUE, 128, 0, 128, 255]);
});

test('a mask is an effect to show through, or a layer that cuts what is under it', async () => {
  const view = stack([<Solid key={0} color="blue" />, <Solid key={1} color="lime" mask={<LeftHalf />} />]);
  expect([await view.color(4), await view.color(28)]).toEqual([GREEN, BLUE]);
  view.set({ children: [<Solid key={0} color="blue" />, <Shape key={1} mask />] });
  expect([await view.color(16, 8), (await view.color(1, 1))[3]]).toEqual([BLUE, 0]);
});

test('any run of effects that read their own pixel is one pass, and each other read adds one', async () => {
  const tints = Array.from({ length: 20 }, (_, key) => <Tint key={key} />);
  expect(
    await passesOf(stack([<LinearGradient key="a" />, ...tints, <Grain key="b" />, <Vignette key="c" />])),
  ).toBe(1);
  const Shadowing = effectOf('{ let uv = vec2f(1 - uv.x, uv.y); return below(uv); }');
  expect(await stack([<LeftHalf key={0} />, <Shadowing key={1} />]).color(28)).toEqual(RED);

  const view = await stack([<Clock key={0} />, <Tint key={1} />, <Mirror key={2} />, <Tint key={3} />], {
    time: 1,
  }).ready();
  const since = countCalls();
  expect(await view.set({ time: 9, frameloop: 'demand' }).color()).toEqual([9, 0, 0, 255]);
  expect(since().beginRenderPass).toBe(2);
});

test('more gradients than a pass can bind still draw', async () => {
  const gradients = Array.from({ length: 20 }, (_, key) => (
    <LinearGradient key={key} colors={[key < 19 ? 'red' : 'lime']} />
  ));
  expect(await stack(gradients).color()).toEqual(GREEN);
});

test('what has not changed is not drawn again, a still stack submits nothing, and all is freed', async () => {
  const before = liveCounts();
  const view = stack([<MeshGradient key={0} speed={0} />, <Blur key={1} />, <Ripple key={2} />], { time: 1 });
  await view.read();
  const atLaterTime = countCalls();
  await view.set({ time: 2 }).read();
  const { beginRenderPass, submit } = atLaterTime();
  expect(beginRenderPass).toBe(submit);

  view.set({ time: undefined });
  await view.set({ children: [<MeshGradient key={0} speed={0} />, <Ripple key={2} speed={0} />] }).read();
  await frames(5);
  const since = countCalls();
  await frames(5);
  expect(since().submit).toBe(0);
  view.unmount();
  await until(() => liveCounts().textures === before.textures && liveCounts().buffers === before.buffers);
});

test("an effect's speed scales its own clock, with no jump", async () => {
  const view = stack(<Clock speed={2} />, { time: 10 });
  expect((await view.color())[0]).toBe(20);
  expect((await view.set({ children: <Clock speed={5} /> }).color())[0]).toBe(20);
  expect((await view.set({ time: 12 }).color())[0]).toBe(30);
});

test('props follow stores, the pointer and the scroll position with no React render', async () => {
  const [color, state] = [createStore(() => 'red'), new ShaderInput({ opacity: 1 })];
  const Level = defineEffect({
    name: 'Level',
    defaults: { at: [0, 0], height: 0 },
    shader:
      'var<uniform> at: vec2f; var<uniform> height: f32; fn pixel(uv: vec2f) -> vec4f { return vec4f(at, height, 1); }',
  });
  let renders = 0;
  const wrapper = ({ children }) => (
    <Profiler id="all" onRender={() => renders++}>
      <div style={{ height: 3000 }}>{children}</div>
    </Profiler>
  );
  const children = [
    <Level key={0} at="pointer" height={{ scroll: [0, 1] }} />,
    <Solid key={1} color={color} opacity={state} />,
  ];
  const view = await mount(<Effects>{children}</Effects>, { width: 100, height: 100, wrapper }).ready();
  await frames(3);
  renders = 0;
  color.setState('lime', true);
  expect(await view.color()).toEqual(GREEN);

  state.set({ opacity: 0 });
  const { left, top } = view.canvas.getBoundingClientRect();
  await commands.mouse('move', [left + 20, top + 80]);
  await expect.poll(async () => (await view.color())[1]).toBeGreaterThan(150);
  expectNear(await view.color(), [51, 204, 0, 255], 6);
  onTestFinished(() => scrollTo(0, 0));
  const since = countCalls();
  scrollTo(0, (top + 100) / 2);
  await until(() => since().submit > 0);
  expectNear([(await view.color())[2]], [128], 3);
  expect(renders).toBe(0);
});

test.each([
  ['the section that it sticks in', 'sticky', false],
  ['the element that it names', 'fixed', true],
])('a prop that follows the scroll goes by %s', async (_, position, isNamed) => {
  const section = { current: null };
  const wrapper = ({ children }) => (
    <div style={{ height: 5000 }}>
      <section ref={section} style={{ height: 2000 }}>
        <div style={{ position, top: 0 }}>{children}</div>
      </section>
    </div>
  );
  const opacity = { scroll: [0, 1], target: isNamed ? section : undefined };
  const view = await mount(<Solid color="red" opacity={opacity} />, { wrapper }).ready();
  onTestFinished(() => scrollTo(0, 0));
  scrollTo(0, 1200);
  expectNear([(await view.color())[3]], [0.6 * 255], 2);
});

test('alone, an effect is its own view, with its children on top', async () => {
  const view = mount(
    <Solid color="teal" opacity={0.5} clearColor="#000" className="hero">
      Hi
    </Solid>,
  );
  expectNear(await view.color(), [0, 64, 64, 255]);
  expect([view.root.className, view.root.textContent]).toEqual(['hero', 'Hi']);
  await until(() => view.root.querySelector('[data-effect=Solid]').hidden);
});

test.each([
  [<Solid colour="red" />, 'input-unknown', ['<Solid>', 'colour']],
  [<Solid color="reed" />, 'input-shape', ['<Solid>', 'color']],
  [<Ripple amount="much" />, 'input-shape', ['<Ripple>', 'amount']],
  [<Shape shape="blob" />, 'invalid-argument', ['<Shape>', 'shape', 'star']],
  [<Solid blend="add" />, 'invalid-argument', ['<Solid>', 'blend']],
  [<Solid preset="none" />, 'invalid-argument', ['<Solid>', 'preset', 'ink']],
  [<Text weight={{ scroll: [100, 900] }} />, 'invalid-argument', ['<Text>', 'weight']],
  [<MeshGradient colors={[]} />, 'invalid-argument', ['<MeshGradient>', 'colors']],
  [<MeshGradient colors={new Array(9).fill('red')} />, 'input-shape', ['<MeshGradient>', 'colors']],
])('a wrong prop names the effect and the prop: %#', async (element, code, words) => {
  const error = await mount(element).failure();
  expect(error.code).toBe(code);
  for (const word of words) expect(error.message).toContain(word);
});

test("a mistake in an effect's WGSL has its own line, and the last good picture stays", async () => {
  const Broken = effectOf('\n\n return vec4f(valueNoise(uv)) * oops;');
  const view = await stack(<Solid color="red" />).ready();
  const error = await view.set({ children: [<Solid key={0} color="blue" />, <Broken key={1} />] }).failure();
  expect(error).toMatchObject({
    code: 'shader-compile',
    line: 3,
    message: expect.stringContaining('<Mine>'),
  });
  expect(await view.color()).toEqual(RED);
});

test('two effects may use the same names, and those of the library and of the engine', async () => {
  const namesakeOf = (value) =>
    defineEffect({
      name: 'Namesake',
      defaults: { parameters: { color: value } },
      shader: `struct Parameters { color: vec3f }
        var<uniform> parameters: Parameters;
        fn hash(color: vec3f) -> vec3f { return color * step(0, valueNoise(color.xy)); }
        fn pixel(at: vec2f) -> vec4f { return vec4f(below(at).rgb + hash(parameters.color), 1); }`,
    });
  const [One, Other] = [namesakeOf([1, 0, 0]), namesakeOf([0, 0, 1])];
  expect(await stack([<One key={0} />, <Other key={1} />]).color()).toEqual([255, 0, 255, 255]);
});

test('under reduced motion a moving effect holds still', async () => {
  await commands.emulateMedia({ reducedMotion: 'reduce' });
  onTestFinished(() => commands.emulateMedia({ reducedMotion: 'no-preference' }));
  await until(() => matchMedia('(prefers-reduced-motion: reduce)').matches);
  await mount(<MeshGradient />, { wrapper: StrictMode }).ready();
  await frames(5);
  const since = countCalls();
  await frames(5);
  expect(since().submit).toBe(0);
});

test("a store's good value mends its bad one, and the view's own opacity remounts nothing", async () => {
  const color = createStore(() => 'reed');
  const view = stack([<Solid key={0} color={color} />, <input key={1} />]);
  await view.failure();
  color.setState('red', true);
  expect(await view.color()).toEqual(RED);
  const input = view.root.querySelector('input');
  expectNear(await view.set({ opacity: 0.5 }).color(), [255, 0, 0, 128], 2);
  expect(input.isConnected).toBe(true);
});

test('a slow picture that is no longer wanted does not replace the newer one', async () => {
  const slow = Promise.withResolvers();
  const imageOf = (color) => ({ image: new ImageData(Uint8ClampedArray.from(color), 1) });
  const Drawn = defineEffect({
    name: 'Drawn',
    defaults: { isSlow: false },
    textures: ({ isSlow }) => (isSlow ? slow.promise : imageOf(GREEN)),
    shader:
      'var image: texture_2d<f32>; fn pixel(uv: vec2f) -> vec4f { return textureLoad(image, vec2(0), 0); }',
  });
  const view = await mount(<Drawn />).ready();
  view.set({ isSlow: true });
  await frames(2);
  await view.set({ isSlow: false }).read();
  const since = countCalls();
  slow.resolve(imageOf(RED));
  await frames(3);
  expect([await view.color(), since().createTexture]).toEqual([GREEN, 0]);
});

test('scroll is followed inside a scrolling container too', async () => {
  const wrapper = ({ children }) => (
    <div id="scroller" style={{ position: 'fixed', top: 0, height: 200, overflow: 'auto' }}>
      <div style={{ padding: '100px 0 900px' }}>{children}</div>
    </div>
  );
  const view = await mount(<Solid opacity={{ scroll: [0, 1] }} />, { height: 100, wrapper }).ready();
  document.querySelector('#scroller').scrollTop = 50;
  expectNear([(await view.color())[3]], [64]);
});

test('a mistake in one function of an effect with passes has its own line', async () => {
  const Broken = defineEffect({
    name: 'Broken',
    defaults: { colors: ['red'] },
    passes: [{ name: 'one' }, { name: 'two' }],
    shader: `fn onePass(uv: vec2f) -> vec4f { return below(uv); }
      fn twoPass(uv: vec2f) -> vec4f { return one(uv) * colorsAt(0); }
      fn pixel(uv: vec2f) -> vec4f { return two(uv) * oops; }`,
  });
  expect(await stack(<Broken />).failure()).toMatchObject({
    line: 3,
    message: expect.stringContaining('oops'),
  });
});
