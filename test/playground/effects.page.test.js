import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { dropFiles, pixelsOf, useBuiltPages } from '../support/pages.js';
import { downloadOf, openTab, svg } from '../support/playground.js';

const open = useBuiltPages('playground');
const STORED = readFileSync('test/stored/effects-link-1.txt', 'utf8').trim();
const middleOf = async (page) => (await pixelsOf(page.locator('.effects .stage'))).middle.slice(0, 3);
const linkOf = (value) => `#/effects?link=${gzipSync(JSON.stringify(value)).toString('base64url')}`;

const stackOf = (...layers) => linkOf({ format: 'gpu-views/effects', version: 1, layers });
const jsxOf = (page) => expect.poll(() => page.getByLabel('JSX').textContent());
const RED = { effect: 'Solid', props: { color: '#ff0000' } };

function keepClipboard() {
  navigator.clipboard.writeText = async (text) => (window.copied = text);
}

test('a stored link opens, and a person adds, sets and reorders effects, and shares the result', async () => {
  const page = await open({ hash: STORED, before: keepClipboard });
  await expect.poll(() => middleOf(page)).toEqual([128, 64, 0]);

  await page.getByRole('button', { name: 'Remove Vignette' }).click();
  await page.getByRole('button', { name: 'Move LinearGradient up' }).click();
  await expect.poll(() => middleOf(page)).toEqual([255, 128, 0]);
  await page.getByLabel('Add a layer').selectOption('Text');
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

test('a stack outlasts a reload with its text and its picture, and each change can be undone', async () => {
  const text = { effect: 'Text', props: { text: 'Mine', center: [0.1, 0.1], size: 0.1 } };
  const page = await open({ hash: stackOf(RED, text), before: keepClipboard });
  await jsxOf(page).toContain('Mine');
  await page.reload();
  await page.getByRole('button', { name: 'Copy link' }).click();
  await page.getByLabel('Link', { exact: true }).waitFor();
  await page.getByRole('group', { name: 'Text', exact: true }).getByLabel('preset').selectOption('serif');
  await jsxOf(page).toContain('<Text preset="serif" text="Mine"');
  expect(await page.getByLabel('Link', { exact: true }).count()).toBe(0);

  await dropFiles(page, { 'teal.svg': svg('#008080') }, 'image/svg+xml');
  await jsxOf(page).toMatch(/<Solid .*\n *<Picture .*\n *<Text /);
  await dropFiles(page, { 'notes.png': 'Dear diary' }, 'image/png');
  await page.getByRole('alert').getByText('notes.png').waitFor();
  await dropFiles(page, { 'blue.svg': svg('#0000ff') }, 'image/svg+xml');
  await expect.poll(() => middleOf(page)).toEqual([0, 0, 255]);
  await page.getByRole('button', { name: 'Undo' }).click();
  await page.keyboard.press('Control+z');
  await jsxOf(page).not.toContain('Picture');
  await page.keyboard.press('Control+Shift+Z');
  await jsxOf(page).toContain('Picture');
  await page.reload();
  await jsxOf(page).toContain('<Text preset="serif" text="Mine"');
  await expect.poll(() => middleOf(page)).toEqual([0, 128, 128]);

  const other = await openTab(page, '#/effects');
  await other.getByRole('button', { name: 'Remove Text' }).click();
  await other.getByText('goes on in a copy').waitFor();
  await page.bringToFront();
  await page.reload();
  await jsxOf(page).toContain('Mine');
});

test('a draft of version 1 opens whole, a damaged one is saved as text, and full storage is told of', async () => {
  const stored = readFileSync('test/stored/effects-draft-1.json', 'utf8');
  const before = `Object.assign(localStorage, ${stored}, { 'gpu-views/effects-draft/b': '{"cut' })`;
  const page = await open({ hash: '#/effects', before });
  await expect.poll(() => middleOf(page)).toEqual([255, 128, 0]);
  await jsxOf(page).toContain(
    'preset="whole" opacity={0} />\n    <Text text={"Größer"} size={0.1} center={[0.2,0.2]} />',
  );
  await page.getByText('teal.svg is no longer in this browser').waitFor();
  const rescued = await downloadOf(page, () => page.getByLabel('Examples and drafts').selectOption('b'));
  expect(String(rescued)).toBe('{"cut');

  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`ballast ${size}`, 'x'.repeat(size));
      } catch {
        // A smaller one may fit.
      }
    }
  });
  await page.getByLabel('Add a layer').selectOption('Vignette');
  await page.getByText('This draft is not stored').waitFor();
  await page.getByRole('button', { name: 'Remove Text' }).click();
  await page.getByText('This draft is not stored').waitFor({ state: 'detached' });

  await page.evaluate(() => {
    Cache.prototype.put = () => Promise.reject(new DOMException('Full', 'QuotaExceededError'));
  });
  await page.getByRole('button', { name: 'Remove Vignette' }).click();
  await dropFiles(page, { 'blue.svg': svg('#0000ff') }, 'image/svg+xml');
  await page.getByText('A dropped file is not stored').waitFor();
});
