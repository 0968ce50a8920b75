import { parseArgs } from 'node:util';
import {
  FAKE_CAMERA_FLAGS,
  launchChromium,
  SOFTWARE_WEBGL_FLAGS,
  SOFTWARE_WEBGPU_FLAGS,
} from './chromium.js';
import { FAKE_CAMERA_PREFS, launchFirefox, WEBGPU_PREFS } from './firefox.js';
import { serve } from './serve.js';

const PAGES = ['shader', 'effects', 'image', 'mesh', 'volume', 'check'];
const USAGE = `Usage: npm run screenshot -- <story or page>... [options]
  A page is one of: ${PAGES.join(', ')}. A story is its Storybook id, or the start of several.
  --out <file>     Where to write. Default: screenshots/<name>.png
  --size <WxH>     The window. Default: 1280x800
  --scale <n>      The pixel ratio. Default: 1
  --file <path>    A file to open in a page
  --click <name>   A button to press first. May be repeated
  --choose <text>  An option to choose from a list first. May be repeated
  --firefox        In Firefox, in place of Chromium
  --webgl          In a Chromium that has no WebGPU
  --light          With the light theme, in place of the dark
  --wait <ms>      How long to let it run. Default: 300`;

const { values: options, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string' },
    size: { type: 'string', default: '1280x800' },
    scale: { type: 'string', default: '1' },
    file: { type: 'string', multiple: true },
    click: { type: 'string', multiple: true, default: [] },
    choose: { type: 'string', multiple: true, default: [] },
    firefox: { type: 'boolean' },
    webgl: { type: 'boolean' },
    light: { type: 'boolean' },
    wait: { type: 'string', default: '300' },
  },
});
if (names.length === 0) {
  console.error(USAGE);
  process.exit(2);
}

const [width, height] = options.size.split('x').map(Number);
const browser = options.firefox
  ? await launchFirefox({
      ...WEBGPU_PREFS,
      ...FAKE_CAMERA_PREFS,
      'ui.systemUsesDarkTheme': Number(!options.light),
    })
  : await launchChromium([
      ...(options.webgl ? SOFTWARE_WEBGL_FLAGS : SOFTWARE_WEBGPU_FLAGS),
      ...FAKE_CAMERA_FLAGS,
    ]);
const servers = {};

async function open(folder, hash = '') {
  servers[folder] ??= await serve(folder);
  const page = await browser.newPage({
    viewport: { width, height },
    colorScheme: options.light ? 'light' : 'dark',
    deviceScaleFactor: Number(options.scale),
  });
  page.setDefaultTimeout(120_000);
  page.on('pageerror', (error) => console.error(error));
  page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
  await page.goto(servers[folder].url + hash);
  return page;
}

function settle(page) {
  return page.waitForFunction(
    () =>
      document.querySelector('[data-status], .check') &&
      (window.isMeantToLoad || !document.querySelector('[data-status=loading], [aria-busy=true]')),
  );
}

async function capture(page, name, selector) {
  if (options.file) await page.locator('input[type=file]').first().setInputFiles(options.file);
  for (const label of options.choose) {
    await page
      .locator('select', { has: page.getByText(label, { exact: true }) })
      .first()
      .selectOption({ label });
  }
  for (const button of options.click) await page.getByRole('button', { name: button }).click();
  await settle(page);
  await page.waitForTimeout(Number(options.wait));
  const path = options.out ?? `screenshots/${name}.png`;
  await (selector ? page.locator(selector) : page).screenshot({ path });
  await page.close();
  console.log(path);
}

async function storiesStartingWith(name) {
  const page = await open('scripts/story');
  const ids = await (await page.waitForFunction(() => window.storyIds)).jsonValue();
  await page.close();
  const matches = ids.includes(name) ? [name] : ids.filter((id) => id.startsWith(name));
  if (matches.length > 0) return matches;
  throw new Error(`There is no page or story "${name}". Choose from:\n${[...PAGES, ...ids].join('\n')}`);
}

try {
  for (const name of names) {
    if (PAGES.includes(name)) {
      const page = await open('playground', `#/${name}`);
      await settle(page);
      await capture(page, name);
      continue;
    }
    for (const id of await storiesStartingWith(name)) {
      const page = await open('scripts/story');
      await page.waitForFunction(() => window.showStory);
      await page.evaluate((story) => window.showStory(story), id);
      await capture(page, id, '#root');
    }
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await browser.close();
  await Promise.all(Object.values(servers).map((server) => server.close()));
}
