import {
  findSegmentation,
  loadSegmentation,
  saveSegmentation,
  segmentStatistics,
} from 'gpu-views/segmentation';
import { listSeries, loadVolume } from 'gpu-views/volume';
import { describe, expect, test } from 'vitest';
import { filesOf, reported } from '../support/corpus.js';
import { expectFacts } from '../support/volumeFacts.js';

const cases = Object.entries(reported.volumes).filter(([, facts]) => facts.segments ?? facts.segmentCount);
const textOf = async (file) => new TextDecoder('latin1').decode(await file.arrayBuffer());

async function open(name, facts, order = 'slice') {
  const source = (await filesOf('volumes', name, 'reported'))[order]();
  const volume = source.length > 1 ? await loadVolume(source, { series: facts.series }) : undefined;
  return { source, volume, segmentation: await loadSegmentation(source, { volume }) };
}

async function expectSegments(segmentation, { segments = [], segmentCount }) {
  if (segmentCount) expect(segmentation.segments).toHaveLength(segmentCount);
  for (const wanted of segments) {
    const {
      number,
      label,
      colour,
      inside = [],
      outside = [],
      insideIndex = [],
      byTimePoint = [wanted],
    } = wanted;
    const segment = segmentation.segments.find((one) => (number ? one.id === number : one.label === label));
    if (label) expect(segment.label).toBe(label);
    if (colour) colour.forEach((channel, at) => expect(segment.color[at]).toBeCloseTo(channel, 4));
    const indexed = insideIndex.map((index) => index.map((at, axis) => at * segmentation.grid.spacing[axis]));
    for (const point of [...inside, ...indexed]) expect(segmentation.at(point)).toContain(segment.id);
    for (const point of outside) expect(segmentation.at(point)).toEqual([]);
    for (const { timePoint, voxels, milliliters, millilitersTolerance = 1e-9 } of byTimePoint) {
      const [size] = await segmentStatistics(segmentation, undefined, { segment: segment.id, timePoint });
      if (voxels) expect(size.voxels).toBe(voxels);
      if (milliliters)
        expect(Math.abs(size.milliliters - milliliters)).toBeLessThanOrEqual(millilitersTolerance);
    }
  }
}

describe.each(cases)('%s', (name, facts) => {
  test.each(['slice', 'toReversed'])('has its images and segments: %s', async (order) => {
    const { source, volume, segmentation } = await open(name, facts, order);
    if (facts.probes) expectFacts(volume, facts);
    await expectSegments(segmentation, facts);
    if (volume) await expectSegments(await findSegmentation(source, { volume }), facts);
  });

  test('keeps them in each format, beside its images too', async () => {
    const { source, volume, segmentation } = await open(name, facts);
    const formats = facts.kind === 'dicom' && volume ? ['dicom', 'nrrd', 'nifti'] : ['nrrd', 'nifti'];
    for (const format of formats) {
      const saved = await saveSegmentation(segmentation, { format, source });
      await expectSegments(await loadSegmentation(saved, { volume }), facts);
      if (facts.kind !== 'dicom' || !volume || facts.series) continue;
      const images = source.filter((file) => !/^(seg|rtstruct)/.test(file.name));
      for (const files of [
        [saved, ...images],
        [...images, saved],
      ]) {
        const again = await loadVolume(files);
        expect(again.series).toBe(volume.series);
        await expectSegments(await findSegmentation(files, { volume: again }), facts);
      }
    }
  });
});

test.each(cases.filter(([, facts]) => facts.savedReferences))(
  '%s refers to the images that it was drawn on',
  async (name, facts) => {
    const { source } = await open(name, facts);
    const instanceOf = async (file) => (await loadVolume(file)).slices[0].images[0].instance;
    const wanted = await Promise.all(
      source.filter((file) => facts.savedReferences.includes(file.name)).map(instanceOf),
    );
    const volumes = await Promise.all((await listSeries(source)).map((series) => loadVolume(series)));
    for (const volume of [undefined, ...volumes]) {
      const saved = await saveSegmentation(await loadSegmentation(source, { volume }), {
        format: 'dicom',
        source,
      });
      const text = await textOf(saved);
      // The frames' own references follow the tag of the Per-frame Functional Groups Sequence.
      expect(text.slice(text.indexOf('\x00R0\u2019SQ')).match(/2\.25\.\d+/g)).toEqual(wanted);
    }
  },
);

test('seg-codes keeps its codes, through .seg.nrrd too', async () => {
  const facts = reported.volumes['seg-codes'];
  const { source, volume, segmentation } = await open('seg-codes', facts);
  const again = async (one, format) =>
    loadSegmentation(await saveSegmentation(one, { format, source }), { volume });
  for (const saved of [
    await again(segmentation, 'dicom'),
    await again(await again(segmentation, 'nrrd'), 'dicom'),
  ]) {
    const { algorithmType, category, type, modifier } = saved.segments[0].details;
    expect({ algorithmType, category: category.value, type: type.value, modifier: modifier.value }).toEqual(
      facts.savedCodes,
    );
  }
});
