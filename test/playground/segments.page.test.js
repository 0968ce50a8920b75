import { loadMesh } from 'gpu-views/mesh';
import { loadSegmentation, segmentStatistics } from 'gpu-views/segmentation';
import { expect, test } from 'vitest';
import { scanWith } from '../support/dicom.js';
import { loseDevice, pixelsOf, usePages } from '../support/pages.js';
import { downloadOf } from '../support/playground.js';
import { writeStructures } from '../support/segments.js';

const open = usePages('playground');
const positions = Array.from({ length: 15 }, (_, slice) => [-15, -15, slice - 7]);
const images = scanWith((x) => (x > 12 ? 300 : -1000), positions, {
  rows: 31,
  columns: 31,
  frameOfReference: '1.2.3.5',
});
const square = (z) => [
  [-10.5, -2.5, z],
  [-5.5, -2.5, z],
  [-5.5, 2.5, z],
  [-10.5, 2.5, z],
];
const structures = writeStructures([{ name: 'Box', contours: [-1, 0, 1].map(square) }]);

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(
    (all) => {
      const transfer = new DataTransfer();
      for (const [index, bytes] of all.entries())
        transfer.items.add(new File([Uint8Array.from(bytes)], `${index}.dcm`));
      return transfer;
    },
    files.map((bytes) => [...bytes]),
  );
  await page.locator('main:visible').dispatchEvent('drop', { dataTransfer });
}

const warnsOnLeaving = (page) =>
  page.evaluate(() => !dispatchEvent(new Event('beforeunload', { cancelable: true })));

test('a person drops contours and then their images, draws, loses the device, and saves it all', async () => {
  const page = await open({ hash: '#/volume', viewport: { width: 900, height: 520 } });
  const button = (name) => page.getByRole('button', { name, exact: true });
  await drop(page, [structures]);
  await page.getByText('Its images are missing').waitFor();
  await drop(page, images);
  await expect.poll(() => page.getByLabel('Name of segment 1').inputValue()).toBe('Box');
  expect(await warnsOnLeaving(page)).toBe(false);

  await button('Spherical brush').click();
  const slice = page.getByRole('slider', { name: 'axial slice' });
  await expect.poll(() => slice.getAttribute('aria-valuetext')).toBe('8 of 15');
  await slice.click();
  const isPainted = async () => {
    const { at, width, height } = await pixelsOf(slice);
    const [red, , blue] = at(width / 2 + 6, height / 2 + 6);
    return red > blue + 50;
  };
  await expect.poll(isPainted).toBe(true);
  expect(await warnsOnLeaving(page)).toBe(true);
  await loseDevice(page);
  await expect.poll(isPainted, { timeout: 60_000 }).toBe(true);

  const counts = [];
  for (const format of ['NRRD', 'NIfTI', 'DICOM']) {
    const saved = await loadSegmentation(await downloadOf(page, () => button(`Save ${format}`).click()));
    expect(
      [
        [-8, 0, 1],
        [0, 0, 2],
        [8, 0, 0],
      ].map(saved.at),
    ).toEqual([[1], [1], []]);
    counts.push((await segmentStatistics(saved))[0].voxels);
  }
  expect(counts).toEqual(new Array(3).fill(counts[0]));
  expect(await warnsOnLeaving(page)).toBe(false);
  const table = String(await downloadOf(page, () => button('Save CSV').click()));
  expect(table).toContain(`segment,Box,,,,,,${counts[0] / 1000},${counts[0]},-1000,0,-1000,-1000,HU`);
  const { bounds } = await loadMesh(await downloadOf(page, () => button('Save STL').click()));
  expect(Math.abs(bounds.min[0] + 10.5)).toBeLessThan(0.5);

  await drop(page, [writeStructures([{ name: 'Far', frame: '1.2.3.6', contours: [square(0)] }])]);
  await page.getByText('another frame of reference').waitFor();
  await drop(page, [writeStructures([{ name: 'Next', contours: [square(0)] }]), ...images]);
  await expect.poll(() => page.getByLabel('Name of segment 1').inputValue()).toBe('Next');
});

test('marks outlast another scan, and only a file with their points counts as saving them', async () => {
  const page = await open({ hash: '#/volume', viewport: { width: 900, height: 520 } });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const slice = page.getByRole('slider', { name: 'axial slice' });
  const mark = page.getByLabel('Point 1 of probe 1').first();
  await drop(page, images);
  await expect.poll(() => slice.getAttribute('aria-valuetext')).toBe('8 of 15');
  await button('Probe').click();
  await slice.click();
  await mark.waitFor();

  await drop(
    page,
    scanWith(() => 0, positions, { rows: 31, columns: 31, series: '1.2.3.99' }),
  );
  await mark.waitFor({ state: 'detached' });
  await drop(page, images);
  await mark.waitFor();
  expect(String(await downloadOf(page, () => button('Save CSV').click()))).toContain('probe,');
  expect(await warnsOnLeaving(page)).toBe(true);
  const buffer = await downloadOf(page, () => button('Save marks').click());
  expect(await warnsOnLeaving(page)).toBe(false);

  await button('Clear').click();
  await mark.waitFor({ state: 'detached' });
  const choosing = page.waitForEvent('filechooser');
  await page.getByText('Open marks…').click();
  await (await choosing).setFiles({ name: 'marks.json', mimeType: 'application/json', buffer });
  await mark.waitFor();
});
