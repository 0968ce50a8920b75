import { HistogramView } from 'gpu-views';
import { expect, onTestFinished, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { COUNTING } from '../../support/gpu.js';
import { countOnCpu, flat, imageOf, noise } from '../../support/images.js';
import { countCalls } from '../../support/spies.js';
import { frames, mount, pixel, until } from '../../support/views.jsx';

const SIZE = { width: 256, height: 100 };

test('counts stay on the GPU until onHistogram asks, and are then exact', async () => {
  const image = noise(70, 50);
  const since = countCalls();
  const view = await mount(<HistogramView source={image} />, SIZE).ready();
  expect(since().mapAsync).toBe(0);

  const reported = [];
  view.set({ onHistogram: (histogram) => reported.push(histogram) });
  await until(() => reported.length > 0);
  view.set({ scale: 'log' });
  await frames(10);
  expect(reported).toEqual([countOnCpu(image.data)]);
  expect(since()[COUNTING]).toBe(1);
});

test('each channel peaks at its own value, in its own colour, unless it is off', async () => {
  const view = mount(<HistogramView source={flat([40, 100, 220])} background="#000" />, SIZE);
  const picture = await view.read();
  const strongest = (x) => pixel(picture, x, 50).indexOf(Math.max(...pixel(picture, x, 50).slice(0, 3)));
  expect([40, 100, 220].map(strongest)).toEqual([0, 1, 2]);
  expect(pixel(picture, 160, 50)).toEqual([0, 0, 0, 255]);
  expect(await view.set({ channels: { red: false } }).color(40, 50)).toEqual([0, 0, 0, 255]);
});

test('a clipping mark lights in the colour of the clipped channel', async () => {
  const picture = await mount(
    <HistogramView source={flat([255, 100, 100])} background="#000" />,
    SIZE,
  ).read();
  const [left, right] = [pixel(picture, 6, 6), pixel(picture, 249, 6)];
  expect(left[0]).toBe(left[1]);
  expect(right[0] - right[1]).toBeGreaterThan(150);
});

test('hovering reads out a bin, and the keyboard and a screen reader get the same', async () => {
  const view = await mount(
    <HistogramView bins={4} source={imageOf(5, 1, (x) => (x < 3 ? [85, 85, 85] : [255, 255, 255]))} />,
    SIZE,
  ).ready();
  const slider = view.root.querySelector('[role=slider]');
  await userEvent.hover(slider, { position: { x: 90, y: 50 } });
  await expect.poll(() => slider.textContent).toContain('Bin 1● red3');
  slider.focus();
  await userEvent.keyboard('{End}');
  await expect.poll(() => slider.ariaValueText).toBe('Bin 3: red 2, green 2, blue 2, luminance 2');
  expect(slider.ariaDescription).toContain('40% white');
  await userEvent.unhover(slider);
});

test('a live camera is counted frame after frame with no allocation', async () => {
  const stream = await navigator.mediaDevices.getUserMedia({
    video: { width: 320, height: 240, frameRate: 60 },
  });
  onTestFinished(() => stream.getTracks().forEach((track) => track.stop()));
  const totals = [];
  const onHistogram = ({ red }) => totals.push(red.reduce((sum, count) => sum + count));
  mount(<HistogramView source={stream} onHistogram={onHistogram} />, SIZE);
  await until(() => totals.length > 0);
  const since = countCalls();
  await until(() => totals.length > 30);
  expect(new Set(totals)).toEqual(new Set([320 * 240]));
  // At most the rest of the pool: three pairs of a buffer and its read-back.
  expect(since().createBuffer).toBeLessThanOrEqual(6);
  expect(since().createTexture).toBe(0);
});

test('a bad look is an error that names the prop', async () => {
  expect((await mount(<HistogramView source={flat([0, 0, 0])} shape="pie" />).failure()).message).toContain(
    'shape must be one of curves, bars',
  );
});
