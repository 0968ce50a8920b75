import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startSeaweed } from '../../scripts/seaweed.js';
import { usePages } from '../support/pages.js';
import { isChunk, writeZarr } from '../support/zarr.js';

const SIDE = 128;
const FILL = 33;
/** One corner is empty, and so has no shard. The coarser levels are told apart by being flat. */
const valueAt = ({ x, y, z, level }) =>
  level > 0 ? 1 : x >= 64 && y >= 64 ? FILL : (3 * x + 5 * y + 7 * z) % 256;

const open = usePages('test/support/page');
let server;

async function put(path, body) {
  const response = await fetch(`${server.url}/scans${path}`, { method: 'PUT', body });
  if (!response.ok && response.status !== 409) throw new Error(`PUT ${path}: ${response.status}`);
}

beforeAll(async () => {
  server = await startSeaweed();
  const options = {
    size: { x: SIDE, y: SIDE, z: 32 },
    levels: 3,
    shard: { x: 4, y: 4, z: 2 },
    compressor: 'zstd',
    fill: FILL,
  };
  const files = await writeZarr(valueAt, options);
  await vi.waitFor(() => put(''), { timeout: 60_000, interval: 500 });
  for (const [path, bytes] of files)
    await vi.waitFor(() => put(`/cube.ome.zarr${path}`, bytes), { timeout: 30_000, interval: 500 });
}, 600_000);
afterAll(() => server?.close());

test('a sharded pyramid in a bucket on another origin gives every pixel, by ranges that carry the headers and the query', async () => {
  const page = await open();
  await page.waitForFunction(() => window.show);
  const greys = await page.evaluate(
    async ([url, side]) => {
      const { h, ref, show, openVolume, VolumeViewport, fetch } = window;
      window.requests = [];
      window.fetch = (address, options) => {
        window.requests.push({
          url: String(address),
          headers: Object.fromEntries(new Headers(options?.headers)),
        });
        return fetch(address, options);
      };
      const volume = await openVolume(url, { headers: { 'x-api-key': 'key' } });
      const look = { mode: 'slice', position: [0, 0, 21], window: { width: 256, level: 128 } };
      await new Promise((onReady, onError) =>
        show(
          h(VolumeViewport, { ref, volume, onReady, onError, ...look, style: { width: side, height: side } }),
        ),
      );
      return [...(await ref.current.readPixels()).data.filter((_, at) => at % 4 === 0)];
    },
    [`${server.url}/scans/cube.ome.zarr?signature=a%2Fb`, SIDE],
  );
  expect(greys).toEqual(
    Array.from({ length: SIDE ** 2 }, (_, at) =>
      valueAt({ x: at % SIDE, y: Math.floor(at / SIDE), z: 21, level: 0 }),
    ),
  );

  const requests = (await page.evaluate(() => window.requests)).map(({ url, headers }) => ({
    url: new URL(url),
    headers,
  }));
  expect(
    new Set(requests.map(({ url, headers }) => [url.origin, url.search, headers['x-api-key']].join(' '))),
  ).toEqual(new Set([`${server.url} ?signature=a%2Fb key`]));
  const finest = requests.filter(({ url }) => url.pathname.includes('zarr/0/') && isChunk(url.pathname));
  // Four shards' indices, and the 16 chunks that the slice crosses in each of the three that exist.
  expect(finest.map(({ headers }) => (headers.range.includes('=-') ? 'index' : 'chunk')).sort()).toEqual([
    ...new Array(48).fill('chunk'),
    ...new Array(4).fill('index'),
  ]);
});

test('a view takes the bucket by its address alone, and says when nothing is there', async () => {
  const page = await open();
  await page.waitForFunction(() => window.show);
  const showGrid = (name) =>
    page.evaluate(
      (volume) => window.show(window.h(window.MprGrid, { volume, show3d: false })),
      `${server.url}/scans/${name}`,
    );
  await showGrid('cube.ome.zarr');
  await expect.poll(() => page.locator('output').textContent()).toMatch(new RegExp(`\\s${FILL}$`));
  await showGrid('other.ome.zarr');
  await expect.poll(() => page.getByRole('alert').textContent()).toContain('not an OME-Zarr');
});
