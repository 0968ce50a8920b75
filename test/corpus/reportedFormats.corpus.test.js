import { listSeries, loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { filesOf, reported } from '../support/corpus.js';
import { expectRefusal } from '../support/errors.js';

const tiffs = Object.entries(reported.volumes).filter(([, { kind }]) => kind === 'tiff');

test.each(tiffs)('%s has its values at their places', async (name, facts) => {
  const files = await filesOf('volumes', name, 'reported');
  const volume = await loadVolume(files);
  const { channels = 1, timePoints = 1, seriesCount = 1, probes = [], laterProbes = [] } = facts;
  expect(await listSeries(files)).toHaveLength(seriesCount);
  expect(volume).toMatchObject({ channels, timePoints, hasAnatomy: false });
  expect(volume.dimensions.toSorted((a, b) => a - b)).toEqual(facts.dims);
  if (facts.min !== undefined) expect(volume.range).toEqual([facts.min, facts.max]);
  for (const [axis, step] of (facts.spacing ?? []).entries())
    expect(volume.spacing[axis]).toBeCloseTo(step, 9);
  for (const { lps, value, timePoint } of [...probes, ...laterProbes])
    expect(volume.valueAt(lps, timePoint)).toBe(value);
  for (const [channel, mean] of (facts.channelMeans ?? (facts.mean ? [facts.mean] : [])).entries()) {
    const values = volume.data.filter((_, at) => at % channels === channel);
    const found = values.reduce((sum, value) => sum + value, 0) / values.length;
    expect(Math.abs(found - mean)).toBeLessThan(facts.tolerance ?? 1e-5);
  }
});

test('CIFTI is refused by its name', async () => {
  const files = await filesOf('volumes', 'cifti', 'reported');
  await expectRefusal(() => loadVolume(files), 'file-unsupported', 'CIFTI');
});
