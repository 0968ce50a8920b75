import { createTexture, writeTexture } from 'gpu-views/gpu';
import * as kernels from 'gpu-views/kernels';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { differenceInSteps, FILTERS, generate, reader, stepsApart, toFloats } from '../../support/filters.js';
import { device } from '../../support/gpu.js';
import { flat, imageOf, noise } from '../../support/images.js';
import { expectNear } from '../../support/views.jsx';

const { readImage, imageStatistics } = kernels;
const photo = noise(37, 23, { alpha: true });

describe.each(['clamp', 'zero'])('with the edge mode %s', (edge) => {
  test.each([
    ...FILTERS,
    ['gaussianBlur', { sigma: 0, alpha: 'apply' }],
    ['gaussianBlur', { sigma: 0.4 }],
    ['median', { radius: 3 }],
    ['convolve', { weights: [[1], [2], [3]], alpha: 'apply' }],
    [
      'colorMatrix',
      {
        matrix: [
          [0, 1, 0],
          [0, 0, 1],
          [1, 0, 0],
        ],
      },
    ],
  ])('%s %j matches a plain loop', async (name, options) => {
    for (const image of [photo, noise(1, 1), noise(1, 6)])
      expect(await stepsApart(name, image, { ...options, edge })).toBeLessThan(0.5);
  });

  test.each([3.99, 4, 5.9, 32, 200])(
    'a blur of sigma %d is a true Gaussian on steps and stripes',
    async (sigma) => {
      const period = Math.floor(sigma / 2) + 1;
      const image = imageOf(151, 9, (x, y) => [
        x > 70 ? 255 : 0,
        x % period ? 0 : 255,
        (x + y) % 2 ? 255 : 0,
        x ? 0 : 255,
      ]);
      expect(await stepsApart('gaussianBlur', image, { sigma, edge, alpha: 'apply' })).toBeLessThan(0.3);
    },
  );
});

test('resize keeps the aspect when given one side', async () => {
  expect(await readImage(kernels.resize(flat([9, 9, 9], 40, 10), { height: 3 }))).toMatchObject({
    width: 12,
    height: 3,
  });
});

test('equalizing luminance keeps the differences between channels', async () => {
  const image = imageOf(3, 1, (x) => [110 + x * 10, 100 + x * 10, 90 + x * 10]);
  const { data } = await readImage(kernels.equalizeHistogram(image, { channels: 'luminance' }));
  expectNear(
    [0, 4, 8].map((at) => 0.2126 * data[at] + 0.7152 * data[at + 1] + 0.0722 * data[at + 2]),
    [0, 0.5, 1],
    1e-5,
  );
  expectNear([data[4] - data[6]], [20 / 255], 1e-5);
});

test.each([
  ['add', (a, b) => a + b],
  ['subtract', (a, b) => a - b],
  ['multiply', (a, b) => a * b],
  ['divide', (a, b) => (b === 0 ? 0 : a / b)],
])('%s gives each input its own scale, offset, stride and edge', async (name, operate) => {
  const other = noise(9, 11, { seed: 5, alpha: true });
  const [a, b] = [reader(toFloats(photo), 'clamp'), reader(toFloats(other), 'zero')];
  const node = kernels[name](photo, other, {
    a: { scale: 0.5, offset: [3, -1], stride: [2, 1] },
    b: { scale: 4, offset: [-2, 0], stride: [1, 3], edge: 'zero' },
    bias: 0.25,
    alpha: 'apply',
  });
  const expected = generate(19, 23, (x, y) =>
    [0, 1, 2, 3].map((c) => operate(0.5 * a(2 * x + 3, y - 1, c), 4 * b(x - 2, 3 * y, c)) + 0.25),
  );
  expect(differenceInSteps(await readImage(node), expected)).toBeLessThan(0.1);
});

test('a difference is not clamped, keeps its alpha, and one pixel stands for all', async () => {
  const { data } = await readImage(kernels.subtract(flat([0, 255, 51]), flat([255, 0, 0], 1, 1)));
  expectNear(data.slice(-4), [-1, 1, 0.2, 1], 1e-6);
});

test.each([
  [1, 1],
  [37, 23],
  [257, 130],
])('statistics of %d × %d match a plain loop', async (width, height) => {
  const image = noise(width, height, { alpha: true });
  const found = await imageStatistics(image);
  for (const channel of [0, 1, 2, 3]) {
    const values = toFloats(image)
      .data.filter((_, at) => at % 4 === channel)
      .sort();
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length;
    expectNear(
      ['min', 'max', 'mean', 'deviation', 'variance'].map((key) => found[key][channel]),
      [values[0], values.at(-1), mean, Math.sqrt(variance), variance],
      1e-6,
    );
  }
});

test('statistics leave out NaN, and keep a small spread around a large mean', async () => {
  const texture = createTexture(device, { width: 3, height: 1, format: 'rg32float' });
  writeTexture(device, texture, new Float32Array([1e6 - 1, NaN, NaN, NaN, 1e6 + 1, Infinity]));
  const { mean, variance, max } = await imageStatistics(texture);
  expect([mean[0], variance[0], max[0], mean[1]]).toEqual([1e6, 1, 1e6 + 1, NaN]);
  texture.destroy();
});

test.each([
  ['gaussianBlur', { sigma: -1 }, 'In gaussianBlur: sigma must be'],
  ['gaussianBlur', { sigma: NaN }, 'sigma must be'],
  ['gaussianBlur', { sgima: 2 }, 'no "sgima". It takes: sigma'],
  ['gaussianBlur', 2, 'options must be an object'],
  ['boxBlur', { radius: 1.5 }, 'radius must be'],
  ['sobel', { edge: 'wrap' }, 'edge must be'],
  ['convolve', { weights: [1, 2, 3, 4] }, 'weights has 4 values'],
  ['convolve', { weights: [[1, 2, 3], [4], [5, 6, 7]] }, 'weights[1]'],
  ['colorMatrix', { matrix: [1, 2] }, 'matrix must be'],
  ['resize', {}, 'Give a width'],
  ['crop', { width: 0, height: 1 }, 'width must be'],
])('%s refuses %j at once', (name, options, words) =>
  expectRefusal(() => kernels[name](photo, options), 'invalid-argument', words),
);

test('a missing input and unlike sizes are named', async () => {
  await expectRefusal(() => kernels.add(photo), 'invalid-argument', 'In add: b must be an image');
  await expectRefusal(
    () => readImage(kernels.add(photo, flat([0, 0, 0]), { label: 'mix' })),
    'invalid-argument',
    'In mix: a is 37 × 23 and b is 4 × 4',
  );
});
