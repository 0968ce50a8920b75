// What is saved says what was opened: time points, references, codes, ids and headers.
import { deflateSync, gunzipSync } from 'fflate';
import {
  createSegmentation,
  fillHoles,
  findSegmentation,
  loadSegmentation,
  saveSegmentation,
  segmentStatistics,
} from 'gpu-views/segmentation';
import { createVolume, loadVolume } from 'gpu-views/volume';
import { describe, expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { encodeRle, scanWith, writeDicom } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';
import { writeNifti } from '../support/nifti.js';
import { writeSeg } from '../support/segments.js';

const firstPixels = (count) => Array.from({ length: 15 }, (_, at) => Number(at < count));
const scanOf = (options) =>
  scanWith(
    () => 0,
    [
      [0, 0, 0],
      [0, 0, 2],
    ],
    { columns: 5, frameOfReference: '1.2.3.5', ...options },
  );
const voxelsByTime = (segmentation, count) =>
  Promise.all(
    Array.from(
      { length: count },
      async (_, timePoint) => (await segmentStatistics(segmentation, undefined, { timePoint }))[0].voxels,
    ),
  );
const unzipped = async (file) => gunzipSync(new Uint8Array(await file.arrayBuffer()));

describe('on a film', async () => {
  const source = [1, 2, 3].flatMap((temporalPosition) => scanOf({ temporalPosition }));
  const volume = await loadVolume(source);
  const frameAt = (timePoint, count) => ({
    z: 2,
    values: firstPixels(count),
    image: volume.slices[1].images[timePoint],
  });

  test('a SEG has a mask for each phase, by the images that it refers to', async () => {
    const file = writeSeg([frameAt(2, 3), frameAt(0, 9)]);
    expect(await voxelsByTime(await loadSegmentation(file, { volume }), 3)).toEqual([9, 0, 3]);
    const alone = await loadSegmentation(file);
    expect([await voxelsByTime(alone, 2), alone.warnings[0].code]).toEqual([[3, 9], 'time-points-guessed']);
  });

  test('a SEG of one phase shows at all, and is saved for that phase', async () => {
    const segmentation = await loadSegmentation(writeSeg([frameAt(1, 4)]), { volume });
    expect(await voxelsByTime(segmentation, 3)).toEqual([4, 4, 4]);
    const text = await (await saveSegmentation(segmentation, { format: 'dicom', source })).text();
    const isNamed = ({ instance }) => new RegExp(`${instance}(?!\\d)`).test(text);
    expect(volume.slices[1].images.map(isNamed)).toEqual([false, true, false]);
  });

  test.each(['dicom', 'nifti', 'nrrd'])(
    'an edit changes its own time point, which %s keeps',
    async (format) => {
      const drawn = createSegmentation(volume);
      drawn.paint({
        segment: drawn.addSegment({ label: 'Cavity' }),
        center: [1, 1, 2],
        radius: 1,
        timePoint: 1,
      });
      const saved = await saveSegmentation(drawn, { format, source });
      for (const one of [drawn, await loadSegmentation(saved), await loadSegmentation(saved, { volume })]) {
        expect(await voxelsByTime(one, 3)).toEqual([0, 5, 0]);
        expect([one.segments.length, one.at([1, 1, 2], 0), one.at([1, 1, 2], 1)]).toEqual([1, [], [1]]);
      }
    },
  );

  test('an edit that names no time point changes all, in one step', async () => {
    const drawn = createSegmentation(
      createVolume({ data: new Uint8Array(250), dimensions: [5, 5, 5], timePoints: 2 }),
    );
    const segment = drawn.addSegment({ label: 'Shell' });
    drawn.paint({ segment, center: [2, 2, 2], radius: 1 });
    drawn.paint({ segment, center: [0, 0, 0], radius: 0.1, timePoint: 1 });
    drawn.paint({ segment, center: [2, 2, 2], radius: 0.1, erase: true });
    await fillHoles(drawn, { segment });
    expect(await voxelsByTime(drawn, 2)).toEqual([7, 8]);
    drawn.undo();
    expect(await voxelsByTime(drawn, 2)).toEqual([6, 7]);
    expect(createSegmentation(volume, { followsTime: false }).timePoints).toBe(1);
  });

  test('labels along a fourth axis are time points of such images, and otherwise classes', async () => {
    const values = [4, 2, 1].flatMap((count) => [...firstPixels(count), ...firstPixels(0)]);
    const labels = createVolume({ ...volume, modality: undefined, fourthAxis: undefined, data: values });
    expect(await voxelsByTime(await loadSegmentation(labels, { volume }), 3)).toEqual([4, 2, 1]);
    expect((await loadSegmentation(labels)).segments).toHaveLength(3);
  });
});

test('a SEG of one of two series on one grid is saved for that series', async () => {
  const [first, second] = [scanOf(), scanOf({ series: '1.2.3.22' })];
  const [volume, other] = await Promise.all([first, second].map((files) => loadVolume(files)));
  const file = writeSeg([{ z: 2, values: firstPixels(3), image: other.slices[1].images[0] }]);
  const saved = await saveSegmentation(await loadSegmentation(file, { volume }), {
    format: 'dicom',
    source: [...first, ...second],
  });
  expect(await saved.text()).toContain('1.2.3.22');
});

describe('the details of a segment', async () => {
  const source = scanOf();
  const volume = await loadVolume(source);
  const segments = [
    {
      segmentNumber: 1,
      segmentLabel: 'Liver',
      algorithmType: 'AUTOMATIC',
      algorithmName: 'Net 3',
      trackingUid: '1.2.3.44',
      category: [{ scheme: 'SCT', code: '123037004', meaning: 'Anatomical Structure' }],
      propertyType: [{ scheme: 'SCT', code: '10200004', meaning: 'Liver' }],
    },
  ];
  const open = () => loadSegmentation(writeSeg([{ z: 0, values: firstPixels(3) }], { segments }), { volume });
  const again = async (one, format) =>
    loadSegmentation(await saveSegmentation(one, { format, source }), { volume });

  test.each(['dicom', 'nrrd'])('are kept in %s, where an edit makes it semiautomatic', async (format) => {
    const segmentation = await open();
    const detailsNow = async () => (await again(segmentation, format)).segments[0].details;
    const kept = {
      algorithmName: 'Net 3',
      trackingUid: '1.2.3.44',
      type: { scheme: 'SCT', value: '10200004', meaning: 'Liver' },
    };
    segmentation.paint({ segment: 1, center: [2, 2, 2], radius: 1 });
    expect(await detailsNow()).toMatchObject({ ...kept, algorithmType: 'SEMIAUTOMATIC' });
    segmentation.undo();
    expect(await detailsNow()).toMatchObject({ ...kept, algorithmType: 'AUTOMATIC' });
  });

  test('a save that drops them, or cuts a name, does not count', async () => {
    const segmentation = await open();
    const isUnsavedAfter = async (format) =>
      (await again(segmentation, format)) && segmentation.hasUnsavedWork;
    segmentation.updateSegment(1, { label: 'Long '.repeat(20) });
    expect([
      await isUnsavedAfter('nifti'),
      await isUnsavedAfter('dicom'),
      await isUnsavedAfter('nrrd'),
    ]).toEqual([true, true, false]);
  });
});

describe('a SEG with no place in the patient', () => {
  const flat = { columns: 5, position: undefined, orientation: undefined, spacing: undefined };

  test('lies on the frames of the loop that it refers to, and is saved so', async () => {
    const source = [
      writeDicom({ ...flat, modality: 'US', frameCount: 3, frameTime: 40, values: new Array(45).fill(1) }),
    ];
    const volume = await loadVolume(source);
    const file = writeSeg([{ values: firstPixels(7), image: volume.slices[0].images[2] }], flat);
    const opened = await loadSegmentation(file, { volume });
    const again = await loadSegmentation(await saveSegmentation(opened, { format: 'dicom', source }), {
      volume,
    });
    for (const one of [opened, again]) expect(await voxelsByTime(one, 3)).toEqual([0, 0, 7]);
    const other = await loadVolume(writeDicom(flat));
    await expectRefusal(() => loadSegmentation(file, { volume: other }), 'frame-mismatch', 'other images');
  });

  test('is saved in the tiles of its slide, which hang over the edge', async () => {
    const slide = {
      ...flat,
      modality: 'SM',
      slideColumns: 12,
      slideRows: 5,
      frameCount: 6,
      spacing: [1, 1],
      frameOfReference: '1.2.3.5',
    };
    const source = [writeDicom({ ...slide, values: new Array(90).fill(1) })];
    const volume = await loadVolume(source);
    const drawn = createSegmentation(volume);
    for (const center of [
      [5, 3, 0],
      [11, 4, 0],
    ])
      drawn.paint({ segment: drawn.addSegment({ label: 'Cell' }), center, radius: 1 });
    const saved = await saveSegmentation(drawn, { format: 'dicom', source });
    for (const one of [await loadSegmentation(saved, { volume }), await loadSegmentation(saved)]) {
      expect((await segmentStatistics(one)).map(({ voxels }) => voxels)).toEqual([5, 3]);
      expect([one.at([4, 3, 0]), one.at([11, 3, 0])]).toEqual([[1], [2]]);
    }
    await survivesDamage(new Uint8Array(await saved.arrayBuffer()), (file) =>
      loadSegmentation(file, { volume }),
    );
  });
});

test.each([
  ['rle', (bytes) => encodeRle(bytes, { bits: 8 })],
  ['deflatedFrames', (bytes) => deflateSync(Uint8Array.from(bytes))],
])('a SEG with 1-bit frames in %s opens', async (syntax, compress) => {
  const frames = [0, 2].map((z) => ({ z, values: firstPixels(0) }));
  const file = writeSeg(frames, {
    syntax,
    pixels: undefined,
    fragments: [new Uint8Array(), compress([0b101, 0]), compress([0, 0b100])],
  });
  const segmentation = await loadSegmentation(file);
  expect(
    [
      [0, 0, 0],
      [1, 0, 0],
      [2, 0, 0],
      [0, 2, 2],
    ].map((point) => segmentation.at(point).length),
  ).toEqual([1, 0, 1, 1]);
  await survivesDamage(file, loadSegmentation);
});

describe('a label volume', () => {
  const noise = Array.from({ length: 4096 }, (_, at) => (at * 7919) % 1942);
  const fileOf = (name, values, more) =>
    new File([writeNifti({ dims: [16, 16, 16], values, ...more })], name);

  test('is saved with the codes, units and affine of its images, and with names and colours', async () => {
    const sform = [
      [0, 200, 0, 7],
      [-300, 0, 0, 8],
      [0, 0, 400, 9],
    ];
    const original = writeNifti({ dims: [4, 4, 4], values: noise.slice(0, 64), sform, units: 3 });
    new DataView(original.buffer).setInt16(254, 4, true);
    const drawn = createSegmentation(await loadVolume(original));
    const labels = ['Kidney <left> & ]]>', 'Empty'];
    for (const label of labels) drawn.addSegment({ label, color: [1, 0.5, 0] });
    drawn.paint({ segment: 1, center: drawn.grid.origin, radius: 0.01 });
    const saved = await saveSegmentation(drawn, { format: 'nifti' });
    const bytes = await unzipped(saved);
    expect([bytes[123], ...bytes.subarray(252, 328)]).toEqual([3, ...original.subarray(252, 328)]);
    expect((await loadSegmentation(saved)).segments).toMatchObject(
      labels.map((label) => ({ label, color: [1, 0.5, 0] })),
    );
    await survivesDamage(bytes, loadSegmentation);
  });

  test.each(['nifti', 'nrrd'])('keeps ids above 2³² in %s', async (format) => {
    const ids = [5, 2 ** 32 + 5, 2 ** 33 + 5];
    const opened = await loadSegmentation(writeNifti({ dims: [3, 1, 1], values: ids, type: 'BigInt64' }));
    const again = await loadSegmentation(await saveSegmentation(opened, { format }));
    expect([0, -1, -2].flatMap((x) => again.at([x, 0, 0]))).toEqual(ids);
  });

  test('with ids that cannot be told apart is refused', () =>
    expectRefusal(
      () => loadSegmentation(writeNifti({ dims: [1, 1, 1], values: [2 ** 60], type: 'BigInt64' })),
      'limit-exceeded',
      '2⁵³',
    ));

  test('with high numbers is not taken for the images, and a scan is not taken for labels', async () => {
    const atlas = fileOf(
      'atlas.nii',
      noise.map((_, at) => (at >> 8) * 811),
    );
    const scan = fileOf('t1.nii', noise);
    const volume = await loadVolume([atlas, scan]);
    expect([volume.range[1], (await findSegmentation([atlas, scan], { volume })).segments.length]).toEqual([
      1941, 15,
    ]);
    await expectRefusal(() => loadSegmentation(scan), 'file-invalid', 'scattered');
    await expectRefusal(() => loadSegmentation([...scanOf(), scan]), 'file-unreadable', 'no segmentation');
  });

  test('of 100,000 cells opens, and is saved', async () => {
    const data = Uint32Array.from({ length: 400_000 }, (_, at) => 1 + (at >> 2));
    const opened = await loadSegmentation(createVolume({ data, dimensions: [800, 500, 1] }));
    const again = await loadSegmentation(await saveSegmentation(opened, { format: 'nifti' }));
    expect([again.segments.length, again.at([799, 499, 0])]).toEqual([100_000, [100_000]]);
  }, 60_000);
});
