import fc from 'fast-check';
import { listSeries, loadVolume, openVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { expectRefusal } from '../support/errors.js';
import { writePages } from '../support/tiff.js';

/** Pages of two pixels, which both hold the page's number, counted from `first`. */
const numbered = (count, descriptions, first = 0, more = {}) =>
  writePages(
    Array.from({ length: count }, (_, at) => ({
      values: [first + at, first + at],
      descriptions: at === 0 ? descriptions : [],
      ...more,
    })),
  );
const planesOf = ({ data }) => [...data].filter((_, at) => at % 2 === 0);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const image = (name, pixels, inside) =>
  `<Image Name="${name}"><Pixels DimensionOrder="XYCZT" ${pixels}>${inside}</Pixels></Image>`;
const ome = (...images) => `<?xml version="1.0"?><OME xmlns="o">${images.join('')}</OME>`;

const position = (at) =>
  image(
    `Pos${at}`,
    'SizeT="3" PhysicalSizeX="0.5" PhysicalSizeY="0.5"',
    [0, 1, 2].map((time) => `<TiffData IFD="${2 * time + at}" FirstT="${time}"/>`).join(''),
  );
const MICRO_MANAGER = numbered(6, [ome(position(0), position(1)), 'ImageJ=1.51\nunit=um\n']);

test("Micro-Manager's stage positions are series, by the first of its two descriptions", async () => {
  const series = await listSeries(MICRO_MANAGER);
  expect(series.map(({ description }) => description)).toEqual(['Pos0', 'Pos1']);
  const volume = await loadVolume(series[1]);
  expect(planesOf(volume)).toEqual([1, 3, 5]);
  expect(volume).toMatchObject({ dimensions: [2, 1, 1], lengthUnit: 'mm', hasAnatomy: false });
  expect(volume.spacing[0]).toBe(0.0005);
});

test('a resolution for each centimetre is not taken for one in micrometres', async () => {
  const volume = await loadVolume(numbered(1, ['ImageJ=1.51\nunit=um\n'], 0, { perCentimetre: 20_000 }));
  expect(volume.spacing[0]).toBe(10 / 20_000);
});

test('lengths are in pixels only where the size of a pixel is unknown', async () => {
  const withoutDepth = await loadVolume(numbered(2, [], 0, { perCentimetre: 100 }));
  expect([withoutDepth.lengthUnit, codesOf(withoutDepth).includes('no-spacing')]).toEqual(['mm', true]);
  expect((await openVolume(numbered(2, [], 0, { perCentimetre: 100 }))).lengthUnit).toBe('mm');
  expect((await loadVolume(numbered(2, []))).lengthUnit).toBe('pixels');
});

test('planes that an acquisition never took are blank, with a warning', async () => {
  const volume = await loadVolume(
    numbered(2, [ome(image('a', 'SizeT="3"', '<TiffData PlaneCount="2"/>'))], 7),
  );
  expect([planesOf(volume), codesOf(volume).includes('images-left-out')]).toEqual([[7, 8, 0], true]);
});

test('pages that no OME image has are warned of', async () => {
  const volume = await loadVolume(numbered(3, [ome(image('a', 'SizeZ="2"', '<TiffData/>'))]));
  expect([planesOf(volume), codesOf(volume).includes('images-left-out')]).toEqual([[0, 1], true]);
});

test('an OME image takes its planes from the files that it names', async () => {
  const data = ['a.ome.tif', 'b.ome.tif'].map(
    (name, at) =>
      `<TiffData FirstC="${at}" IFD="0"><UUID FileName="${name}">urn:uuid:${at}</UUID></TiffData>`,
  );
  const xml = ome(image('both', 'SizeC="2"', data.join('')));
  const files = [
    new File([numbered(1, [xml], 9)], 'b.ome.tif'),
    new File([numbered(1, [xml], 5)], 'a.ome.tif'),
  ];
  expect(await listSeries(files)).toMatchObject([{ images: 2 }]);
  expect(planesOf(await loadVolume(files))).toEqual([5, 9]);
  await expectRefusal(() => loadVolume(files[0]), 'file-missing', 'together');
});

test("OME's channels keep their names and colours, and have time beside them", async () => {
  const channels = '<Channel Name="DAPI &amp; α" Color="65535"/><Channel Fluor="Cy3" Color="-16776961"/>';
  const pixels = 'SizeC="2" SizeT="3" TimeIncrement="500" TimeIncrementUnit="ms"';
  const stream = await openVolume(numbered(6, [ome(image('a', pixels, `${channels}<TiffData/>`))]));
  expect(stream).toMatchObject({
    channels: [
      { name: 'DAPI & α', color: '#0000ff' },
      { name: 'Cy3', color: '#ff0000' },
    ],
    timePoints: 3,
    fourthAxis: { kind: 'time', values: [0, 0.5, 1] },
  });
  expect(await stream.readValue([0, 0, 0], { channel: 1, timePoint: 2 })).toBe(5);
});

test("tifffile's axes are followed in any order", () => {
  const side = fc.integer({ min: 1, max: 3 });
  const order = fc.shuffledSubarray([...'ZCT'], { minLength: 3 });
  const property = fc.asyncProperty(fc.record({ Z: side, C: side, T: side }), order, async (sizes, axes) => {
    const shape = [...axes.map((axis) => sizes[axis]), 1, 2];
    const description = JSON.stringify({ shape, axes: `${axes.join('')}YX` });
    const volume = await loadVolume(numbered(sizes.Z * sizes.C * sizes.T, [description]));
    const wanted = [];
    for (let T = 0; T < sizes.T; T++)
      for (let C = 0; C < sizes.C; C++)
        for (let Z = 0; Z < sizes.Z; Z++)
          wanted.push(axes.reduce((page, axis) => page * sizes[axis] + { Z, C, T }[axis], 0));
    expect([volume.dimensions[2], planesOf(volume)]).toEqual([sizes.Z, wanted]);
  });
  return fc.assert(property, { seed: 28, numRuns: 60 });
});

test('a shape that no longer fits the pages is passed over', async () => {
  expect((await loadVolume(numbered(3, ['{"shape": [2, 4, 1, 2]}']))).dimensions).toEqual([2, 1, 3]);
});

test('pages of different sizes are series of their own, and samples that are no colours are channels', async () => {
  const file = writePages([{ values: [1] }, { values: [1, 2, 3, 4, 5, 6], width: 3, samples: 2 }]);
  expect(await listSeries(file)).toHaveLength(2);
  expect([...(await loadVolume(file)).data]).toEqual([1, 3, 5, 2, 4, 6]);
});

const colorMapOf = (count, colorOf) =>
  [0, 1, 2].flatMap((channel) => Array.from({ length: count }, (_, index) => 257 * colorOf(index)[channel]));
const colorOf = (index) => [index, 255 - index, 7];
const PALETTE = writePages([
  {
    values: [],
    blocks: [Uint8Array.of(0x1f, 0x20, 0x34, 0x50)],
    width: 3,
    height: 2,
    bits: 4,
    colorMap: colorMapOf(16, colorOf),
  },
]);

test("a palette gives colours, unless it is a grey ramp or ImageJ's way to show values", async () => {
  expect([...(await loadVolume(PALETTE)).data]).toEqual([1, 15, 2, 3, 4, 5].flatMap(colorOf));
  const grey = await loadVolume(numbered(1, [], 9, { colorMap: colorMapOf(256, (at) => [at, at, at]) }));
  const shown = await loadVolume(numbered(1, ['ImageJ=1.53\n'], 9, { colorMap: colorMapOf(256, colorOf) }));
  expect([...grey.data, ...shown.data]).toEqual([9, 9, 9, 9]);
  expect([grey, shown].map((volume) => codesOf(volume).includes('data-left-out'))).toEqual([false, true]);
});

const SPARSE = writePages([
  { values: [], blocks: [new Uint8Array(), new Uint8Array(256).fill(4)], width: 20, height: 2, tile: 16 },
]);

test('a tile that is not stored is empty', async () => {
  const wanted = Array.from({ length: 40 }, (_, at) => (at % 20 < 16 ? 0 : 4));
  expect([...(await loadVolume(SPARSE)).data]).toEqual(wanted);
});

test('a damaged file of any of these kinds loads, or is refused', async () => {
  const shaped = numbered(6, ['{"shape": [3, 2, 1, 2], "axes": "ZCYX"}']);
  for (const file of [MICRO_MANAGER, PALETTE, SPARSE, shaped])
    await survivesDamage(file, (bytes) => loadVolume(bytes, { limits: { maxVoxels: 2 ** 16 } }), 200);
});
