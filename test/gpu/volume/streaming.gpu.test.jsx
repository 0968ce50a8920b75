import { GpuProvider } from 'gpu-views';
import { createVolume, loadVolume, openVolume, VolumeViewport } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { live, liveCounts } from '../../support/spies.js';
import {
  expectNear,
  frames,
  largestDifference,
  mount,
  onScreen,
  pixel,
  until,
} from '../../support/views.jsx';
import { brightArea, volumeOf } from '../../support/volumes.js';
import { storeOf, writeZarr } from '../../support/zarr.js';
import { formulaStore } from '../../../demo/formulaStore';
import { BYTES, FRONT, greyAt, show } from './fromFront.jsx';

const SIZE = { x: 70, y: 66, z: 40 };
/** Balls and a wall one voxel thick, which lie across the faces of bricks. */
function scene({ x, y, z }) {
  const ball = (cx, cy, cz, radius) =>
    Math.min(1, Math.max(0, (radius - Math.hypot(x - cx, y - cy, z - cz)) / 3));
  return Math.round(
    20 + 200 * ball(26, 27, 24, 14) + 120 * ball(55, 52, 12, 10) + (x === 60 && y < 30 ? 200 : 0),
  );
}
const sceneFiles = writeZarr(scene, { size: SIZE, levels: 2, compressor: 'gzip' });
const BONE = [
  { value: 60, color: '#c63', opacity: 0 },
  { value: 200, color: '#fff', opacity: 0.5 },
];
const TURNED = { azimuth: 35, elevation: 25, zoom: 1.3 };
const atlasesOf = () => [...live.textures].filter(({ label }) => label === 'brick atlas');
const meanDifference = (one, other) =>
  one.reduce((sum, value, at) => sum + Math.abs(value - other[at]), 0) / one.length;

/** 16,384³ voxels, each a formula of its place and level. */
function giant(valueAt, options) {
  const fill = (values, { xs, ys, zs, scale }) => {
    let at = 0;
    for (const z of zs) for (const y of ys) for (const x of xs) values[at++] = valueAt(x, y, z, scale);
  };
  const formula = {
    dimensions: [16384, 16384, 16384],
    levels: 10,
    chunkSide: 32,
    spacing: 1000,
    channels: [{}],
    fill,
  };
  const source = formulaStore({ ...formula, ...options });
  const requests = [];
  return { requests, get: (path, more) => (requests.push(path), source.get(path, more)) };
}

test.each([
  [
    'slices',
    [
      { plane: 'axial', position: [0, 0, 25.4] },
      { plane: 'coronal' },
      { plane: 'sagittal', position: [60, 0, 0] },
      { plane: { normal: [1, 2, 3] } },
      { interpolation: 'nearest' },
    ],
    { mode: 'slice' },
  ],
  ['a slab', [{}], { mode: 'slice', slab: { thickness: 9, mode: 'mean' } }],
  [
    'projections',
    [
      { mode: 'mip' },
      { mode: 'mip', window: { width: 90, level: 90 } },
      { mode: 'average' },
      { mode: 'minip', window: { width: 30, level: 15 }, step: 3 },
    ],
    { camera: TURNED },
  ],
  [
    'lit matter',
    [{}, { crop: { min: [20, 0, 0], max: [70, 40, 40] } }, { mode: 'iso', isoValue: 100 }],
    { camera: TURNED, transferFunction: BONE },
  ],
])('from bricks, %s are what the same voxels give in one texture', async (_, changes, props) => {
  const store = storeOf(await sceneFiles);
  const views = [await loadVolume(store), await openVolume(store)].map((volume) =>
    show({ volume, window: BYTES, ...props }, 96),
  );
  for (const change of changes) {
    const [whole, streamed] = await Promise.all(
      views.map(async (view) => (await view.set(change).read()).data),
    );
    expect(Math.max(...whole.filter((__, at) => at % 4 === 0))).toBeGreaterThan(60);
    expect(meanDifference(streamed, whole), JSON.stringify(change)).toBeLessThan(0.1);
    expect(largestDifference(streamed, whole), JSON.stringify(change)).toBeLessThanOrEqual(
      props.transferFunction ? 12 : 2,
    );
  }
  expect(atlasesOf()).toHaveLength(1);
});

test('shadows, a shader and picking work on bricks as on one texture', async () => {
  const store = storeOf(await sceneFiles);
  const shader = 'fn classify(point: VolumePoint) -> vec4f { return vec4f(point.color.bgr, point.color.a); }';
  const props = { camera: TURNED, transferFunction: BONE, shadows: true, ambientOcclusion: true, shader };
  const [pictures, picked] = [[], []];
  for (const volume of [await loadVolume(store), await openVolume(store)]) {
    const view = await show(
      { ...props, volume, onPositionChange: (point) => picked.push(point) },
      96,
    ).ready();
    const picture = await view.read();
    pictures.push(picture.data);
    const { x, y } = brightArea(picture, 100);
    await userEvent.click(view.canvas, { position: { x: 96 * x, y: 96 * y } });
    view.unmount();
  }
  expect(meanDifference(...pictures)).toBeLessThan(0.2);
  expect(picked).toHaveLength(2);
  expectNear(picked[1], picked[0], 1.5);
});

test('a slice of 8 TB reaches its finest voxels, and fetches only the chunks that it crosses', async () => {
  const valueAt = (x, y, z, scale) => (scale === 1 ? (x * 7 + y * 13 + z * 29) % 256 : 0);
  const store = giant(valueAt);
  const statuses = [];
  const props = {
    mode: 'slice',
    window: BYTES,
    camera: { zoom: 16384 / 128 },
    onStream: (status) => statuses.push(status),
  };
  const view = show({ ...props, volume: await openVolume(store), position: [0, 0, 9023] }, 128);
  const expectedAt = (z) =>
    Array.from({ length: 128 * 128 }, (_, at) => valueAt(8128 + (at % 128), 8128 + (at >> 7), z, 1));
  const greys = async () => (await view.read()).data.filter((_, at) => at % 4 === 0);
  expectNear(await greys(), expectedAt(9023));
  expect(statuses.at(-1)).toMatchObject({ level: 0, missing: 0 });

  view.set({ position: [0, 0, 9022] });
  expectNear(await greys(), expectedAt(9022));
  expect(store.requests.filter((path) => path.startsWith('/0/c'))).toHaveLength((128 / 32) ** 2);
});

test('the level goes by the size of a voxel on the screen', async () => {
  const volume = await openVolume(giant((x, y, z, scale) => 10 * Math.log2(scale) + 10));
  const view = show({ volume, mode: 'slice', window: BYTES });
  for (const level of [9, 6, 3, 0])
    expect(await greyAt(view.set({ camera: { zoom: 512 / 2 ** level } }))).toBe(10 * level + 10);
});

test('a coarser level stands in for what has not arrived, with no seam, and readPixels waits', async () => {
  const ramp = ({ x, y }) => 20 + 4 * x + 4 * y;
  const files = await writeZarr(ramp, { size: { x: 127, y: 127, z: 1 }, levels: 3, factor: { x: 2, y: 2 } });
  const held = Promise.withResolvers();
  const store = storeOf(files, (path) => (/^\/0\/c\/0\/[5-7]/.test(path) ? held.promise : undefined));
  let status;
  const view = show(
    {
      volume: await openVolume(store),
      mode: 'slice',
      window: { width: 1025, level: 512.5 },
      onStream: (now) => (status = now),
    },
    127,
  );
  await until(() => status?.missing > 0 && status.missing < status.bricks && view.status === 'ready');
  let isRead = false;
  const reading = view.read().finally(() => (isRead = true));
  await frames(20);
  const picture = await onScreen(view.canvas);
  const scale = picture.width / 127;
  for (let y = 4; y < 120; y += 1)
    expectNear(
      pixel(picture, 40.5 * scale, (y + 0.5) * scale).slice(0, 1),
      [(ramp({ x: 40, y }) * 255) / 1024],
      2,
    );
  expect(isRead).toBe(false);
  held.resolve();
  await reading;
  expect(status.missing).toBe(0);
});

test('a chunk that cannot be read stays coarse with a warning, and with no coarser level it is no grey', async () => {
  const options = { size: { x: 200, y: 200, z: 1 }, factor: { x: 2, y: 2 } };
  const warnings = [];
  const views = await Promise.all(
    [2, 1].map(async (levels) => {
      const files = await writeZarr(({ level }) => 200 - 100 * level, { ...options, levels });
      const volume = await openVolume(
        storeOf(files, (path) => (path === '/0/c/0/0/0' ? new Uint8Array(3) : undefined)),
      );
      return show(
        { volume, mode: 'slice', window: BYTES, onWarning: ({ code }) => warnings.push(code) },
        200,
      );
    }),
  );
  expect([await greyAt(views[0], 5, 5), await greyAt(views[0], 150, 150)]).toEqual([100, 200]);
  const [red, , blue] = await views[1].color(5, 5);
  expect(blue).toBeGreaterThan(red + 8);
  await until(() => warnings.filter((code) => code === 'chunks-failed').length === 2);
  expect(views[0].root.textContent).toContain('could not be read');
});

test('requests are few at a time, those that the camera has left are aborted, and unmounting aborts the rest', async () => {
  const source = giant(() => 9);
  const open = new Map();
  function get(path, { signal } = {}) {
    if (!/^\/[0-8]\/c/.test(path)) return source.get(path);
    open.set(signal, path);
    return new Promise((_, reject) => signal.addEventListener('abort', () => reject(open.delete(signal))));
  }
  const before = liveCounts();
  const view = show(
    { volume: await openVolume({ get }), mode: 'slice', camera: { zoom: 64 }, position: [0, 0, 100] },
    256,
  );
  await until(() => open.size === 6);
  await frames(5);
  const first = [...open.keys()];
  expect(first).toHaveLength(6);
  view.set({ position: [0, 0, 16000] });
  await until(() => first.every(({ aborted }) => aborted) && open.size === 6);
  const reading = view.read().catch(({ code }) => code);
  view.unmount();
  await until(() => open.size === 0);
  expect(await reading).toBe('no-picture');
  await until(() => liveCounts().textures === before.textures);
});

test('views share the budget, and what one saw last stays while older bricks make way', async () => {
  const memoryBudget = 6e6;
  const store = giant((x, y, z) => Math.floor(z) % 200);
  const volume = await openVolume(store, { memoryBudget });
  const props = { volume, mode: 'slice', window: BYTES, camera: { zoom: 512 } };
  const views = [show(props), show({ ...props, plane: { normal: [1, 1, 9] } })];
  for (let z = 1000; z < 1400; z += 20) {
    expect(await greyAt(views[0].set({ position: [0, 0, z] }))).toBe(z % 200);
    await views[1].read();
    const bytes = atlasesOf().map(
      ({ width, height, depthOrArrayLayers }) => 4 * width * height * depthOrArrayLayers,
    );
    expect(bytes[0] + bytes[1]).toBeLessThanOrEqual(memoryBudget);
  }
  const tiny = show({ ...props, volume: await openVolume(store, { memoryBudget: 1000 }) });
  expect(await tiny.failure()).toMatchObject({
    code: 'out-of-memory',
    message: expect.stringContaining('memoryBudget'),
  });
});

test('values far outside those of the coarsest level keep their places in the window', async () => {
  for (const [type, value] of [
    ['float32', 12345.5],
    ['int16', -30000],
    ['int8', -100],
  ]) {
    const files = await writeZarr(({ level }) => (level === 0 ? value : 1), { type, levels: 2 });
    const view = show({
      volume: await openVolume(storeOf(files)),
      mode: 'slice',
      window: { width: 0.5, level: value + 0.125 },
    });
    expectNear([await greyAt(view)], [64]);
  }
});

test('eight channels add up, each in its colour and window, in slices and projections', async () => {
  const files = await writeZarr(({ c }) => 100 * (c + 1), {
    axes: 'czyx',
    size: { x: 4, y: 4, z: 4, c: 9 },
    chunk: { x: 4, y: 4, z: 4 },
  });
  const channels = Array.from({ length: 8 }, (_, at) => ({
    index: at + 1,
    color: [at % 2, 1 - (at % 2), at / 8],
    window: { width: 4001, level: 2000.5 },
  }));
  const sumOf = (shown) =>
    [0, 1, 2].map((part) =>
      shown.reduce((sum, { index, color }) => sum + (255 * color[part] * (index + 1)) / 40, 0),
    );
  const view = show({ volume: await openVolume(storeOf(files)), channels });
  for (const mode of ['slice', 'mip'])
    expectNear(await view.set({ mode }).color(16, 16), [...sumOf(channels), 255]);

  view.set({ mode: 'slice', channels: channels.map((one) => ({ ...one, visible: one.index === 3 })) });
  expectNear(await view.color(16, 16), [...sumOf([channels[2]]), 255]);
  expect(await view.set({ channels: [] }).color(16, 16)).toEqual([0, 0, 0, 255]);
  expect((await view.set({ channels: [...channels, { index: 0 }] }).failure()).message).toContain(
    'at most 8',
  );
});

test("in 3D each channel is matter of the file's colour, however small the volume is", async () => {
  const channels = ['FF0000', '00FF00'].map((color) => ({ color, window: { start: 0, end: 100 } }));
  const options = {
    axes: 'czyx',
    size: { x: 16, y: 16, z: 16, c: 2 },
    unit: 'nanometer',
    omero: { channels },
  };
  const files = await writeZarr(({ x, c }) => (x < 8 === (c === 0) ? 100 : 0), options);
  const view = show({ volume: await openVolume(storeOf(files)), lighting: false });
  expectNear(
    [...(await view.color(11, 16)), ...(await view.color(21, 16))],
    [255, 0, 0, 255, 0, 255, 0, 255],
    2,
  );
});

test('a time point has its own bricks', async () => {
  const files = await writeZarr(({ t }) => 50 + 50 * t, { axes: 'tzyx', size: { x: 4, y: 4, z: 4, t: 3 } });
  const view = show({ volume: await openVolume(storeOf(files)), mode: 'slice', window: BYTES });
  for (const timePoint of [0, 2, 1]) expect(await greyAt(view.set({ timePoint }))).toBe(50 + 50 * timePoint);
});

test('a loaded volume above the budget shows its real voxels when it is magnified', async () => {
  const side = 160;
  const data = Uint8Array.from({ length: side ** 3 }, (_, at) => (at % 2 ? 200 : 0));
  const volume = createVolume({ data, dimensions: [side, side, side] });
  const warnings = [];
  const wrapper = ({ children }) => <GpuProvider memoryBudget={3e6}>{children}</GpuProvider>;
  const props = {
    volume,
    mode: 'slice',
    window: BYTES,
    camera: { zoom: side / 32 },
    onWarning: (one) => warnings.push(one),
  };
  const view = mount(<VolumeViewport {...props} />, { width: 32, height: 32, wrapper });
  expect([await greyAt(view, 16), await greyAt(view, 17)]).toEqual([0, 200]);
  expect(await greyAt(view.set({ mode: 'average', camera: FRONT }))).toBe(100);
  expect(warnings).toEqual([]);
});

test('labels and layers lie on a streamed volume where they do on a loaded one', async () => {
  const store = storeOf(await sceneFiles);
  const ball = volumeOf((x, y, z) => Number(Math.hypot(x, y, z) < 10));
  const layers = [
    { volume: ball, transferFunction: [0, 1].map((value) => ({ value, color: 'blue', opacity: value })) },
  ];
  const props = { transferFunction: BONE, lighting: false, labels: { volume: ball }, layers };
  const [whole, streamed] = await Promise.all(
    [await loadVolume(store), await openVolume(store)].map((volume) => show({ ...props, volume }, 80).read()),
  );
  expect(meanDifference(streamed.data, whole.data)).toBeLessThan(0.1);
});
