import fc from 'fast-check';
import { zipSync } from 'fflate';
import { listSeries, loadVolume, openVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import {
  COMPRESSOR_NAMES,
  DATA_TYPES,
  isChunk,
  jsonBytes,
  storeOf,
  withJson,
  writeGroup,
  writeZarr,
} from '../support/zarr.js';

const ramp = ({ x, y, z, c, t }) => 1 + x + 7 * y + 13 * z + 17 * c + 19 * t;
const side = fc.integer({ min: 1, max: 4 });
const sides = fc.record({
  x: side,
  y: side,
  z: side,
  c: fc.integer({ min: 1, max: 2 }),
  t: fc.integer({ min: 1, max: 2 }),
});
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const asFiles = (files, folder = 'scan.ome.zarr') =>
  [...files].map(([path, bytes]) => new File([bytes], folder + path));
const multiscaleIn = (group) => group.attributes.ome.multiscales[0];

test('every voxel is at its place, whatever the version, axes, chunks, shards, type and codecs', () =>
  fc.assert(
    fc.asyncProperty(
      fc.record({
        version: fc.constantFrom('0.4', '0.5'),
        axes: fc.constantFrom('zyx', 'yx', 'czyx', 'tczyx', 'tyx', 'xyz', 'zyxc', 'cxzy'),
        size: sides,
        chunk: sides,
        shard: fc.option(sides, { nil: undefined }),
        type: fc.constantFrom(...DATA_TYPES),
        compressor: fc.constantFrom(undefined, ...COMPRESSOR_NAMES),
        bigEndian: fc.boolean(),
        fortran: fc.boolean(),
        separator: fc.constantFrom('/', '.'),
      }),
      async (options) => {
        const size = Object.fromEntries(
          [...'xyzct'].map((name) => [name, options.axes.includes(name) ? options.size[name] : 1]),
        );
        const volume = await openVolume(storeOf(await writeZarr(ramp, options)));
        expect([volume.dimensions, volume.channels.length, volume.timePoints]).toEqual([
          [size.x, size.y, size.z],
          size.c,
          size.t,
        ]);
        for (let at = 0; at < size.x * size.y * size.z; at++) {
          const [x, y, z] = [at % size.x, Math.floor(at / size.x) % size.y, Math.floor(at / size.x / size.y)];
          const [c, t] = [at % size.c, (at >> 1) % size.t];
          expect(await volume.readValue([x, y, z], { channel: c, timePoint: t })).toBe(
            ramp({ x, y, z, c, t }),
          );
        }
      },
    ),
    { numRuns: 120, seed: 17 },
  ));

test('opening reads only metadata, and gives each level in millimetres', async () => {
  const options = {
    levels: 2,
    unit: 'micrometer',
    scale: { x: 0.5, y: 2, z: 4 },
    translation: { x: 1000, z: -2000 },
  };
  const files = withJson(await writeZarr(({ level }) => 5 + level, options), '/zarr.json', (group) => {
    multiscaleIn(group).coordinateTransformations = [{ type: 'scale', scale: [10, 10, 10] }];
  });
  const store = storeOf(files);
  const volume = await openVolume(store);
  expect(store.chunks()).toEqual([]);
  expect(volume).toMatchObject({ dimensions: [6, 5, 4], spacing: [0.005, 0.02, 0.04], origin: [10, 0, -20] });
  expect(volume.levels[1]).toMatchObject({ dimensions: [3, 3, 2], spacing: [0.01, 0.04, 0.08] });
  expect(codesOf(volume)).toEqual(['no-orientation']);
  expect([await volume.readValue([10, 0, -20]), await volume.readValue([10, 0, -20], { level: 1 })]).toEqual([
    5, 6,
  ]);
  expect(await volume.readValue([9, 0, -20])).toBeUndefined();
  await expectRefusal(() => volume.readValue([10, 0, -20], { level: 2 }), 'invalid-argument', 'level');
});

test('levels with no scales of their own still cover the whole, and a missing unit is a warning', async () => {
  const files = withJson(
    await writeZarr(ramp, { levels: 2, size: { x: 16, y: 16, z: 8 } }),
    '/zarr.json',
    (group) => {
      multiscaleIn(group).axes = ['z', 'y', 'x'];
      for (const dataset of multiscaleIn(group).datasets) delete dataset.coordinateTransformations;
    },
  );
  const volume = await openVolume(storeOf(files));
  expect(volume.levels[1]).toMatchObject({ spacing: [2, 2, 2], origin: [0.5, 0.5, 0.5] });
  expect(codesOf(volume)).toContain('no-spacing');
});

test('channels have their names, colours and windows, and what is amiss in those is passed over', async () => {
  const channels = [
    { label: 'DAPI', color: '0000FF', window: { start: 100, end: 300 } },
    { label: '', color: 'red; x', window: { start: 5, end: 5 }, active: false },
  ];
  const volume = await openVolume(
    storeOf(await writeZarr(ramp, { axes: 'czyx', size: { x: 2, y: 2, z: 2, c: 11 }, omero: { channels } })),
  );
  expect(volume.channels.slice(0, 2)).toEqual([
    { name: 'DAPI', color: '#0000ff', window: { width: 200, level: 200 }, visible: true },
    { name: 'Channel 2', color: '#ff00ff', window: undefined, visible: false },
  ]);
  expect(volume.channels.filter(({ visible }) => visible)).toHaveLength(8);
});

test.each([
  ['0.4', 7, undefined],
  ['0.5', NaN, undefined],
  ['0.5', 7, { x: 2 }],
])('in %s a chunk that is not there holds the fill value %s', async (version, fill, shard) => {
  const options = {
    version,
    fill,
    shard,
    type: 'float32',
    size: { x: 12, y: 1, z: 1 },
    chunk: { x: 2, y: 1, z: 1 },
  };
  const files = await writeZarr(({ x }) => (x < 2 ? 1 : fill), options);
  expect([...files.keys()].filter(isChunk)).toHaveLength(1);
  expect([...(await loadVolume(storeOf(files))).data]).toEqual([1, 1, ...new Array(10).fill(fill)]);
});

test('loadVolume reads the finest level that fits, and says if that is not the first', async () => {
  const store = storeOf(
    await writeZarr(({ level }) => 1 + level, { levels: 3, size: { x: 16, y: 16, z: 16 } }),
  );
  expect(await loadVolume(store)).toMatchObject({ dimensions: [16, 16, 16], range: [1, 1] });
  const reduced = await loadVolume(store, { limits: { maxVoxels: 600 } });
  expect(reduced).toMatchObject({ dimensions: [8, 8, 8], spacing: [2, 2, 2], range: [2, 2] });
  expect(reduced.warnings[0]).toMatchObject({
    code: 'volume-reduced',
    message: expect.stringContaining('level 1'),
  });
  await expectRefusal(() => loadVolume(store, { limits: { maxVoxels: 60 } }), 'limit-exceeded', 'coarsest');
});

test('a loaded film has its times, and each of its channels is a stack', async () => {
  const store = storeOf(
    await writeZarr(ramp, { axes: 'tczyx', size: { x: 2, y: 2, z: 2, c: 2, t: 3 }, scale: { t: 500 } }),
  );
  const first = await loadVolume(store);
  expect(first.fourthAxis).toEqual({ kind: 'time', unit: 's', values: [0, 0.5, 1] });
  expect(codesOf(first)).toContain('images-left-out');
  const [{ stacks }] = await listSeries(store);
  expect((await loadVolume(stacks[1])).valueAt([1, 0, 1], 2)).toBe(ramp({ x: 1, y: 0, z: 1, c: 1, t: 2 }));
});

test.each(['0.4', '0.5'])(
  'a folder and a ZIP of %s open, with their label images as series',
  async (version) => {
    const files = await writeZarr(ramp, { version, shard: { x: 2 }, chunk: { x: 2 } });
    writeGroup(files, '/labels', { labels: ['cells'] }, version);
    for (const [path, bytes] of await writeZarr(({ x }) => x % 3, { version, type: 'uint32' }))
      files.set(`/labels/cells${path}`, bytes);
    const zipOf = (folder) =>
      zipSync(
        Object.fromEntries([...files].map(([path, bytes]) => [(folder + path).replace(/^\//, ''), bytes])),
      );

    for (const source of [
      [...asFiles(files), new File(['notes'], 'notes.txt')],
      zipOf('scan.zarr'),
      zipOf(''),
    ]) {
      const expected = ramp({ x: 5, y: 4, z: 3, c: 0, t: 0 });
      expect((await loadVolume(source)).valueAt([5, 4, 3])).toBe(expected);
      expect(await (await openVolume(source)).readValue([5, 4, 3])).toBe(expected);
      expect((await listSeries(source))[1].id).toBe('labels/cells');
      expect((await loadVolume(source, { series: 'labels/cells' })).valueAt([5, 0, 0])).toBe(2);
    }
  },
);

test("bioformats2raw's numbered images and a bare array open, and a plate names an image to open", async () => {
  const image = await writeZarr(ramp, { version: '0.4' });
  const series = new Map(
    [0, 1].flatMap((number) => [...image].map(([path, bytes]) => [`/${number}${path}`, bytes])),
  );
  writeGroup(series, '', { 'bioformats2raw.layout': 3 }, '0.4');
  expect((await listSeries(storeOf(series))).map(({ id }) => id)).toEqual(['0', '1']);
  expect((await openVolume(storeOf(series))).dimensions).toEqual([6, 5, 4]);

  const array = new Map(
    [...image].flatMap(([path, bytes]) => (path.startsWith('/0/') ? [[path.slice(2), bytes]] : [])),
  );
  expect((await loadVolume(storeOf(array))).valueAt([1, 0, 0])).toBe(2);

  const plate = new Map();
  writeGroup(plate, '', { plate: { wells: [{ path: 'B/3' }] } });
  await expectRefusal(() => openVolume(storeOf(plate)), 'file-unsupported', 'B/3/0');
});

test('metadata reads the same with a byte order mark, in UTF-16, and with the bare NaN that Python writes', async () => {
  const files = await writeZarr(ramp, {
    omero: { channels: [{ label: 'NaN "µ"', window: { start: 1, end: 3, max: 77777 } }] },
  });
  const text = new TextDecoder().decode(files.get('/zarr.json')).replace('77777', 'NaN');
  for (const bytes of [Buffer.from(`\ufeff${text}\r\n`), Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    const volume = await openVolume(storeOf(new Map([...files, ['/zarr.json', bytes]])));
    expect(volume.channels[0]).toMatchObject({ name: 'NaN "µ"', window: { width: 2, level: 2 } });
  }
});

const chunkShapeIn = (array) => array.chunk_grid.configuration;
test.each([
  [
    'absurd chunks',
    '/0/zarr.json',
    (array) => (chunkShapeIn(array).chunk_shape = [1e5, 1e5, 1e5]),
    'limit-exceeded',
    'chunks of',
  ],
  ['an absurd side', '/0/zarr.json', (array) => (array.shape[0] = 1e12), 'limit-exceeded', 'side'],
  [
    'empty chunks',
    '/0/zarr.json',
    (array) => (chunkShapeIn(array).chunk_shape[0] = 0),
    'file-invalid',
    'chunks',
  ],
  [
    'an unknown codec',
    '/0/zarr.json',
    (array) => array.codecs.push({ name: 'jpegxl' }),
    'file-unsupported',
    'jpegxl',
  ],
  ['text', '/0/zarr.json', (array) => (array.data_type = 'string'), 'file-unsupported', 'string'],
  [
    'a level that is not there',
    '/zarr.json',
    (group) => (multiscaleIn(group).datasets[0].path = '9'),
    'file-missing',
    '/9',
  ],
  [
    'a level on another host',
    '/zarr.json',
    (group) => (multiscaleIn(group).datasets[0].path = 'https://x.example/0'),
    'path-outside',
    'leaves',
  ],
  [
    'a scale of zero',
    '/zarr.json',
    (group) => (multiscaleIn(group).datasets[0].coordinateTransformations[0].scale[0] = 0),
    'file-invalid',
    'axes',
  ],
  ['too few axes', '/zarr.json', (group) => multiscaleIn(group).axes.pop(), 'file-invalid', 'axes'],
])('%s is refused before any chunk is read', async (_, path, change, code, word) => {
  const store = storeOf(withJson(await writeZarr(ramp), path, change));
  await expectRefusal(() => openVolume(store), code, word);
  expect(store.chunks()).toEqual([]);
});

test('a shard with an absurd index is refused', async () => {
  const files = withJson(await writeZarr(ramp, { shard: {} }), '/0/zarr.json', (array) => {
    chunkShapeIn(array).chunk_shape = [2 ** 20, 2 ** 20, 2 ** 20];
  });
  await expectRefusal(() => openVolume(storeOf(files)), 'limit-exceeded', 'shards');
});

test('any value in any place of the metadata gives a volume or a GpuViewError', async () => {
  const files = await writeZarr(ramp, {
    levels: 2,
    shard: { x: 2 },
    axes: 'czyx',
    omero: { channels: [{ window: { start: 0, end: 1 } }] },
  });
  const placesIn = (value, path = []) =>
    typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[...path, key], ...placesIn(value[key], [...path, key])])
      : [];
  const places = ['/zarr.json', '/0/zarr.json'].flatMap((file) =>
    placesIn(JSON.parse(Buffer.from(files.get(file)))).map((path) => ({ file, path })),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...places),
      fc.jsonValue({ maxDepth: 2 }),
      async ({ file, path }, value) => {
        const changed = withJson(
          files,
          file,
          (json) => (path.slice(0, -1).reduce((inner, key) => inner[key], json)[path.at(-1)] = value),
        );
        const outcome = await openVolume(storeOf(changed)).catch((thrown) => thrown);
        if (outcome instanceof Error) expect(outcome.name, outcome.stack).toBe('GpuViewError');
        else
          expect(
            [...outcome.dimensions, ...outcome.spacing].every((side) => side > 0 && side < Infinity),
          ).toBe(true);
      },
    ),
    { numRuns: 600, seed: 17 },
  );
});

test('a chunk that is damaged once is read again, and one that stays so is never taken for data', async () => {
  const cases = [{}, { shard: {} }, ...COMPRESSOR_NAMES.map((compressor) => ({ compressor }))];
  await Promise.all(
    cases.map(async (options) => {
      const files = await writeZarr(ramp, options);
      const cut = (path) => (isChunk(path) ? files.get(path).slice(0, -6) : undefined);
      let attempts = 0;
      const once = storeOf(files, (path) => (isChunk(path) && attempts++ === 0 ? cut(path) : undefined));
      expect(await (await openVolume(once)).readValue([0, 0, 0])).toBe(1);
      await expectRefusal(
        async () => (await openVolume(storeOf(files, cut))).readValue([0, 0, 0]),
        'file-invalid',
        'chunk 0/0/0',
      );
    }),
  );
});

test('a chunk that unpacks to far more than its size is refused', async () => {
  await Promise.all(
    COMPRESSOR_NAMES.map(async (compressor) => {
      const files = await writeZarr(ramp, { compressor, chunk: { x: 2, y: 2, z: 2 } });
      files.set('/0/c/0/0/0', (await writeZarr(ramp, { compressor, chunk: { x: 200 } })).get('/0/c/0/0/0'));
      await expectRefusal(() => loadVolume(storeOf(files)), 'file-invalid', 'more than a chunk holds');
    }),
  );
});

test('all who want a chunk share one request, which ends when the last of them gives up', async () => {
  const store = storeOf(await writeZarr(ramp), (path) => (isChunk(path) ? new Promise(() => {}) : undefined));
  const volume = await openVolume(store);
  const lives = [new AbortController(), new AbortController()];
  const readings = lives.map(({ signal }) =>
    volume.readValue([0, 0, 0], { signal }).catch(({ name }) => name),
  );
  await expect.poll(store.chunks).toHaveLength(1);
  for (const [index, life] of lives.entries()) {
    expect(store.requests.at(-1).signal.aborted).toBe(false);
    life.abort();
    expect(await readings[index]).toBe('AbortError');
  }
  expect(store.requests.at(-1).signal.aborted).toBe(true);
});

test('no more chunks are kept than the budget holds, and the least recently used go first', async () => {
  const store = storeOf(await writeZarr(ramp, { levels: 2, size: { x: 64, y: 16, z: 16 } }));
  const volume = await openVolume(store, { memoryBudget: 2.5 * 2 * 16 ** 3 });
  for (const chunk of [0, 1, 0, 2, 0, 1]) await volume.readValue([chunk * 16, 0, 0]);
  expect(store.chunks().map((path) => path.at(-1))).toEqual(['0', '1', '2', '1']);
});

test('what is no Zarr says so', async () => {
  await expectRefusal(() => openVolume(storeOf(new Map())), 'file-unreadable', 'not an OME-Zarr');
  await expectRefusal(
    () => openVolume(storeOf(new Map([['/zarr.json', jsonBytes({}).slice(0, 1)]]))),
    'file-invalid',
    'not JSON',
  );
  await expectRefusal(
    () => openVolume(storeOf(new Map()), { memoryBudget: 0 }),
    'invalid-argument',
    'memoryBudget',
  );
});

test('16-bit floats are read, with their fill value, in an engine that has no array for them', async () => {
  const bits = await writeZarr(({ x }) => [0x3e00, 0xc500, 0, 0][x], {
    size: { x: 4, y: 1, z: 1 },
    chunk: { x: 2, y: 1, z: 1 },
  });
  const files = withJson(bits, '/0/zarr.json', (array) =>
    Object.assign(array, { data_type: 'float16', fill_value: 'NaN' }),
  );
  expect([...(await loadVolume(storeOf(files))).data]).toEqual([1.5, -5, NaN, NaN]);
});
