import { createSegmentation, loadSegmentation, saveSegmentation } from 'gpu-views/segmentation';
import { dicomWeb, listSeries, loadVolume } from 'gpu-views/volume';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { freePorts } from '../../scripts/ports.js';
import { install } from '../support/debian.js';
import { scanWith, writeDicom } from '../support/dicom.js';
import { storedAs } from '../support/encoders.js';
import { expectRefusal } from '../support/errors.js';

const [ORTHANC, PLUGIN] = ['/usr/sbin/Orthanc', '/usr/share/orthanc/plugins/libOrthancDicomWeb.so'];
const headers = { authorization: `Basic ${btoa('tester:test')}` };
const folder = mkdtempSync(`${tmpdir()}/orthanc-`);
// More than one page of a search.
const long = scanWith(
  (x, y, z) => x - y + z,
  Array.from({ length: 510 }, (_, z) => [0, 0, z]),
  { description: 'Long' },
);
const compressed = [0, 1].map((z) =>
  writeDicom({
    ...storedAs('jpegLs', new Array(12).fill(z - 9), { rows: 3, columns: 4, bits: 16 }),
    position: [0, 0, z],
    series: '1.2.3.2',
    description: 'Schädel',
    charset: 'ISO_IR 192',
  }),
);
let server;
let url;

beforeAll(async () => {
  install({ orthanc: ORTHANC, 'orthanc-dicomweb': PLUGIN });
  const [HttpPort] = await freePorts(1);
  const settings = {
    HttpPort,
    StorageDirectory: folder,
    IndexDirectory: folder,
    Plugins: [PLUGIN],
    SyncStorageArea: false,
    DefaultEncoding: 'Utf8',
  };
  const access = {
    DicomServerEnabled: false,
    RemoteAccessAllowed: false,
    HttpBindAddresses: ['127.0.0.1'],
    AuthenticationEnabled: true,
    RegisteredUsers: { tester: 'test' },
  };
  writeFileSync(`${folder}/orthanc.json`, JSON.stringify({ ...settings, ...access }));
  server = spawn(ORTHANC, [`${folder}/orthanc.json`], { stdio: 'ignore' });
  const root = `http://127.0.0.1:${HttpPort}`;
  url = `${root}/dicom-web`;
  await vi.waitFor(() => fetch(`${root}/system`, { headers }), { timeout: 30_000 });
  for (const body of [...long, ...compressed]) {
    const response = await fetch(`${root}/instances`, { method: 'POST', headers, body });
    expect(response.status, await response.text()).toBe(200);
  }
}, 600_000);

afterAll(async () => {
  if (server?.kill()) await once(server, 'exit');
  rmSync(folder, { recursive: true, force: true });
});

test("a study's series are listed", async () => {
  expect(await listSeries(dicomWeb({ url, study: '1.2.3', headers }))).toMatchObject([
    { id: '1.2.3.1', description: 'Long', modality: 'CT', images: 510, dimensions: [4, 3, 510] },
    { id: '1.2.3.2', description: 'Schädel', images: 2 },
  ]);
});

test('the largest series, or the one named, is what its files are', async () => {
  const volume = await loadVolume(dicomWeb({ url, study: '1.2.3', headers }));
  expect([volume.data, volume.valueAt([3, 1, 509])]).toEqual([(await loadVolume(long)).data, 511]);
  expect(await loadVolume(dicomWeb({ url, study: '1.2.3', series: '1.2.3.2', headers }))).toMatchObject({
    range: [-9, -8],
    warnings: [],
  });
});

test('missing credentials and an unknown series are errors', async () => {
  await expectRefusal(() => loadVolume(dicomWeb({ url, study: '1.2.3' })), 'fetch-failed', '401');
  await expectRefusal(
    () => loadVolume(dicomWeb({ url, study: '1.2.3', series: '7.7', headers })),
    'series-unknown',
  );
});

test('Orthanc files a saved SEG with its study, and gives it back whole', async () => {
  const source = scanWith(
    () => 0,
    [
      [0, 0, 0],
      [0, 0, 1],
    ],
    { study: '1.2.4', series: '1.2.4.1', frameOfReference: '1.2.4.5' },
  );
  const drawn = createSegmentation(await loadVolume(source));
  drawn.paint({ segment: drawn.addSegment({ label: 'Dot' }), center: [1, 1, 1], radius: 0.5 });
  const instances = new URL('/instances', url);
  const answers = [];
  for (const body of [source[0], await saveSegmentation(drawn, { format: 'dicom', source })])
    answers.push(await (await fetch(instances, { method: 'POST', headers, body })).json());
  expect(answers[1]).toMatchObject({ Status: 'Success', ParentStudy: answers[0].ParentStudy });
  const stored = await fetch(`${instances}/${answers[1].ID}/file`, { headers });
  expect((await loadSegmentation(await stored.blob())).at([1, 1, 1])).toEqual([1]);
});
