import { execSync, spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { expect, inject, onTestFinished } from 'vitest';
import { launchChromium, QUIET_FLAGS } from '../../scripts/chromium.js';
import { launchFirefox, QUIET_PREFS } from '../../scripts/firefox.js';
import { withEveryCodec } from './compressedModels.js';
import { writeDicom } from './dicom.js';
import { storedAs } from './encoders.js';
import { pixelsOf } from './pages.js';
import { svg } from './playground.js';
import { writeZarr } from './zarr.js';

const ZARR = await writeZarr(() => 77, { compressor: 'blosc' });
const MODEL = new Uint8Array(await withEveryCodec().arrayBuffer());

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
/** These packages, at the versions that the project itself uses. */
export const sameAsOurs = (...names) =>
  Object.fromEntries(names.map((name) => [name, manifest.devDependencies[name]]));

// An app must not see the test runner's settings, or those of the npm command that started it.
const inherited = Object.entries(process.env).filter(
  ([name]) =>
    !/^(NODE_ENV|VITEST.*|npm_(package|lifecycle)_.*|npm_config_(local_prefix|allow_scripts))$/.test(name),
);
const env = { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: '1' };

export function run(command, cwd) {
  try {
    return execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 500_000 });
  } catch (cause) {
    throw new Error(`${command} failed:\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

/** The example of a page of the manual whose first line is a comment that ends in this file's name. */
export function exampleIn(page, name) {
  const examples = [...readFileSync(page, 'utf8').matchAll(/^```tsx?\n(.*?)^```$/gms)].map(
    ([, code]) => code,
  );
  return examples.find((code) => code.split('\n')[0].endsWith(name));
}

export const temporaryFolder = (name) => mkdtempSync(join(dirname(inject('tarball')), `${name}-`));

/** Copies one of test/package/apps out of the checkout, and installs the package in it. Returns its folder. */
export function createApp(name, dependencies) {
  const app = temporaryFolder(name);
  for (const part of ['shared', name]) cpSync(`test/package/apps/${part}`, app, { recursive: true });
  mkdirSync(join(app, 'public'), { recursive: true });
  const slice = storedAs('jpegLs', new Array(64).fill(51), { rows: 8, columns: 8, bits: 16 });
  const files = {
    'public/slice.dcm': writeDicom(slice),
    'public/model.glb': MODEL,
    'public/orange.svg': svg('#ff8000'),
    'package.json': JSON.stringify({
      private: true,
      type: 'module',
      dependencies: { 'gpu-views': `file:${inject('tarball')}`, ...dependencies },
    }),
  };
  for (const [path, bytes] of ZARR) files[`public/cube.ome.zarr${path}`] = bytes;
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(app, path)), { recursive: true });
    writeFileSync(join(app, path), content);
  }
  run('npm install --no-audit --no-fund --prefer-offline', app);
  return app;
}

/** Runs a script that serves on loopback until the test ends, and resolves to the address that it prints. */
export function startServer(app, command) {
  const server = spawn(process.execPath, command.split(' '), { cwd: app, env });
  onTestFinished(() => void server.kill());
  let output = '';
  return new Promise((resolve, reject) => {
    server.on('exit', () => reject(new Error(`${command} ended:\n${output}`)));
    server.stderr.on('data', (text) => (output += text));
    server.stdout.on('data', (text) => {
      const [url] =
        /http:\/\/127\.0\.0\.1:\d+\S*(?=\s)/.exec(stripVTControlCharacters((output += text))) ?? [];
      if (url) resolve(url);
    });
  });
}

/** Opens a page with the help of the app's own `gpu-views/testing`. `problems` collects what it logs or throws. */
export async function openApp(app, url, { prepare, inFirefox } = {}) {
  const testing = await import(pathToFileURL(join(app, 'node_modules/gpu-views/dist/entries/testing.js')));
  const browser = inFirefox
    ? await launchFirefox({ ...QUIET_PREFS, ...testing.FIREFOX_PREFS })
    : await launchChromium([...QUIET_FLAGS, ...testing.CHROMIUM_FLAGS]);
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const problems = [];
  page.on('pageerror', ({ message }) => problems.push(message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  await prepare?.(page);
  await page.goto(url);
  return { page, problems, ready: () => page.evaluate(testing.waitUntilReady) };
}

/** Checks the pixels of the three views of apps/shared. */
export async function expectViews({ page, problems, ready }) {
  await ready();
  const [shader, histogram, volume] = [
    await pixelsOf(page.locator('#shader')),
    await pixelsOf(page.locator('#histogram')),
    await pixelsOf(page.locator('#volume')),
  ];
  expect([shader.middle, volume.middle]).toEqual([
    [255, 136, 0, 255],
    [51, 51, 51, 255],
  ]);
  await expect.poll(async () => (await pixelsOf(page.locator('#zarr'))).middle).toEqual([77, 77, 77, 255]);
  expect((await pixelsOf(page.locator('#effects'))).middle).toEqual([128, 64, 0, 255]);
  expect((await pixelsOf(page.locator('#shadertoy'))).middle).toEqual([51, 153, 255, 255]);
  expect((await pixelsOf(page.locator('#segmented'))).middle).toEqual([0, 89, 0, 255]);
  expect((await pixelsOf(page.locator('#composed'))).middle).toEqual([204, 204, 0, 255]);
  // Orange lies up and to the left.
  const { at } = await pixelsOf(page.locator('#vectorscope'));
  expect([at(10, 11)[0] > 100, at(30, 29)[0]]).toEqual([true, 0]);
  const model = await pixelsOf(page.locator('#model'));
  expect(
    [model.at(12, 20), model.at(28, 20)].map((color) => color.map((value) => Math.round(value / 255))),
  ).toEqual([
    [0, 1, 0, 1],
    [0, 0, 1, 1],
  ]);
  // All of the red is in the upper of two bins.
  const isRed = ([red, green]) => red > green + 60;
  expect([histogram.at(10, 25), histogram.at(30, 25)].map(isRed)).toEqual([false, true]);
  expect(problems).toEqual([]);
}
