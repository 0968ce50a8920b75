import { expect, test } from 'vitest';
import { scanWith } from '../support/dicom.js';
import { answerForSeries } from '../support/dicomweb.js';
import { loseDevice, pixelsOf, usePages } from '../support/pages.js';
import { listen } from '../support/server.js';
import { writeZarr } from '../support/zarr.js';

const openPage = usePages('test/support/page');
const CORS = { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' };

async function open() {
  const page = await openPage();
  await page.waitForFunction(() => window.show);
  return page;
}

const greyOf = async (locator) => (await pixelsOf(locator)).middle[0];

async function serveZarr(headers) {
  const files = await writeZarr(() => 90, { compressor: 'zstd' });
  const origin = await listen(({ url }, response) => {
    const bytes = files.get(url.replace('/cube.zarr', ''));
    response.writeHead(bytes ? 200 : 404, headers).end(bytes);
  });
  return `${origin}/cube.zarr`;
}

function showSlice(page, volume) {
  return page.evaluate((volume) => {
    const { h, show, VolumeViewport } = window;
    show(
      h(VolumeViewport, {
        volume,
        mode: 'slice',
        window: { width: 256, level: 128 },
        style: { width: 64, height: 64 },
      }),
    );
  }, volume);
}

test('a Zarr URL streams by itself, is unpacked in a worker that ends, and refills a new device', async () => {
  const page = await open();
  const workers = [];
  page.on('worker', (worker) => workers.push(worker));
  await showSlice(page, await serveZarr(CORS));
  await expect.poll(() => greyOf(page.locator('canvas'))).toBe(90);
  expect(workers).toHaveLength(1);

  await page.evaluate(() => (window.firstDevice = window.lastDevice));
  await loseDevice(page);
  await page.waitForFunction(() => window.lastDevice !== window.firstDevice);
  await page.locator('[data-status=ready]').waitFor();
  await expect.poll(() => greyOf(page.locator('canvas'))).toBe(90);
  await expect.poll(() => page.workers()).toEqual([]);
});

test('a missing CORS header is named as the likely cause', async () => {
  const page = await open();
  await showSlice(page, await serveZarr({}));
  await expect
    .poll(() => page.getByRole('alert').textContent())
    .toContain('likely cause is a missing CORS header');
});

test('a DICOMweb series shows its middle at once, fetches where the user scrolls, and keeps the place when it is whole', async () => {
  const held = new Map();
  let isHolding = true;
  async function fileOf(number) {
    if (isHolding && ![0, 29, 30, 59].includes(number))
      await new Promise((release) => held.set(number, release));
    return scanWith(() => 100 + number, [[0, 0, number]], { width: 256, level: 128 })[0];
  }
  const answer = answerForSeries({ count: 60, rows: 3, columns: 4, fileOf });
  const url = await listen(async (request, response) => {
    if (request.method === 'OPTIONS') return response.writeHead(204, CORS).end();
    const { type, body } = await answer(request.url);
    response.writeHead(200, { ...CORS, 'content-type': type }).end(body);
  });
  const page = await open();
  await page.evaluate((url) => {
    const { h, show, MprGrid, dicomWeb, createVolumeViewer } = window;
    window.viewer = createVolumeViewer();
    show(h(MprGrid, { volume: dicomWeb({ url, study: '1.2.3' }), viewer: window.viewer, show3d: false }));
  }, url);
  const greyIn = async (name) => {
    const { at, width, height } = await pixelsOf(page.getByRole('group', { name }));
    return at(width * 0.3, height * 0.42)[0];
  };
  await expect.poll(() => greyIn('axial pane')).toBe(130);

  await page.evaluate(() => window.viewer.setState({ position: [2, 1, 10] }));
  await expect.poll(() => greyIn('axial pane')).toBeLessThan(50);
  await expect.poll(() => held.size).toBe(6);
  held.get(31)();
  await expect.poll(() => held.has(10)).toBe(true);
  held.get(10)();
  await expect.poll(() => greyIn('axial pane')).toBe(110);

  isHolding = false;
  for (const release of held.values()) release();
  await page.evaluate(() => window.viewer.setState({ position: [2, 1, 55] }));
  await expect.poll(() => greyIn('axial pane')).toBe(155);
  await page.waitForTimeout(500);
  expect(await page.evaluate(() => window.viewer.getState().position)).toEqual([2, 1, 55]);
});
