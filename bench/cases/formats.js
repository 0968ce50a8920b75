import { gzipSync } from 'fflate';
import { loadVolume } from 'gpu-views/volume';
import { join, writeDicom } from '../../test/support/dicom.js';
import { writeMgh, writeTiff } from '../../test/support/formats.js';
import { writeNifti } from '../../test/support/nifti.js';
import { watchMainThread } from '../longTasks.js';
import { compare, summarize, takeTurns } from '../measure.js';

const SIDE = 256;
const plane = Array.from({ length: SIDE * SIDE }, (_, at) => (at * at) % 251);
const voxels = (slices) =>
  Uint8Array.from({ length: SIDE * SIDE * slices * 2 }, (_, at) => plane[at % plane.length]);
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** Each writes a volume with this many slices. */
const WRITERS = {
  'padded gzip': (slices) =>
    join([gzipSync(join([writeNifti({ dims: [SIDE, SIDE, slices] }), voxels(slices)])), new Uint8Array(99)]),
  MGH: (slices) =>
    join([
      writeMgh({ dims: [SIDE, SIDE, slices], values: [], spacing: [1, 1, 1], axes: AXES, centre: [0, 0, 0] }),
      voxels(slices),
    ]),
  TIFF: (slices) => writeTiff(new Array(slices).fill(plane), { width: SIDE, compression: 8 }),
  'enhanced DICOM': (slices) => {
    const perFrame = Array.from({ length: slices * 16 }, (_, index) => ({
      planePosition: [{ position: [0, 0, index % 32] }],
      content: [{ dimensionIndex: [index % 32, index >> 5] }],
    }));
    return writeDicom({
      rows: 64,
      columns: 64,
      frameCount: perFrame.length,
      perFrame,
      pixels: voxels(slices),
    });
  },
};

export default async function () {
  const results = [];
  for (const [name, write] of Object.entries(WRITERS)) {
    const pauses = [];
    const loading = (file) => async () => {
      const { time, longest } = await watchMainThread(() => loadVolume(file));
      pauses.push(longest);
      return time;
    };
    const [large, small] = [300, 30].map((slices) => loading(new Blob([write(slices)])));
    results.push(
      compare(
        `Loading ten times the voxels, ${name}`,
        await takeTurns({ '39 MB': large, '3.9 MB': small }, 3),
        { atMost: 12 },
      ),
      {
        title: `The longest main-thread task in ms, ${name}`,

        unit: 'ms',
        atMost: 100,
        readings: { 'of each load': summarize(pauses) },
        ratio: Math.max(...pauses),
      },
    );
  }
  return results;
}
