import fc from 'fast-check';
import { GpuViewError, loadVolume } from 'gpu-views/volume';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { NIFTI_TYPES, writeNifti } from '../support/nifti.js';

const dims = [4, 3, 2];
const values = [...Array(24).keys()];
const SFORM = [
  [2, 0, 0, 10],
  [0, 3, 0, 20],
  [0, 0, 4, 30],
];
const file = (options) => writeNifti({ dims, values, sform: SFORM, ...options });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
// The last voxel, at index 3, 2, 1.
const LAST = [-16, -26, 34];

test('every type, version and byte order, zipped or not, gives the same voxels', async () => {
  for (const type of NIFTI_TYPES)
    for (const version of [1, 2])
      for (const littleEndian of [true, false])
        for (const pack of [(bytes) => bytes, gzipSync]) {
          const volume = await loadVolume(pack(file({ type, version, littleEndian, extension: 32 })));
          expect([[...volume.data], volume.spacing, volume.range, volume.valueAt(LAST)]).toEqual([
            values,
            [2, 3, 4],
            [0, 23],
            23,
          ]);
        }
});

test('any sform puts each voxel at its RAS place, with x and y negated', async () => {
  const row = (axis) =>
    fc.tuple(
      ...[0, 1, 2, 3].map((column) =>
        fc.integer({ min: -2, max: 2 }).map((value) => value + (column === axis ? 7 : 0)),
      ),
    );
  const property = fc.asyncProperty(
    fc.tuple(row(0), row(1), row(2)),
    fc.shuffledSubarray([0, 1, 2], { minLength: 3 }),
    fc.nat(23),
    async (rows, order, at) => {
      const sform = order.map((index) => rows[index]);
      const index = [at % 4, Math.floor(at / 4) % 3, Math.floor(at / 12), 1];
      const [x, y, z] = sform.map((one) =>
        one.reduce((sum, value, column) => sum + value * index[column], 0),
      );
      expect((await loadVolume(file({ sform }))).valueAt([-x, -y, z])).toBe(at);
    },
  );
  await fc.assert(property, { seed: 2026 });
});

test('a qform is used when there is no sform, with its quarter turn and its qfac', async () => {
  const volume = await loadVolume(
    file({ sform: undefined, qform: [0, 0, Math.SQRT1_2, 10, 20, 30], pixdim: [2, 3, 4], qfac: -1 }),
  );
  expect(volume.valueAt([-(10 - 2 * 3), -(20 + 3 * 2), 30 - 4])).toBe(23);
});

test('doubt about orientation is a warning', async () => {
  expect(codes(await loadVolume(file()))).toEqual([]);
  expect(codes(await loadVolume(file({ sform: undefined })))).toEqual(['no-orientation']);
  expect(codes(await loadVolume(file({ qform: [0, 0, 0, 0, 0, 0], qfac: -1 })))).toEqual([
    'orientation-conflict',
  ]);
});

test.each([
  [0.5, -3, 8.5],
  [0, 5, 23],
  [NaN, NaN, 23],
])('a slope of %d and an intercept of %d turn 23 into %d', async (slope, intercept, expected) => {
  expect((await loadVolume(file({ slope, intercept }))).valueAt(LAST)).toBe(expected);
});

test('metres become millimetres, and a fourth dimension time points', async () => {
  const volume = await loadVolume(file({ dims: [4, 3, 1, 2], units: 1 }));
  expect([
    volume.spacing,
    volume.timePoints,
    volume.range,
    volume.valueAt([-10000, -20000, 30000], 1),
  ]).toEqual([[2000, 3000, 4000], 2, [0, 11], 12]);
});

test('bad files are refused by name', async () => {
  const named = (bytes) => () => loadVolume(new File([bytes], 'scan.nii'));
  await expectRefusal(named('Dear diary'), 'file-unreadable', 'scan.nii');
  await expectRefusal(named(file().slice(0, -1)), 'file-truncated', 'scan.nii');
  await expectRefusal(named(gzipSync(file()).subarray(0, -6)), 'file-truncated', 'scan.nii');
  await expectRefusal(named(file({ datatype: 32 })), 'file-unsupported', 'complex');
  await expectRefusal(
    named(file({ version: 2, dims: [60000, 60000, 60000] })),
    'limit-exceeded',
    '60000 × 60000 × 60000',
  );
});

test('a cut or corrupted file gives a volume or a GpuViewError', async () => {
  const edits = fc.array(fc.tuple(fc.nat(600), fc.nat(255)), { maxLength: 12 });
  const property = fc.asyncProperty(
    fc.constantFrom(1, 2),
    fc.boolean(),
    edits,
    fc.nat(1500),
    async (version, zipped, changes, length) => {
      const clean = file({ version, qform: [0, 0, 0, 1, 2, 3] });
      const bytes = (zipped ? gzipSync(clean) : clean).slice(0, length);
      for (const [at, value] of changes) bytes[at] = value;
      const result = await loadVolume(bytes).catch((error) => error);
      expect(result instanceof GpuViewError || result.spacing?.every(Number.isFinite), String(result)).toBe(
        true,
      );
    },
  );
  await fc.assert(property, { seed: 2026, numRuns: 600 });
});

test('loading reports progress, and can be cancelled', async () => {
  const large = writeNifti({ dims: [128, 128, 80], values: new Int16Array(128 * 128 * 80) });
  const shares = [];
  await loadVolume(large, { onProgress: ({ loaded, total }) => shares.push(loaded / total) });
  expect([shares.length > 1, shares.at(-1)]).toEqual([true, 1]);
  const controller = new AbortController();
  await expect(
    loadVolume(large, { signal: controller.signal, onProgress: () => controller.abort() }),
  ).rejects.toMatchObject({ name: 'AbortError' });
});

test.each([true, false])('CIFTI is refused by its name: %#', async (littleEndian) => {
  const bytes = writeNifti({ dims: [1, 1, 1, 1, 1, 2], values: [1, 2], version: 2, littleEndian });
  new DataView(bytes.buffer).setInt32(504, 3006, littleEndian);
  await expectRefusal(() => loadVolume(bytes), 'file-unsupported', 'CIFTI');
});
