import { gzipSync, zipSync } from 'fflate';
import { createVolume, listSeries, loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { join, scanWith, writeDicom } from '../support/dicom.js';
import { expectRefusal } from '../support/errors.js';
import { filesFrom } from '../support/meshes.js';
import { writeNifti } from '../support/nifti.js';
import { nrrdParts } from '../support/nrrd.js';
import { listen } from '../support/server.js';

const slices = scanWith(
  (x, y, z) => x + 10 * y + 100 * z,
  [0, 1, 2].map((z) => [0, 0, z]),
);
const text = (string) => new TextEncoder().encode(string);
const DISC = {
  'DICOM/A/1.nii': slices[0],
  'DICOM/A/2': gzipSync(slices[1]),
  'DICOM/B/1.nii': slices[2],
  DICOMDIR: writeDicom({ sopClass: '1.2.840.10008.1.3.10', pixels: undefined }),
  '__MACOSX/DICOM/._1': slices[0].slice(0, 300),
  '.DS_Store': new Uint8Array([0, 0, 0, 1, 66, 117, 100, 49]),
  'viewer.exe': text('MZ'),
  'empty.txt': new Uint8Array(),
};
const nifti = writeNifti({ dims: [2, 1, 1], values: [5, 6], qform: [0, 0, 0, 0, 0, 0] });
const expectDisc = async (source) =>
  expect(await loadVolume(source)).toMatchObject({ dimensions: [4, 3, 3], range: [0, 223], warnings: [] });

test('a disc opens as files, as a ZIP, stored or deflated, and as a ZIP in a ZIP', async () => {
  await expectDisc(filesFrom(DISC));
  for (const level of [0, 6]) await expectDisc(zipSync(DISC, { level }));
  await expectDisc(zipSync({ 'inner.zip': zipSync(DISC) }));
  await survivesDamage(zipSync({ a: slices[0], 'b.nii': nifti }), loadVolume);
});

test('a NIfTI pair opens from files and from a ZIP, and half of one is refused', async () => {
  const header = nifti.slice(0, 348);
  header.set(text('ni1'), 344);
  header.fill(0, 108, 112);
  const pair = { 'a.img.gz': gzipSync(nifti.slice(352)), 'a.hdr': header };
  for (const source of [filesFrom(pair), zipSync({ scans: pair }), [header, nifti.slice(352)]])
    expect([...(await loadVolume(source)).data]).toEqual([5, 6]);
  await expectRefusal(() => loadVolume(filesFrom({ 'a.hdr': header })), 'file-missing', 'a.img');
});

test('each URL is fetched once, and a detached header brings its data', async () => {
  const [header, data] = nrrdParts([1, 2, 3, 4, 5, 6, 7, 8], { 'data file': 'a.raw' });
  const served = {
    ...slices,
    'disc.zip': zipSync(DISC),
    'a.nii.gz': gzipSync(nifti),
    'a.nhdr': header,
    'a.raw': data,
    one: writeDicom(),
  };
  const asked = [];
  const root = await listen(({ url }, response) => response.end(served[asked[asked.push(url.slice(1)) - 1]]));
  await expectDisc([0, 1, 2].map((index) => `${root}/${index}`));
  await expectDisc(`${root}/disc.zip`);
  for (const [name, most] of [
    ['a.nii.gz', 6],
    ['a.nhdr', 8],
    ['one', 11],
  ])
    expect((await loadVolume(`${root}/${name}`)).range[1]).toBe(most);
  expect(asked.sort()).toEqual(Object.keys(served).sort());
});

test('a false header is refused without waiting for the rest, and the request is ended', async () => {
  let closed = false;
  const root = await listen((_, response) =>
    response
      .on('close', () => (closed = true))
      .write(join([writeNifti({ dims: [30000, 30000, 30000] }), new Uint8Array(8192)])),
  );
  await expectRefusal(() => loadVolume(root), 'limit-exceeded', '30000 × 30000 × 30000');
  await expect.poll(() => closed).toBe(true);
});

test('archives that lie, leave their folder or unpack too far are refused', async () => {
  const patched = (field, value) => {
    const zip = zipSync({ 'a.dcm': slices[0] });
    new DataView(zip.buffer).setUint32(zip.length - 22 - 51 + field, value, true);
    return new File([zip], 'a.zip');
  };
  for (const [source, code, words, options] of [
    [zipSync({ '../../a.dcm': slices[0] }), 'path-outside', '../../a.dcm'],
    [zipSync({ 'C:\\a.dcm': slices[0] }), 'path-outside', 'C:/a.dcm'],
    [zipSync(DISC).slice(0, -30), 'file-truncated', 'cut short'],
    [patched(16, 1), 'file-invalid', 'a.dcm in a.zip'],
    [patched(24, 140), 'file-invalid', 'does not unpack to'],
    [patched(24, 4e9), 'limit-exceeded', 'maxBytes', { limits: { maxBytes: 1e9 } }],
    [patched(8, 0x80001), 'file-unsupported', 'encrypted'],
    [zipSync({ zeros: new Uint8Array(2 ** 24) }), 'file-unreadable', 'holds no'],
    [zipSync({ a: zipSync({ b: zipSync(DISC) }) }), 'file-unreadable', 'nesting limit of 2'],
    [
      zipSync({ a: zipSync({ zeros: new Uint8Array(2 ** 22) }, { level: 0 }) }),
      'limit-exceeded',
      'nesting limit of 20 times',
    ],
    [gzipSync(join([slices[0].slice(0, 132), new Uint8Array(2 ** 24)])), 'file-truncated', 'damaged'],
  ])
    await expectRefusal(() => loadVolume(source, options), code, words);
});

test('the largest of several volumes is opened, unless one is named', async () => {
  const files = filesFrom({ 'small.nii': nifti, ...DISC });
  expect((await listSeries(files)).map(({ id }) => id)).toEqual(['1.2.3.1', 'small.nii']);
  expect((await loadVolume(files, { series: 'small.nii' })).range).toEqual([5, 6]);
  expect(await loadVolume((await listSeries(files))[1])).toMatchObject({ range: [5, 6], warnings: [] });
});

test("an app's reader takes the files that it knows", async () => {
  const reader = {
    detect: (head) => head[0] === 0x21,
    read: async (file) =>
      createVolume({ data: [Number((await file.text()).slice(1))], dimensions: [1, 1, 1] }),
  };
  expect((await loadVolume(zipSync({ a: text('!42') }), { readers: [reader] })).range).toEqual([42, 42]);
  const broken = { ...reader, read: () => JSON.parse('{') };
  await expectRefusal(
    () => loadVolume(filesFrom({ 'a.mine': '!' }), { readers: [broken] }),
    'file-invalid',
    'a.mine',
  );
});

test('progress goes by phase, and a load can be cancelled in each', async () => {
  const reports = [];
  await loadVolume(slices, {
    onProgress: ({ phase, loaded, total }) => reports.push(`${phase} ${loaded}/${total}`),
  });
  expect(reports).toEqual(['scan 1/3', 'scan 2/3', 'scan 3/3', 'decode 1/3', 'decode 2/3', 'decode 3/3']);
  for (const when of ['scan', 'decode']) {
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === when && controller.abort('enough');
    await expect(loadVolume(slices, { signal: controller.signal, onProgress })).rejects.toBe('enough');
  }
});
