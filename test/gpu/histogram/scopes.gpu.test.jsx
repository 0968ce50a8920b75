import { act, render, screen } from '@testing-library/react';
import { HistogramView, VectorscopeView, WaveformView } from 'gpu-views';
import { createTexture, HistogramGenerator, writeTexture } from 'gpu-views/gpu';
import { exposure, imageStatistics } from 'gpu-views/kernels';
import { describe, expect, onTestFinished, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { COUNTING, device, IS_WEBGL } from '../../support/gpu.js';
import { countOnCpu, flat, imageOf, manualStream, noise, toCanvas } from '../../support/images.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import { expectNear, frames, mount, pixel, until } from '../../support/views.jsx';

// White, yellow, cyan, green, magenta, red and blue, at 75%.
const BARS = [
  [1, 1, 1],
  [1, 1, 0],
  [0, 1, 1],
  [0, 1, 0],
  [1, 0, 1],
  [1, 0, 0],
  [0, 0, 1],
].map((bar) => bar.map((on) => 191 * on));
const bars = imageOf(140, 10, (x) => BARS[Math.floor(x / 20)]);
const BARE = { grid: false, background: '#000' };

/** The height of the trace in one column, from 0 to 1. */
function heightIn(image, x, channel = 1) {
  const column = Array.from({ length: image.height }, (_, y) => pixel(image, x, y)[channel]);
  const total = column.reduce((sum, value) => sum + value);
  return 1 - (column.reduce((sum, value, y) => sum + value * (y + 0.5), 0) / total - 1) / (image.height - 2);
}

test.each([
  ['bt709', [0.75, 0.696, 0.591, 0.536, 0.214, 0.159, 0.054]],
  ['bt601', [0.75, 0.664, 0.526, 0.44, 0.31, 0.224, 0.086]],
])('the luma of the bars is a staircase in %s', async (standard, steps) => {
  const image = await mount(<WaveformView source={bars} standard={standard} {...BARE} />, {
    width: 70,
    height: 130,
  }).read();
  expectNear(
    steps.map((_, bar) => heightIn(image, 10 * bar + 5)),
    steps,
    0.008,
  );
});

test('an overlay and a parade show each channel at its level, in its colour', async () => {
  const view = mount(<WaveformView source={flat([255, 128, 0])} mode="parade" {...BARE} />, {
    width: 90,
    height: 102,
  });
  const parade = await view.read();
  expectNear(
    [15, 45, 75].map((x, channel) => heightIn(parade, x, channel)),
    [1, 0.502, 0],
    0.01,
  );
  const overlay = await view.set({ mode: 'rgb' }).read();
  const strongestAt = (y) => pixel(overlay, 40, y).indexOf(Math.max(...pixel(overlay, 40, y).slice(0, 3)));
  expect([1, 50, 100].map(strongestAt)).toEqual([0, 1, 2]);
  expect(pixel(overlay, 40, 25)).toEqual([0, 0, 0, 255]);
});

test('one pixel in a million shows', async () => {
  const source = flat([0, 0, 0], 1000, 1000);
  source.data.set([255, 255, 255], 4 * 505);
  const image = await mount(<WaveformView source={source} {...BARE} />, { width: 100, height: 60 }).read();
  expect([pixel(image, 50, 1)[1] > 25, pixel(image, 52, 1)[1]]).toEqual([true, 0]);
});

// Cb and Cr of the 75% red, green and blue bars, from each standard's equations.
test.each([
  [
    'bt709',
    [
      [-0.0859, 0.375],
      [-0.2891, -0.3406],
      [0.375, -0.0344],
    ],
  ],
  [
    'bt601',
    [
      [-0.1266, 0.375],
      [-0.2484, -0.314],
      [0.375, -0.061],
    ],
  ],
  [
    'bt2020',
    [
      [-0.1047, 0.375],
      [-0.2703, -0.3448],
      [0.375, -0.0302],
    ],
  ],
])('the bars land on their targets in %s, and nothing else shows', async (standard, primaries) => {
  const view = mount(<VectorscopeView source={bars} standard={standard} {...BARE} />, {
    width: 240,
    height: 200,
  });
  const [image, withGrid] = [await view.read(), await view.set({ grid: true }).read()];
  const chromas = [[0, 0], ...primaries, ...primaries.map(([cb, cr]) => [-cb, -cr])];
  const places = chromas.map(([cb, cr]) => [120 + (cb * 94) / 0.6, 100 - (cr * 94) / 0.6]);
  for (const place of places) expect(Math.max(...pixel(image, ...place).slice(0, 3))).toBeGreaterThan(200);
  const lit = Array.from({ length: 240 * 200 }, (_, at) => [at % 240, Math.floor(at / 240)]).filter(
    (point) => pixel(image, ...point)[1] > 0,
  );
  expect(lit.filter(([x, y]) => places.every((place) => Math.hypot(x - place[0], y - place[1]) > 4))).toEqual(
    [],
  );
  for (const [x, y] of places.slice(1)) expect(pixel(withGrid, x + 4.2, y)[0]).toBeGreaterThan(60);
  expect(view.root.textContent).toBe('MgRYlGCyB');
});

test('each scope reads out and sums up for a screen reader', async () => {
  render(
    <>
      <WaveformView source={bars} />
      <VectorscopeView source={imageOf(4, 1, (x) => (x > 0 ? [255, 0, 0] : [9, 9, 9]))} />
    </>,
  );
  await until(() => screen.queryAllByRole('slider').length === 2);
  const [place, hue] = screen.getAllByRole('slider');
  act(() => place.focus());
  await expect.poll(() => place.ariaValueText).toBe('51% across: luma 54%');
  expect(place.ariaDescription).toContain('5% to 75%, with a mean of 43%');
  act(() => hue.focus());
  await userEvent.keyboard('{ArrowLeft>8/}');
  await expect.poll(() => hue.ariaValueText).toBe('100°, near red: pixels 75.0%, strongest 85%');
  expect(hue.ariaDescription).toContain('75% red, 25% grey');
});

describe('three scopes of one source', () => {
  const Three = ({ source, ...props }) =>
    [HistogramView, WaveformView, VectorscopeView].map((Scope, key) => (
      <Scope key={key} source={source} {...props} style={{ width: 40, height: 30 }} />
    ));
  const statuses = () =>
    [...document.querySelectorAll('[data-status]')].map((view) => view.dataset.status + view.textContent);
  const ready = () => expect.poll(statuses).toEqual(new Array(3).fill('ready'));

  test.each([
    ['pixels', () => bars],
    ['kernels', () => exposure(bars, { stops: -1 })],
  ])('upload %s once, and free all that they held', async (_, sourceOf) => {
    const [since, before] = [countCalls(), liveCounts()];
    const { unmount } = render(<Three source={sourceOf()} />);
    await ready();
    expect(since().copyExternalImageToTexture + since().writeTexture).toBe(1);
    unmount();
    await expect.poll(() => liveCounts().textures).toBe(before.textures);
  });

  test("upload each of a stream's frames once, and make nothing for it", async () => {
    const { stream, show } = manualStream();
    const seen = [];
    render(
      <div style={{ width: 60 }}>
        <HistogramView source={stream} onHistogram={({ red }) => seen.push(red.findIndex(Boolean))} />
        <WaveformView source={stream} />
        <VectorscopeView source={stream} />
      </div>,
    );
    await until(() => show([250, 0, 0]) !== null && seen.length > 3);
    await ready();
    await frames(10);
    const since = countCalls();
    show([0, 0, 0]);
    await until(() => seen.at(-1) < 10);
    await frames(5);
    expect(since()).toMatchObject({ copyExternalImageToTexture: 1, [COUNTING]: 3, createTexture: 0 });
  });

  test('copy a canvas once a frame', async () => {
    render(<Three source={toCanvas(bars)} frameloop="always" />);
    await ready();
    const since = countCalls();
    await until(() => since()[COUNTING] >= 9);
    expect(since().copyExternalImageToTexture * 3).toBe(since()[COUNTING]);
  });
});

test('a view that comes later sees pixels that were changed in place', async () => {
  const source = flat([0, 0, 0]);
  await mount(<WaveformView source={source} />).ready();
  source.data.fill(255);
  const image = await mount(<WaveformView source={source} {...BARE} />, { width: 8, height: 50 }).read();
  expect(heightIn(image, 4)).toBeCloseTo(1, 1);
});

test('a bad mode or standard is refused', async () => {
  expect((await mount(<WaveformView source={bars} mode="yuv" />).failure()).message).toContain(
    'mode must be',
  );
  expect((await mount(<VectorscopeView source={bars} standard="pal" />).failure()).message).toContain(
    'standard must be',
  );
});

test('a range spreads floats over the bins', async () => {
  const source = createTexture(device, { width: 4, height: 1, format: 'rgba32float' });
  onTestFinished(() => source.destroy());
  writeTexture(device, source, Float32Array.from([-5, 0.9, 2.2, 40].flatMap((value) => [value, 0, 0, 1])));
  const seen = [];
  await mount(
    <HistogramView source={source} bins={6} range={[-1, 4]} onHistogram={({ red }) => seen.push([...red])} />,
  ).ready();
  await expect.poll(() => seen.at(-1)).toEqual([1, 0, 1, 1, 0, 1]);
});

test('the points of levels are dragged, and never cross', async () => {
  const changes = [];
  await mount(<HistogramView source={bars} onLevelsChange={(levels) => changes.push(levels)} />, {
    width: 200,
    height: 80,
  }).ready();
  const black = screen.getByLabelText('Black point');
  for (const [type, clientX] of [
    ['down', 0],
    ['move', 40],
    ['up', 40],
  ])
    act(() =>
      black.dispatchEvent(new PointerEvent(`pointer${type}`, { bubbles: true, clientX, clientY: 70 })),
    );
  expectNear(Object.values(changes.at(-1)), [0.2, 0.6, 1], 1e-6);
  act(() => screen.getByLabelText('White point').focus());
  await userEvent.keyboard('{Home}');
  expectNear(Object.values(changes.at(-1)), [0.2, 0.2 + 1 / 255, 0.2 + 2 / 255], 1e-6);
});

describe.skipIf(IS_WEBGL).each([
  ['with subgroups where there are any', true],
  ['without subgroups', false],
])('the shaders for a hardware GPU, %s,', (_, takesSubgroups) => {
  /** A real device that does not say that it is a CPU. */
  async function requestDevice() {
    const adapter =
      (await navigator.gpu.requestAdapter()) ??
      (await navigator.gpu.requestAdapter({ featureLevel: 'compatibility' }));
    const own = await adapter.requestDevice({
      requiredFeatures: takesSubgroups && adapter.features.has('subgroups') ? ['subgroups'] : [],
    });
    onTestFinished(() => own.destroy());
    return Object.defineProperty(own, 'adapterInfo', { value: { isFallbackAdapter: false } });
  }

  test.each([256, 4096])('count %d bins exactly', async (bins) => {
    const generator = await HistogramGenerator.create(await requestDevice(), { bins });
    for (const image of [noise(301, 67), flat([9, 200, 77], 131, 40), bars]) {
      const counts = await generator.generate(image);
      expect(await counts.read()).toEqual(countOnCpu(image.data, { bins }));
      counts.release();
    }
  });

  test('sum up an image', async () => {
    const image = noise(301, 67);
    const reds = image.data.filter((_, at) => at % 4 === 0);
    const mean = reds.reduce((sum, value) => sum + value / 255, 0) / reds.length;
    const found = await imageStatistics(image, { device: await requestDevice() });
    const variance = reds.reduce((sum, value) => sum + (value / 255 - mean) ** 2, 0) / reds.length;
    expectNear(
      [found.min[0], found.max[0], found.mean[0], found.variance[0], found.variance[3]],
      [0, 1, mean, variance, 0],
      1e-6,
    );
  });
});
