import { GpuProvider } from 'gpu-views';
import { createVolume, PRESET_NAMES, VolumeViewport, WINDOWS } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { device, requestPlainDevice } from '../../support/gpu.js';
import { countCalls, liveCounts } from '../../support/spies.js';
import { expectNear, largestDifference, mount, pixel } from '../../support/views.jsx';
import { brightArea, volumeOf } from '../../support/volumes.js';
import { BYTES, greyAt, show } from './fromFront.jsx';

const block = volumeOf(() => 100, { dimensions: [16, 16, 16] });
const fog = (opacity) => [{ value: 0, color: '#fff', opacity }];

test.each([0.03, 0.15])(
  'an opacity of %d a millimetre is the same at any step, and a clip plane takes its share',
  async (opacity) => {
    const view = show({ volume: block, lighting: false, transferFunction: fog(opacity) });
    for (const step of [0.1, 0.5, 3])
      expectNear([await greyAt(view.set({ step }))], [255 * (1 - (1 - opacity) ** 16)]);
    view.set({
      clipPlanes: [
        { point: [0, 3, 0], normal: [0, 2, 0] },
        { point: [0, 0, 0], normal: [1, 0, 0] },
      ],
    });
    expectNear([await greyAt(view, 18), await greyAt(view, 13)], [255 * (1 - (1 - opacity) ** 5), 0]);
  },
);

test('a hard surface at rest has no rings: it is as with a fifth of the step', async () => {
  const volume = volumeOf((x, y, z) => 1000 * Math.tanh((10 - Math.hypot(x, y, z)) / 2));
  const view = show({ volume, preset: 'ctBone', camera: { zoom: 5 } }, 48);
  expect(
    largestDifference((await view.read()).data, (await view.set({ step: 0.1 }).read()).data),
  ).toBeLessThanOrEqual(5);
});

test('a label map lies in its own grid, unmixed, with outlines, colours and hidden labels', async () => {
  const volume = volumeOf((x, y) => (Math.abs(y) > 4 ? 0 : x < 0 ? 1 : 300), {
    dimensions: [4, 4, 4],
    spacing: [4, 4, 4],
    direction: [
      [0, 1, 0],
      [-1, 0, 0],
      [0, 0, 1],
    ],
  });
  const labels = { volume, colors: { 1: 'red', 300: 'blue' }, opacity: 0.5 };
  const view = show({ volume: block, mode: 'slice', window: BYTES, labels });
  const picture = await view.read();
  expectNear(
    [
      [8, 16],
      [15, 16],
      [16, 16],
      [24, 16],
      [24, 4],
    ].flatMap((at) => pixel(picture, ...at).slice(0, 3)),
    [178, 50, 50, 255, 0, 0, 0, 0, 255, 50, 50, 178, 100, 100, 100],
  );
  const hidden = { ...labels, colors: { 1: false, 300: 'blue' }, opacity: 1 };
  expectNear(await view.set({ labels: hidden }).color(8, 16), [100, 100, 100, 255]);

  const solid = await view.set({ mode: 'composite', transferFunction: fog(0), lighting: false }).read();
  expect([pixel(solid, 12, 16), pixel(solid, 20, 16)]).toEqual([
    [0, 0, 0, 255],
    [0, 0, 255, 255],
  ]);
  expectNear(solid.data, (await view.set({ debug: { plainMarch: true } }).read()).data, 0);
  expectNear(await view.set({ mode: 'mip' }).color(20, 16), [0, 0, 255, 255]);
  expect(
    (await view.set({ labels: { volume: volumeOf(() => 0.5, { type: Float32Array }) } }).failure()).message,
  ).toContain('whole numbers');
});

test('a second volume is fused through a colour map, in slices and in 3D', async () => {
  const volume = volumeOf((x) => Math.max(0, x) / 8, {
    dimensions: [9, 3, 3],
    spacing: [2, 6, 6],
    type: Float32Array,
  });
  const fusion = { volume, colorMap: ['#000', '#0f0'], opacity: 0.5 };
  const view = show({ volume: block, mode: 'slice', window: BYTES, fusion });
  expectNear(
    [...(await view.color(4, 16)), ...(await view.color(27, 16))],
    [100, 100, 100, 255, 50, 50 + (255 * 5.75) / 16, 50, 255],
  );
  const glow = await view.set({ mode: 'composite', transferFunction: fog(0) }).read();
  expect([pixel(glow, 12, 16)[1], pixel(glow, 23, 16)[1] > 150]).toEqual([0, true]);
  expectNear(glow.data, (await view.set({ debug: { plainMarch: true } }).read()).data, 1);
});

test('each time point keeps its values, even beyond the range of the first', async () => {
  const volume = createVolume({
    data: new Int16Array([10, 20, 9000, 9200]),
    dimensions: [1, 1, 2],
    timePoints: 2,
  });
  const view = show({ volume, mode: 'slice', timePoint: 1, window: { width: 256, level: 9128 } });
  expect(await greyAt(view)).toBe(200);
  expect((await view.set({ timePoint: 2 }).failure()).message).toContain('timePoint must be');
});

test('colour is shown as it is, and MONOCHROME1 inverted', async () => {
  const view = show({
    volume: createVolume({ data: new Uint8Array([200, 100, 7]), dimensions: [1, 1, 1], channels: 3 }),
    mode: 'slice',
  });
  expect(await view.color(9, 9)).toEqual([200, 100, 7, 255]);
  expect(await greyAt(view.set({ volume: volumeOf(() => 55, { inverted: true }), window: BYTES }))).toBe(200);
});

test("with no settings, a file's window is used, and MR gets one that ignores its outliers", async () => {
  expect(await greyAt(show({ volume: volumeOf(() => 77, { window: BYTES }), mode: 'slice' }))).toBe(77);
  const volume = volumeOf((x, y, z) => (x < -11 && y < -11 && z < -11 ? 30000 : (x + 11.5) * 20));
  expectNear([await greyAt(show({ volume, mode: 'slice' }), 24)], [(255 * (24.5 * 0.75 - 0.5)) / 23], 2);
});

test('every preset draws, and the windows are the usual ones', async () => {
  const view = show({ volume: volumeOf((x, y, z) => 1500 - 220 * Math.hypot(x, y, z)) });
  const pictures = new Set();
  for (const preset of PRESET_NAMES) {
    const picture = await view.set({ preset }).read();
    expect(brightArea(picture, 8).count, preset).toBeGreaterThan(10);
    pictures.add(picture.data.join());
  }
  expect(pictures.size).toBe(14);
  expectNear(
    [await greyAt(show({ volume: block, mode: 'slice', window: WINDOWS.liver }))],
    [((100 - 89.5) / 149 + 0.5) * 255],
  );
});

test("above the GPU's side, a volume is drawn from bricks, and an overlay is reduced and says so", async () => {
  const side = device.limits.maxTextureDimension3D;
  const length = side + 52;
  const volume = volumeOf((x) => (x > 5 ? 200 : 40), {
    dimensions: [length, 2, 2],
    spacing: [20 / length, 10, 10],
  });
  const warnings = [];
  const view = show({ volume, mode: 'slice', window: BYTES, onWarning: ({ code }) => warnings.push(code) });
  expect([await greyAt(view, 23), await greyAt(view, 24)]).toEqual([40, 200]);
  expect(warnings).toEqual([]);

  view.set({ fusion: { volume, colorMap: ['#000', '#00f'], opacity: 1 } });
  expect([await view.color(23, 16), await view.color(24, 16)]).toEqual([
    [40, 40, 40, 255],
    [0, 0, 255, 255],
  ]);
  await expect
    .poll(() => view.root.textContent)
    .toContain(`${length} × 2 × 2, above this GPU's ${side} a side`);
  expect(warnings).toEqual(['volume-reduced']);
});

test("a volume above the GPU's largest buffer is drawn from bricks", async () => {
  const small = await requestPlainDevice();
  const volume = createVolume({ data: new Float32Array(410 ** 3).fill(0.5), dimensions: [410, 410, 410] });
  const wrapper = ({ children }) => <GpuProvider device={small}>{children}</GpuProvider>;
  const view = mount(<VolumeViewport volume={volume} mode="slice" window={{ width: 2, level: 1 }} />, {
    wrapper,
  });
  expectNear([await greyAt(view, 16, 8)], [64]);
  expect(view.root.textContent).toBe('');
  view.unmount();
});

test('a change of window, preset, mode or camera uploads no voxels, and all is freed at the end', async () => {
  const before = liveCounts();
  const volume = volumeOf((x) => 90 * x);
  const views = [show({ volume }), show({ volume, mode: 'slice' })];
  await Promise.all(views.map((view) => view.read()));
  const since = countCalls();
  await views[1].set({ window: WINDOWS.lung, plane: 'coronal' }).read();
  await views[0].set({ camera: { azimuth: 9 } }).read();
  await views[0].set({ mode: 'mip' }).read();
  expect(since().writeTexture).toBe(0);
  await views[0].set({ mode: 'composite', preset: 'ctFat' }).read();
  expect(since().writeTexture, 'only the transfer function').toBe(1);
  views.forEach((view) => view.unmount());
  await expect.poll(liveCounts).toEqual(before);
});
