import { expect, test } from 'vitest';
import { takeProfile } from '../../src/io/images/embeddedProfile.ts';
import { survivesDamage } from '../support/damage.js';
import { profileChunks, writePng, writeStillWebp } from '../support/imageFiles.js';

const PIXEL = { width: 1, height: 1, data: [1, 2, 3, 4] };

test.each([
  ['an ICC profile', profileChunks('p3')],
  ['code points', { cICP: [12, 13, 0, 1], ...profileChunks('adobe') }],
])('Display P3 stated by %s has the red of CSS Color 4, and is taken out of the file', async (_, chunks) => {
  const { profile, file } = await takeProfile(writePng(PIXEL, { chunks }));
  [1.2249, -0.0421, -0.0196].forEach((value, at) => expect(profile.primaries[0][at]).toBeCloseTo(value, 2));
  expect(await file.arrayBuffer()).toEqual(await writePng(PIXEL).arrayBuffer());
});

test.each([
  ['a PNG', writePng(PIXEL, { chunks: { gAMA: [0, 1, 134, 160] } })],
  ['a WebP', writeStillWebp([1, 2, 3], 'adobe')],
])('a damaged profile in %s gives finite colours, or is left to the browser', async (_, whole) => {
  await survivesDamage(new Uint8Array(await whole.arrayBuffer()), async (bytes) => {
    const { primaries = [], curves = [] } = (await takeProfile(new Blob([bytes])))?.profile ?? {};
    expect([...primaries.flat(), ...curves.map((curve) => curve(0.5))].every(Number.isFinite)).toBe(true);
  });
});
