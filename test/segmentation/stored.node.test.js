import { loadSegmentation } from 'gpu-views/segmentation';
import { loadVolume } from 'gpu-views/volume';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { writeDicom } from '../support/dicom.js';
import { distance, wrongVoxels } from '../support/segments.js';

const volume = await loadVolume(
  [0, 1, 2, 7, 12].map((z) =>
    writeDicom({
      rows: 9,
      columns: 9,
      position: [0, 0, z],
      instance: `1.5.${z}`,
      frameOfReference: '1.2.3.5',
    }),
  ),
);

test.each(['dcm', 'nii.gz', 'seg.nrrd'])(
  'a .%s from 0.1.0 keeps what was drawn on blended layers',
  async (ending) => {
    const file = new Uint8Array(readFileSync(`test/stored/segmentation-1.${ending}`));
    for (const opened of [await loadSegmentation(file), await loadSegmentation(file, { volume })]) {
      const isInDisc = (point) => point[2] === 10 && distance(point, [4, 4, 10]) <= 2;
      expect(wrongVoxels(opened, 1, (point) => distance(point, [4, 4, 6]) <= 3, volume)).toEqual([]);
      expect(wrongVoxels(opened, 2, isInDisc, volume)).toEqual([]);
    }
  },
);
