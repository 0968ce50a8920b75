import { expect, test } from 'vitest';
import { loseDevice, pixelsOf, useBuiltPages } from '../support/pages.js';

/* global h, show, ShaderView, Solid, Effects, getGpuStatus */

const open = useBuiltPages('test/support/page');
const GREEN = [0, 255, 0, 255];
const TRANSLATOR = /\/translate-[^/]*\.js$/;

/** `fetched` lists the scripts that it fetches from now on. */
async function openWatched(options) {
  const page = await open(options);
  const fetched = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.waitForFunction(() => window.show);
  return { page, fetchesTranslator: () => fetched.some((url) => TRANSLATOR.test(url)), fetched };
}

function showGreen(props) {
  const shader = '@fragment fn main() -> @location(0) vec4f { return vec4f(0, 1, 0, 1); }';
  show(h(ShaderView, { shader, style: { width: 40, height: 40 }, ...props }));
}

const statusOf = (page) => page.locator('[data-status]').first().getAttribute('data-status');
const colorOf = async (page) => (await pixelsOf(page.locator('[data-status]').first())).middle;

test('a visitor with WebGPU fetches nothing of WebGL 2', async () => {
  const { page, fetched } = await openWatched();
  await page.evaluate(showGreen);
  await expect.poll(() => colorOf(page)).toEqual(GREEN);
  expect(fetched.length).toBeGreaterThan(0);
  expect(fetched.filter((url) => /\/(adapter|translat\w+)-/.test(url))).toEqual([]);
});

test.each([
  ['has no adapter', {}],
  ['has none of its classes', { before: removeWebGpu }],
])('where WebGPU %s the poster shows, and then the picture', async (_, options) => {
  const { page } = await openWatched({ machine: 'WebGL 2', ...options });
  const held = [];
  await page.route(TRANSLATOR, (route) => held.push(route));
  const poster = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg"><rect width="999" height="999" fill="blue"/></svg>`;
  await page.evaluate(showGreen, { poster });
  await expect.poll(() => held).toHaveLength(1);
  expect([await statusOf(page), await colorOf(page)]).toEqual(['loading', [0, 0, 255, 255]]);
  await held[0].continue();
  await expect.poll(() => colorOf(page)).toEqual(GREEN);
  expect(await page.evaluate(async () => (await getGpuStatus()).backend)).toBe('webgl2');
  expect(page.workers()).toHaveLength(1);
});

function removeWebGpu() {
  delete Navigator.prototype.gpu;
  for (const name of Object.getOwnPropertyNames(window)) if (name.startsWith('GPU')) delete window[name];
}

function addPolicy(content) {
  document.head.append(
    Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content }),
  );
}

test('a policy that bars WebAssembly gives the message, and fetches no translator', async () => {
  const { page, fetchesTranslator } = await openWatched({ machine: 'WebGL 2' });
  // Code that the test runner evaluates is not held to the policy, and a timer's is.
  await page.evaluate(addPolicy, "script-src 'self'");
  await page.evaluate(`setTimeout(${showGreen})`);
  await expect.poll(() => statusOf(page)).toBe('unsupported');
  expect(await page.getByRole('alert').textContent()).toContain('wasm-unsafe-eval');
  expect(fetchesTranslator()).toBe(false);
});

test('a policy that bars workers has shaders translated in the page', async () => {
  const { page } = await openWatched({ machine: 'WebGL 2' });
  await page.evaluate(addPolicy, "worker-src 'none'");
  await page.evaluate(showGreen);
  await expect.poll(() => colorOf(page)).toEqual(GREEN);
});

test('a translator that cannot be fetched is an error that says so', async () => {
  const { page } = await openWatched({ machine: 'WebGL 2' });
  await page.route(TRANSLATOR, (route) => route.abort());
  await page.evaluate(showGreen);
  await expect.poll(() => statusOf(page)).toBe('unsupported');
  expect(await page.evaluate(async () => (await getGpuStatus()).error.code)).toBe('fetch-failed');
});

function saveData() {
  Object.defineProperty(NetworkInformation.prototype, 'saveData', { value: true });
}

function showEffect({ alt, holdsView }) {
  const view = holdsView && h(ShaderView, { opacity: 0 });
  show(h(Effects, { alt, style: { width: 40, height: 40 } }, h(Solid, { color: 'lime' }), view));
}

test.each([
  ['a decorative effect stays at its CSS', 'WebGL 2', {}, 'unsupported', false],
  ['one with an alt is drawn', 'WebGL 2', { alt: 'A lawn' }, 'ready', true],
  ['so is one that holds a view', 'WebGL 2', { holdsView: true }, 'ready', true],
  ['and any with WebGPU', 'plain', {}, 'ready', false],
])('under Save-Data %s', async (_, machine, props, status, isFetched) => {
  const { page, fetchesTranslator } = await openWatched({ machine, before: saveData });
  await page.evaluate(showEffect, props);
  await expect.poll(() => statusOf(page)).toBe(status);
  expect([await colorOf(page), fetchesTranslator()]).toEqual([GREEN, isFetched]);
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('a view recovers when the GPU process ends', async () => {
  const { page } = await openWatched({ machine: 'WebGL 2' });
  await page.evaluate(showGreen);
  await expect.poll(() => statusOf(page)).toBe('ready');
  await page.evaluate(async () => void (window.first = await window.getDevice()));
  await loseDevice(page);
  await page.evaluate(() => window.first.lost.then(() => {}));
  await expect.poll(() => statusOf(page)).toBe('ready');
  expect(await colorOf(page)).toEqual(GREEN);
});
