import { expect, test } from 'vitest';
import { SQUARE_MTL, SQUARE_OBJ } from '../support/meshes.js';
import { dropFiles, isFirefox, useBuiltPages } from '../support/pages.js';
import { downloadOf, middleOf, stageOf, svg } from '../support/playground.js';

const open = useBuiltPages('playground');

test('a person drops in a photo and reads its histogram', async () => {
  const page = await open({ hash: '#/image' });
  await page.locator('.histogram[data-status=ready]').waitFor();
  await dropFiles(page, { 'orange.svg': svg('#ff8000') }, 'image/svg+xml');
  await middleOf(page).toEqual([255, 128, 0, 255]);
  const bin = page.getByRole('slider', { name: 'Bin' });
  await bin.focus();
  await expect
    .poll(() => bin.getAttribute('aria-valuetext'))
    .toBe('Bin 128: red 0, green 600, blue 0, luminance 0');
});

test('a person builds a filter chain and saves its result, and the next photo has none until asked', async () => {
  const page = await open({ hash: '#/image' });
  await page.locator('.histogram[data-status=ready]').waitFor();
  await dropFiles(page, { 'orange.svg': svg('#ff8000') }, 'image/svg+xml');
  for (const filter of ['Blur', 'Invert']) await page.getByLabel('Add a filter').selectOption(filter);
  await middleOf(page).toEqual([0, 127, 255, 255]);

  const saved = await downloadOf(page, () => page.getByRole('button', { name: 'Save PNG' }).click());
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'saved.png', mimeType: 'image/png', buffer: saved });
  const applyLast = page.getByRole('button', { name: "Apply the last photo's settings" });
  await applyLast.waitFor();
  await middleOf(page).toEqual([0, 127, 255, 255]);
  await applyLast.click();
  await middleOf(page).toEqual([255, 128, 0, 255]);
  await page.getByRole('button', { name: 'Remove Invert' }).click();
  await middleOf(page).toEqual([0, 127, 255, 255]);
});

test('a person drops a LUT with a photo, reads the scopes and saves a JPEG, and a bad file gets one passing message', async () => {
  const page = await open({ hash: '#/image' });
  await page.locator('.histogram[data-status=ready]').waitFor();
  await dropFiles(
    page,
    { 'orange.svg': svg('#ff8000'), 'negative.cube': 'LUT_1D_SIZE 2\n1 1 1\n0 0 0' },
    'image/svg+xml',
  );
  await middleOf(page).toEqual([0, 127, 255, 255]);
  const waveform = page.getByRole('slider', { name: 'Place across the picture' });
  await waveform.focus();
  await expect.poll(() => waveform.getAttribute('aria-valuetext')).toContain('red 0%, green 50%, blue 100%');
  const saved = await downloadOf(page, () => page.getByRole('button', { name: 'Save JPEG' }).click());
  expect([...saved.subarray(0, 2)]).toEqual([0xff, 0xd8]);

  await dropFiles(page, { 'short.cube': 'LUT_3D_SIZE 2\n1 1 1' });
  await page.getByText('short.cube has 1 entries').waitFor();
  await dropFiles(page, { 'notes.png': 'Dear diary' }, 'image/png');
  await expect
    .poll(() => page.getByRole('alert').allTextContents())
    .toEqual([expect.stringContaining('notes.png')]);
  await middleOf(page).toEqual([0, 127, 255, 255]);
  await dropFiles(page, { 'teal.svg': svg('#008080') }, 'image/svg+xml');
  await middleOf(page).toEqual([0, 128, 128, 255]);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('the camera goes through the filters, and a refused one gets a message', async () => {
  const page = await open({ hash: '#/image', machine: 'camera' });
  await page.getByLabel('Add a filter').selectOption('Invert');
  await page.getByRole('button', { name: 'Camera' }).click();
  if (isFirefox) {
    // Its fake camera shows one changing colour.
    await expect
      .poll(() => stageOf(page))
      .toSatisfy(({ at, width, height, middle }) => String(at(width / 3, height * 0.7)) === String(middle));
  } else {
    // Its fake camera shows shades of green.
    await middleOf(page).toSatisfy(([red, green, blue]) => red > green + 50 && blue > 200);
  }

  const refused = await open({ hash: '#/image', machine: 'refused camera' });
  await refused.getByRole('button', { name: 'Camera' }).click();
  expect(await refused.getByRole('alert').textContent()).toContain('The camera was refused');
});

test('a person drops in a model with its material, is told what is missing, and meets nothing of the last', async () => {
  const page = await open({ hash: '#/mesh' });
  await page.locator('[data-status=ready]').waitFor();
  const settings = ['Z is up', 'Orthographic', 'Wireframe'].map((name) => page.getByRole('button', { name }));
  for (const setting of settings) await setting.click();
  await dropFiles(page, { 'sky.hdr': 'Dear diary' });
  await page.getByRole('alert').getByText('sky.hdr').first().waitFor();
  await dropFiles(page, { 'square.obj': SQUARE_OBJ, 'square.mtl': SQUARE_MTL });
  await page.getByText('2 triangles').waitFor();
  await page.getByText('My Paint.PNG was not found').first().waitFor();
  for (const setting of settings) expect(await setting.getAttribute('aria-pressed')).toBe('false');
  await expect.poll(() => page.getByText('sky.hdr').count()).toBe(0);
  // However it is lit, the paint has half as much green as red, and no blue.
  await middleOf(page).toSatisfy(
    ([red, green, blue]) => red > 100 && Math.abs(green / red - 0.5) < 0.05 && blue < 10,
  );
});

test('without a GPU the scopes do not repeat the message', async () => {
  const page = await open({ hash: '#/image', machine: 'no GPU' });
  await page.locator('.histogram[data-status=unsupported]').waitFor();
  expect(await page.locator(':is(.scopes, .levels) [role=alert]').count()).toBe(0);
});
