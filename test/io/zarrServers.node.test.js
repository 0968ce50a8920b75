import { loadVolume, openVolume } from 'gpu-views/volume';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { listen } from '../support/server.js';
import { isChunk, writeZarr } from '../support/zarr.js';

const valueAt = ({ x }) => (x < 8 ? 1 + x : 9);
const SHAPE = { size: { x: 16, y: 2, z: 2 }, chunk: { x: 2, y: 2, z: 2 }, fill: 9 };
const ROW = [1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 9, 9, 9, 9, 9];
const rowOf = ({ data }) => [...data.subarray(0, 16)];

/** Serves an image under /scan.zarr, with ranges. `interfere` may answer in its place. */
async function serveZarr(options, interfere = () => false) {
  const files = await writeZarr(valueAt, { ...SHAPE, ...options });
  const requests = [];
  const origin = await listen((request, response) => {
    const { pathname, search } = new URL(request.url, 'http://localhost');
    const path = pathname.replace(/^\/[^/]*/, '');
    const bytes = files.get(path);
    requests.push({ path, search, headers: request.headers });
    const attempt = requests.filter((other) => other.path === path).length;
    if (interfere({ path, request, response, bytes, attempt })) return;
    if (!bytes) return response.writeHead(404).end();
    const [, from, to] = /bytes=(\d*)-(\d+)/.exec(request.headers.range) ?? [];
    if (to === undefined) return response.writeHead(200, { 'content-length': bytes.length }).end(bytes);
    response.writeHead(206).end(from ? bytes.subarray(from, Number(to) + 1) : bytes.subarray(-to));
  });
  return { origin, url: `${origin}/scan.zarr`, requests };
}

test('headers and the query go with every request, and a 404 is the fill value', async () => {
  const { url, requests } = await serveZarr({ shard: { x: 2 } });
  const volume = await loadVolume(`${url}/?sig=a%2Fb&x=1`, {
    headers: async () => ({ authorization: 'Bearer t' }),
  });
  expect(rowOf(volume)).toEqual(ROW);
  expect(new Set(requests.map(({ search, headers }) => search + headers.authorization))).toEqual(
    new Set(['?sig=a%2Fb&x=1Bearer t']),
  );
  expect(requests.filter(({ path }) => isChunk(path)).every(({ headers }) => headers.range)).toBe(true);
});

test('an address may name the folder or its metadata, and openVolume needs no .zarr in it', async () => {
  const { origin, url } = await serveZarr({ version: '0.4' });
  for (const address of [url, new URL(url), `${url}/.zattrs`, `${origin}/brain`, `${origin}/brain/?a=b`])
    expect(await (await openVolume(address)).readValue([3, 0, 0])).toBe(4);
});

test('a redirect is followed only without headers', async () => {
  const other = await serveZarr();
  const { url } = await serveZarr({}, ({ path, response }) =>
    response.writeHead(302, { location: other.url + path }).end(),
  );
  await expectRefusal(
    () => openVolume(`${url}?sig=1`, { headers: { 'x-key': 'secret' } }),
    'fetch-failed',
    'redirect',
  );
  expect(other.requests).toEqual([]);
  expect(rowOf(await loadVolume(`${url}?sig=1`))).toEqual(ROW);
  expect(other.requests.every(({ search }) => search === '')).toBe(true);
});

test.each([
  [
    'ignores ranges',
    ({ response, bytes }) => bytes && response.writeHead(200, { 'content-length': bytes.length }).end(bytes),
  ],
  [
    'cannot count from the end',
    ({ request, response }) => request.headers.range?.includes('=-') && response.writeHead(400).end(),
  ],
  [
    'answers 403 for metadata that is not there',
    ({ path, response, bytes }) => !bytes && !isChunk(path) && response.writeHead(403).end(),
  ],
  [
    'answers with a page for metadata that is not there',
    ({ path, response, bytes }) => !bytes && !isChunk(path) && response.end('<html>'),
  ],
  [
    'is busy at first',
    ({ path, response, attempt }) => isChunk(path) && attempt === 1 && response.writeHead(503).end(),
  ],
  [
    'drops a connection',
    ({ path, response, attempt }) => isChunk(path) && attempt === 1 && response.destroy(),
  ],
])('a server that %s gives the same volume', async (_, interfere) => {
  const { url } = await serveZarr({ shard: { x: 2 } }, interfere);
  expect(rowOf(await loadVolume(url))).toEqual(ROW);
});

test.each([
  [403, 1],
  [500, 4],
])(
  'a %i is not the fill value, takes %i attempts, and its message has no query',
  async (status, attempts) => {
    const { url, requests } = await serveZarr(
      {},
      ({ path, response }) => isChunk(path) && response.writeHead(status).end(),
    );
    const volume = await openVolume(`${url}?sig=SECRET`);
    const { message } = await expectRefusal(
      () => volume.readValue([0, 0, 0]),
      'fetch-failed',
      String(status),
    );
    expect(message).not.toContain('SECRET');
    expect(requests.filter(({ path }) => isChunk(path))).toHaveLength(attempts);
  },
);

test('a request that goes silent is given up, and made again', async () => {
  const { url, requests } = await serveZarr({}, ({ path, attempt }) => isChunk(path) && attempt === 1);
  const volume = await openVolume(url);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true });
  onTestFinished(() => vi.useRealTimers());
  const reading = volume.readValue([0, 0, 0]);
  await vi.waitUntil(() => requests.some(({ path }) => isChunk(path)));
  await vi.advanceTimersByTimeAsync(15_000);
  expect(await reading).toBe(1);
});

/** Answers a range truly, or `shift` bytes off. */
function sendRange({ request, response, bytes }, { shift = 0, extra = 0, headers, tellsRange = true }) {
  const [, from, to] = /bytes=(\d*)-(\d+)/.exec(request.headers.range) ?? [];
  if (!bytes || !to) return false;
  const start = from ? Number(from) + shift : bytes.length - to;
  const end = from ? Number(to) + 1 + shift + extra : bytes.length;
  const range = tellsRange && { 'content-range': `bytes ${start}-${end - 1}/${bytes.length}` };
  return response.writeHead(206, { ...range, ...headers }).end(bytes.subarray(start, end));
}

test('a 206 for another range, or of another length, is never taken for voxels', async () => {
  const faults = [{ shift: 2 }, { extra: 2, tellsRange: false }, { extra: -2, tellsRange: false }];
  await Promise.all(
    faults.map(async (fault) => {
      const { url } = await serveZarr({ shard: { x: 2 } }, (asked) => sendRange(asked, fault));
      await expectRefusal(() => loadVolume(url), 'fetch-failed', 'another range');
    }),
  );
});

test.each([
  ['its ETag', (asked) => sendRange(asked, { headers: { etag: '"2"' } }), { etag: '"1"' }],
  [
    'its date',
    (asked) => sendRange(asked, { headers: { 'last-modified': 'Tue, 02 Jan 2024 00:00:00 GMT' } }),
    { 'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT' },
  ],
  ['its size', (asked) => sendRange({ ...asked, bytes: Uint8Array.of(0, 0, ...asked.bytes) }, {})],
  ['being gone', ({ response }) => response.writeHead(404).end()],
])('a shard that is rewritten is known by %s', async (_, answerLater, headers) => {
  let answer = (asked) => sendRange(asked, { headers });
  const { url } = await serveZarr({ shard: { x: 2 } }, (asked) => answer(asked));
  const volume = await openVolume(url);
  expect(await volume.readValue([0, 0, 0])).toBe(1);
  answer = answerLater;
  await expectRefusal(() => volume.readValue([2, 0, 0]), 'fetch-failed', 'changed');
});
