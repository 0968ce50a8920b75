import { loadLut } from 'gpu-views/kernels';
import { loadMesh } from 'gpu-views/mesh';
import { loadSegmentation } from 'gpu-views/segmentation';
import { loadVolume, openVolume } from 'gpu-views/volume';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectRefusal } from '../support/errors.js';
import { SQUARE_OBJ, triangleGltf } from '../support/meshes.js';
import { writeNifti } from '../support/nifti.js';
import { listen } from '../support/server.js';

const VALUES = Array.from({ length: 8000 }, (_, at) => at % 3);
const SCAN = writeNifti({ dims: [20, 20, 20], values: VALUES });
const { json, binary } = triangleGltf();
const gltfWith = (uri) => JSON.stringify({ ...json, buffers: [{ uri, byteLength: 76 }] });
const FILES = {
  '/scan.nii': SCAN,
  '/head.nhdr': 'NRRD0004\ntype: uchar\ndimension: 3\nsizes: 2 1 1\nencoding: raw\ndata file: head.raw\n',
  '/head.raw': Uint8Array.of(3, 4),
  '/look.cube': 'LUT_1D_SIZE 2\n0 0 0\n1 1 1\n',
  '/square.obj': SQUARE_OBJ,
  '/model.gltf': gltfWith('model.bin'),
  '/model.bin': binary,
};
const headers = async () => ({ 'x-key': 'open' });

/** Answers each request with the function for its attempt, and the later ones with the last. */
async function serveAttempts(...answers) {
  const seen = { count: 0 };
  const origin = await listen((_, response) => (answers[seen.count++] ?? answers.at(-1))(response));
  return { url: `${origin}/scan.nii?token=SECRET`, seen };
}
const start = (response, etag = '"1"') => response.writeHead(200, { 'content-length': SCAN.length, etag });
const whole = (response) => start(response).end(SCAN);
const cutAt = (length) => (response) =>
  start(response).write(SCAN.subarray(0, length), () => response.socket.end());

test.each([
  ['/scan.nii', loadVolume],
  ['/scan.nii', openVolume],
  ['/scan.nii', loadSegmentation],
  ['/head.nhdr', loadVolume],
  ['/look.cube', loadLut],
  ['/square.obj', loadMesh],
  ['/model.gltf', loadMesh],
])('%s loads from behind a login, also from a server that is busy at first: %#', async (path, load) => {
  let requests = 0;
  const origin = await listen(({ url, headers: sent }, response) => {
    if (sent['x-key'] !== 'open') response.writeHead(401).end();
    else if (requests++ === 0) response.writeHead(503).end();
    else response.writeHead(FILES[url] ? 200 : 404).end(FILES[url]);
  });
  await expectRefusal(() => load(origin + path), 'fetch-failed', '401', 'headers');
  expect(await load(origin + path, { headers })).toBeDefined();
});

test('headers go neither to a file on another origin nor along a redirect', async () => {
  const keys = [];
  const other = await listen(({ headers: sent }, response) => {
    keys.push(sent['x-key']);
    response.end(binary);
  });
  const origin = await listen(({ url }, response) =>
    url === '/model.gltf'
      ? response.end(gltfWith(`${other}/model.bin`))
      : response.writeHead(302, { location: other }).end(),
  );
  await loadMesh(`${origin}/model.gltf`, { headers });
  await expectRefusal(() => loadVolume(`${origin}/moved.nii`, { headers }), 'fetch-failed', 'redirect');
  expect(keys).toEqual([undefined]);
});

test('a download that is cut goes on from where it was', async () => {
  const { url } = await serveAttempts(cutAt(9001), cutAt(700), cutAt(12_345), whole);
  expect([...(await loadVolume(url)).data]).toEqual(VALUES);
});

test('two versions of a file are never joined', async () => {
  const { url } = await serveAttempts(cutAt(9001), (response) => start(response, '"2"').end(SCAN));
  await expectRefusal(() => loadVolume(url), 'fetch-failed', 'changed');
});

test('CORS is named only for another origin that has never answered', async () => {
  vi.stubGlobal('location', new URL('http://127.0.0.1/'));
  onTestFinished(() => vi.unstubAllGlobals());
  const drop = (response) => response.destroy();
  const messages = await Promise.all(
    [[cutAt(9001)], [cutAt(9001), drop], [drop]].map(async (answers) => {
      const { url } = await serveAttempts(...answers);
      return (await expectRefusal(() => loadVolume(url), 'fetch-failed', '/scan.nii')).message;
    }),
  );
  expect(messages.map((message) => message.includes('CORS'))).toEqual([false, false, true]);
  expect(messages[0]).toContain('broke off');
  expect(messages.join()).not.toContain('SECRET');
});

test.each([
  ['before it answers', () => {}],
  ['half way', (response) => start(response).write(SCAN.subarray(0, 9001))],
])('a server that always stalls %s is given up', async (_, stall) => {
  const { url, seen } = await serveAttempts(stall);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const clock = setInterval(() => vi.advanceTimersByTime(5000), 50);
  onTestFinished(() => {
    clearInterval(clock);
    vi.useRealTimers();
  });
  await expectRefusal(() => loadVolume(url), 'fetch-failed', 'sent nothing');
  expect(seen.count).toBeGreaterThan(1);
});

test('an abort ends the attempts', async () => {
  const control = new AbortController();
  const { url, seen } = await serveAttempts((response) => {
    response.writeHead(503, { 'retry-after': 20 }).end(() => control.abort('enough'));
  });
  await expect(loadVolume(url, { signal: control.signal })).rejects.toBe('enough');
  expect(seen.count).toBe(1);
});
