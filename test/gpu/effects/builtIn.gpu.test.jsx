import { Blur, defineEffect, Effects, Fluid, LinearGradient, Picture, Text } from 'gpu-views/effects';
import { expect, test } from 'vitest';
import { EFFECT_NAMES, EFFECTS, Sample } from '../../../demo/effects';
import { BLUE, expectNear, frames, largestDifference, mount, pixel, RED } from '../../support/views.jsx';

const LeftHalf = defineEffect({
  name: 'LeftHalf',
  defaults: {},
  shader: 'fn pixel(uv: vec2f) -> vec4f { return vec4f(vec3f(f32(uv.x < 0.5)), 1); }',
});
const meanOf = ({ data }) =>
  [0, 1, 2].map(
    (part) => data.reduce((sum, value, at) => sum + (at % 4 === part ? value : 0), 0) / (data.length / 4),
  );

test.each(EFFECT_NAMES)(
  '%s draws, alike at twice the pixel ratio, and each preset is another picture',
  async (name) => {
    const view = mount(<Sample name={name} time={3600} />, { width: 80, height: 48 });
    const usual = await view.read();
    expect(Math.max(...meanOf(usual))).toBeGreaterThan(5);
    expectNear(meanOf(await view.set({ pixelRatio: 2 }).read()), meanOf(usual), 12);
    // A fluid at rest is the picture under it, whatever its props.
    for (const preset of name === 'Fluid' ? [] : Object.keys(EFFECTS[name].definition.presets)) {
      const { data } = await view.set({ pixelRatio: undefined, props: { preset } }).read();
      expect(largestDifference(data, usual.data), preset).toBeGreaterThan(3);
    }
  },
);

test('a gradient is the one that CSS mixes in OKLab, and is dithered', async () => {
  const view = mount(<LinearGradient colors={['red', 'blue']} angle={90} />, { width: 101 });
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  for (const x of [10, 50, 80]) {
    context.fillStyle = `color-mix(in oklab, red, blue ${((x + 0.5) / 101) * 100}%)`;
    context.fillRect(0, 0, 1, 1);
    expectNear(await view.color(x), context.getImageData(0, 0, 1, 1).data, 2);
  }
  const picture = await view.set({ colors: ['#646464', '#656565'] }).read();
  expect(new Set(Array.from({ length: 16 }, (_, y) => pixel(picture, 50, y)[0]))).toEqual(
    new Set([100, 101]),
  );
});

test.each([0.02, 0.12])('Blur of radius %s is a Gaussian', async (radius) => {
  const view = mount(
    <Effects>
      <LeftHalf />
      <Blur radius={radius} />
    </Effects>,
    { width: 200, height: 100 },
  );
  const picture = await view.read();
  const weights = Array.from({ length: 201 }, (_, at) => Math.exp(-0.5 * ((at - 100) / (radius * 100)) ** 2));
  const sum = (values) => values.reduce((one, other) => one + other, 0);
  const expected = Array.from(
    { length: 200 },
    (_, x) => (255 * sum(weights.slice(0, 200 - x))) / sum(weights),
  );
  expectNear(
    expected.map((_, x) => pixel(picture, x, 50)[0]),
    expected,
    4,
  );
});

test('Picture covers or fits, and Text draws its letters', async () => {
  const source = new ImageData(
    Uint8ClampedArray.from({ length: 8 * 8 * 4 }, (_, at) => (at < 128 ? RED : BLUE)[at % 4]),
    8,
  );
  const view = mount(<Picture source={source} />);
  expect([await view.color(1, 1), await view.color(30, 14)]).toEqual([RED, BLUE]);
  expect([(await view.set({ fit: 'contain' }).color(1, 1))[3], await view.color(16, 1)]).toEqual([0, RED]);

  const text = mount(<Text text="I" font="sans-serif" color="red" size={1} />, { width: 64, height: 64 });
  expect([await text.color(32, 32), (await text.color(4, 32))[3]]).toEqual([RED, 0]);
  expect((await text.set({ text: 'O' }).color(32, 32))[3]).toBe(0);
});

test('Fluid carries the picture the way that the pointer went', async () => {
  const view = await mount(
    <Effects>
      <LeftHalf />
      <Fluid current={0} radius={0.3} />
    </Effects>,
    { width: 64, height: 64 },
  ).ready();
  expect((await view.color(35, 32))[1]).toBe(0);
  const { left, top } = view.canvas.getBoundingClientRect();
  for (let x = 16; x <= 48; x += 4) {
    view.canvas.dispatchEvent(
      new PointerEvent('pointermove', {
        bubbles: true,
        isPrimary: true,
        clientX: left + x,
        clientY: top + 32,
      }),
    );
    await frames(2);
  }
  await expect.poll(async () => (await view.color(35, 32))[1]).toBeGreaterThan(200);
});
