import * as kernels from 'gpu-views/kernels';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { imageOf, noise } from '../../support/images.js';
import { countCalls } from '../../support/spies.js';
import { expectNear } from '../../support/views.jsx';

const { boxBlur, readImage } = kernels;
const cutOut = imageOf(32, 4, (x) => (x < 16 ? [255, 255, 255, 255] : [0, 0, 0, 0]));

describe.each([
  ['gaussianBlur', { sigma: 4 }],
  ['gaussianBlur', { sigma: 20 }],
  ['boxBlur', { radius: 3 }],
  ['resize', { width: 5, height: 2 }],
  ['resize', { width: 5, height: 2, filter: 'lanczos' }],
])('%s %j', (name, options) => {
  async function edgeWith(alpha) {
    const { data, width } = await readImage(kernels[name](cutOut, { ...options, alpha }));
    return data.subarray((width >> 1) * 4, (width >> 1) * 4 + 4);
  }

  test('gives a cut-out a white edge by default, and a grey one where alpha is a fourth channel', async () => {
    const [grey, , , alpha] = await edgeWith('apply');
    expectNear([grey, alpha], [0.5, 0.5], 0.1);
    expectNear(await edgeWith(undefined), [1, 1, 1, alpha], 0.002);
  });

  test('refuses another word', () => expectRefusal(() => edgeWith('keep'), 'invalid-argument', 'weighted'));
});

test('a weighted blur is the mean of the colours, each counted by its alpha', async () => {
  const photo = noise(3, 3, { alpha: true });
  const sums = [0, 0, 0, 0];
  for (let at = 0; at < photo.data.length; at += 4) {
    const alpha = photo.data[at + 3] / 255;
    for (let channel = 0; channel < 3; channel++) sums[channel] += (photo.data[at + channel] / 255) * alpha;
    sums[3] += alpha;
  }
  const { data } = await readImage(boxBlur(photo));
  expectNear(data.subarray(16, 20), [...sums.slice(0, 3).map((sum) => sum / sums[3]), sums[3] / 9], 0.002);
});

test('a weighted graph is saved and loaded', async () => {
  const graph = boxBlur(cutOut, { alpha: 'weighted' });
  expect(kernels.loadGraph(kernels.saveGraph(graph, { sources: { cutOut } }), { sources: { cutOut } })).toBe(
    graph,
  );
});

test('a graph that was saved with the word independent filters alpha as a fourth channel', () => {
  const saved = kernels.saveGraph(boxBlur('/a.png', { alpha: 'apply' })).replace('apply', 'independent');
  expect(kernels.loadGraph(saved)).toBe(boxBlur('/a.png', { alpha: 'apply' }));
});

test('weighting takes no pass of its own', async () => {
  const since = countCalls();
  await readImage(boxBlur(cutOut));
  expect(since().beginRenderPass).toBe(2);
});

test('a filter that does nothing keeps the colour of clear pixels', async () => {
  const clear = imageOf(1, 1, () => [255, 0, 255, 0]);
  expect([...(await readImage(boxBlur(clear, { radius: 0 }))).data]).toEqual([1, 0, 1, 0]);
});

test('bilateral takes no colour from clear pixels', async () => {
  const edgeWith = async (alpha) =>
    (await readImage(kernels.bilateral(cutOut, { colorSigma: 10, alpha }))).data.subarray(60, 64);
  expectNear(await edgeWith(undefined), [1, 1, 1, 1], 1e-4);
  expectNear(await edgeWith('apply'), [0.6, 0.6, 0.6, 0.6], 0.03);
});

test.each([
  ['resize', (image) => kernels.resize(image, { width: 32, height: 1 })],
  [
    'resize to one pixel',
    (image) => kernels.resize(kernels.resize(image, { width: 40_000, height: 1 }), { width: 1 }),
  ],
  [
    'transform',
    (image) => kernels.transform(image, { matrix: [1 / 8, 0, 0, 1, 0, 0], width: 32, edge: 'clamp' }),
  ],
])('%s keeps the share of thin lines as it shrinks', async (_, shrink) => {
  const stripes = imageOf(256, 1, (x) => ([1, 6].includes(x % 8) ? [0, 0, 0, 255] : [255, 255, 255, 255]));
  const { data, width } = await readImage(shrink(stripes));
  expect(data[4 * (width >> 1)]).toBeCloseTo(0.75, 1);
});
