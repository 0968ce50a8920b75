import { createVolume, loadVolume } from 'gpu-views/volume';
import { describe, expect, test } from 'vitest';
import { reduce } from '../../src/model/volume/derived';
import { unitsOf } from '../../src/model/volume/units';
import { finish } from '../../src/model/work';
import { writeDicom } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';

const lineOf = (data, more) => createVolume({ data, dimensions: [data.length, 1, 1], ...more });

test('a DICOM volume knows its series, and the image and thickness of each acquired slice', async () => {
  const files = [0, 1, 4].map((z) =>
    writeDicom({ position: [0, 0, z], thickness: z || 1, instance: `1.5.${z}` }),
  );
  const volume = await loadVolume(files);
  expect(volume).toMatchObject({ study: '1.2.3', series: '1.2.3.1', lengthUnit: 'mm', hasAnatomy: true });
  expect(volume.slices).toMatchObject(
    [0, 1, 4].map((z) => ({ layer: z, depth: z, thickness: z || 1, images: [{ instance: `1.5.${z}` }] })),
  );
  expect(JSON.stringify(volume)).not.toContain('SECRET');
});

describe('a volume that is spread into createVolume', () => {
  const ct = lineOf(Int16Array.of(1024, 1064), { rescale: { slope: 1, intercept: -1024 } });
  const secondOf = (more) => createVolume({ ...ct, ...more }).valueAt([1, 0, 0]);

  test('keeps its rescale with its own data, and drops it for real values', () => {
    const choices = [{}, { data: ct.data.slice() }, { data: Float32Array.of(0, 40) }, { data: [0, 40] }];
    expect(choices.map(secondOf)).toEqual([40, 40, 40, 40]);
  });

  test('must say what new data of the stored type is', async () => {
    const data = Int16Array.of(0, 40);
    await expectRefusal(() => secondOf({ data }), 'invalid-argument', 'rescale: undefined');
    expect([secondOf({ data, rescale: undefined }), secondOf({ data, rescale: { ...ct.rescale } })]).toEqual([
      40, -984,
    ]);
  });
});

test('signed values are in HU only if they have a peak at air', () => {
  const unitsFor = (valueAt) => unitsOf(lineOf(Array.from({ length: 4000 }, (_, at) => valueAt(at / 4000))));
  const phase = (share) => 8192 * share - 4096;
  const difference = (share) => 1500 * (2 * share - 1) ** 5;
  const body = (share) => (share < 0.4 ? -1000 : share < 0.9 ? 40 : 900);
  expect([phase, difference, body].map(unitsFor)).toEqual([undefined, undefined, 'HU']);
});

test('a reduced label map keeps a label that is one voxel thin', () => {
  const labels = lineOf([0, 7, 0, 0, 2, 2, 2, 2, 9, 2, 2, 2, 0, 0, 0, 0]);
  expect([...finish(reduce(labels, [4, 1, 1], false)).data]).toEqual([7, 2, 9, 0]);
});
