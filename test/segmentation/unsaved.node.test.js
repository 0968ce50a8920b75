import { createSegmentation, growRegion, keepLargestIsland } from 'gpu-views/segmentation';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { blank } from '../support/segments.js';

const volume = blank({ dimensions: [41, 41, 41] });
const everywhere = { seed: [0, 0, 0], threshold: { volume, range: [0, 0] } };

function withTwoSegments() {
  const segmentation = createSegmentation(volume);
  for (const label of ['One', 'Two']) segmentation.addSegment({ label });
  return segmentation;
}

test('a save that began before an edit leaves that edit unsaved', async () => {
  expect(createSegmentation(volume).hasUnsavedWork).toBe(false);
  const segmentation = withTwoSegments();
  const { revision } = segmentation;
  segmentation.paint({ segment: 1, center: [0, 0, 0], radius: 2 });
  segmentation.markSaved(revision);
  expect(segmentation.hasUnsavedWork).toBe(true);

  const seen = [];
  segmentation.subscribe(() => seen.push(segmentation.hasUnsavedWork));
  segmentation.markSaved();
  segmentation.markSaved(revision);
  segmentation.updateSegment(1, { visible: false });
  segmentation.undo();
  expect(seen).toEqual([false, false, true]);
  await expectRefusal(() => segmentation.markSaved(99), 'invalid-argument', 'revision');
});

test('a region that finishes growing late leaves newer strokes and erasures as they are', async () => {
  const segmentation = withTwoSegments();
  const growing = growRegion(segmentation, { segment: 1, exclusive: true, ...everywhere });
  segmentation.paint({ segment: 2, center: [10, 0, 0], radius: 2 });
  segmentation.paint({ segment: 1, center: [-10, 0, 0], radius: 2, erase: true });
  await growing;
  expect([-10, 0, 10].map((x) => segmentation.at([x, 0, 0]))).toEqual([[], [1], [2]]);
});

test('a region that may overlap grows through a newer stroke of another segment', async () => {
  const segmentation = withTwoSegments();
  const growing = growRegion(segmentation, { segment: 1, ...everywhere });
  segmentation.paint({ segment: 2, center: [10, 0, 0], radius: 2 });
  await growing;
  expect(segmentation.at([10, 0, 0])).toEqual([1, 2]);
});

test('keeping the largest island spares a newer stroke over a lesser one', async () => {
  const segmentation = withTwoSegments();
  segmentation.paint({ segment: 1, center: [0, 0, 0], radius: 5 });
  for (const x of [-12, 12]) segmentation.paint({ segment: 1, center: [x, 0, 0], radius: 2 });
  const keeping = keepLargestIsland(segmentation, { segment: 1 });
  segmentation.paint({ segment: 1, center: [12, 0, 0], radius: 3 });
  await keeping;
  expect([-12, 0, 12].map((x) => segmentation.at([x, 0, 0]))).toEqual([[], [1], [1]]);
});
