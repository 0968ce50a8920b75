import { applyLut, loadGraph, loadLut, saveGraph } from 'gpu-views/kernels';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { expectRefusal } from '../support/errors.js';

const CLEAN = 'TITLE "Warm #2"\nLUT_1D_SIZE 2\nDOMAIN_MIN 0 0 0\nDOMAIN_MAX 1 2 4\n0 0.25 0\n1 0.5 -1.5\n';
const TABLE = {
  dimensions: 1,
  size: 2,
  domainMin: [0, 0, 0],
  domainMax: [1, 2, 4],
  values: Float32Array.of(0, 0.25, 0, 1, 0.5, -1.5),
};
const load = (text) => loadLut(new File([text], 'look.cube'));

test.each([
  ['as it is', CLEAN],
  ['from Windows', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  [
    'with comments, tabs and blank lines',
    `# By hand\n\n${CLEAN.replace('0 0.25 0', '\t0\t.25  0e0 # black\n')}`,
  ],
  ['with decimal commas', CLEAN.replaceAll('.', ',')],
  ['in lower case, with a keyword of its maker', CLEAN.replace('LUT_1D_SIZE', 'MAKER one\nlut_1d_size')],
])('a file is read %s', async (_, text) => {
  expect({ ...(await load(text)) }).toEqual({ title: 'Warm #2', tables: [TABLE] });
});

test("Resolve's video ranges move the domain and the values", async () => {
  const [{ domainMin, values }] = (
    await load(`LUT_1D_SIZE 2\nLUT_IN_VIDEO_RANGE\nLUT_OUT_VIDEO_RANGE\n0 0 ${64 / 1023}\n1 1 ${940 / 1023}`)
  ).tables;
  expect([domainMin[0], values[2], values[5]]).toEqual(
    [-64 / 876, 0, 1].map((value) => expect.closeTo(value, 6)),
  );
});

test.each([
  ['LUT_3D_SIZE 2\n0 0 0', 'file-truncated', 'needs 8'],
  [`${CLEAN}1 1 1`, 'file-invalid', '3 entries'],
  ['LUT_3D_SIZE 5000', 'file-invalid', 'line 1'],
  [CLEAN.replace('0.5', 'nan'), 'file-invalid', 'line 6'],
  [CLEAN.replace('-1.5', '1 1'), 'file-invalid', 'more than 3'],
  [CLEAN.replace('1 2 4', '1 0 4'), 'file-invalid', 'domain'],
  ['<html>', 'file-unreadable', 'no .cube'],
  ['', 'file-unreadable', 'no .cube'],
])('%j is refused', (text, code, words) => expectRefusal(() => load(text), code, 'look.cube', words));

test('a file survives damage', () => survivesDamage(CLEAN, loadLut));

test('a graph that was saved with a table opens, and saves as it was', async () => {
  const stored = readFileSync('test/stored/graph-1-lut.json', 'utf8');
  expect(JSON.parse(saveGraph(loadGraph(stored)))).toEqual(JSON.parse(stored));
  expect(JSON.parse(saveGraph(applyLut('/photo.jpg', { lut: await load(CLEAN) })))).toEqual(
    JSON.parse(stored),
  );
  await expectRefusal(
    () => loadGraph(stored.replace('"size": 2', '"size": 3')),
    'invalid-argument',
    'values',
  );
});
