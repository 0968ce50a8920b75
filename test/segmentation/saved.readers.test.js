// Other people's programs read what is saved.
import { createSegmentation, saveSegmentation } from 'gpu-views/segmentation';
import { loadVolume } from 'gpu-views/volume';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { install } from '../support/debian.js';
import { scanWith, writeDicom } from '../support/dicom.js';
import { blank, centresOf, distance, GRIDS } from '../support/segments.js';

const folder = mkdtempSync(`${tmpdir()}/saved-`);
const PYTHON_PACKAGES = '/usr/lib/python3/dist-packages';
beforeAll(() => {
  install({
    'python3-nibabel': `${PYTHON_PACKAGES}/nibabel`,
    'python3-pydicom': `${PYTHON_PACKAGES}/pydicom`,
    'teem-apps': '/usr/bin/teem-unu',
    dicom3tools: '/usr/bin/dciodvfy',
  });
}, 600_000);
afterAll(() => rmSync(folder, { recursive: true }));

const APART = [
  [-4.1, 0.3, 1.2],
  [7.2, 3.1, -2.3],
];
const OVERLAPPING = [
  [-2.1, 0.3, 1.2],
  [2.2, 3.1, -2.3],
];
const RADIUS = 5.5;

async function save(volume, centres, options) {
  const segmentation = createSegmentation(volume);
  for (const center of centres)
    segmentation.paint({ segment: segmentation.addSegment({ label: 'Läsion' }), center, radius: RADIUS });
  segmentation.addSegment({ label: 'Empty' });
  return write(await saveSegmentation(segmentation, options));
}

async function write(file) {
  writeFileSync(`${folder}/${file.name}`, new Uint8Array(await file.arrayBuffer()));
  return `${folder}/${file.name}`;
}

const python = (script, path) => JSON.parse(execFileSync('/usr/bin/python3', ['-c', script, path]));

/** `points` has a list of LPS places for each ball. */
function expectBalls(points, volume, centres) {
  for (const [index, centre] of centres.entries()) {
    const wanted = centresOf(volume).filter((point) => distance(point, centre) <= RADIUS);
    expect(points[index]).toHaveLength(wanted.length);
    expect(wanted.filter((point) => !points[index].some((found) => distance(found, point) < 1e-3))).toEqual(
      [],
    );
  }
}

describe.each(Object.entries(GRIDS))('from a grid that is %s', (_, grid) => {
  const volume = blank(grid);

  test('nibabel reads the NIfTI', async () => {
    const script = `
import json, sys, nibabel, numpy
image = nibabel.load(sys.argv[1])
qform, code = image.get_qform(coded=True)
assert code == 0 or numpy.allclose(qform, image.affine, atol=1e-3)
labels = numpy.asarray(image.dataobj)
places = lambda label: nibabel.affines.apply_affine(image.affine, numpy.argwhere(labels == label)) * [-1, -1, 1]
print(json.dumps([places(label).tolist() for label in (1, 2)]))`;
    expectBalls(python(script, await save(volume, APART, { format: 'nifti' })), volume, APART);
  });

  test('teem reads the layers of the .seg.nrrd', async () => {
    const path = await save(volume, OVERLAPPING, { format: 'nrrd' });
    const text = String(
      execFileSync('teem-unu', ['save', '-f', 'nrrd', '-e', 'ascii', '-i', path], { maxBuffer: 2 ** 26 }),
    );
    const [header, body] = text.split('\n\n');
    const numbersOf = (field) =>
      header
        .match(new RegExp(`^${field}: (.*)$`, 'm'))[1]
        .match(/-?[\d.]+(e-?\d+)?/g)
        .map(Number);
    const steps = numbersOf('space directions');
    const direction = [0, 3, 6].map((start) => steps.slice(start, start + 3));
    const centres = centresOf({
      dimensions: numbersOf('sizes').slice(1),
      spacing: [1, 1, 1],
      origin: numbersOf('space origin'),
      direction,
    });
    const labels = body.trim().split(/\s+/).map(Number);
    expect(header).toContain('Segment1_Name:=Läsion');
    expectBalls(
      [0, 1].map((layer) => centres.filter((_, at) => labels[2 * at + layer] === layer + 1)),
      volume,
      OVERLAPPING,
    );
  });
});

test.each([
  ['straight', [1, 0, 0, 0, 1, 0]],
  ['tilted', [1, 0, 0, 0, 0.96, -0.28]],
])(
  'pydicom reads the SEG of a %s scan with odd frames, and dciodvfy finds no error',
  async (_, orientation) => {
    const positions = Array.from({ length: 12 }, (_, slice) => [-10, -11, 2.5 * slice - 12]);
    const patient = {
      charset: 'ISO_IR 100',
      patientName: Uint8Array.of(0x4d, 0xfc, 0x5e, 0x41),
      frameOfReference: '1.2.3.5',
    };
    const source = scanWith(() => 0, positions, {
      rows: 23,
      columns: 27,
      spacing: [1.1, 0.7],
      orientation,
      ...patient,
    });
    const volume = await loadVolume(source);
    const path = await save(volume, OVERLAPPING, { format: 'dicom', source });
    const script = `
import json, sys, numpy, pydicom
seg = pydicom.dcmread(sys.argv[1])
shared = seg.SharedFunctionalGroupsSequence[0]
across, down = numpy.array(shared.PlaneOrientationSequence[0].ImageOrientationPatient, float).reshape(2, 3)
between_rows, between_columns = map(float, shared.PixelMeasuresSequence[0].PixelSpacing)
points = [[] for segment in seg.SegmentSequence]
for frame, pixels in zip(seg.PerFrameFunctionalGroupsSequence, seg.pixel_array):
    first = numpy.array(frame.PlanePositionSequence[0].ImagePositionPatient, float)
    own = points[frame.SegmentIdentificationSequence[0].ReferencedSegmentNumber - 1]
    own += [list(first + down * row * between_rows + across * column * between_columns) for row, column in numpy.argwhere(pixels)]
print(json.dumps([str(seg.PatientName), seg.StudyInstanceUID, seg.SegmentSequence[0].SegmentLabel, points]))`;
    const [name, study, label, points] = python(script, path);
    expect([name, study, label]).toEqual(['Mü^A', '1.2.3', 'Läsion']);
    expectBalls(points, volume, OVERLAPPING);

    const report = String(spawnSync('dciodvfy', [path]).stderr).split('\n');
    expect(report).toContain('Segmentation');
    expect(report.filter((line) => line.includes('Error'))).toEqual([]);
  },
);

const FLAT = { position: undefined, orientation: undefined, spacing: undefined, rows: 9, columns: 9 };
const stackOf = (heights, more) =>
  scanWith(
    () => 0,
    heights.map((z) => [-10, -11, z]),
    { rows: 23, columns: 27, frameOfReference: '1.2.3.5', ...more },
  );

test.each([
  ['uneven slices', stackOf([-6, -5, -4, 1, 6])],
  ['a film', [1, 2].flatMap((temporalPosition) => stackOf([-2, 0, 2], { temporalPosition }))],
  ['a radiograph', [writeDicom({ ...FLAT, modality: 'DX' })]],
  [
    'a slide',
    [
      writeDicom({
        ...FLAT,
        modality: 'SM',
        sopClass: '1.2.840.10008.5.1.4.1.1.77.1.6',
        spacing: [1, 1],
        frameOfReference: '1.2.3.5',
        slideColumns: 16,
        slideRows: 9,
        frameCount: 2,
        values: new Array(162).fill(0),
      }),
    ],
  ],
])('pydicom counts the voxels of a SEG of %s, and dciodvfy finds no error', async (_, source) => {
  const volume = await loadVolume(source);
  const segmentation = createSegmentation(volume);
  segmentation.paint({
    segment: segmentation.addSegment({ label: 'Ball' }),
    center: [7, 3, 0],
    radius: RADIUS,
    timePoint: 0,
  });
  const path = await write(await saveSegmentation(segmentation, { format: 'dicom', source }));
  const acquired = volume.slices.map(({ layer }) => volume.origin[2] + layer * volume.spacing[2]);
  const wanted = centresOf(volume).filter(
    (point) => acquired.includes(point[2]) && distance(point, [7, 3, 0]) <= RADIUS,
  );
  expect(python('import sys, pydicom; print(pydicom.dcmread(sys.argv[1]).pixel_array.sum())', path)).toBe(
    wanted.length,
  );
  const report = String(spawnSync('dciodvfy', [path]).stderr).split('\n');
  expect(report.filter((line) => line.includes('Error'))).toEqual([]);
});

test('nibabel finds the names in the extension of a NIfTI', async () => {
  const script = `
import json, sys, nibabel, xml.etree.ElementTree as tree
table = tree.fromstring(nibabel.load(sys.argv[1]).header.extensions[0].get_content())
print(json.dumps({label.get('Key'): label.text for label in table.iter('Label')}))`;
  const path = await save(blank(GRIDS.mirrored), APART, { format: 'nifti' });
  expect(python(script, path)).toEqual({ 1: 'Läsion', 2: 'Läsion', 3: 'Empty' });
});
