import { GpuView, ShaderInput, ShaderView } from 'gpu-views';
import { afterEach, expect, test, vi } from 'vitest';
import { commands } from 'vitest/browser';
import { countCalls } from '../support/spies.js';
import { colorOnScreen, frames, GREEN, mount, shaderOf, until } from '../support/views.jsx';

afterEach(async () => {
  vi.restoreAllMocks();
  await commands.emulateMedia({ reducedMotion: 'no-preference' });
});

async function mountClock(props) {
  const moments = [];
  const make = () => ({
    draw({ time, deltaTime, index, beginPass }) {
      moments.push({ time, deltaTime, index });
      beginPass().end();
    },
  });
  return [await mount(<GpuView make={make} {...props} />).ready(), moments];
}

async function expectRest() {
  await frames(6);
  const since = countCalls();
  await frames(12);
  expect(since()).toMatchObject({ submit: 0, frameCallback: 0 });
}

function setHidden(hidden) {
  vi.spyOn(document, 'hidden', 'get').mockReturnValue(hidden);
  document.dispatchEvent(new Event('visibilitychange'));
}

test('a shader that does not read the clock comes to rest, and one that does keeps going', async () => {
  const view = await mount(<ShaderView shader={shaderOf('vec4f(view.size, 0, 1)')} />).ready();
  await expectRest();
  const since = countCalls();
  view.set({ shader: shaderOf('vec4f(sin(view.time))') });
  await until(() => since().submit > 5);
});

test.each([
  ['paused', (view, resting) => view.set({ paused: resting })],
  ['off screen', (view, resting) => (view.root.style.marginTop = resting ? '5000px' : '')],
  ['not displayed', (view, resting) => (view.root.style.display = resting ? 'none' : '')],
  ['in a hidden tab', (_, resting) => setHidden(resting)],
])('a view that is %s rests, and its clock resumes without a jump', async (_, setResting) => {
  const [view, moments] = await mountClock();
  await until(() => moments.length > 3);
  setResting(view, true);
  await expectRest();

  const [last] = moments.splice(0).slice(-1);
  setResting(view, false);
  await until(() => moments.length > 3);
  expect(moments[0]).toMatchObject({ time: last.time, deltaTime: 0 });
  expect(moments.at(-1).time).toBeGreaterThan(last.time);
});

test('a change made off screen is drawn on return', async () => {
  const view = await mount(<ShaderView shader={shaderOf('vec4f(1, 0, 0, 1)')} />).ready();
  view.root.style.marginTop = '5000px';
  await frames(4);
  view.set({ shader: shaderOf('vec4f(0, 1, 0, 1)') });
  await expectRest();
  view.root.style.marginTop = '';
  await expect.poll(() => colorOnScreen(view.root)).toEqual(GREEN);
});

test('under reduced motion auto holds a still frame, and always overrides that', async () => {
  await commands.emulateMedia({ reducedMotion: 'reduce' });
  const [view, moments] = await mountClock();
  await expectRest();
  expect(moments.at(-1).time).toBe(0);
  view.set({ frameloop: 'always' });
  await until(() => moments.at(-1).time > 0.05);

  view.set({ frameloop: 'auto' });
  await expectRest();
  const held = moments.length;
  await commands.emulateMedia({ reducedMotion: 'no-preference' });
  await until(() => moments.length > held + 3);
});

test('on demand, each invalidate draws one frame', async () => {
  const [view, moments] = await mountClock({ frameloop: 'demand' });
  await expectRest();
  const { index } = moments.splice(0).at(-1);
  view.handle.invalidate();
  view.handle.invalidate();
  await expectRest();
  expect(moments.map((moment) => moment.index)).toEqual([index + 1]);
});

test('a pinned time is drawn once, and each new time is one step', async () => {
  const [view, moments] = await mountClock({ time: 2.5 });
  await expectRest();
  expect(moments.at(-1)).toEqual({ time: 2.5, deltaTime: 0, index: 0 });
  await view.set({ time: 3 }).read();
  // The read may draw that moment again, which is no step.
  expect(moments.find(({ time }) => time === 3)).toEqual({ time: 3, deltaTime: 0.5, index: 1 });
  expect(moments.at(-1).index).toBe(1);
});

/** Makes the page's frames come `step` milliseconds apart, as far as their timestamps tell. */
function stepFrames(start, step) {
  const request = window.requestAnimationFrame;
  const clock = { now: start };
  vi.spyOn(window, 'requestAnimationFrame').mockImplementation((callback) =>
    request(() => callback((clock.now += step))),
  );
  return clock;
}

test('maxFps keeps its average rate on a display that is no multiple of it', async () => {
  stepFrames(0, 1000 / 60);
  const [, moments] = await mountClock({ maxFps: 24 });
  await until(() => moments.length > 27);
  expect(moments[26].time - moments[2].time).toBeCloseTo(1, 1);
});

test('after ten days deltaTime is still exact, and timeWrap keeps time fine in 32 bits', async () => {
  const clock = stepFrames(0, 16);
  const [, moments] = await mountClock({ timeWrap: 100 });
  await until(() => moments.length > 2);
  clock.now += 10 * 86_400_000 + 20_000;
  moments.length = 0;
  await until(() => moments.length > 6);

  for (const [index, { time, deltaTime }] of [...moments.entries()].slice(1)) {
    // A frame that the GPU had no room for is dropped, so a gap may be several steps.
    expect(deltaTime).toBe((Math.round(deltaTime / 0.016) * 16) / 1000);
    expect(Math.fround(time) - Math.fround(moments[index - 1].time)).toBeCloseTo(deltaTime, 4);
    expect(time).toBeGreaterThan(20);
    expect(time).toBeLessThan(100);
  }
});

test('at most three frames are in flight, however far the GPU falls behind', async () => {
  const [, moments] = await mountClock();
  const { promise, resolve } = Promise.withResolvers();
  const done = GPUQueue.prototype.onSubmittedWorkDone;
  vi.spyOn(GPUQueue.prototype, 'onSubmittedWorkDone').mockImplementation(function () {
    return promise.then(() => done.call(this));
  });
  moments.length = 0;
  await until(() => moments.length >= 3);
  await frames(15);
  expect(moments.length).toBe(3);
  resolve();
  await until(() => moments.length > 6);
});

test.each([
  [{ maxFps: 0 }, 'maxFps must be a number above 0, but it is 0.'],
  [{ frameloop: 'never' }, 'frameloop must be one of auto, always, demand, but it is "never".'],
  [{ pixelRatio: [1, NaN] }, 'pixelRatio[1] must be a number above 0, but it is NaN.'],
  [
    { clearColor: 'blurple' },
    'clearColor must be a CSS colour or [red, green, blue, alpha], but it is "blurple".',
  ],
])('the option %o is an error that names it, until it is mended', async (props, message) => {
  const view = mount(<ShaderView {...props} />);
  expect(await view.failure()).toMatchObject({ code: 'invalid-argument', message });
  await view.set({ [Object.keys(props)[0]]: undefined }).ready();
});

test('getTime reads the clock of the last frame', async () => {
  const [view, moments] = await mountClock({ time: 4.5 });
  expect(view.handle.getTime()).toBe(4.5);
  view.set({ time: undefined, frameloop: 'always' });
  await until(() => view.handle.getTime() > 4.6);
  expect(view.handle.getTime()).toBe(moments.at(-1).time);
});

test('speed scales the clock, and changes it without a jump', async () => {
  const steps = [];
  const onFrame = ({ time, deltaTime }) =>
    steps.push({ time, deltaTime, now: document.timeline.currentTime });
  const view = await mount(<ShaderView onFrame={onFrame} />).ready();
  for (const speed of [3, -0.5]) {
    view.set({ speed });
    const from = steps.length + 2;
    await until(() => steps.length > from + 5);
    const [first, last] = [steps[from], steps.at(-1)];
    expect((last.time - first.time) / ((last.now - first.now) / 1000) / speed).toBeCloseTo(1, 1);
  }
  for (let index = 1; index < steps.length; index++)
    expect(steps[index].time).toBeCloseTo(steps[index - 1].time + steps[index].deltaTime, 9);
});

test('at speed 0 a view rests', async () => {
  const [view] = await mountClock({ speed: 0 });
  await expectRest();
  expect(view.handle.getTime()).toBe(0);
});

test('onFrame keeps frames coming, and what it sets is drawn in the same frame', async () => {
  const input = new ShaderInput({ copy: -1 });
  const sizes = [];
  function onFrame({ time, size }) {
    sizes.push(size);
    input.set({ copy: time });
  }
  const shader = shaderOf('vec4f(0, f32(copy == view.time), 0, 1)', 'var<uniform> copy: f32;');
  const view = await mount(<ShaderView shader={shader} input={input} onFrame={onFrame} />).ready();
  await until(() => sizes.length > 5);
  expect(await view.color()).toEqual(GREEN);
  expect(sizes[0]).toEqual({ width: 32, height: 16 });
  view.set({ paused: true });
  await expectRest();
});

test("an onFrame that throws is its view's error", async () => {
  function onFrame() {
    throw new Error('No such sprite');
  }
  expect((await mount(<ShaderView onFrame={onFrame} />).failure()).message).toContain('No such sprite');
});
