import { GpuViewError } from '../../../model/errors';
import { basis, determinant, dot, scale, vec3, type Basis, type Vec3 } from '../../../model/geometry/vector';
import { voxelAxes, type Grid } from '../../../model/volume/grid';
import type { Progress } from '../../pacing/progress';
import { arrayFor, gzip, layersOf, slabsOf, type LabelArray, type Snapshot } from './layers';

/** Where the fields of a NIfTI-1 header begin. */
const AT = {
  size: 0,
  dim: 40,
  intent: 68,
  datatype: 70,
  pixdim: 76,
  voxOffset: 108,
  units: 123,
  formCodes: 252,
  quaternion: 256,
  srow: 280,
  magic: 344,
};
const HEADER_BYTES = 348;
const DATA_START = 352;
const DATATYPES: Record<number, number> = { 1: 2, 2: 512, 4: 768 };
const INTENT_LABEL = 1002;
const MILLIMETRES = 2;
const SCANNER_SPACE = 1;
const MOST_VOXELS = 32767;

/** A gzipped NIfTI-1 label map. Each voxel holds its segment's id. */
export async function writeNifti(snapshot: Snapshot, progress: Progress): Promise<File> {
  const { grid, segments } = snapshot;
  if (grid.dimensions.some((side) => side > MOST_VOXELS))
    throw new GpuViewError('limit-exceeded', `NIfTI holds ${MOST_VOXELS} voxels a side. Save it as nrrd.`);
  const layers = await progress.run(layersOf(snapshot));
  if (layers.length > 1) {
    const [second] = layers[1];
    const first = layers[0].find(({ mask }) => mask.overlaps(second.mask));
    throw new GpuViewError(
      'segments-overlap',
      `"${first?.label}" and "${second.label}" overlap, and NIfTI holds one label for each voxel. Save it as nrrd or dicom.`,
    );
  }
  const type = arrayFor(segments);
  function* pieces() {
    yield headerOf(grid, type);
    yield* slabsOf(grid.dimensions, layers, type);
  }
  return new File([await gzip(pieces(), progress)], 'segmentation.nii.gz', { type: 'application/gzip' });
}

function headerOf(grid: Grid, type: LabelArray): Uint8Array {
  const bytes = new Uint8Array(DATA_START);
  const view = new DataView(bytes.buffer);
  const shorts = (at: number, values: number[]): void =>
    values.forEach((value, index) => view.setInt16(at + 2 * index, value, true));
  const floats = (at: number, values: number[]): void =>
    values.forEach((value, index) => view.setFloat32(at + 4 * index, value, true));

  const origin = toRas(grid.origin);
  const steps = voxelAxes(grid).map(toRas);
  const [x, y, z] = basis((axis) => toRas(grid.direction[axis]));
  const handedness = Math.sign(determinant([x, y, z]));
  // A quaternion cannot shear, as a tilted gantry does. Then only the matrix is given.
  const isRigid = [dot(x, y), dot(y, z), dot(z, x)].every((cosine) => Math.abs(cosine) < 1e-4);

  view.setInt32(AT.size, HEADER_BYTES, true);
  shorts(AT.dim, [3, ...grid.dimensions, 1, 1, 1, 1]);
  shorts(AT.intent, [INTENT_LABEL]);
  shorts(AT.datatype, [DATATYPES[type.BYTES_PER_ELEMENT], 8 * type.BYTES_PER_ELEMENT]);
  floats(AT.pixdim, [handedness, ...grid.spacing, 1, 1, 1, 1]);
  floats(AT.voxOffset, [DATA_START, 1, 0]);
  bytes[AT.units] = MILLIMETRES;
  shorts(AT.formCodes, [isRigid ? SCANNER_SPACE : 0, SCANNER_SPACE]);
  if (isRigid) floats(AT.quaternion, [...quaternionOf([x, y, scale(z, handedness)]), ...origin]);
  floats(
    AT.srow,
    [0, 1, 2].flatMap((row) => [...steps.map((step) => step[row]), origin[row]]),
  );
  bytes.set(new TextEncoder().encode('n+1'), AT.magic);
  return bytes;
}

function toRas([left, posterior, superior]: Vec3): Vec3 {
  return [-left, -posterior, superior];
}

/** The vector part of a rotation's unit quaternion, with the real part not below 0. */
function quaternionOf([x, y, z]: Basis): Vec3 {
  // Each row is the quaternion times four of one of its parts. The row of the largest part is the most exact.
  const rows = [
    [1 + x[0] + y[1] + z[2], y[2] - z[1], z[0] - x[2], x[1] - y[0]],
    [y[2] - z[1], 1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2]],
    [z[0] - x[2], x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1]],
    [x[1] - y[0], z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2]],
  ];
  const squares = rows.map((row, part) => row[part]);
  const row = rows[squares.indexOf(Math.max(...squares))];
  const size = Math.hypot(...row) * (row[0] < 0 ? -1 : 1);
  return vec3((axis) => row[axis + 1] / size);
}
