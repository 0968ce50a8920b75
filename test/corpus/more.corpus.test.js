import { listSeries, loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { filesOf, more } from '../support/corpus.js';
import { expectFacts } from '../support/volumeFacts.js';

const cases = Object.entries(more.volumes);

// The stated mean reads the 12-bit signed word 0x0fff as 4095. It is −1 (PS3.5 8.1.1), and this is DCMTK's mean.
const CORRECTED = { 'modality-lut': { mean: 33177.1, tolerance: 0.1 } };

test.each(cases)('%s has its values at their places', async (name, facts) => {
  const files = await filesOf('volumes', name, 'more');
  const volume = await loadVolume(files);
  expectFacts(volume, { ...facts, ...CORRECTED[name] });
  if (facts.warning) expect(volume.warnings.map(({ code }) => code)).toContain(facts.warning);
  if (facts.fourthAxis) expect(volume.fourthAxis.kind).toBe(facts.fourthAxis);
  if (facts.window) expect(volume.window).toEqual(facts.window);
  if (facts.units) expect(volume.units).toBe(facts.units);
  if (facts.voiLut) expect(volume.windowCurve[511]).toBeCloseTo((511 / 1023) ** 0.4, 3);
  if (facts.suvBwFactor) {
    expect(volume.suvFactor / facts.suvBwFactor).toBeCloseTo(1, 5);
    expect(volume.suvFactor * volume.range[1]).toBeCloseTo(facts.suvMax, 2);
  }

  const [{ stacks }] = await listSeries(files);
  if (facts.stacks ?? facts.parts) expect(stacks).toHaveLength(facts.stacks ?? facts.parts.length);
  for (const [index, part] of (facts.parts ?? []).entries())
    expectFacts(await loadVolume(stacks[index]), part);
});
