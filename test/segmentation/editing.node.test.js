import fc from 'fast-check';
import {
  createSegmentation,
  fillHoles,
  growRegion,
  interpolateSlices,
  keepLargestIsland,
  segmentStatistics,
} from 'gpu-views/segmentation';
import { describe, expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { blank, centresOf, distance, GRIDS, wrongVoxels } from '../support/segments.js';
import { volumeOf } from '../support/volumes.js';

const CENTRE = [1.3137, -0.7071, 0.4142];
const dot = (one, other) => one.reduce((sum, value, axis) => sum + value * other[axis], 0);
const minus = (one, other) => one.map((value, axis) => value - other[axis]);
const along = (start, direction, length) => start.map((value, axis) => value + direction[axis] * length);
const countsOf = async (segmentation) => (await segmentStatistics(segmentation)).map(({ voxels }) => voxels);

function begin(volume) {
  const segmentation = createSegmentation(volume);
  return { segmentation, segment: segmentation.addSegment({ label: 'One' }) };
}

describe.each(Object.entries(GRIDS))('on a grid that is %s', (_, grid) => {
  const volume = volumeOf((x) => 10 * x, grid);
  const NORMAL = [2 / 7, 3 / 7, 6 / 7];
  const [RIGHT, UP] = [
    [3 / 7, -6 / 7, 2 / 7],
    [6 / 7, 2 / 7, -3 / 7],
  ];
  const half =
    volume.direction.reduce(
      (sum, axis, index) => sum + Math.abs(dot(axis, NORMAL)) * volume.spacing[index],
      0,
    ) / 2;
  const inSlice = (point) => [RIGHT, UP, NORMAL].map((axis) => dot(minus(point, CENTRE), axis));

  test('a sphere takes the voxels whose centres it covers, and the eraser gives them back', () => {
    const { segmentation, segment } = begin(volume);
    segmentation.paint({ segment, center: CENTRE, radius: 11 });
    segmentation.paint({ segment, center: [5, 0, 0], radius: 6.1, erase: true });
    const isInside = (point) => distance(point, CENTRE) <= 11 && distance(point, [5, 0, 0]) > 6.1;
    expect(wrongVoxels(segmentation, segment, isInside)).toEqual([]);
  });

  test('a round brush that is dragged in an oblique slice takes the voxels that the slice cuts', () => {
    const { segmentation, segment } = begin(volume);
    segmentation.paint({ segment, center: CENTRE, from: along(CENTRE, RIGHT, 8), radius: 4, normal: NORMAL });
    function isInside(point) {
      const [u, v, height] = inSlice(point);
      return Math.abs(height) <= half && Math.hypot(Math.max(0, -u, u - 8), v) <= 4;
    }
    expect(wrongVoxels(segmentation, segment, isInside)).toEqual([]);
  });

  test('a polygon with a notch fills an oblique slice', () => {
    const { segmentation, segment } = begin(volume);
    const corners = [
      [-9, -9],
      [9, -9],
      [9, 0],
      [0, 0],
      [0, 9],
      [-9, 9],
    ];
    segmentation.fillPolygon({
      segment,
      points: corners.map(([u, v]) => along(along(CENTRE, RIGHT, u), UP, v)),
    });
    function isInside(point) {
      const [u, v, height] = inSlice(point);
      return Math.abs(height) <= half && Math.max(Math.abs(u), Math.abs(v)) < 9 && (u < 0 || v < 0);
    }
    expect(wrongVoxels(segmentation, segment, isInside)).toEqual([]);
  });

  test('a threshold limits the brush to its values', () => {
    const { segmentation, segment } = begin(volume);
    segmentation.paint({ segment, center: CENTRE, radius: 9, threshold: { volume, range: [-20, 35] } });
    const isInside = (point) =>
      distance(point, CENTRE) <= 9 && volume.valueAt(point) >= -20 && volume.valueAt(point) <= 35;
    expect(wrongVoxels(segmentation, segment, isInside)).toEqual([]);
  });

  test('two discs in oblique slices are joined by a leaning cone', async () => {
    const { segmentation, segment } = begin(volume);
    const centreAt = (height) => along(along(CENTRE, NORMAL, height), RIGHT, height / 2);
    for (const height of [-8, 8])
      segmentation.paint({ segment, center: centreAt(height), radius: 6 + height / 4, normal: NORMAL });
    await interpolateSlices(segmentation, { segment, normal: NORMAL });
    const beyondEdge = ([u, v, height]) => Math.hypot(u - height / 2, v) - (6 + height / 4);
    const between = centresOf(volume).filter((point) => Math.abs(inSlice(point)[2]) < 6.5);
    const clear = between.filter(
      (point) => Math.abs(beyondEdge(inSlice(point))) > Math.hypot(...volume.spacing) / 2,
    );
    expect(
      clear.filter((point) => segmentation.at(point).length > 0 !== beyondEdge(inSlice(point)) < 0),
    ).toEqual([]);
  });
});

test('interpolation finds the slices that were drawn in, and keeps a shape that does not change', async () => {
  const { segmentation, segment } = begin(blank({ dimensions: [21, 21, 21] }));
  for (const y of [-7, -1, 6])
    segmentation.paint({ segment, center: [0, y, 0], radius: 5.2, normal: [0, 1, 0] });
  await interpolateSlices(segmentation, { segment });
  expect(
    wrongVoxels(segmentation, segment, ([x, y, z]) => Math.hypot(x, z) <= 5.2 && y >= -7 && y <= 6),
  ).toEqual([]);
});

test('a region grows through faces only, within its range', async () => {
  const isInBall = (point) => distance(point, [-5, 0, 0]) < 4.5;
  const volume = volumeOf((...point) => (isInBall(point) || distance(point, [6, 0, 0]) < 4 ? 100 : 0));
  const { segmentation, segment } = begin(volume);
  await growRegion(segmentation, { segment, seed: [-5, 0, 0], threshold: { volume, range: [50, 150] } });
  expect(wrongVoxels(segmentation, segment, isInBall)).toEqual([]);
});

test('the largest island stays, and a hole is filled but a dent is not', async () => {
  const { segmentation, segment } = begin(blank({ dimensions: [40, 40, 40] }));
  for (const [x, radius, erase] of [
    [-16, 2],
    [3, 11],
    [3, 4, true],
    [13, 3, true],
    [-12, 1],
  ])
    segmentation.paint({ segment, center: [x, 0, 0], radius, erase });
  await keepLargestIsland(segmentation, { segment });
  await fillHoles(segmentation, { segment });
  expect(
    wrongVoxels(
      segmentation,
      segment,
      (point) => distance(point, [3, 0, 0]) <= 11 && distance(point, [13, 0, 0]) > 3,
    ),
  ).toEqual([]);
});

test('a ring in one slice is filled in that slice', async () => {
  const { segmentation, segment } = begin(blank({ dimensions: [21, 21, 5] }));
  for (const [radius, erase] of [[8], [5, true]])
    segmentation.paint({ segment, center: [0, 0, 0], radius, erase, normal: [0, 0, 1] });
  await fillHoles(segmentation, { segment });
  expect(wrongVoxels(segmentation, segment, ([x, y, z]) => z === 0 && Math.hypot(x, y) <= 8)).toEqual([]);
});

test('segments overlap, unless a stroke is exclusive, and a locked one never changes', async () => {
  const segmentation = createSegmentation(blank({ dimensions: [9, 9, 9] }));
  const [one, two, three] = ['One', 'Two', 'Three'].map((label) => segmentation.addSegment({ label }));
  for (const segment of [one, two]) segmentation.paint({ segment, center: [0, 0, 0], radius: segment - 0.9 });
  expect(segmentation.at([0, 0, 0])).toEqual([one, two]);
  segmentation.updateSegment(one, { locked: true });
  segmentation.paint({ segment: one, center: [0, 0, 0], radius: 3, erase: true });
  segmentation.removeSegment(one);
  segmentation.paint({ segment: three, center: [0, 0, 0], radius: 1, exclusive: true });
  expect(await countsOf(segmentation)).toEqual([1, 1, 6]);
});

test('undo and redo go through every state, a drag being one step', async () => {
  const volume = blank({ dimensions: [20, 18, 3] });
  const centres = centresOf(volume);
  const place = fc.integer({ min: -12, max: 12 });
  const stroke = fc.record({
    segment: fc.constantFrom(1, 2),
    center: fc.tuple(place, place, fc.constant(0)),
    radius: fc.integer({ min: 1, max: 9 }),
    erase: fc.boolean(),
    exclusive: fc.boolean(),
  });
  const property = fc.property(
    fc.array(fc.array(stroke, { minLength: 1, maxLength: 3 }), { maxLength: 5 }),
    (drags) => {
      const segmentation = createSegmentation(volume);
      for (const label of ['One', 'Two']) segmentation.addSegment({ label });
      const stateNow = () => centres.map((point) => segmentation.at(point)).join(' ');
      const states = [stateNow()];
      for (const drag of drags) {
        const { revision } = segmentation;
        drag.forEach((one, index) => segmentation.paint({ ...one, continues: index > 0 }));
        if (segmentation.revision > revision) states.push(stateNow());
      }
      for (const state of states.toReversed().slice(1)) {
        segmentation.undo();
        expect(stateNow()).toBe(state);
      }
      expect(segmentation.canUndo).toBe(false);
      for (const state of states.slice(1)) {
        segmentation.redo();
        expect(stateNow()).toBe(state);
      }
    },
  );
  fc.assert(property, { seed: 2026, numRuns: 40 });
});

test('a removed segment comes back with undo, and listeners hear of each change', async () => {
  const { segmentation, segment } = begin(blank());
  let heard = 0;
  const stop = segmentation.subscribe(() => heard++);
  segmentation.paint({ segment, center: [0.5, 0.5, 0.5], radius: 1 });
  segmentation.removeSegment(segment);
  expect(segmentation.addSegment({ label: 'Two' })).toBe(2);
  segmentation.undo();
  stop();
  segmentation.updateSegment(segment, { label: 'Back' });
  expect(heard).toBe(4);
  expect(segmentation.segments.map(({ label }) => label)).toEqual(['Back', 'Two']);
  expect(await countsOf(segmentation)).toEqual([7, 0]);
});

test('a bad edit is refused, and changes nothing', async () => {
  const volume = blank();
  const { segmentation, segment } = begin(volume);
  const stroke = { segment, center: [0, 0, 0], radius: 2 };
  await expectRefusal(() => segmentation.paint({ ...stroke, segment: 9 }), 'invalid-argument', 'segment');
  await expectRefusal(() => segmentation.paint({ ...stroke, radius: NaN }), 'invalid-argument', 'radius');
  await expectRefusal(() => segmentation.paint({ ...stroke, center: [0, 0] }), 'invalid-argument', 'center');
  await expectRefusal(
    () => segmentation.paint({ ...stroke, threshold: { volume, range: [2, 1] } }),
    'invalid-argument',
    'range',
  );
  const points = [
    [0, 0, 0],
    [5, 0, 0],
    [5, 5, 0],
    [0, 5, 9],
  ];
  await expectRefusal(() => segmentation.fillPolygon({ segment, points }), 'invalid-argument', 'one plane');
  await expectRefusal(() => createSegmentation('/ct.nii'), 'invalid-argument', 'Volume');
  const growing = {
    segment,
    seed: [0, 0, 0],
    threshold: { volume, range: [0, 0] },
    signal: AbortSignal.abort(),
  };
  await expect(growRegion(segmentation, growing)).rejects.toThrow(/abort/i);
  segmentation.paint({ ...stroke, center: [1e12, 0, 0] });
  expect(segmentation.canUndo).toBe(false);
});
