import { dicomWeb, loadVolume, openVolume } from 'gpu-views/volume';
import { expect, onTestFinished, test } from 'vitest';
import { scanWith } from '../support/dicom.js';
import { answerForSeries } from '../support/dicomweb.js';
import { listen } from '../support/server.js';

const COUNT = 40;

/** Only the ends and the middle are sent before `release`. */
async function serveSeries(heightOf, optionsOf = () => ({})) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const asked = [];
  async function fileOf(number) {
    asked.push(number);
    if (![0, 19, 20, 39].includes(number)) await released;
    return scanWith((x) => 100 * number + x, [[0, 0, heightOf(number)]], optionsOf(number))[0];
  }
  const answer = answerForSeries({ count: COUNT, rows: 3, columns: 4, fileOf });
  const url = await listen(async (request, response) => {
    const { type, body } = await answer(request.url);
    response.writeHead(200, { 'content-type': type }).end(body);
  });
  const life = new AbortController();
  onTestFinished(() => life.abort());
  return { asked, release, source: dicomWeb({ url, study: '1.2.3' }), signal: life.signal };
}

test.each([
  ['upwards', (number) => 2 * number],
  ['downwards', (number) => 78 - 2 * number],
])(
  'a series numbered %s opens by four slices, on the grid that the whole has, and goes on from the middle',
  async (_, heightOf) => {
    const { asked, release, source, signal } = await serveSeries(heightOf);
    const volume = await openVolume(source, { signal });
    expect(await volume.readValue([1, 0, heightOf(20)])).toBe(2001);
    await expect.poll(() => asked.slice(4).sort()).toEqual([16, 17, 18, 21, 22, 23]);
    release();
    expect(await volume.readValue([2, 0, heightOf(3)])).toBe(302);
    const { dimensions, spacing, origin, direction, series } = await loadVolume(source);
    expect(series).toBeDefined();
    expect(volume).toMatchObject({ dimensions, spacing, origin, direction, series });
  },
);

test('slices with scales of their own are in real units', async () => {
  const { release, source, signal } = await serveSeries(Number, (number) => ({
    slope: 1 + number / 4,
    intercept: 0,
  }));
  const volume = await openVolume(source, { signal });
  release();
  expect([await volume.readValue([0, 0, 20]), await volume.readValue([0, 0, 2])]).toEqual([
    2000 * 6,
    200 * 1.5,
  ]);
});

test('a slice whose number belies its place is never shown in the wrong one', async () => {
  const { release, source, signal } = await serveSeries((number) => ({ 5: 30, 30: 5 })[number] ?? number);
  const volume = await openVolume(source, { signal });
  release();
  expect([await volume.readValue([0, 0, 5]), await volume.readValue([0, 0, 30])]).toEqual([3000, 500]);
});

test('an uneven series opens only once it is whole', async () => {
  const { asked, release, source, signal } = await serveSeries((number) =>
    number < 20 ? number : 2 * number - 19,
  );
  let isOpen = false;
  const opening = openVolume(source, { signal }).finally(() => (isOpen = true));
  await expect.poll(() => asked).toHaveLength(10);
  expect(isOpen).toBe(false);
  release();
  expect((await opening).warnings.map(({ code }) => code)).toContain('uneven-spacing');
});

test('a series knows what it is before it is whole, and an overlay does not hold it up', async () => {
  const { source, signal } = await serveSeries(Number, () => ({ frameOfReference: '1.2.9', overlayRows: 3 }));
  expect(await openVolume(source, { signal })).toMatchObject({
    frameOfReference: '1.2.9',
    study: '1.2.3',
    series: '1.2.3.1',
    slices: undefined,
    warnings: [{ code: 'data-left-out' }],
  });
});
