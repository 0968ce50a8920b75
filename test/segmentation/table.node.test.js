import { createSegmentation, measurementsToCsv } from 'gpu-views/segmentation';
import { createVolume, loadVolume, openVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { writeDicom } from '../support/dicom.js';
import { storeOf, writeZarr } from '../support/zarr.js';

// prettier-ignore
const [axes, points] = [[[1, 0, 0], [0, -1, 0]], [[0, 0, 0], [3, 4, 0]]];
const annotations = [
  { kind: 'distance', points },
  { kind: 'rectangle', points, axes },
];

/** Each row by its columns' titles, without the empty cells. */
async function tableOf(volume, options) {
  const text = await measurementsToCsv(volume, options);
  const [titles, ...rows] = text
    .trim()
    .split('\r\n')
    .map((line) => line.split(','));
  return rows.map((row) =>
    Object.fromEntries(row.map((cell, at) => [titles[at], cell]).filter(([, cell]) => cell)),
  );
}

test('a table of images with no spacing counts pixels', async () => {
  const file = writeDicom({ rows: 8, columns: 8, spacing: undefined, values: new Array(64).fill(1) });
  const volume = await loadVolume(file);
  const segmentation = createSegmentation(volume);
  segmentation.paint({ segment: segmentation.addSegment({ label: 'Dot' }), center: [3, 3, 0], radius: 1 });
  expect(await tableOf(volume, { segmentation, annotations })).toMatchObject([
    { 'Volume (px³)': '5', Voxels: '5' },
    { 'Length (px)': '5' },
    { 'Area (px²)': '12' },
  ]);
  expect(await measurementsToCsv(volume, {})).not.toMatch(/\(m[ml]/);
});

test('marks on a stream are exported with their sizes', async () => {
  const stream = await openVolume(storeOf(await writeZarr(() => 7, { size: { x: 8, y: 8, z: 8 } })));
  expect(await tableOf(stream, { annotations })).toEqual([
    { Kind: 'distance', 'Length (mm)': '5' },
    { Kind: 'rectangle', 'Area (mm²)': '12' },
  ]);
});

test('each mark is measured at its own time point', async () => {
  const volume = createVolume({ data: [10, 20, 30], dimensions: [1, 1, 1], timePoints: 3 });
  const probes = [0, 2, undefined].map((timePoint) => ({
    kind: 'probe',
    points: [points[0]],
    axes,
    timePoint,
  }));
  expect(await tableOf(volume, { annotations: probes, timePoint: 1 })).toMatchObject([
    { Mean: '10', 'Time point': '0' },
    { Mean: '30', 'Time point': '2' },
    { Mean: '20', 'Time point': '1' },
  ]);
});
