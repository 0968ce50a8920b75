import { zipSync } from 'fflate';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { scanWith } from '../support/dicom.js';
import { dropFiles, isFirefox, pixelsOf, usePages } from '../support/pages.js';
import { chooseFolder, downloadOf } from '../support/playground.js';
import { listen } from '../support/server.js';
import { writeZarr } from '../support/zarr.js';

const open = usePages('playground');
const SIZE = { rows: 16, columns: 16 };
const atHeights = (...heights) => heights.map((z) => [-7.5, -7.5, z]);
// A rod from front to back, with a slice missing, and a smaller series.
const rod = scanWith(
  (x, y, z) => (Math.hypot(x, z) < 3 ? 1200 : -1000),
  atHeights(-7, -5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5, 6, 7),
  { ...SIZE, description: 'Rod' },
);
const other = scanWith(() => 40, atHeights(0, 1), { ...SIZE, series: '1.2.3.2', description: 'Other' });

/** WebDriver BiDi cannot drag a folder in from the desktop, so in Firefox it is chosen. */
async function dropFolder(page, folder) {
  if (isFirefox) return chooseFolder(page, folder);
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 100, y: 200, data });
}

test('a person drops a folder, turns the scan, picks another series and saves a picture', async () => {
  const folder = mkdtempSync(`${tmpdir()}/disc-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(`${folder}/A`);
  rod.forEach((bytes, index) => writeFileSync(`${folder}/A/${index}`, bytes));
  writeFileSync(`${folder}/more.zip`, zipSync({ ...other }));

  const page = await open({ hash: '#/volume', viewport: { width: 770, height: 420 } });
  await page.locator('.stage[data-status=ready]').waitFor();
  await dropFolder(page, folder);
  await page.getByText('16 × 16 × 15 voxels').waitFor();
  await page.getByRole('group', { name: 'Volume viewer' }).getByText('slices may be missing').waitFor();

  const pane = page.getByRole('group', { name: '3d pane' });
  const litPixels = async () =>
    (await pixelsOf(pane)).data.filter((value, at, data) => at % 4 === 0 && value > data[at + 2] + 15).length;
  await expect.poll(litPixels).toSatisfy((count) => count > 500 && count < 7000);
  const before = await litPixels();
  await pane.hover();
  await page.mouse.down();
  await pane.hover({ position: { x: 60, y: 80 } });
  await page.mouse.up();
  await expect.poll(litPixels).toBeGreaterThan(before * 1.1);

  await page.getByLabel('Slab, mm').fill('5');
  for (const name of ['Start drawing', 'Save STL']) await page.getByRole('button', { name }).click();
  await page.getByRole('alert').waitFor();
  await page.getByLabel('Series').selectOption({ label: 'CT Other, 16 × 16 × 2' });
  await page.getByText('16 × 16 × 2 voxels').waitFor();
  expect(await page.getByLabel('Slab, mm').inputValue()).toBe('0');
  expect(await page.getByRole('alert').count()).toBe(0);
  const saved = await downloadOf(page, () => page.getByRole('button', { name: 'Save PNG' }).click());
  expect(saved.readUInt32BE(16)).toBeGreaterThan(400);

  await dropFiles(page, { 'notes.txt': 'Dear diary' });
  await page.getByRole('alert').getByText('notes.txt').waitFor();
  expect(await page.getByText('16 × 16 × 2 voxels').isVisible()).toBe(true);
});

test('a person opens a Zarr by its address, and then flies into the giant within its budget', async () => {
  const files = await writeZarr(({ x }) => x, { size: { x: 9, y: 8, z: 7 } });
  const origin = await listen(({ url }, response) => {
    const bytes = files.get(url.replace('/cube', ''));
    response.writeHead(bytes ? 200 : 404, { 'access-control-allow-origin': '*' }).end(bytes);
  });
  const page = await open({ hash: '#/volume', viewport: { width: 770, height: 420 } });
  await page.getByLabel('Address of a volume').click();
  await page.keyboard.type(`${origin}/cube`);
  await page.getByRole('button', { name: 'Go', exact: true }).click();
  await page.getByText('9 × 8 × 7 voxels').waitFor();

  const pane = page.getByRole('group', { name: 'axial pane' });
  await pane.getByRole('button').click();
  await page.getByRole('button', { name: 'procedural giant' }).click();
  await page.getByRole('checkbox', { name: 'Walls' }).waitFor();
  const cellOf = (row, column) =>
    page.getByRole('row', { name: row }).getByRole('cell').nth(column).textContent();
  await expect.poll(async () => Number(await cellOf('axial', 1))).toBeGreaterThan(4);
  await pane.getByRole('slider').focus();
  for (let step = 0; step < 24; step++) await page.keyboard.press('+');
  await expect.poll(async () => Number(await cellOf('axial', 1))).toBeLessThan(3);
  expect(parseFloat(await cellOf('Together', 1))).toBeLessThan(202);
});
