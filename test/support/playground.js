import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { isFirefox, pixelsOf } from './pages.js';

export const stageOf = (page) => pixelsOf(page.locator('.stage:visible'));
export const middleOf = (page) => expect.poll(async () => (await stageOf(page)).middle);

/** A picture of 30 × 20, whose lower half may have a colour of its own. */
export const svg = (color, lower = color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"><path d="M0 0h30v20H0z" fill="${color}"/><path d="M0 10h30v10H0z" fill="${lower}"/></svg>`;

/** The fragment of a share link, made without the playground's code. */
export function linkTo(shader, more) {
  const sketch = {
    version: 1,
    title: 'Sent',
    language: 'wgsl',
    shader,
    passes: [],
    values: {},
    pictures: {},
    ...more,
  };
  return `#/shader?link=${gzipSync(JSON.stringify(sketch)).toString('base64url')}`;
}

export const painting = (color, head = '') =>
  `${head}\n@fragment fn main(in: VertexOutput) -> @location(0) vec4f {\nreturn ${color}; }`;

/** Opens the playground in another tab of the same browser, which shares its storage. */
export async function openTab(page, hash = '') {
  const tab = await page.context().newPage();
  await tab.goto(page.url().replace(/#.*/, '') + hash);
  return tab;
}

/** Replaces an editor's text. Playwright's own `fill` does not reach CodeMirror in Firefox. */
export async function fillEditor(editor, text) {
  if (!isFirefox) return editor.fill(text);
  await editor.press('Control+a');
  await editor.evaluate((element, pasted) => {
    const paste = new Event('paste', { bubbles: true, cancelable: true });
    element.dispatchEvent(Object.assign(paste, { clipboardData: { getData: () => pasted } }));
  }, text);
}

/** Replaces a field's text. In Firefox, Playwright's own `fill` does not do so for every field. */
export async function refill(field, text) {
  if (!isFirefox) return field.fill(text);
  await field.evaluate((element, value) => {
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(element), 'value').set.call(element, value);
    element.dispatchEvent(new Event('input', { bubbles: true }));
  }, text);
}

/** Chooses a folder on the Volume page. Playwright cannot in Firefox, so there all its files are chosen. */
export function chooseFolder(page, folder) {
  if (!isFirefox) return page.getByLabel('Folder…').setInputFiles(folder);
  const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
  const files = paths.filter((path) => statSync(path).isFile());
  return page.locator('input[type=file]').first().setInputFiles(files);
}

/** The bytes of the file that an action saves. */
export async function downloadOf(page, action) {
  if (isFirefox) return linkedFileOf(page, action);
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  return readFileSync(await download.path());
}

/** Playwright hears of no download in Firefox, so the file is taken from the link that saves it. */
async function linkedFileOf(page, action) {
  await page.evaluate(() => {
    window.savedUrl = undefined;
    HTMLAnchorElement.prototype.click = function () {
      if (this.download) window.savedUrl = this.href;
    };
  });
  await action();
  await page.waitForFunction(() => window.savedUrl);
  const base64 = await page.evaluate(async () => (await (await fetch(window.savedUrl)).bytes()).toBase64());
  return Buffer.from(base64, 'base64');
}
