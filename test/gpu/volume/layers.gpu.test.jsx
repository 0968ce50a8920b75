import { createVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { countCalls, liveCounts } from '../../support/spies.js';
import { expectNear, pixel } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';
import { FRONT, show } from './fromFront.jsx';

const fog = (color, opacity) => [{ value: 0, color, opacity }];
const block = volumeOf(() => 100, { dimensions: [16, 16, 16] });
/** 8 mm a side, in voxels of 2 mm whose axes are turned. */
const cubeAt = ([x, y, z]) =>
  createVolume({
    data: new Uint8Array(64).fill(9),
    dimensions: [4, 4, 4],
    spacing: [2, 2, 2],
    direction: [
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, 1],
    ],
    origin: [x + 3, y - 3, z - 3],
  });
const RED = { volume: block, transferFunction: fog('red', 0.05), lighting: false };
const blueAt = (centre) => ({ volume: cubeAt(centre), transferFunction: fog('blue', 0.2) });

test('a layer inside the volume mixes with it by their extinctions', async () => {
  const [red, blue] = [-Math.log(0.95), -Math.log(0.8)];
  const [throughRed, throughBoth] = [0.95 ** 4, (0.95 * 0.8) ** 8];
  const inBoth = (throughRed * (1 - throughBoth)) / (red + blue);
  const expected = [
    1 - throughRed + inBoth * red + throughRed * throughBoth * (1 - throughRed),
    0,
    inBoth * blue,
    1,
  ];
  const color = await show({ ...RED, layers: [blueAt([0, 0, 0])] }).color(16, 16);
  expectNear(
    color,
    expected.map((share) => share * 255),
  );
});

test('layers show in front of the volume, behind it and beside it, and are clipped with it', async () => {
  const layers = [blueAt([-4, -20, 0]), blueAt([4, 20, 0]), blueAt([0, 0, 13])];
  const view = show({ ...RED, layers });
  const [red, blue] = [1 - 0.95 ** 16, 1 - 0.8 ** 8];
  const picture = await view.read();
  expectNear(pixel(picture, 12, 16), [255 * red * (1 - blue), 0, 255 * blue, 255]);
  expectNear(pixel(picture, 20, 16), [255 * red, 0, 255 * blue * (1 - red), 255]);
  expectNear(pixel(picture, 16, 2), [0, 0, 255 * blue, 255]);
  view.set({ clipPlanes: [{ point: [0, -10, 0], normal: [0, 1, 0] }] });
  expectNear(await view.color(12, 16), [255 * red, 0, 0, 255]);
});

test("a layer's voxels are all sampled, though they are far finer than the volume's", async () => {
  const plate = volumeOf((x, y) => (Math.abs(y - 0.35) < 0.01 ? 100 : 0), {
    dimensions: [4, 20, 4],
    spacing: [2, 0.1, 2],
  });
  const transferFunction = [0, 1].map((opacity) => ({ value: 50, color: 'lime', opacity }));
  const view = show({
    ...RED,
    transferFunction: fog('red', 0),
    layers: [{ volume: plate, transferFunction }],
  });
  expectNear(await view.color(16, 16), [0, 255, 0, 255]);
});

test('a layer is lit as the volume would be, with and without skipping', async () => {
  const ball = volumeOf((x, y, z) => 1000 * Math.tanh((9 - Math.hypot(x, y, z)) / 2));
  const camera = { ...FRONT, azimuth: 20 };
  const alone = await show({ volume: ball, preset: 'ctBone', camera }).read();
  const layers = [{ volume: ball, preset: 'ctBone' }];
  const view = show({ volume: ball, transferFunction: fog('red', 0), camera, layers });
  expectNear((await view.read()).data, alone.data, 2);
  expectNear((await view.set({ debug: { plainMarch: true } }).read()).data, alone.data, 2);
});

test('a turn uploads nothing, and a layer that is taken away is freed', async () => {
  const view = await show(RED).ready();
  await view.read();
  const before = liveCounts();
  await view.set({ layers: [blueAt([0, 0, 0])] }).read();
  const since = countCalls();
  await view.set({ camera: { ...FRONT, azimuth: 5 } }).read();
  expect(since().writeTexture).toBe(0);
  await view.set({ layers: [] }).read();
  await expect.poll(() => liveCounts().textures).toBe(before.textures);
});

test.each([
  [[{ volume: '/pet.nii' }], 'layers[0].volume'],
  [[null], 'layers[0].volume'],
  [[{ volume: block }, { volume: block, transferFunction: [] }], 'layers[1]'],
  [Array(5).fill({ volume: block }), 'a list of at most 4'],
])('bad layers are refused by name (%#)', async (layers, words) => {
  expect((await show({ volume: block, layers }).failure()).message).toContain(words);
});
