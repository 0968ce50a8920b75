import { ShaderInput, ShaderView } from 'gpu-views';
import { expect, test } from 'vitest';
import { after } from '../../support/spies.js';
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

let replays = 0;
after(GPURenderPassEncoder.prototype, 'executeBundles', () => replays++);

function untilReplayed() {
  const before = replays;
  return until(() => replays > before + 2);
}

const TINTED = shaderOf(
  'tints[choice] * f32(view.time >= 0)',
  'var<storage> tints: array<vec4f>; override choice = 0;',
);
const [red, green, blue] = [RED, GREEN, BLUE].map((color) => color.map((value) => value / 255));

test.each([{}, { sampleCount: 4 }, { depth: true }, { srgbEncoding: true }, { hdr: true }])(
  'with %j, a frame in which only the clock moved is a replay of the right picture',
  async (props) => {
    const shader = shaderOf(
      'vec4f(0, 1, 0, 1) * f32(in.uv.x > 0.25 && view.frame > 3 && view.deltaTime > 0)',
    );
    const view = await mount(<ShaderView shader={shader} clearColor="red" {...props} />).ready();
    await untilReplayed();
    await expect.poll(() => colorOnScreen(view.root)).toEqual(GREEN);
  },
);

test('a replay sees the time that a drawn frame would', async () => {
  const shader = shaderOf('vec4f(f32(view.time > 0.25), f32(view.time < 1), 0, 1)');
  const view = await mount(<ShaderView shader={shader} speed={50} timeWrap={1} />).ready();
  await untilReplayed();
  await until(() => view.handle.getTime() > 2);
  await expect.poll(() => colorOnScreen(view.root)).toEqual([255, 255, 0, 255]);

  view.set({ time: 0 });
  expectNear(await view.color(), GREEN);
});

test('a replay stops for a pause, and goes on without a jump', async () => {
  const view = await mount(<ShaderView shader={TINTED} input={{ tints: [green] }} />).ready();
  await untilReplayed();
  view.set({ paused: true });
  const [count, time] = [replays, view.handle.getTime()];
  await frames(10);
  expect([replays, await colorOnScreen(view.root)]).toEqual([count, GREEN]);
  view.set({ paused: false });
  while (replays === count) await frames(1);
  expect(view.handle.getTime()).toBe(time);
});

test('new input, a new override and a new size all end a replay', async () => {
  const input = new ShaderInput({ tints: [red], choice: 0 });
  const view = await mount(<ShaderView shader={TINTED} input={input} />).ready();
  for (const [patch, color] of [
    [{ tints: [green] }, GREEN],
    [{ tints: [red, red, blue], choice: 2 }, BLUE],
  ]) {
    await untilReplayed();
    input.set(patch);
    await expect.poll(() => colorOnScreen(view.root)).toEqual(color);
  }
  await untilReplayed();
  view.root.style.width = '50px';
  await until(() => view.canvas.width === 50);
  expect(view.errors).toEqual([]);
});
