import fc from 'fast-check';
import { measurementsToCsv } from 'gpu-views/segmentation';
import { createVolume, createVolumeViewer } from 'gpu-views/volume';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/errors.js';

const saved = readFileSync('test/stored/viewer-1.json', 'utf8');

const storedAs = (version) => JSON.parse(readFileSync(`test/stored/viewer-${version}.json`, 'utf8'));

test('a state saved as version 1 opens whole, with its measurements as annotations', () => {
  const viewer = createVolumeViewer();
  viewer.load(saved);
  const { measurements, format, version, ...rest } = storedAs(1);
  expect(version).toBe(1);
  expect(viewer.getState()).toEqual({ ...rest, annotations: measurements });
  expect(JSON.parse(viewer.save())).toEqual({ format, version: 3, ...rest, annotations: measurements });
  viewer.load(createVolumeViewer().save());
  expect(viewer.getState()).toEqual({ cameras: {}, annotations: [] });
});

test("version 2's marks become one list, and belong to the volumes that it was saved with", () => {
  const stored = { ...storedAs(2), measurements: storedAs(1).measurements };
  const viewer = createVolumeViewer();
  viewer.load(stored);
  expect(viewer.getState().annotations).toEqual(
    [...stored.measurements, ...stored.annotations].map((one) => ({ ...one, series: stored.volumes })),
  );
});

test('version 3 saves as it was loaded, and without the drawing tool', () => {
  const viewer = createVolumeViewer();
  viewer.load(storedAs(3));
  viewer.setState({ drawing: { tool: 'brush' } });
  expect(JSON.parse(viewer.save())).toEqual(storedAs(3));
});

test.each([
  ['its series', { series: '1.2.3.4' }, ['Of a series', 'Of a grid']],
  ['another series', { series: '1.2.3.5' }, ['Of a grid']],
  ['its file', {}, ['Of a file', 'Of a grid']],
  ['another file', { data: [1, 2, 3, 4, 5, 6, 7, 9] }, ['Of a grid']],
  ['another grid', { series: '1.2.3.4', spacing: [1, 1, 2] }, []],
])('stored marks are told apart on %s', async (_, options, labels) => {
  const data = [1, 2, 3, 4, 5, 6, 7, 8];
  const volume = createVolume({ data, dimensions: [2, 2, 1], timePoints: 2, ...options });
  const viewer = createVolumeViewer();
  viewer.load(storedAs(3));
  const rows = (await measurementsToCsv(volume, viewer.getState())).trim().split('\r\n').slice(1);
  expect(rows.map((row) => row.split(',')[1])).toEqual(labels);
});

test('marks are unsaved from when they are added until the state is saved', () => {
  const viewer = createVolumeViewer({ annotations: storedAs(2).annotations });
  const add = () =>
    viewer.setState(({ annotations }) => ({ annotations: [...annotations, ...storedAs(1).measurements] }));
  expect(viewer.hasUnsavedWork).toBe(false);
  add();
  expect(viewer.hasUnsavedWork).toBe(true);
  viewer.save();
  expect(viewer.hasUnsavedWork).toBe(false);

  add();
  const { annotations } = viewer.getState();
  add();
  viewer.markSaved(annotations);
  expect(viewer.hasUnsavedWork).toBe(true);
  viewer.load(saved);
  expect(viewer.hasUnsavedWork).toBe(false);
});

test('a bad or newer state is refused, and the old one stays', async () => {
  const viewer = createVolumeViewer({ position: [1, 2, 3] });
  await expectRefusal(
    () => viewer.load({ ...JSON.parse(saved), window: { width: -1, level: 0 } }),
    'invalid-argument',
    'window.width',
  );
  await expectRefusal(
    () => viewer.load({ ...JSON.parse(saved), version: 4 }),
    'file-unsupported',
    'version 4',
  );
  expect(viewer.getState().position).toEqual([1, 2, 3]);
});

test.each([1, 3])('a state of version %i with any value changed loads, or gets a GpuViewError', (version) => {
  const stored = storedAs(version);
  const change = fc.property(fc.nat(60), fc.jsonValue({ maxDepth: 2 }), (place, replacement) => {
    let visited = 0;
    try {
      createVolumeViewer().load(
        JSON.stringify(stored, (_, value) => (visited++ === place ? replacement : value)),
      );
    } catch (error) {
      expect(error.name, error.stack).toBe('GpuViewError');
    }
  });
  fc.assert(change, { seed: 2026, numRuns: 1000 });
});
