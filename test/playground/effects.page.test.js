import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { pixelsOf, usePages } from '../support/pages.js';

const open = usePages('playground');
const STORED = readFileSync('test/stored/effects-link-1.txt', 'utf8').trim();
const middleOf = async (page) => (await pixelsOf(page.locator('.effects .stage'))).middle.slice(0, 3);
const linkOf = (value) => `#/effects?link=${gzipSync(JSON.stringify(value)).toString('base64url')}`;

function keepClipboard() {
  navigator.clipboard.writeText = async (text) => (window.copied = text);
}

test('a stored link opens, and a person adds, sets and reorders effects, and shares the result', async () => {
  const page = await open({ hash: STORED, before: keepClipboard });
  await expect.poll(() => middleOf(page)).toEqual([128, 64, 0]);

  await page.getByRole('button', { name: 'Remove Vignette' }).click();
  await page.getByRole('button', { name: 'Move LinearGradient up' }).click();
  await expect.poll(() => middleOf(page)).toEqual([255, 128, 0]);
  await page.getByLabel('Add an effect').selectOption('Text');
  const card = page.getByRole('group', { name: 'Text', exact: true });
  await card.getByText('Props').click();
  await card.getByLabel('text', { exact: true }).click();
  await page.keyboard.press('End');
  await page.keyboard.type('"}<b>');
  await page.getByRole('button', { name: 'Copy JSX' }).click();
  const jsx = await page.evaluate(() => window.copied);
  expect(jsx).toContain('<Solid color="#ff8000" />\n    <Text text={"Hello\\"}<b>"} />');

  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.waitForFunction(() => window.copied.startsWith('http'));
  const other = await open({ hash: new URL(await page.evaluate(() => window.copied)).hash });
  await expect.poll(() => other.getByLabel('JSX').textContent()).toBe(jsx);
});

test('a link from a newer version says so, and none can name a picture to fetch', async () => {
  const format = 'gpu-views/effects';
  const page = await open({ hash: linkOf({ format, version: 2, layers: [] }) });
  await page.getByRole('alert').getByText('newer version').waitFor();
  const layers = [{ effect: 'Displacement', props: { map: '/tracker.png', amount: 0 } }];
  await page.evaluate((hash) => (location.hash = hash), linkOf({ format, version: 1, layers }));
  await expect.poll(() => page.getByLabel('JSX').textContent()).toContain('<Displacement amount={0} />');
});
