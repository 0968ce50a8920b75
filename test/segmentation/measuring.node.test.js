import { loadMesh } from 'gpu-views/mesh';
import {
  annotationStatistics,
  createSegmentation,
  encodeStl,
  measurementsToCsv,
  segmentStatistics,
  segmentSurface,
} from 'gpu-views/segmentation';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { blank, centresOf, distance, GRIDS } from '../support/segments.js';
import { volumeOf } from '../support/volumes.js';

const AXES = [
  [3 / 7, -6 / 7, 2 / 7],
  [6 / 7, 2 / 7, -3 / 7],
];
const at = (u, v) => [0, 1, 2].map((axis) => u * AXES[0][axis] + v * AXES[1][axis]);
const expectWithin = (actual, expected, share) => expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

function cornersOf({ positions, indices, origin }, triangle) {
  return [0, 1, 2].map((corner) =>
    origin.map((start, axis) => start + positions[3 * indices[3 * triangle + corner] + axis]),
  );
}

function enclosedBy(mesh) {
  let volume = 0;
  for (let triangle = 0; triangle < mesh.triangleCount; triangle++) {
    const [a, b, c] = cornersOf(mesh, triangle);
    volume +=
      a[0] * (b[1] * c[2] - b[2] * c[1]) +
      a[1] * (b[2] * c[0] - b[0] * c[2]) +
      a[2] * (b[0] * c[1] - b[1] * c[0]);
  }
  return volume / 6000;
}

/** Each edge is run along as often one way as the other. */
function isClosed({ indices }) {
  const balance = new Map();
  indices.forEach((from, index) => {
    const to = indices[index % 3 === 2 ? index - 2 : index + 1];
    const edge = `${Math.min(from, to)} ${Math.max(from, to)}`;
    balance.set(edge, (balance.get(edge) ?? 0) + Math.sign(to - from));
  });
  return [...balance.values()].every((sum) => sum === 0);
}

function ballIn(volume, radius, center = [0.3, 0.2, -0.4]) {
  const segmentation = createSegmentation(volume);
  segmentation.paint({ segment: segmentation.addSegment({ label: 'Ball', color: 'red' }), center, radius });
  return segmentation;
}

describe.each(Object.entries(GRIDS))('on a grid that is %s', (_, grid) => {
  // It rises by 10 for each millimetre along the first axis of the slice.
  const ramp = volumeOf(
    (...point) => 500 + 10 * point.reduce((sum, value, axis) => sum + value * AXES[0][axis], 0),
    { ...grid, type: Float64Array },
  );

  test.each([
    ['rectangle', [at(-8, -6), at(12, 9)], { area: 300, mean: 520, deviation: 200 / Math.sqrt(12) }],
    ['ellipse', [at(-8, -6), at(12, 9)], { area: 75 * Math.PI, mean: 520, deviation: 50 }],
    [
      'polygon',
      [at(-9, -9), at(12, -9), at(-9, 11)],
      { area: 210, mean: 480, deviation: 210 / Math.sqrt(18) },
    ],
    [
      'sphere',
      [at(2, 0), at(2, 10)],
      { milliliters: (4 / 3) * Math.PI, mean: 520, deviation: 100 / Math.sqrt(5) },
    ],
  ])(
    'the %s has its size, and the mean and deviation of a ramp',
    async (kind, points, { mean, deviation, ...size }) => {
      const found = await annotationStatistics({ kind, points, axes: AXES }, ramp);
      for (const [name, value] of Object.entries(size)) expect(found[name]).toBeCloseTo(value, 9);
      expectWithin(found.mean, mean, 0.006);
      expectWithin(found.deviation, deviation, 0.03);
    },
  );

  test("a segment's figures are those of its voxels", async () => {
    const values = centresOf(ramp)
      .filter((point) => distance(point, [0.3, 0.2, -0.4]) <= 12)
      .map((point) => ramp.valueAt(point));
    const mean = values.reduce((sum, value) => sum + value) / values.length;
    const [found] = await segmentStatistics(ballIn(ramp, 12), ramp);
    expect(found).toMatchObject({
      id: 1,
      voxels: values.length,
      min: Math.min(...values),
      max: Math.max(...values),
    });
    expect(found.mean).toBeCloseTo(mean, 8);
    expect(found.deviation ** 2).toBeCloseTo(
      values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length,
      6,
    );
    expectWithin(found.milliliters, (4 / 3) * Math.PI * 1.2 ** 3, 0.01);
  });

  test.each([1.6, 4, 14, 99])(
    'the surface of a ball of %d mm is closed, and holds as much as its voxels',
    async (radius) => {
      const segmentation = ballIn(ramp, radius);
      const mesh = await segmentSurface(segmentation, 1);
      expect(isClosed(mesh)).toBe(true);
      expectWithin(enclosedBy(mesh), (await segmentStatistics(segmentation))[0].milliliters, 0.002);
    },
  );
});

test("a ball's surface is smooth, and opens again from STL", async () => {
  const mesh = await segmentSurface(ballIn(blank({ dimensions: [70, 70, 70] }), 20, [0, 0, 0]), 1);
  const places = Array.from({ length: mesh.positions.length / 3 }, (_, vertex) => [
    ...mesh.positions.subarray(3 * vertex, 3 * vertex + 3),
  ]);
  expect(Math.max(...places.map((place) => Math.abs(Math.hypot(...place) - 20)))).toBeLessThan(0.35);
  const cosines = places.map(
    (place, vertex) =>
      place.reduce((sum, value, axis) => sum + value * mesh.normals[3 * vertex + axis], 0) /
      Math.hypot(...place),
  );
  expect(Math.min(...cosines)).toBeGreaterThan(Math.cos(Math.PI / 9));
  const opened = await loadMesh(encodeStl(mesh));
  expect(opened.triangleCount).toBe(mesh.triangleCount);
  expectWithin(enclosedBy(opened), enclosedBy(mesh), 1e-5);
});

test.each([
  ['one voxel', { radius: 0.4 }],
  ['one slice', { radius: 9, normal: [0, 0, 1] }],
  ['a line', { radius: 0.4, from: [9, 0, 0] }],
  ['a diagonal', { radius: 0.4, from: [9, 9, 9] }],
])('the surface of %s holds as much as its voxels', async (_, stroke) => {
  const segmentation = createSegmentation(blank({ dimensions: [21, 21, 21] }));
  const segment = segmentation.addSegment({ label: 'Thin' });
  await expectRefusal(() => segmentSurface(segmentation, segment), 'invalid-argument', 'Thin', 'empty');
  segmentation.paint({ segment, center: [0, 0, 0], ...stroke });
  const mesh = await segmentSurface(segmentation, segment);
  expect(isClosed(mesh)).toBe(true);
  expectWithin(enclosedBy(mesh), (await segmentStatistics(segmentation))[0].milliliters, 0.02);
});

test('SUV peak is the mean of the hottest millilitre, on a finer grid than the PET too', async () => {
  const options = { dimensions: [31, 31, 21], spacing: [1, 1, 1.5], type: Float64Array, suvFactor: 0.001 };
  const pet = volumeOf((...point) => 8000 - 20 * Math.hypot(...point) ** 2, options);
  // Over a sphere, the mean squared distance from its middle is three fifths of its squared radius.
  const peak = 8 - 0.02 * 0.6 * Math.cbrt(3000 / (4 * Math.PI)) ** 2;
  for (const grid of [pet, blank({ dimensions: [41, 41, 41], spacing: [0.6, 0.6, 0.6] })]) {
    const [found] = await segmentStatistics(ballIn(grid, 2), pet);
    expect(found.suvMax).toBe(8);
    expect(found.suvMean).toBeCloseTo(found.mean / 1000, 9);
    expectWithin(found.suvPeak, peak, 0.003);
  }
});

test('a table has a row for each thing measured, and keeps a label as text', async () => {
  const volume = volumeOf(() => 40, { dimensions: [5, 5, 5], modality: 'CT', units: 'HU' });
  const segmentation = ballIn(volume, 1, [0, 0, 0]);
  segmentation.updateSegment(1, { label: '=SUM(A1), "x"' });
  const text = await measurementsToCsv(volume, {
    segmentation,
    annotations: [
      {
        kind: 'distance',
        points: [
          [0, 0, 0],
          [3, 4, 0],
        ],
      },
      { kind: 'diameters', points: [at(0, 0), at(4, 0), at(1, -3), at(1, 3)], axes: AXES, label: '-1' },
      { kind: 'probe', points: [[0, 0, 0]], axes: AXES },
      { kind: 'note', points: [[0, 0, 0]], axes: AXES, label: 'two\nlines' },
    ],
  });
  expect(text.split('\r\n').slice(1)).toEqual([
    'segment,"\'=SUM(A1), ""x""",,,,,,0.007,7,40,0,40,40,HU,,,',
    'distance,,5,,,,,,,,,,,,,,',
    "diameters,'-1,,,6,4,,,,,,,,,,,",
    'probe,,,,,,,,,40,0,40,40,HU,,,',
    'note,"two\nlines",,,,,,,,,,,,,,,',
    '',
  ]);
});
