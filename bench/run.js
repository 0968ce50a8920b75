// Runs the cases named on the command line, or all, each in a page of its own, and prints their ratios.
// With `--browser firefox` it runs them there.
import { existsSync, readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import {
  FAKE_CAMERA_FLAGS,
  launchChromium,
  QUIET_FLAGS,
  SOFTWARE_WEBGPU_FLAGS,
} from '../scripts/chromium.js';
import { CORPUS, serveCorpus } from '../scripts/corpus.js';
import { FAKE_CAMERA_PREFS, launchFirefox, WEBGPU_PREFS } from '../scripts/firefox.js';
import { serve } from '../scripts/serve.js';
import { offerMemory } from './memory.js';
import { print } from './print.js';
import { serveSeries } from './series.js';
import { timeThumbnails } from './thumbnails/run.js';

const { positionals: wanted, values } = parseArgs({
  allowPositionals: true,
  options: { browser: { type: 'string', default: 'chromium' } },
});
const BROWSERS = {
  chromium: {
    name: 'Chromium',
    launchers: [[...QUIET_FLAGS, '--enable-gpu'], SOFTWARE_WEBGPU_FLAGS].map(
      (flags) => () => launchChromium([...flags, ...FAKE_CAMERA_FLAGS]),
    ),
  },
  firefox: { name: 'Firefox', launchers: [() => launchFirefox({ ...WEBGPU_PREFS, ...FAKE_CAMERA_PREFS })] },
};
if (!Object.hasOwn(BROWSERS, values.browser)) throw new Error('--browser must be chromium or firefox.');
const { name, launchers } = BROWSERS[values.browser];

const files = readdirSync(new URL('cases', import.meta.url)).filter(
  (file) => wanted.length === 0 || wanted.includes(file.split('.')[0]),
);
// An isolated page has a finer clock, and can measure its memory.
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
// React's development build makes garbage, which would be collected in the middle of a timing.
process.env.NODE_ENV = 'production';
// Found late, a peer would make Vite reload the page.
const optimizeDeps = { entries: ['cases/*'] };
const server = await serve('bench', {
  server: { headers },
  plugins: [serveCorpus(), serveSeries()],
  optimizeDeps,
});

/** The first browser that gives an adapter. */
async function launch() {
  for (const launcher of launchers) {
    const browser = await launcher();
    const page = await browser.newPage();
    await page.goto(server.url);
    const adapter = await page.evaluate(async () => {
      const info = (await navigator.gpu?.requestAdapter())?.info;
      return info && (`${info.vendor} ${info.architecture}`.trim() || 'an adapter with no name');
    });
    await page.close();
    if (adapter) return { browser, adapter };
    await browser.close();
  }
  throw new Error('The browser offers no WebGPU adapter.');
}

const { browser, adapter } = await launch();
try {
  console.log(`${name} ${browser.version()} on ${adapter}. Medians, with their range.`);
  for (const file of files) {
    const page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
    await offerMemory(browser, page);
    page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
    const failure = new Promise((_, reject) => page.on('pageerror', reject));
    await page.goto(server.url);
    const options = { corpus: existsSync(CORPUS) ? '/corpus' : undefined, browser: values.browser };
    const results = page.evaluate((given) => window.runCase(...given), [file, options]);
    (await Promise.race([results, failure])).forEach(print);
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}

if (wanted.includes('thumbnails') || (wanted.length === 0 && values.browser === 'chromium'))
  for await (const result of timeThumbnails()) print(result);
