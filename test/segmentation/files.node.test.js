import { zipSync } from 'fflate';
import {
  createSegmentation,
  findSegmentation,
  loadSegmentation,
  saveSegmentation,
  segmentStatistics,
} from 'gpu-views/segmentation';
import { loadVolume } from 'gpu-views/volume';
import { describe, expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { scanWith } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';
import { writeNifti } from '../support/nifti.js';
import { blank, centresOf, GRIDS, writeSeg, writeStructures, wrongVoxels } from '../support/segments.js';

const scanOf = (heights, options) =>
  scanWith(
    () => 0,
    heights.map((z) => [0, 0, z]),
    { columns: 5, frameOfReference: '1.2.3.5', ...options },
  );
const IMAGES = scanOf([0, 2, 4, 6, 8]);
const volume = await loadVolume(IMAGES);
const frameOf = (valueAt) =>
  Array.from({ length: 15 }, (_, at) => Number(valueAt(at % 5, Math.floor(at / 5))));
const labelsOf = ({ segments }) => segments.map(({ label }) => label);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('a SEG', () => {
  const frames = [8, 2, 0].flatMap((z) => [
    { z, segment: 1, values: frameOf((x, y) => x + y === z / 2) },
    { z, segment: 2, values: frameOf((x) => x > 0) },
    { z: 8 - z, segment: 3, values: frameOf((x, y) => y === 2) },
    { z: 8 - z, segment: 4, values: frameOf(() => false) },
  ]);
  const labels = ['One', 'Zwölf', 'Three', 'Empty'];

  test.each([
    {},
    { syntax: 'implicit' },
    { syntax: 'deflate' },
    { padsFrames: true },
    { padsFrames: true, between: 2 },
  ])(
    'has its sparse, overlapping frames in their places, with or without its images: %j',
    async (options) => {
      // Only with this many frames does their length show that each was padded.
      const file = writeSeg([...frames, ...frames], { labels, charset: 'ISO_IR 192', ...options });
      for (const segmentation of [
        await loadSegmentation(file),
        await loadSegmentation([...IMAGES, file], { volume }),
      ]) {
        expect(labelsOf(segmentation)).toEqual(labels);
        const isDrawn = (z) => [8, 2, 0].includes(z);
        expect(wrongVoxels(segmentation, 1, ([x, y, z]) => isDrawn(z) && x + y === z / 2, volume)).toEqual(
          [],
        );
        expect(wrongVoxels(segmentation, 2, ([x, , z]) => isDrawn(z) && x > 0, volume)).toEqual([]);
        expect(wrongVoxels(segmentation, 3, ([, y, z]) => isDrawn(8 - z) && y === 2, volume)).toEqual([]);
      }
    },
  );

  test('of one frame can be drawn on in every slice of its images', async () => {
    const segmentation = await loadSegmentation(writeSeg([{ z: 4, values: frameOf(() => true) }]), {
      volume,
    });
    segmentation.paint({ segment: 1, center: [0, 0, 8], radius: 0.5 });
    expect(await segmentStatistics(segmentation)).toEqual([{ id: 1, voxels: 16, milliliters: 0.032 }]);
  });

  test('of fractions counts from one half, and says so', async () => {
    const file = writeSeg([{ z: 0, values: frameOf((x) => 25 * x) }], {
      type: 'FRACTIONAL',
      mostFraction: 100,
    });
    const segmentation = await loadSegmentation(file);
    expect(wrongVoxels(segmentation, 1, ([x]) => x >= 2)).toEqual([]);
    expect(codesOf(segmentation)).toEqual(['fractions-rounded']);
  });

  test('that is a label map has a segment for each value, in its colour', async () => {
    // sRGB's red is L 54.29, a 80.81 and b 69.89 under D50.
    const cieLab = [0.5429, (80.81 + 128) / 255, (69.89 + 128) / 255].map((share) =>
      Math.round(share * 65535),
    );
    const segments = [
      { segmentNumber: 0, segmentLabel: 'Background' },
      { segmentNumber: 7, segmentLabel: 'Seven', cieLab },
    ];
    const segmentation = await loadSegmentation(
      writeSeg([{ z: 0, values: frameOf((x, y) => 7 * y) }], { type: 'LABELMAP', segments }),
    );
    expect(labelsOf(segmentation)).toEqual(['Seven', 'Segment 14']);
    expect([0, 1, 2].map((y) => segmentation.at([0, y, 0]))).toEqual([[], [7], [14]]);
    expect(segmentation.segments[0].color.map((channel) => Math.round(channel * 50))).toEqual([50, 0, 0]);
  });

  test('from another frame of reference says so', async () => {
    const file = new File([writeSeg(frames, { frameOfReference: '1.2.3.6' })], 'other.dcm');
    await expectRefusal(
      () => loadSegmentation(file, { volume }),
      'frame-mismatch',
      'other.dcm',
      'frame of reference',
    );
    await expectRefusal(
      async () => segmentStatistics(await loadSegmentation(file), volume),
      'frame-mismatch',
    );
  });

  test('is named when only its images are opened, and is found in an archive', async () => {
    const archive = zipSync({ 'label.dcm': writeSeg(frames), ...IMAGES });
    expect(codesOf(await loadVolume(archive))).toEqual(['segmentation-left-out']);
    expect((await loadSegmentation(archive)).segments).toHaveLength(4);
    expect(await findSegmentation(IMAGES)).toBeUndefined();
    await expectRefusal(() => loadSegmentation(IMAGES), 'file-unreadable', 'no segmentation');
    await expectRefusal(() => loadSegmentation(writeSeg(frames).slice(0, -6)), 'file-truncated');
  });

  test('survives damage', () =>
    survivesDamage(writeSeg(frames.slice(0, 3), { labels }), (file) => loadSegmentation(file, { volume })));
});

describe('an RTSTRUCT', async () => {
  const wide = await loadVolume(scanOf([0, 2, 4, 6, 8], { rows: 20, columns: 20 }));
  const square = (low, high, z) => [
    [low, low, z],
    [high, low, z],
    [high, high, z],
    [low, high, z],
  ];
  const isIn = (low, high, [x, y]) => Math.min(x, y) > low && Math.max(x, y) < high;
  const nested = [2, 4].flatMap((z) => [
    square(0.5, 14.5, z),
    square(3.5, 11.5, z),
    square(6.5, 8.5, z),
    square(16.5, 18.5, z),
  ]);

  test('has holes, and islands in them', async () => {
    const file = writeStructures([
      { name: 'Nest', contours: nested },
      { name: 'Marker', type: 'POINT', contours: [[[1, 1, 2]]] },
    ]);
    const segmentation = await loadSegmentation(file, { volume: wide });
    const isInside = (point) =>
      [2, 4].includes(point[2]) &&
      ((isIn(0.5, 14.5, point) && !isIn(3.5, 11.5, point)) ||
        isIn(6.5, 8.5, point) ||
        isIn(16.5, 18.5, point));
    expect(wrongVoxels(segmentation, 1, isInside)).toEqual([]);
    expect(segmentation.segments).toMatchObject([{ label: 'Nest', color: [1, 0.2, 0] }]);
    expect(segmentation.warnings[0].message).toContain('Marker');
  });

  test('that was drawn on other slices fills those between, however long its contours', async () => {
    const circle = (z) =>
      Array.from({ length: 4000 }, (_, at) => [
        9.5 + 7 * Math.cos((at * Math.PI) / 2000),
        9.5 + 7 * Math.sin((at * Math.PI) / 2000),
        z,
      ]);
    const segmentation = await loadSegmentation(
      writeStructures([{ name: 'Rod', contours: [circle(1), circle(5.2)] }]),
      { volume: wide },
    );
    expect(wrongVoxels(segmentation, 1, ([x, y, z]) => z <= 6 && Math.hypot(x - 9.5, y - 9.5) < 7)).toEqual(
      [],
    );
  });

  test('needs its own images', async () => {
    const file = writeStructures([{ name: 'Far', frame: '1.2.3.6', contours: nested }]);
    await expectRefusal(() => loadSegmentation(file), 'invalid-argument', 'RTSTRUCT', 'volume');
    await expectRefusal(() => loadSegmentation(file, { volume: wide }), 'frame-mismatch');
  });

  test('survives damage', () =>
    survivesDamage(writeStructures([{ name: 'Nest', contours: nested.slice(0, 2) }]), (file) =>
      loadSegmentation(file, { volume: wide }),
    ));
});

describe('a label volume', () => {
  const fileOf = (name, valueAt) =>
    new File(
      [
        writeNifti({
          dims: [32, 8, 8],
          values: Array.from({ length: 2048 }, (_, at) => valueAt(at % 32, at)),
        }),
      ],
      name,
    );
  const images = fileOf('ct.nii', (x, at) => (at * 37) % 501);
  const [liver, spleen] = [
    fileOf('liver.nii', (x) => (x < 16 ? 255 : 0)),
    fileOf('spleen.nii', (x) => Number(x >= 8)),
  ];

  test('is told from its images in any order, and several become one segmentation', async () => {
    for (const files of [
      [liver, images, spleen],
      [images, liver, spleen],
    ]) {
      const ct = await loadVolume(files);
      expect(ct.range).toEqual([0, 500]);
      const segmentation = await loadSegmentation(files, { volume: ct });
      expect(labelsOf(segmentation)).toEqual(['liver', 'spleen']);
      expect((await segmentStatistics(segmentation)).map(({ voxels }) => voxels)).toEqual([1024, 1536]);
    }
  });

  test('keeps its values as ids, and one with other values is refused', async () => {
    const segmentation = await loadSegmentation(
      await loadVolume(fileOf('atlas.nii', (x) => [0, 2035, 17][x % 3])),
    );
    expect(segmentation.segments.map(({ id }) => id)).toEqual([17, 2035]);
    await expectRefusal(
      () => loadSegmentation(fileOf('ct.nii', (x) => x - 5)),
      'file-invalid',
      'ct.nii',
      '-5',
    );
  });
});

describe('what is saved', () => {
  function drawOn(grid, overlap) {
    const segmentation = createSegmentation(grid);
    const middle = centresOf(grid)[Math.floor(centresOf(grid).length / 2) + 2];
    for (const [index, [label, color]] of [
      ['Läsion \\n 1', 'teal'],
      ['Two', [1, 0.5, 0]],
    ].entries()) {
      const segment = segmentation.addSegment({ label, color });
      segmentation.paint({ segment, center: middle, radius: 9 - 6 * index, exclusive: !overlap });
    }
    segmentation.addSegment({ label: 'Empty' });
    return segmentation;
  }
  const differences = (one, other) =>
    centresOf(one.grid).filter((point) => one.at(point).join() !== other.at(point).join());

  describe.each(Object.entries(GRIDS))('from a grid that is %s', (_, options) => {
    test.each(['nifti', 'nrrd'])('opens again from %s', async (format) => {
      const drawn = drawOn(blank(options), format === 'nrrd');
      const opened = await loadSegmentation(await saveSegmentation(drawn, { format }));
      expect(differences(drawn, opened)).toEqual([]);
      if (format === 'nifti') return;
      expect(labelsOf(opened)).toEqual(labelsOf(drawn));
      expect(opened.segments[0].color).toEqual([0, 128 / 255, 128 / 255]);
    });
  });

  test('opens again from DICOM, with odd frames under a tilted gantry', async () => {
    const source = scanOf([0, 2, 4, 6, 8, 10, 12], {
      rows: 23,
      columns: 21,
      orientation: [1, 0, 0, 0, 0.96, -0.28],
    });
    const tilted = await loadVolume(source);
    const drawn = drawOn(tilted, true);
    const file = await saveSegmentation(drawn, { format: 'dicom', source });
    for (const opened of [await loadSegmentation(file), await loadSegmentation(file, { volume: tilted })]) {
      expect(differences(drawn, opened)).toEqual([]);
      expect(labelsOf(opened)).toEqual(['Läsion /n 1', 'Two', 'Empty']);
      expect(opened.segments[1].color.map((channel) => Math.round(channel * 100))).toEqual([100, 50, 0]);
    }
    expect(await file.text()).toContain('SECRET^NAME');
    const kept =
      JSON.stringify([tilted, drawn, await loadSegmentation(file)]) +
      (await (await saveSegmentation(drawn, { format: 'nrrd' })).text());
    expect(kept).not.toContain('SECRET');
  });

  test('is the segmentation as it was when saving began', async () => {
    const drawn = drawOn(volume, true);
    const before = await segmentStatistics(drawn);
    const saving = saveSegmentation(drawn, { format: 'nrrd' });
    drawn.paint({ segment: 1, center: [0, 0, 0], radius: 99, erase: true });
    expect(await segmentStatistics(await loadSegmentation(await saving))).toEqual(before);
  });

  test('says what a format cannot hold, or what it needs', async () => {
    const drawn = drawOn(volume, true);
    await expectRefusal(
      () => saveSegmentation(drawn, { format: 'nifti' }),
      'segments-overlap',
      'Two',
      'nrrd',
    );
    await expectRefusal(() => saveSegmentation(drawn, { format: 'dicom' }), 'invalid-argument', 'source');
    await expectRefusal(
      () => saveSegmentation(drawn, { format: 'dicom', source: scanOf([0], { frameOfReference: '1.9' }) }),
      'frame-mismatch',
    );
    await expectRefusal(() => saveSegmentation(drawn, { format: 'png' }), 'invalid-argument', 'format');
  });

  test('survives damage as .seg.nrrd', async () => {
    const file = await saveSegmentation(drawOn(volume, true), { format: 'nrrd' });
    await survivesDamage(new Uint8Array(await file.arrayBuffer()), loadSegmentation);
  });
});
