import { expect, test } from 'vitest';
import { device } from '../../support/gpu.js';
import { live } from '../../support/spies.js';
import { expectNear, largestDifference, pixel } from '../../support/views.jsx';
import { brightArea, volumeOf } from '../../support/volumes.js';
import { BYTES, FRONT, greyAt, show } from './fromFront.jsx';

const white = (value, opacity) => ({ value, color: '#fff', opacity });
const solidFrom = (value) => [white(value, 0), white(value, 1)];

test('a segment holds every value between its samples, however narrow the band that shows', async () => {
  // The values rise by 100 a millimetre, so the band is a fifth of a millimetre deep.
  const volume = volumeOf((x, y) => 100 * y);
  const band = [white(110, 0), white(110, 0.9), white(130, 0.9), white(130, 0)];
  const view = show({ volume, transferFunction: band, lighting: false });
  for (const step of [0.3, 1, 4]) expectNear([await greyAt(view.set({ step }))], [255 * (1 - 0.1 ** 0.2)]);
});

test('values beyond both ends of the transfer function keep its colours and opacities', async () => {
  const volume = volumeOf((x) => (x < 0 ? -30000 : 30000));
  const transferFunction = [
    { value: 0, color: 'red', opacity: 0.02 },
    { value: 0.001, color: 'blue', opacity: 0.05 },
  ];
  const picture = await show({ volume, transferFunction, lighting: false }).read();
  expectNear(pixel(picture, 10, 16), [255 * (1 - 0.98 ** 24), 0, 0, 255]);
  expectNear(pixel(picture, 22, 16), [0, 0, 255 * (1 - 0.95 ** 24), 255]);
});

test.each(['linear', 'nearest'])(
  'with %s values, faint matter is exact above a wide opaque band',
  async (interpolation) => {
    const volume = volumeOf((x) => (x < -8 ? 0 : 900 + 10 * Math.floor(x / 4)));
    const faint = (value) => ({ value, color: [1, 0.5, 0.25], opacity: 0.01 });
    const transferFunction = [white(0, 1), white(800, 1), faint(800), faint(1000)];
    const picture = await show({ volume, transferFunction, lighting: false, interpolation }).read();
    const stopped = 255 * (1 - 0.99 ** 24);
    for (const x of [14, 17, 20, 23])
      expectNear(pixel(picture, x, 16), [stopped, stopped / 2, stopped / 4, 255]);
  },
);

test('blocks have no values between them', async () => {
  const volume = volumeOf((x, y) => (y < 0 ? 0 : 200));
  const transferFunction = [white(50, 0), white(100, 1), white(150, 0), white(200, 0.1)];
  const view = show({ volume, transferFunction, lighting: false, interpolation: 'nearest' });
  for (const step of [0.5, 1]) expectNear([await greyAt(view.set({ step }))], [255 * (1 - 0.9 ** 12)]);
});

test.each([0, 1, 2])(
  'a plate one voxel thick across axis %d has no holes, at a step of a voxel',
  async (axis) => {
    const volume = volumeOf((...point) => (point[axis] === 0.5 ? 1000 : 0));
    const view = show({ volume, transferFunction: solidFrom(450), lighting: false, step: 1 });
    for (const [azimuth, elevation] of [
      [45, 35],
      [30, 25],
      [65, 25],
      [230, -45],
    ]) {
      const { data } = await view.set({ camera: { ...FRONT, azimuth, elevation, zoom: 8 } }).read();
      expect(Math.min(...data), `from ${azimuth}, ${elevation}`).toBeGreaterThan(200);
    }
  },
);

test('a wire one voxel thick shows along its length, wherever the first rays fall', async () => {
  const volume = volumeOf((x, y, z) => (x === 0.5 && y === 0.5 && Math.abs(z) < 11 ? 1000 : 0));
  // Only the middle quarter of a voxel is above this.
  const view = show({ volume, transferFunction: solidFrom(875), lighting: false }, 64);
  for (const shift of [0, 1, 2, 3]) {
    const camera = { ...FRONT, zoom: 4, pan: [shift / 128, 0] };
    expect(brightArea(await view.set({ camera }).read(), 30).height).toBe(64);
  }
});

test.each([{ preset: 'ctBone' }, { mode: 'mip' }])(
  'with %j, blending between rays keeps the picture of every ray',
  async (props) => {
    const volume = volumeOf((x, y, z) => 1000 * Math.tanh((8 - Math.hypot(x, y, z)) / 2));
    const view = show({ volume, camera: { azimuth: 20, zoom: 2.4 }, ...props }, 121);
    const blended = (await view.read()).data;
    const exact = (await view.set({ debug: { everyRay: true } }).read()).data;
    const squares = exact.reduce((sum, value, at) => sum + (value - blended[at]) ** 2, 0);
    expect(largestDifference(blended, exact)).toBeGreaterThan(0);
    expect(Math.sqrt(squares / exact.length)).toBeLessThan(1);
  },
);

test('many walls behind each other all show, though a ray jumps only four gaps', async () => {
  const volume = volumeOf((x, y) => (Math.abs(y) % 24 < 1 ? 100 : 0), { dimensions: [64, 200, 64] });
  const props = {
    transferFunction: [white(0, 0), white(100, 0.1)],
    lighting: false,
    interpolation: 'nearest',
  };
  // Eight walls are one voxel thick, and the middle one two.
  expectNear([await greyAt(show({ volume, ...props }))], [255 * (1 - 0.9 ** 10)]);
});

test.each(['composite', 'mip'])("in %s, overlays go on past the main volume's box", async (mode) => {
  const beside = (side) => volumeOf((x) => Number(side * x > 9), { dimensions: [24, 8, 8] });
  const view = show({
    volume: volumeOf(() => 0, { dimensions: [16, 16, 16] }),
    mode,
    window: BYTES,
    transferFunction: [white(0, 0)],
    lighting: false,
    labels: { volume: beside(1), colors: { 1: 'red' }, opacity: 1 },
    fusion: { volume: beside(-1), colorMap: ['#000', '#0f0'], opacity: 1 },
  });
  const picture = await view.read();
  expectNear([...pixel(picture, 28, 16), ...pixel(picture, 3, 16)], [255, 0, 0, 255, 0, 255, 0, 255]);
});

test('only SwiftShader spends four bytes on a voxel that fits in two', async () => {
  await show({ volume: volumeOf((x) => 100 * x) }).ready();
  const isFaster =
    device.adapterInfo.architecture === 'swiftshader' && device.features.has('float32-filterable');
  expect([...live.textures].find(({ label }) => label === 'voxels').format).toBe(
    isFaster ? 'r32float' : 'r16float',
  );
});
