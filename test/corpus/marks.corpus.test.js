import { measurementsToCsv } from 'gpu-views/segmentation';
import { loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { filesOf } from '../support/corpus.js';

test('the table of an ultrasound image with no spacing is in pixels', async () => {
  const volume = await loadVolume(await filesOf('volumes', 'us-no-spacing', 'reported'));
  const [titles] = (await measurementsToCsv(volume, {})).split('\r\n');
  expect(titles).toContain('Length (px)');
  expect(titles).not.toMatch(/\(m[ml]/);
});
