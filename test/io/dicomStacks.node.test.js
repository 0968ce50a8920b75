import fc from 'fast-check';
import { listSeries, loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { encodeRle, integers, join, scanWith, writeDicom } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const flat = (value, options) => writeDicom({ values: new Array(12).fill(value), ...options });
const alongTime = (volume, z) => range(volume.timePoints).map((time) => volume.valueAt([0, 0, z], time));

function csaHeader(fields) {
  const padded = (text, length) => Uint8Array.from({ length }, (_, at) => text.charCodeAt(at));
  const tags = Object.entries(fields).flatMap(([name, values]) => [
    padded(name, 64),
    integers([values.length, 0, 0, values.length, 77], 4),
    ...values.flatMap((value) => [integers([9, 9, 77, 9], 4), padded(String(value), 12)]),
  ]);
  return join([padded('SV10', 8), integers([Object.keys(fields).length, 77], 4), ...tags]);
}

/** Five slices of 4 × 2 pixels in a grid. Each pixel holds its slice, row and column as digits. */
const tiled = (across, down) =>
  range(across * down * 8).map((at) => {
    const [x, y] = [at % (across * 4), Math.floor(at / (across * 4))];
    return (Math.floor(y / 2) * across + Math.floor(x / 4)) * 100 + (y % 2) * 10 + (x % 4);
  });
const MOSAIC = {
  imageType: ['ORIGINAL', 'PRIMARY', 'M', 'MOSAIC'],
  columns: 12,
  rows: 6,
  between: 3,
  values: tiled(3, 3),
};
const PLANES = {
  axial: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  coronal: [
    [1, 0, 0],
    [0, 0, -1],
    [0, 1, 0],
  ],
  sagittal: [
    [0, 1, 0],
    [0, 0, -1],
    [1, 0, 0],
  ],
};

test.each(
  Object.keys(PLANES).flatMap((plane) => [
    [plane, 1, 'explicit'],
    [plane, -1, 'rle'],
  ]),
)('a %s Siemens mosaic whose slices run by %i, stored as %s', async (plane, way, syntax) => {
  const [across, down, normal] = PLANES[plane];
  const privateBlob = csaHeader({
    NumberOfImagesInMosaic: [5],
    SliceNormalVector: normal.map((one) => one * way),
  });
  const fragments = syntax === 'rle' ? [new Uint8Array(), encodeRle(MOSAIC.values, { bits: 16 })] : undefined;
  const volume = await loadVolume(
    writeDicom({ ...MOSAIC, orientation: [...across, ...down], privateBlob, syntax, fragments }),
  );
  expect([volume.dimensions, volume.warnings]).toEqual([[4, 2, 5], []]);
  for (const slice of range(5)) {
    // The first slice begins 4 pixels across and 2 down from the mosaic's own corner.
    const point = range(3).map(
      (axis) => across[axis] * (4 + 3) + down[axis] * (2 + 1) + normal[axis] * way * slice * 3,
    );
    expect(volume.valueAt(point)).toBe(slice * 100 + 13);
  }
});

test('a mosaic without its CSA header warns, and a damaged one is refused', async () => {
  expect(codesOf(await loadVolume(writeDicom({ ...MOSAIC, mosaicCount: 5 })))).toEqual(['no-orientation']);
  const privateBlob = csaHeader({ NumberOfImagesInMosaic: [5], SliceNormalVector: [0, 0, 1] });
  await survivesDamage(writeDicom({ ...MOSAIC, privateBlob }), loadVolume);
});

test.each(['explicit', 'implicit'])('a United Imaging grid in the %s syntax', async (syntax) => {
  const uihSlices = range(5).map((slice) => ({ position: [0, 0, -2 * slice] }));
  const grid = {
    imageType: ['ORIGINAL', 'VFRAME'],
    columns: 12,
    rows: 4,
    values: tiled(3, 2),
    uihCount: 5,
    uihSlices,
  };
  const volume = await loadVolume(writeDicom({ ...grid, syntax, position: undefined }));
  expect(range(5).map((slice) => volume.valueAt([3, 1, -2 * slice]))).toEqual([13, 113, 213, 313, 413]);
});

test.each([
  [(time) => ({ temporalPosition: time + 1 }), { kind: 'time' }],
  [(time) => ({ referenceTime: time * 1500 }), { kind: 'time', unit: 's', values: [0, 1.5, 3] }],
  [(time, z) => ({ trigger: time * (40 + z) }), { kind: 'time', unit: 's', values: [0, 0.041, 0.082] }],
  [
    (time) => ({
      acquisitionDate: time ? '20240102' : '20240101',
      acquisitionTime: ['235959', '000001', '000003'][time],
    }),
    { kind: 'time', unit: 's', values: [0, 2, 4] },
  ],
  [
    (time) => ({ acquisition: time, bValue: time * 500 }),
    { kind: 'b-value', unit: 's/mm²', values: [0, 500, 1000] },
  ],
])('time follows its own tags, against the instance numbers: %#', async (tagsOf, fourthAxis) => {
  const files = range(3).flatMap((time) =>
    range(2).map((z) => flat(time * 10 + z, { position: [0, 0, z], number: 9 - time, ...tagsOf(time, z) })),
  );
  const volume = await loadVolume(files);
  expect([alongTime(volume, 1), volume.fourthAxis]).toEqual([[1, 11, 21], fourthAxis]);
});

test('the frames of one file follow their dimension indices, or their vectors', async () => {
  const order = [
    [2, 1],
    [0, 0],
    [1, 1],
    [2, 0],
    [0, 1],
    [1, 0],
  ];
  const frames = { frameCount: 6, values: order.flatMap(([time, z]) => new Array(12).fill(time * 10 + z)) };
  const perFrame = order.map(([time, z]) => ({
    planePosition: [{ position: [0, 0, 4 * z] }],
    content: [{ dimensionIndex: [z + 1, time + 1] }],
  }));
  const vectors = {
    thickness: 4,
    between: '',
    timeSlots: order.map(([time]) => time + 1),
    sliceVector: order.map(([, z]) => z + 1),
  };
  for (const tags of [{ perFrame }, vectors])
    expect(alongTime(await loadVolume(writeDicom({ ...frames, ...tags })), 4)).toEqual([1, 11, 21]);
});

test('whichever file is missing, no time point mixes moments', () => {
  const numberings = [
    (time) => ({ temporalPosition: time }),
    (time, z) => ({ number: time * 4 + z }),
    (time, z) => ({ number: time * 4 - z + 9 }),
    (time, z) => ({ number: z * 3 + time }),
  ];
  const property = fc.asyncProperty(fc.nat(11), fc.constantFrom(...numberings), async (missing, tagsOf) => {
    const files = range(3).flatMap((time) =>
      range(4).map((z) => flat(time, { position: [0, 0, z], ...tagsOf(time, z) })),
    );
    const volume = await loadVolume(files.toSpliced(missing, 1));
    const whole = range(3).filter((time) => time !== Math.floor(missing / 4));
    expect([range(4).map((z) => alongTime(volume, z)), codesOf(volume)]).toEqual([
      range(4).map(() => whole),
      ['images-left-out'],
    ]);
  });
  return fc.assert(property, { seed: 2026, numRuns: 100 });
});

const heights = (start) => range(4).map((index) => [0, 0, start + 2 * index]);

test.each([
  ['echoes', { echoTime: 5 }, { echoTime: 30 }, heights(0)],
  [
    'image types',
    { imageType: ['ORIGINAL', 'PRIMARY', 'M'] },
    { imageType: ['ORIGINAL', 'PRIMARY', 'P'] },
    heights(0),
  ],
  ['acquisitions', { acquisition: 1 }, { acquisition: 2 }, heights(1)],
  ['stations', { number: 1 }, { number: 2 }, heights(0).map(([, y, z]) => [40, y, z])],
])('%s become stacks', async (_, first, second, positions) => {
  const files = [...scanWith(() => 2, positions, second), ...scanWith(() => 1, heights(0), first)];
  const [{ stacks }] = await listSeries(files);
  const volumes = await Promise.all(stacks.map((stack) => loadVolume(stack)));
  expect(volumes).toMatchObject(
    [1, 2].map((value) => ({ range: [value, value], dimensions: [4, 3, 4], timePoints: 1 })),
  );
  expect(codesOf(await loadVolume(files))).toEqual(['images-left-out']);
});

test.each([
  ['follow each other', { modality: 'CT' }, heights(8)],
  ['take odd and even slices', { modality: 'MR', thickness: 1 }, heights(1)],
])('acquisitions that %s are one stack', async (_, tags, positions) => {
  const files = [heights(0), positions].flatMap((own, acquisition) =>
    scanWith(() => 1, own, { ...tags, acquisition }),
  );
  expect(await loadVolume(files)).toMatchObject({ dimensions: [4, 3, 8], warnings: [] });
});

test("a slide's tiles make one picture, cut at its edges", async () => {
  const values = range(48).map((at) => {
    const [tile, inTile] = [Math.floor(at / 12), at % 12];
    return ((tile >> 1) * 3 + (inTile >> 2)) * 7 + (tile % 2) * 4 + (inTile % 4);
  });
  const slide = { position: undefined, slideColumns: 7, slideRows: 5, frameCount: 4, values };
  const volume = await loadVolume(writeDicom(slide));
  expect([volume.dimensions, [...volume.data]]).toEqual([[7, 5, 1], range(35)]);
  await expectRefusal(() => loadVolume(writeDicom({ ...slide, frameCount: 3 })), 'file-unsupported', 'tiles');
});

test.each([
  [{ planeSpacing: [0.4, 0.5] }, [0.5, 0.4]],
  [{ imagerSpacing: [0.2, 0.1], magnification: 2 }, [0.05, 0.1]],
  [
    {
      regions: [
        { unitsX: 4, unitsY: 7, deltaX: 1, deltaY: 1 },
        { unitsX: 3, unitsY: 3, deltaX: 0.025, deltaY: 0.05 },
      ],
    },
    [0.25, 0.5],
  ],
])('spacing comes from %j', async (tags, spacing) => {
  expect((await loadVolume(writeDicom({ spacing: undefined, ...tags }))).spacing.slice(0, 2)).toEqual(
    spacing,
  );
});

test('an empty slice and a structure set are named, and a series that is not read gives way', async () => {
  const structures = writeDicom({
    modality: 'RTSTRUCT',
    sopClass: '1.2.840.10008.5.1.4.1.1.481.3',
    pixels: undefined,
    bits: undefined,
  });
  const video = writeDicom({ series: '9', rows: 99, syntax: 'video', fragments: [new Uint8Array()] });
  const files = [
    new File([video], 'film'),
    new File([], 'IM2'),
    new File([structures], 'rs'),
    new File([], 'notes.txt'),
    flat(7),
  ];
  const { range: values, warnings } = await loadVolume(files);
  expect(values).toEqual([7, 7]);
  expect(warnings.map(({ message }) => message).join(' ')).toMatch(
    /film has .*video.* rs .*RTSTRUCT.* 1 of the files.* IM2 is empty/,
  );
});
