// A contour, a frame or a stroke stands for the slice that it was drawn on.
import {
  createSegmentation,
  findSegmentation,
  loadSegmentation,
  saveSegmentation,
  segmentStatistics,
} from 'gpu-views/segmentation';
import { loadVolume } from 'gpu-views/volume';
import { describe, expect, test } from 'vitest';
import { scanWith } from '../support/dicom.js';
import { writeSeg, writeStructures } from '../support/segments.js';

async function scanAt(heights, options) {
  const positions = heights.map((z) => [0, 0, z]);
  const source = scanWith((x, y, z) => 10 * z, positions, {
    columns: 5,
    frameOfReference: '1.2.3.5',
    ...options,
  });
  const volume = await loadVolume(source);
  return { source, volume, imageAt: (z) => volume.slices[heights.indexOf(z)].images[0] };
}

/** It holds the centres of four pixels. */
const square = (z, pixel = 1) =>
  [
    [0.5, -0.5],
    [2.5, -0.5],
    [2.5, 1.5],
    [0.5, 1.5],
  ].map(([x, y]) => [x * pixel, y * pixel, z]);
const SQUARE = Array.from({ length: 15 }, (_, at) => Number([1, 2, 6, 7].includes(at)));
const cubicMillimetres = async (segmentation) =>
  1000 * (await segmentStatistics(segmentation))[0].milliliters;

describe.each([
  ['thin and thick', [0, 1, 2, 3, 8, 13, 18], [2, 3, 8, 18], 1 + 3 + 5 + 5],
  ['with one missing', [0, 3, 6, 12, 15], [3, 6, 12], 3 + 4.5 + 4.5],
  ['on no common grid', [0, 1.3, 2.6, 6.7, 13.9, 21.1], [2.6, 6.7, 13.9], 2.7 + 5.65 + 7.2],
])('on slices that are %s', async (_, heights, drawn, thickness) => {
  const { source, volume, imageAt } = await scanAt(heights);
  const mean = (10 * drawn.reduce((sum, z) => sum + z)) / drawn.length;
  async function expectWhole(segmentation) {
    const [statistics] = await segmentStatistics(segmentation, volume);
    expect(statistics.voxels).toBe(4 * drawn.length);
    expect(1000 * statistics.milliliters).toBeCloseTo(4 * thickness);
    expect(statistics.mean).toBeCloseTo(mean);
  }
  const contoured = (more) =>
    loadSegmentation(writeStructures([{ name: 'Box', contours: drawn.map((z) => square(z)), ...more }]), {
      volume,
    });

  test('a contour reaches half way to the next slice', async () => {
    await expectWhole(await contoured());
    await expectWhole(await contoured({ imageAt }));
  });

  test('so does a frame of a SEG', async () =>
    expectWhole(await loadSegmentation(writeSeg(drawn.map((z) => ({ z, values: SQUARE }))), { volume })));

  test('so does a polygon, even on a blended layer', async () => {
    const segmentation = createSegmentation(volume);
    const segment = segmentation.addSegment({ label: 'Box' });
    for (const z of drawn) segmentation.fillPolygon({ segment, points: square(z > 6 ? z - 1 : z) });
    await expectWhole(segmentation);
  });

  test.each(['dicom', 'nifti', 'nrrd'])('images open with their own %s, in either order', async (format) => {
    const saved = await saveSegmentation(await contoured(), { format, source });
    for (const files of [
      [saved, ...source],
      [...source, saved],
    ]) {
      const images = await loadVolume(files);
      expect(images.modality).toBe('CT');
      await expectWhole(await findSegmentation(files, { volume: images }));
    }
  });

  test('a saved SEG has a frame for each slice, and by itself has their thickness', async () => {
    const saved = await saveSegmentation(await contoured(), { format: 'dicom', source });
    expect((await saved.text()).match(/YES/g)).toHaveLength(drawn.length);
    expect((await cubicMillimetres(await loadSegmentation(saved))) / (4 * thickness)).toSatisfy(
      (share) => Math.abs(share - 1) < 0.2,
    );
  });
});

test('a SEG with frames on blended layers keeps them, and is saved with them', async () => {
  const { source, volume } = await scanAt([0, 1, 2, 7, 12]);
  const opened = await loadSegmentation(
    writeSeg(
      [4, 7].map((z) => ({ z, values: SQUARE })),
      { between: 1 },
    ),
    { volume },
  );
  const again = await loadSegmentation(await saveSegmentation(opened, { format: 'dicom', source }), {
    volume,
  });
  for (const one of [opened, again])
    expect([3, 4, 5, 6, 7, 8].filter((z) => one.at([1, 1, z]).length)).toEqual([4, 7]);
});

describe('contours', () => {
  const open = (contours, volume, more, files = []) =>
    loadSegmentation([writeStructures([{ name: 'Box', contours, ...more }]), ...files], { volume });

  test('of another series stand for its slices, whether or not it is at hand', async () => {
    const thick = await scanAt([0, 4, 8, 12, 16, 20, 24, 28]);
    const { volume } = await scanAt(
      Array.from({ length: 29 }, (_, z) => z),
      { series: '1.2.3.2' },
    );
    const { imageAt, source } = thick;
    expect(
      await cubicMillimetres(await open([square(4), square(24)], volume, { imageAt }, source)),
    ).toBeCloseTo(4 * 8, 0);
    expect(
      await cubicMillimetres(
        await open(
          [8, 12, 16].map((z) => square(z)),
          volume,
          { imageAt },
        ),
      ),
    ).toBeCloseTo(4 * 12, 0);
  });

  test('that are far apart stay apart', async () => {
    const { volume } = await scanAt(Array.from({ length: 12 }, (_, at) => 3 * at));
    expect(await cubicMillimetres(await open([square(4), square(26)], volume))).toBeCloseTo(2 * 4 * 3);
  });

  test('on slices that are 0.04 mm apart do not cancel', async () => {
    const heights = [0, 0.04, 0.08, 0.12];
    const { volume } = await scanAt(heights, { spacing: [0.04, 0.04] });
    expect(
      (
        await segmentStatistics(
          await open(
            heights.map((z) => square(z, 0.04)),
            volume,
          ),
        )
      )[0].voxels,
    ).toBe(16);
  });

  test('count once when they are listed twice, from any point and either way round', async () => {
    const { volume } = await scanAt([0, 2, 4]);
    expect(
      await cubicMillimetres(await open([square(2), [...square(2).toReversed(), square(2)[3]]], volume)),
    ).toBeCloseTo(8);
  });

  test('go by the images that they name, and not by a new frame of reference', async () => {
    const { volume, imageAt } = await scanAt([0, 2, 4]);
    const segmentation = await open([square(2)], volume, { frame: '1.9', imageAt });
    expect([segmentation.frameOfReference, await cubicMillimetres(segmentation)]).toEqual(['1.2.3.5', 8]);
  });
});
