import { expect, onTestFinished, test, vi } from 'vitest';
import { webGpuTest } from '../../support/gpu.js';
import { live } from '../../support/spies.js';
import { expectNear, pixel } from '../../support/views.jsx';
import { volumeOf } from '../../support/volumes.js';
import { FRONT, greyAt, show } from './fromFront.jsx';

const white = (value, opacity) => ({ value, color: '#fff', opacity });
const SOLID = [white(500, 0), white(500, 1)];
const DIMENSIONS = { dimensions: [32, 32, 32] };
const PIXELS_PER_MILLIMETRE = 64 / (32 * Math.sqrt(3));
const columnAt = (x) => Math.floor(32 + x * PIXELS_PER_MILLIMETRE);
const solidWhere = (depthAt) => volumeOf((...point) => 500 + 500 * Math.tanh(depthAt(...point)), DIMENSIONS);

webGpuTest('in fog, the key light falls off by the law of Beer and Lambert', async () => {
  const props = {
    volume: volumeOf(() => 1, DIMENSIONS),
    transferFunction: [white(0, 0.08)],
    lighting: false,
  };
  const picture = await show({ ...props, shadows: true, lightDirection: [-1, 0, 0] }, 64).read();
  for (const column of [20, 28, 36, 44]) {
    const depth = 16 + (column + 0.5 - 32) / PIXELS_PER_MILLIMETRE;
    const inShade = 0.4 + 0.6 * 0.92 ** depth;
    // The light is looked up 1.25 cells towards the eye, so the very front has all of it.
    const atFront = 1 - 0.92 ** 1.25;
    expectNear([pixel(picture, column, 32)[0]], [255 * (atFront + (1 - 0.92 ** 32 - atFront) * inShade)], 3);
  }
});

webGpuTest("a ball's shadow falls on a wall where the light says, and nothing else changes", async () => {
  const volume = solidWhere((x, y, z) => Math.max(y - 10, 4 - Math.hypot(x + 7, y + 4, z)));
  const view = show({ volume, transferFunction: SOLID, lightDirection: [-1, -1, 0] }, 64);
  const plain = await view.read();
  const shaded = await view.set({ shadows: true }).read();
  // Out of the key light, a wall that faces the camera keeps 0.4 of its colour.
  expectNear([pixel(shaded, columnAt(7), 32)[0]], [255 * 0.4], 3);
  for (const place of [
    [columnAt(7), 20],
    [columnAt(-9), 32],
  ])
    expectNear(pixel(shaded, ...place), pixel(plain, ...place), 3);

  view.set({ clipPlanes: [{ point: [0, 2, 0], normal: [0, 1, 0] }] });
  expectNear(await view.color(columnAt(7), 32), pixel(plain, columnAt(7), 32), 3);
});

webGpuTest('a layer casts a shadow too', async () => {
  const layers = [
    { volume: solidWhere((x, y, z) => 4 - Math.hypot(x + 7, y + 4, z)), transferFunction: SOLID },
  ];
  const props = { volume: solidWhere((x, y) => y - 10), transferFunction: SOLID, layers };
  const view = show({ ...props, shadows: true, lightDirection: [-1, -1, 0] }, 64);
  expectNear([await greyAt(view, columnAt(7), 32)], [255 * 0.4], 3);
});

test('in deep fog, the sky is dimmed by the fog within reach', async () => {
  // A narrow shaft leads to the middle, so only the back half is seen.
  const volume = volumeOf((x, y, z) => (Math.hypot(x, z) < 1 && y < 0 ? 0 : 1), DIMENSIONS);
  const props = {
    volume,
    lighting: false,
    interpolation: 'nearest',
    transferFunction: [white(0, 0), white(1, 0.04)],
  };
  const view = show(props, 64);
  const plain = await greyAt(view, 32, 32);
  const sky = 0.25 + 0.75 * (0.96 ** 8) ** 2;
  const deepest = 0.6 * (0.5 + 0.5 * sky) + 0.4 * sky;
  const share = (await greyAt(view.set({ ambientOcclusion: true }), 32, 32)) / plain;
  // Half of what is seen lies within reach of the back face, which lets in more.
  expect(share).toBeGreaterThan(deepest);
  expect(share).toBeLessThan(deepest + 0.12);
});

test('ambient occlusion darkens a pit, and leaves level ground and a ball as they were', async () => {
  const volume = solidWhere((x, y, z) =>
    Math.max(Math.min(y - 2, Math.max(Math.hypot(x - 8, z) - 3, y - 10)), 5 - Math.hypot(x + 8, y + 9, z)),
  );
  const view = show({ volume, transferFunction: SOLID }, 64);
  const plain = await view.read();
  const shaded = await view.set({ ambientOcclusion: true }).read();
  expect(pixel(shaded, columnAt(8), 32)[0]).toBeLessThan(pixel(plain, columnAt(8), 32)[0] * 0.6);
  for (const place of [
    [columnAt(8), 20],
    [columnAt(-8), 32],
  ])
    expectNear(pixel(shaded, ...place), pixel(plain, ...place), 4);
});

webGpuTest(
  'the light volume is rebuilt only for the transfer function, the light or the clipping, and is freed',
  async () => {
    const volume = solidWhere((x, y, z) => 8 - Math.hypot(x, y, z));
    const view = show({ volume, transferFunction: SOLID, lightDirection: [0, 0, 1] });
    const dispatches = vi.spyOn(GPUComputePassEncoder.prototype, 'dispatchWorkgroups');
    onTestFinished(() => dispatches.mockRestore());
    let azimuth = 0;
    /** The dispatches of a frame from a new angle. */
    async function countFor(props) {
      dispatches.mockClear();
      azimuth += 10;
      await view.set({ camera: { ...FRONT, azimuth, pan: [azimuth / 500, 0] }, ...props }).read();
      return dispatches.mock.calls.length;
    }
    const lightTextures = () =>
      [...live.textures].filter(({ label }) => label.startsWith('light volume')).length;
    await view.read();
    const turn = await countFor();
    expect(lightTextures()).toBe(0);

    await view.set({ shadows: true, ambientOcclusion: true }).read();
    expect(await countFor()).toBe(turn);
    expect(await countFor({ lightDirection: [0, 1, 1] })).toBe(turn + 1);
    expect(await countFor({ crop: { min: [-9, -9, 0], max: [9, 9, 9] } })).toBe(turn + 3);
    // The list of visible bricks is made again too.
    expect(await countFor({ transferFunction: [white(400, 0), white(400, 1)] })).toBe(turn + 4);

    await view.set({ shadows: false, ambientOcclusion: false }).read();
    expect(lightTextures()).toBe(0);
  },
);

test('a light with no direction is refused', async () => {
  const view = show({ volume: volumeOf(() => 1), lightDirection: [0, 0, 0] });
  expect((await view.failure()).message).toContain('lightDirection');
});
