// Servers that depart from the usual in the ways that the standard allows, or that real ones do.
import { dicomWeb, loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { encodeRle, integers, join, writeDicom } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';
import { listen } from '../support/server.js';

const HEIGHTS = [0, 1, 2, 3, 4, 5];
const valuesAt = (z) => new Array(12).fill(z);
const text = (string) => new TextEncoder().encode(string);
const attribute = (vr, ...Value) => ({ vr, Value });
const headerAt = (z) => ({
  '00080018': attribute('UI', `${z}`),
  '0020000E': attribute('UI', '1.2.3.1'),
  '00200032': attribute('DS', 0, 0, z),
  '00200037': attribute('DS', 1, 0, 0, 0, 1, 0),
  '00280010': attribute('US', 3),
  '00280011': attribute('US', 4),
  '00280100': attribute('US', 16),
  52009229: attribute('SQ', { '00289110': attribute('SQ', { '00280030': attribute('DS', 1, 1) }) }),
});
const part = (type, bytes) => ({
  headers: { 'content-type': 'multipart/related; boundary=b' },
  body: join([text(`--b\r\nContent-Type: ${type}\r\n\r\n`), bytes, text('\r\n--b--')]),
});
const json = (sets, headers) => ({ headers, body: JSON.stringify(sets) });
const absent = () => ({ status: 404 });

/** Loads from a server whose services are the usual ones, but for `own`. */
async function loadFrom(own, options) {
  const services = {
    series: ({ offset }) => json([{ '0020000E': attribute('UI', '1.2.3.1') }].slice(offset)),
    instances: ({ offset }) => json(HEIGHTS.map(headerAt).slice(offset)),
    metadata: () => json(HEIGHTS.map(headerAt)),
    instance: ({ z }) => part('application/dicom', writeDicom({ position: [0, 0, z], values: valuesAt(z) })),
    frame: absent,
  };
  const root = await listen(({ url, headers: { accept } }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const [, z, frame] = /instances\/(\d+)(\/frames)?/.exec(pathname) ?? [];
    const last = pathname.split('/').at(-1);
    const name = last === 'table' ? last : frame ? 'frame' : z ? 'instance' : last;
    const asked = { ...Object.fromEntries(searchParams), z: Number(z), accept, pathname };
    const { status = 200, headers, body } = own[name]?.(asked) ?? services[name](asked);
    response.writeHead(status, headers).end(body);
  });
  return loadVolume(dicomWeb({ url: root, study: '1.2.3' }), options);
}

const capped = (headers) => () => json(HEIGHTS.slice(0, 4).map(headerAt), headers);
const MORE = { warning: '299 pacs: There are additional results that can be requested' };
const counted = ({ offset }) =>
  json([{ '0020000E': attribute('UI', '1.2.3.1'), '00201209': attribute('IS', 6) }].slice(offset));
const STATIC = { series: absent, instances: absent, instance: absent };

test.each([
  ['caps its pages, ignores offset and warns', { instances: capped(MORE) }],
  [
    'warns of more and then gives none',
    { instances: ({ offset }) => (offset > 0 ? json([]) : capped(MORE)()) },
  ],
  ['caps its pages without a word', { instances: capped() }],
  [
    'lists fewer than it counts',
    { series: counted, instances: ({ offset }) => (offset > 0 ? json([]) : capped()()) },
  ],
  [
    'refuses a limit above 200',
    { metadata: absent, instances: ({ limit }) => (limit > 200 ? { status: 400 } : undefined) },
  ],
  [
    'gives Rows for some instances',
    {
      instances: ({ offset }) =>
        json(HEIGHTS.map((z) => ({ ...headerAt(z), ...(z % 2 && { '00280010': {} }) })).slice(offset)),
    },
  ],
  [
    'refuses any transfer syntax but its own',
    { instance: ({ accept }) => (accept.includes('*') ? { status: 406 } : undefined) },
  ],
  [
    'has only metadata and frames',
    { ...STATIC, frame: ({ z }) => part('application/octet-stream', integers(valuesAt(z), 2)) },
  ],
  [
    'has only compressed frames',
    {
      instance: absent,
      frame: ({ z }) =>
        part('image/dicom-rle; transfer-syntax=1.2.840.10008.1.2.5', encodeRle(valuesAt(z), { bits: 16 })),
    },
  ],
])('a server that %s gives the whole series', async (_, services) => {
  const volume = await loadFrom(services);
  expect([HEIGHTS.map((z) => volume.valueAt([3, 2, z])), volume.warnings]).toEqual([HEIGHTS, []]);
});

test('where the rest cannot be had, a warning says so', async () => {
  for (const services of [{ instances: capped(MORE) }, { instances: capped(), series: counted }])
    expect((await loadFrom({ ...services, metadata: absent })).warnings).toMatchObject([
      { code: 'images-left-out' },
    ]);
});

test("Retry-After may be a date, by the server's clock", async () => {
  const headers = { date: 'Mon, 01 Jan 2024 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2024 00:00:01 GMT' };
  const times = [];
  await loadFrom({
    series: () => (times.push(performance.now()) === 1 ? { status: 429, headers } : undefined),
  });
  expect(times[1] - times[0]).toBeGreaterThan(990);
});

test("a series' second stack is loaded by its number", async () => {
  const instance = ({ z }) =>
    part(
      'application/dicom',
      writeDicom({ position: [0, 0, z >> 1], echoTime: 5 + (z % 2), values: valuesAt(z) }),
    );
  expect((await loadFrom({ instance }, { series: '1.2.3.1#2' })).range).toEqual([1, 5]);
});

const TABLE = [50, 40, 30, 20, 10, 0];
const tableAt = (BulkDataURI) =>
  attribute('SQ', { '00283002': attribute('US', 6, 0, 16), '00283006': { vr: 'OW', BulkDataURI } });
const loadByFrames = (more, table = () => part('application/octet-stream', integers(TABLE, 2))) =>
  loadFrom({
    ...STATIC,
    metadata: () => json(HEIGHTS.map((z) => ({ ...headerAt(z), ...more }))),
    frame: ({ z }) => part('application/octet-stream', integers(valuesAt(z), 2)),
    table,
  });

test.each([
  ['/bulk/table', '/bulk/table'],
  ['bulk/table', '/studies/1.2.3/series/1.2.3.1/instances/0/bulk/table'],
  ['series/1.2.3.1/table', '/studies/1.2.3/series/1.2.3.1/table'],
  ['http://127.0.0.1:1/inner/studies/1.2.3/table', '/studies/1.2.3/table'],
])('a modality table behind the BulkDataURI %s is applied', async (uri, wanted) => {
  const paths = [];
  const volume = await loadByFrames({ '00283000': tableAt(uri) }, ({ pathname }) => {
    paths.push(pathname);
    return part('application/octet-stream', integers(TABLE, 2));
  });
  expect(HEIGHTS.map((z) => volume.valueAt([0, 0, z]))).toEqual(TABLE);
  expect(paths).toContain(wanted);
});

test('so are a palette and a VOI table', async () => {
  const bulk = { vr: 'OW', BulkDataURI: '/table' };
  const colored = await loadByFrames({
    '00280004': attribute('CS', 'PALETTE COLOR'),
    '00281101': attribute('US', 6, 0, 16),
    ...{ '00281201': bulk, '00281202': bulk, '00281203': bulk },
  });
  expect([colored.channels, ...colored.data.subarray(36, 39)]).toEqual([3, 40, 40, 40]);
  const { windowCurve } = await loadByFrames({ '00283010': tableAt('/table') });
  expect(windowCurve).toEqual(TABLE.map((value) => value / 65535));
});

test('without its table an image is refused if its values need it, and else warns', async () => {
  await expectRefusal(() => loadByFrames({ '00283000': tableAt('/table') }, absent), 'fetch-failed', '404');
  const elsewhere = { '00283000': tableAt('http://127.0.0.1:1/table') };
  await expectRefusal(() => loadByFrames(elsewhere), 'fetch-failed', 'another server');
  const { warnings } = await loadByFrames({ '00283010': tableAt('/table') }, absent);
  expect(warnings.map(({ code }) => code)).toContain('data-left-out');
});

test("an overlay in a server's metadata is warned of", async () => {
  const { warnings } = await loadByFrames({ 60003000: { vr: 'OW', BulkDataURI: '/absent' } });
  expect(warnings).toMatchObject([{ code: 'data-left-out' }]);
});
