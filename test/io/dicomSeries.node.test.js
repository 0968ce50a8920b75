import { listSeries, loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { scanWith, writeDicom } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';
import { writeNifti } from '../support/nifti.js';
import { writeNrrd } from '../support/nrrd.js';

const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const atHeights = (...heights) => heights.map((z) => [0, 0, z]);
const flatSlice = (z, value, options) =>
  writeDicom({ position: [0, 0, z], values: new Array(12).fill(value), ...options });
const column = (volume, heights, timePoint) => heights.map((z) => volume.valueAt([1, 1, z], timePoint));

test('slices are ordered by position, whatever their numbers, and copies count once', async () => {
  const files = [4, -2, 2, 0].map((z, number) => flatSlice(z, z * 10, { number, thickness: 7 }));
  const volume = await loadVolume([...files, files[2]]);
  expect(volume).toMatchObject({
    dimensions: [4, 3, 4],
    spacing: [1, 1, 2],
    origin: [0, 0, -2],
    timePoints: 1,
    warnings: [],
  });
  expect(column(volume, [-2, 0, 2, 4])).toEqual([-20, 0, 20, 40]);
  expect(JSON.stringify([volume, await listSeries(files)])).not.toContain('SECRET');
});

test.each([25, -25])('a sphere scanned with the gantry tilted by %d° stays round', async (degrees) => {
  const [cosine, sine] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
  const positions = Array.from({ length: 41 }, (_, slice) => [-15, -15 * cosine, slice - 20 - 15 * sine]);
  const volume = await loadVolume(
    scanWith((...at) => (Math.hypot(...at) < 10 ? 100 : 0), positions, {
      rows: 31,
      columns: 31,
      orientation: [1, 0, 0, 0, cosine, sine],
    }),
  );
  expect([volume.dimensions, volume.direction[2], volume.warnings]).toEqual([[31, 31, 41], [0, 0, 1], []]);
  for (let angle = 0; angle < 6.28; angle += 0.2) {
    expect(
      [9, 11].map((radius) => volume.valueAt([0, radius * Math.cos(angle), radius * Math.sin(angle)])),
    ).toEqual([100, 0]);
  }
});

test.each([
  [[0, 2, 4, 8, 10]],
  [[0, 5, 10, 17.5, 25]],
  [[0, 4, 8, 9.08, 16.08, 23.08]],
  [[0, 0.05, 100, 200]],
])('slices at %j are at their true millimetres, with a warning', async (heights) => {
  const volume = await loadVolume(heights.map((z, index) => flatSlice(z, index % 2 ? -1000 : 1000 + index)));
  const layers = Array.from({ length: volume.dimensions[2] }, (_, layer) => volume.data[layer * 12]);
  heights.forEach(
    (z, index) =>
      index % 2 || expect(Math.abs(layers.indexOf(1000 + index) * volume.spacing[2] - z)).toBeLessThan(0.55),
  );
  expect([codesOf(volume), volume.range[0]]).toEqual([['uneven-spacing'], -1000]);
});

test('a missing slice is blended from its neighbours, and rounded positions are no gap', async () => {
  expect(column(await loadVolume([0, 2, 6].map((z) => flatSlice(z, z * 10))), [0, 2, 4, 6])).toEqual([
    0, 20, 40, 60,
  ]);
  expect((await loadVolume([0, 0.6, 1.3, 1.9, 2.5].map((z) => flatSlice(z, 1)))).warnings).toEqual([]);
});

test('a slice that is off to one side is moved to its place', async () => {
  const volume = await loadVolume(
    scanWith(
      (x, y) => 10 * x + y,
      [
        [0, 0, 0],
        [1, -1, 1],
        [0, 0, 2],
      ],
    ),
  );
  expect([volume.valueAt([2, 1, 1]), codesOf(volume)]).toEqual([21, ['uneven-spacing']]);
});

test('slopes and intercepts may be fractions and differ by slice, and the window is in real units', async () => {
  const shared = { level: [40.5, 9], width: [80, 9] };
  const same = await loadVolume(
    [0, 1].map((z) => flatSlice(z, 3, { ...shared, slope: 0.25, intercept: -1.5, padding: 0xfffe })),
  );
  expect([column(same, [0, 1]), same.window, same.padding]).toEqual([
    [-0.75, -0.75],
    { width: 80, level: 40.5 },
    -2,
  ]);
  const differing = await loadVolume([
    flatSlice(0, 3, { slope: '0,5' }),
    flatSlice(1, 3, { slope: 1000, intercept: 0.25 }),
  ]);
  expect([column(differing, [0, 1]), differing.range]).toEqual([
    [1.5, 3000.25],
    [1.5, 3000.25],
  ]);
});

test('MONOCHROME1 is marked as inverted, with its values unchanged', async () => {
  expect(await loadVolume(writeDicom({ photometric: 'MONOCHROME1' }))).toMatchObject({
    inverted: true,
    range: [0, 11],
    dimensions: [4, 3, 1],
  });
});

test('series are split, a localizer is left out, and each can be chosen', async () => {
  const files = [
    ...scanWith(() => 1, atHeights(0, 1, 2), { description: 'Thin' }),
    writeDicom({
      rows: 9,
      columns: 9,
      orientation: [0, 1, 0, 0, 0, -1],
      imageType: ['ORIGINAL', 'PRIMARY', 'LOCALIZER'],
    }),
    writeDicom({ rows: 2, position: [0, 0, 3] }),
    ...scanWith(() => 2, atHeights(0, 5), { series: '1.2.3.2', description: 'Thick' }),
    writeDicom({
      series: '1.2.3.3',
      sopClass: '1.2.840.10008.5.1.4.1.1.88.11',
      pixels: undefined,
      bits: undefined,
    }),
  ];
  const [thin, thick, ...rest] = await listSeries(files);
  expect([thin, thick, rest]).toMatchObject([
    { id: '1.2.3.1', description: 'Thin', images: 5, dimensions: [4, 3, 3] },
    { id: '1.2.3.2', modality: 'CT' },
    [],
  ]);
  const volume = await loadVolume(files);
  expect([volume.range, codesOf(volume)]).toEqual([
    [1, 1],
    ['images-left-out', 'series-left-out', 'files-left-out'],
  ]);
  expect(volume.warnings[0].message).toContain('2 of');
  expect(await loadVolume(files, { series: '1.2.3.2' })).toMatchObject({
    range: [2, 2],
    warnings: [{ code: 'files-left-out' }],
  });
  expect((await loadVolume(files, { series: thin.stacks[2] })).dimensions).toEqual([9, 9, 1]);
  await expectRefusal(() => loadVolume(files, { series: '9' }), 'series-unknown');
});

test('repeated positions are time points, in the order of their numbers', async () => {
  const files = [2, 0, 1].flatMap((time) =>
    [0, 3].map((z) => flatSlice(z, 10 * time + z, { number: time * 2 + z / 3, instance: '1.2.3.4' })),
  );
  const volume = await loadVolume(files);
  expect([
    volume.timePoints,
    volume.spacing[2],
    column(volume, [0, 3], 0),
    column(volume, [0, 3], 2),
  ]).toEqual([3, 3, [0, 3], [20, 23]]);
  expect(await loadVolume(files.slice(1))).toMatchObject({
    timePoints: 2,
    warnings: [{ code: 'images-left-out' }],
  });
});

test.each(['explicit', 'implicit'])(
  'an enhanced file in %s has a position and a rescale for each frame',
  async (syntax) => {
    const volume = await loadVolume(
      writeDicom({
        syntax,
        position: undefined,
        orientation: undefined,
        spacing: undefined,
        frameCount: 3,
        values: new Array(36).fill(2),
        shared: [
          { measures: [{ spacing: [2, 0.5] }], planeOrientation: [{ orientation: [0, 1, 0, 0, 0, -1] }] },
        ],
        perFrame: [6, 0, 3].map((x) => ({
          planePosition: [{ position: [x, 0, 0] }],
          transformation: [{ slope: x + 1, intercept: 0.5 }],
        })),
      }),
    );
    expect([volume.spacing, [0, 3, 6].map((x) => volume.valueAt([x, 1.5, -4]))]).toEqual([
      [0.5, 2, 3],
      [2.5, 8.5, 14.5],
    ]);
  },
);

test('classic frames are a film if they have times, and otherwise a stack', async () => {
  const frames = { frameCount: 2, values: new Array(24).fill(1), position: undefined, spacing: undefined };
  const film = await loadVolume(writeDicom({ ...frames, frameTime: 40 }));
  expect([film.dimensions, film.timePoints, codesOf(film)]).toEqual([
    [4, 3, 1],
    2,
    ['no-orientation', 'no-spacing'],
  ]);
  expect(await loadVolume(writeDicom({ ...frames, between: 4 }))).toMatchObject({
    dimensions: [4, 3, 2],
    spacing: [1, 1, 4],
  });
});

test('a cut file of the series is an error wherever it is cut, and one of another series a warning', async () => {
  const files = scanWith(() => 1, atHeights(0, 1, 2));
  for (let end = 230; end < files[2].length; end += 7) {
    await expectRefusal(
      () => loadVolume([files[0], files[1], new File([files[2].slice(0, end)], 'cut.dcm')]),
      'file-truncated',
      'cut.dcm',
    );
  }
  expect(codesOf(await loadVolume([...files, writeDicom({ series: '1.2.3.7' }).slice(0, -60)]))).toEqual([
    'files-left-out',
  ]);
});

const ORDERS = ['012', '021', '102', '120', '201', '210'].flatMap((order) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((flips) => [order, flips]),
);

test.each(ORDERS)(
  'one phantom in axis order %s with flips %d is the same as DICOM, NIfTI and NRRD',
  async (order, flips) => {
    const [counts, steps, corner] = [
      [2, 3, 4],
      [1.5, 2, 3],
      [10, -20, 30],
    ];
    const valueAt = (x, y, z) => Math.round((x - 10) / 1.5 + 5 * (y + 20) + (100 * (z - 30)) / 3);
    const axes = [...order].map(Number);
    const sign = (index) => (flips & (1 << index) ? -1 : 1);
    const vectors = axes.map((axis, index) =>
      [0, 1, 2].map((row) => (row === axis ? sign(index) * steps[axis] : 0)),
    );
    const origin = corner.map(
      (start, row) => start + (sign(axes.indexOf(row)) < 0 ? (counts[row] - 1) * steps[row] : 0),
    );
    const dims = axes.map((axis) => counts[axis]);
    const placeOf = (index) =>
      origin.map((start, row) => index.reduce((sum, at, axis) => sum + at * vectors[axis][row], start));
    const points = Array.from({ length: 24 }, (_, at) =>
      placeOf([at % dims[0], Math.floor(at / dims[0]) % dims[1], Math.floor(at / dims[0] / dims[1])]),
    );
    const values = points.map((point) => valueAt(...point));
    const toRas = ([x, y, z]) => [-x, -y, z];
    const nrrdIn = (space, convert) =>
      writeNrrd(values, {
        sizes: dims.join(' '),
        space,
        'space directions': vectors.map((vector) => `(${convert(vector)})`).join(' '),
        'space origin': `(${convert(origin)})`,
      });

    for (const source of [
      scanWith(
        valueAt,
        Array.from({ length: dims[2] }, (_, slice) => placeOf([0, 0, slice])),
        {
          columns: dims[0],
          rows: dims[1],
          spacing: [steps[axes[1]], steps[axes[0]]],
          orientation: vectors.slice(0, 2).flat().map(Math.sign),
        },
      ),
      writeNifti({
        dims,
        values,
        sform: [0, 1, 2].map((row) => [...vectors, origin].map((vector) => toRas(vector)[row])),
      }),
      nrrdIn('left-posterior-superior', (vector) => vector),
      nrrdIn('RAS', toRas),
      nrrdIn('left-anterior-superior', ([x, y, z]) => [x, -y, z]),
    ]) {
      const volume = await loadVolume(source);
      expect(points.map((point) => volume.valueAt(point))).toEqual(values);
    }
  },
);
