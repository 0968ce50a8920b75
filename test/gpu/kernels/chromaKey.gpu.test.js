import { chromaKey, loadGraph, readImage, saveGraph } from 'gpu-views/kernels';
import { expect, test } from 'vitest';
import { expectRefusal } from '../../support/errors.js';
import { imageOf } from '../../support/images.js';
import { expectNear } from '../../support/views.jsx';

const rowOf = (colors) => imageOf(colors.length, 1, (x) => colors[x]);
const lumaOf = ([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

async function keyed(colors, options) {
  const { data } = await readImage(chromaKey(rowOf(colors), options));
  return colors.map((_, x) => Array.from(data.subarray(4 * x, 4 * x + 4), (value) => value * 255));
}

// prettier-ignore
const SUBJECT = [[224, 172, 140], [90, 56, 37], [255, 255, 255], [0, 0, 0], [128, 128, 128], [200, 30, 30], [240, 220, 40]];

test.each([
  [
    undefined,
    [
      [0, 177, 64],
      [0, 90, 32],
      [30, 220, 90],
      [45, 160, 60],
    ],
  ],
  [
    '#0047bb',
    [
      [0, 71, 187],
      [0, 36, 94],
      [25, 90, 230],
    ],
  ],
  [
    'magenta',
    [
      [255, 0, 255],
      [120, 10, 130],
    ],
  ],
])('the backdrop %s goes, lit or in shadow, and the subject stays as it is', async (color, backdrop) => {
  expect((await keyed(backdrop, { color })).map((pixel) => pixel[3])).toEqual(backdrop.map(() => 0));
  expectNear(
    (await keyed(SUBJECT, { color })).flat(),
    SUBJECT.flatMap((pixel) => [...pixel, 255]),
    0.01,
  );
});

test('an edge fades from the backdrop to the subject, and the alpha that it had still counts', async () => {
  const mixes = Array.from({ length: 11 }, (_, step) =>
    [0, 177, 64].map((value) => value + ((180 - value) * step) / 10),
  );
  const alphas = (await keyed(mixes)).map((pixel) => Math.round(pixel[3]));
  expect([alphas[0], alphas[10], alphas.toSorted((a, b) => a - b)]).toEqual([0, 255, alphas]);
  expect(alphas.filter((alpha) => alpha > 0 && alpha < 255).length).toBeGreaterThan(1);
  expectNear([(await keyed([[200, 30, 30, 100]]))[0][3]], [100], 0.01);
});

test('spill is taken off at the same luma, as much as is asked', async () => {
  const tinted = [170, 200, 160];
  for (const spill of [0, 0.5, 1]) {
    const [[red, green, blue]] = await keyed([tinted], { spill });
    expectNear(
      [green - red, red - blue, lumaOf([red, green, blue])],
      [30 * (1 - spill), 10, lumaOf(tinted)],
      0.05,
    );
  }
});

test('it is saved with a graph, and refuses a grey', async () => {
  const sources = { photo: rowOf(SUBJECT) };
  const node = chromaKey(sources.photo, { color: 'blue', spill: 0.5 });
  expect(loadGraph(saveGraph(node, { sources }), { sources })).toBe(node);
  await expectRefusal(
    () => readImage(chromaKey(sources.photo, { color: 'white' })),
    'invalid-argument',
    'grey',
  );
});
