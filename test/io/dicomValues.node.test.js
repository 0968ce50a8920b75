import { loadVolume } from 'gpu-views/volume';
import { expect, test } from 'vitest';
import { survivesDamage } from '../support/damage.js';
import { integers, join, writeDicom } from '../support/dicom.js';

const range = (length) => Array.from({ length }, (_, index) => index);
const load = (options) => loadVolume(writeDicom(options));
const firstRow = (volume) => range(4).map((x) => volume.valueAt([x, 0, 0]));
const map = (firstMapped, lastMapped, realSlope) => ({
  firstMapped,
  lastMapped,
  realSlope,
  realIntercept: 1,
  unitsCode: [{ code: 'ms' }],
});

test.each([
  [{ intercept: -1 }, [-1, 0, 1, 2], 'HU'],
  [{ modality: 'MR', shared: [{ realWorld: [map(0, 99, 0.5)] }] }, [1, 1.5, 2, 2.5], 'ms'],
  [{ modality: 'MR', realWorld: [map(0, 1, 2), map(2, 99, 10)] }, [1, 3, 21, 31], 'ms'],
  [{ slope: 2, realWorld: [map(0, 99, 0.5)] }, [0, 2, 4, 6], 'HU'],
  [{ modalityLut: [{ lutDescriptor: [2, 1, 16], lutData: [70, 900] }] }, [70, 70, 900, 900], undefined],
  [{ modalityLut: [{ lutDescriptor: [4, -2, 16], lutData: [5, 6, 7, 8] }] }, [7, 8, 8, 8], undefined],
])('real values and their unit: %#', async (tags, values, units) => {
  const volume = await load(tags);
  expect([firstRow(volume), volume.units, volume.warnings]).toEqual([values, units, []]);
  await survivesDamage(writeDicom(tags), loadVolume, 60);
});

test('a VOI table and a sigmoid are curves across the window', async () => {
  expect(await load({ voiLut: [{ lutDescriptor: [4, 2, 8], lutData: [0, 51, 204, 255] }] })).toMatchObject({
    window: { width: 4, level: 4 },
    windowCurve: [0, 0.2, 0.8, 1],
  });
  expect((await load({ level: 5, width: 4, voiFunction: 'SIGMOID' })).windowCurve).toBe('sigmoid');
});

test('a segmented palette has lists, ramps and copies', async () => {
  const segments = [0, 2, 0x1000, 0x2000, 1, 4, 0x6000, 2, 2, 0, 0];
  const palette = {
    photometric: 'PALETTE COLOR',
    signed: 0,
    paletteSize: [12, 0, 16],
    segmentedRed: segments,
    segmentedGreen: segments,
    segmentedBlue: segments,
  };
  const { data } = await load(palette);
  expect([...data.filter((_, at) => at % 3 === 0)]).toEqual(range(12).map((at) => 16 * (1 + (at % 6))));
  await survivesDamage(writeDicom(palette), loadVolume, 100);
});

test('frames may be encapsulated and not compressed', async () => {
  const fragments = [
    new Uint8Array(),
    ...[0, 12].map((start) =>
      integers(
        range(12).map((at) => start + at),
        2,
      ),
    ),
  ];
  expect([...(await load({ syntax: 'plainFragments', frameCount: 2, between: 1, fragments })).data]).toEqual(
    range(24),
  );
});

test('12-bit JPEG is the sum of its cosines', async () => {
  const segment = (marker, body) => [0xff, marker, ...integers([body.length + 2], 2, false), ...body];
  // Each table has two codes, 00 and 01.
  const table = (id, symbols) => [id, 0, 2, ...new Array(14).fill(0), ...symbols];
  // A mean of 600, the first horizontal cosine at −40 and the end. Then the same mean and the end.
  const bits = ['01', '1001011000', '01', '010111', '00', '00', '00'].join('').padEnd(32, '1');
  const stream = Uint8Array.from([
    ...[0xff, 0xd8, ...segment(0xdb, [0, ...new Array(64).fill(8)])],
    ...segment(0xc1, [12, 0, 3, 0, 11, 1, 1, 0x11, 0]),
    ...segment(0xc4, [...table(0, [0, 10]), ...table(16, [0, 6])]),
    ...segment(0xda, [1, 1, 0, 0, 63, 0]),
    ...[...bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)), 0xff, 0xd9],
  ]);
  const file = writeDicom({
    syntax: 'jpeg12',
    columns: 11,
    stored: 12,
    signed: 0,
    fragments: [join([]), stream],
  });
  const wave = (x) => ((-40 * 8) / 4) * Math.SQRT1_2 * Math.cos(((2 * x + 1) * Math.PI) / 16);
  const row = range(11).map((x) => Math.round(2048 + 600 + (x < 8 ? wave(x) : 0)));
  expect([...(await loadVolume(file)).data]).toEqual([...row, ...row, ...row]);
  await survivesDamage(file, loadVolume);
});

const DRUG = { dose: 350e6, halfLife: 7200, injectionTime: '100000' };
const PET = {
  modality: 'PT',
  units: 'BQML',
  decay: 'START',
  weight: 70,
  drug: [DRUG],
  seriesTime: '120000',
  acquisitionTime: '120000',
};
const DATED = { seriesDate: '20240103', acquisitionDate: '20240103' };
const UNDECAYED = 70_000 / 350e6;

test.each([
  ['activity at the start', {}, 2 * UNDECAYED],
  ['activity at the injection', { decay: 'ADMIN' }, UNDECAYED],
  ['a dose in MBq and a weight in grams', { weight: 70_000, drug: [{ ...DRUG, dose: 350 }] }, 2 * UNDECAYED],
  [
    'a scan after midnight',
    { drug: [{ ...DRUG, injectionTime: '230000' }], seriesTime: '010000', acquisitionTime: '010000' },
    2 * UNDECAYED,
  ],
  [
    'a scan two days later',
    { ...DATED, drug: [{ dose: 350e6, halfLife: 86_400, injectionDateTime: '20240101120000' }] },
    4 * UNDECAYED,
  ],
  [
    'an injection by a clock that is an hour behind',
    { ...DATED, zone: '+0100', drug: [{ ...DRUG, injectionDateTime: '20240103090000+0000' }] },
    2 * UNDECAYED,
  ],
  [
    'clocks on either side of midnight, with no date of the scan',
    { zone: '+0930', drug: [{ ...DRUG, injectionDateTime: '20240102193000.000000-0500' }] },
    2 * UNDECAYED,
  ],
  [
    'an offset on the injection alone, which is the scanner’s own',
    { ...DATED, drug: [{ ...DRUG, injectionDateTime: '20240103100000+0100' }] },
    2 * UNDECAYED,
  ],
  [
    'a series time that was written over',
    { seriesTime: '150000', acquisitionTime: '121000', referenceTime: 600_500, duration: 1000 },
    2 * UNDECAYED,
  ],
  ["GE's own start", { maker: 'GE MEDICAL SYSTEMS', geScanTime: '20240103140000' }, 4 * UNDECAYED],
  ['no decay correction', { decay: 'NONE', acquisitionTime: '115959', duration: 2000 }, 2 * UNDECAYED],
  ['SUV itself', { units: 'GML' }, 1],
  [
    'SUV by lean mass',
    { units: 'GML', suvType: 'LBMJAMES128', sex: 'M', height: 1.75 },
    70 / (77 - 128 * 0.16),
  ],
  ['SUV by surface', { units: 'CM2ML', height: 1.75 }, 7 / (0.007184 * 70 ** 0.425 * 175 ** 0.725)],
  ["Philips' factor to SUV", { units: 'CNTS', philipsSuv: 0.0005 }, 0.0005],
  ["Philips' factor to activity", { units: 'CNTS', philipsActivity: 3 }, 6 * UNDECAYED],
])('SUV from %s', async (_, tags, factor) => {
  expect((await load({ ...PET, ...tags })).suvFactor / factor).toBeCloseTo(1, 5);
});

test.each([
  [{ weight: undefined }, 'PatientWeight'],
  [{ weight: 0 }, 'PatientWeight'],
  [{ drug: [{ ...DRUG, dose: undefined }] }, 'RadionuclideTotalDose'],
  [{ drug: [{ ...DRUG, injectionTime: undefined }] }, 'RadiopharmaceuticalStartTime'],
  [{ drug: [{ ...DRUG, halfLife: 280_000 }] }, 'RadiopharmaceuticalStartDateTime'],
  [{ units: 'PROPCNTS' }, 'Units is PROPCNTS'],
])('with %j there is no SUV, and a warning says why', async (tags, field) => {
  const { suvFactor, warnings } = await load({ ...PET, ...tags });
  expect([suvFactor, warnings]).toEqual([
    undefined,
    [{ code: 'no-suv', message: expect.stringContaining(field) }],
  ]);
});

test.each([
  ['of its own', { overlayBits: 1, overlayPosition: 0, overlayData: [0xfff] }, 0],
  ['in a spare bit', { stored: 12, overlayBits: 16, overlayPosition: 12 }, 0x1000],
  ['in a bit that is counted as stored', { overlayBits: 16, overlayPosition: 15 }, 0x8000],
])('an overlay plane %s changes no value, and is warned of', async (_, overlay, bit) => {
  const values = Array.from({ length: 12 }, (_, at) => 300 * at);
  const stored = values.map((value, at) => value + (at % 2) * bit);
  const volume = await loadVolume(writeDicom({ values: stored, signed: 0, overlayRows: 3, ...overlay }));
  expect([...volume.data]).toEqual(values);
  expect(volume.warnings.map(({ code }) => code)).toContain('data-left-out');
});
