import { loadSegmentation, saveSegmentation, segmentStatistics } from 'gpu-views/segmentation';
import { loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { filesOf, more } from '../support/corpus.js';

const cases = Object.entries(more.volumes).filter(([, facts]) => facts.segments);

test.each(cases)('%s has its segments, and keeps them when it is saved', async (name, facts) => {
  const source = (await filesOf('volumes', name, 'more')).reverse();
  const volume = facts.kind === 'dicom' ? await loadVolume(source) : undefined;
  const opened = await loadSegmentation(source, { volume });
  const saved = await saveSegmentation(opened, { format: facts.kind, source });
  const alone = facts.modality === 'CT' ? [await loadSegmentation(source)] : [];

  for (const segmentation of [opened, await loadSegmentation(saved), ...alone]) {
    const statistics = await segmentStatistics(segmentation, volume);
    expect(segmentation.segments.map(({ label }) => label)).toEqual(facts.segments.map(({ label }) => label));
    for (const [
      index,
      { voxels, voxelsTolerance = 0, inside = [], number, colour },
    ] of facts.segments.entries()) {
      const { id, color } = segmentation.segments[index];
      expect(Math.abs(statistics[index].voxels - voxels)).toBeLessThanOrEqual(voxelsTolerance);
      for (const point of inside) expect(segmentation.at(point)).toContain(id);
      if (number) expect(id).toBe(number);
      if (colour) expect(color).toEqual(colour);
    }
    if (facts.suvMax) expect(statistics[0].suvMax).toBeCloseTo(facts.suvMax, 2);
  }
});
