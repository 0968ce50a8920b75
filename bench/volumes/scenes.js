import { createHeadPhantom, createVolume, loadVolume } from 'gpu-views/volume';
import { writeNifti } from '../../test/support/nifti.js';

// Every viewer is orthographic, looks from this elevation, takes a sample for each voxel's length, and draws on black.
export const SIDE = 512;
export const ELEVATION = 10;
export const ZOOM = 1.25;
export const azimuthOf = (round) => 30 + round * 47;

export const HAS_WEBGL = document.createElement('canvas').getContext('webgl2') !== null;

/** Opacity is for each millimetre. */
const ramp = (from, to, opacity, color) => [
  { value: from, color, opacity: 0 },
  { value: to, color, opacity },
];
export const bone = (from = 200) => ramp(from, 1000, 0.6, [0.95, 0.9, 0.8]);
export const TISSUE = ramp(30, 1200, 0.06, [1, 0.8, 0.7]);

/** The corpus file, or with no corpus the phantom, as a volume and as the bytes of a NIfTI file. */
export async function subjectOf(corpus, path) {
  const url = `${corpus}/volumes/${path}`;
  const volume = squared(corpus ? await loadVolume(url) : createHeadPhantom({ size: 256 }));
  const file = corpus && path.endsWith('.nii.gz') ? await fetch(url) : new Response(toNifti(volume));
  return { volume, bytes: await file.arrayBuffer() };
}

/** In real units and turned to the nearest axes, so that no viewer resamples it or frames it in its own way. */
function squared({ data, dimensions, spacing, direction, rescale: { slope, intercept } }) {
  return createVolume({
    dimensions,
    spacing,
    data: Int16Array.from(data, (stored) => Math.round(stored * slope + intercept)),
    direction: direction.map((axis) => axis.map(Math.round)),
  });
}

function toNifti({ data, dimensions, spacing, direction }) {
  const sform = [-1, -1, 1].map((toRas, row) => [
    ...direction.map((axis, index) => toRas * axis[row] * spacing[index]),
    0,
  ]);
  const header = writeNifti({ dims: dimensions, pixdim: spacing, sform });
  return new Blob([header, data]).stream().pipeThrough(new CompressionStream('gzip'));
}

/** From the subject to the camera, in LPS. */
export function towardsCamera(azimuth) {
  const [around, up] = [azimuth, ELEVATION].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.sin(around) * Math.cos(up), -Math.cos(around) * Math.cos(up), Math.sin(up)];
}

/** From the subject to the key light, which is above the camera and to its left. */
export function towardsLight(azimuth) {
  const [x, y, z] = towardsCamera(azimuth - 32);
  return [x, y, z + 0.7];
}

/** How many millimetres a voxel's length is along that line. */
export function stepOf({ direction, spacing }, azimuth) {
  const line = towardsCamera(azimuth);
  const along = (axis) => axis.reduce((sum, part, index) => sum + part * line[index], 0);
  return 1 / Math.hypot(...direction.map((axis, index) => along(axis) / spacing[index]));
}

/** Half the volume's diagonal, in millimetres. A zoom of 1 fits a sphere of this radius. */
export function radiusOf({ dimensions, spacing }) {
  return Math.hypot(...dimensions.map((side, axis) => side * spacing[axis])) / 2;
}
