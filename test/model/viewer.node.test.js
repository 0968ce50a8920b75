import fc from 'fast-check';
import { createVolumeViewer } from 'gpu-views/volume';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';

const saved = readFileSync('test/stored/viewer-1.json', 'utf8');

test('a state saved as version 1 opens whole, and saves as it was', () => {
  const viewer = createVolumeViewer();
  viewer.load(saved);
  expect({ format: 'gpu-views/viewer', version: 1, ...viewer.getState() }).toEqual(JSON.parse(saved));
  expect(JSON.parse(viewer.save())).toEqual(JSON.parse(saved));
  viewer.load(createVolumeViewer().save());
  expect(viewer.getState()).toEqual({ cameras: {}, measurements: [] });
});

test('a state with annotations is version 2, and the drawing tool is not saved', () => {
  const stored = JSON.parse(readFileSync('test/stored/viewer-2.json', 'utf8'));
  const viewer = createVolumeViewer();
  viewer.load(stored);
  viewer.setState({ drawing: { tool: 'brush' } });
  expect(viewer.getState().annotations).toEqual(stored.annotations);
  expect(JSON.parse(viewer.save())).toEqual(stored);
});

test('a bad or newer state is refused, and the old one stays', async () => {
  const viewer = createVolumeViewer({ position: [1, 2, 3] });
  await expectRefusal(
    () => viewer.load({ ...JSON.parse(saved), window: { width: -1, level: 0 } }),
    'invalid-argument',
    'window.width',
  );
  await expectRefusal(
    () => viewer.load({ ...JSON.parse(saved), version: 3 }),
    'file-unsupported',
    'version 3',
  );
  expect(viewer.getState().position).toEqual([1, 2, 3]);
});

test('a state with any value changed loads, or gets a GpuViewError', () => {
  const change = fc.property(fc.nat(60), fc.jsonValue({ maxDepth: 2 }), (place, replacement) => {
    let visited = 0;
    try {
      createVolumeViewer().load(
        JSON.stringify(JSON.parse(saved), (_, value) => (visited++ === place ? replacement : value)),
      );
    } catch (error) {
      expect(error.name, error.stack).toBe('GpuViewError');
    }
  });
  fc.assert(change, { seed: 2026, numRuns: 1000 });
});
