import { GpuViewError } from '../../../model/errors';
import {
  basis,
  determinant,
  dot,
  length,
  scale,
  subtract,
  vec3,
  type Basis,
  type Vec3,
} from '../../../model/geometry/vector';
import { voxelAxes, type Grid } from '../../../model/volume/grid';
import type { NiftiSpace } from '../../../model/volume/identity';
import type { Progress } from '../../pacing/progress';
import { geometryOf } from '../../volumes/formats/nifti/geometry';
import { parseHeader } from '../../volumes/formats/nifti/header';
import { writeLabelTable } from '../../volumes/formats/nifti/labelTable';
import { toRgb } from '../color';
import { gzip, idsOf, layersOf, widthFor, type LabelWidth } from './layers';
import type { Snapshot } from './snapshot';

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
const DATATYPES = { 1: 2, 2: 512, 4: 768, 8: 1280 };
const INTENT_LABEL = 1002;
const [MILLIMETRES, SECONDS] = [2, 8];
const SCANNER_SPACE = 1;
const MOST_VOXELS = 32767;
/** In voxels. A header's floats round the grid by less. */
const TOLERANCE = 1e-3;

/** A gzipped NIfTI-1 label map. Each voxel holds its segment's id, and an extension the names and colours. */
export async function writeNifti(snapshot: Snapshot, progress: Progress): Promise<File> {
  const { grid, segments, timePoints } = snapshot;
  if ([...grid.dimensions, timePoints].some((side) => side > MOST_VOXELS))
    throw new GpuViewError('limit-exceeded', `NIfTI holds ${MOST_VOXELS} voxels a side. Save it as nrrd.`);
  const layers = await progress.run(layersOf(snapshot));
  const extra = layers.findIndex(({ timePoint }, index) => timePoint !== index);
  if (extra > 0) {
    const { timePoint, members } = layers[extra];
    const first = layers[extra - 1].members.find(({ masks }) =>
      masks[timePoint].overlaps(members[0].masks[timePoint]),
    );
    throw new GpuViewError(
      'segments-overlap',
      `"${first?.label}" and "${members[0].label}" overlap, and NIfTI holds one label for each voxel. Save it as nrrd or dicom.`,
    );
  }
  const width = widthFor(segments);
  const table = writeLabelTable(
    new Map(
      segments.map(({ id, label, color, masks }) => [
        id,
        { label, color: toRgb(color), isEmpty: masks.every(({ bricks }) => bricks.size === 0) },
      ]),
    ),
  );
  const headerIn = (space: NiftiSpace): Uint8Array => headerOf(snapshot, space, width, table.length);
  const opened = snapshot.identity.niftiSpace && headerIn(snapshot.identity.niftiSpace);
  function* pieces() {
    yield opened && describes(opened, grid) ? opened : headerIn(spaceOf(grid));
    yield table;
    for (const layer of layers) yield* idsOf(grid.dimensions, [layer], width);
  }
  return new File([await gzip(pieces(), progress)], 'segmentation.nii.gz', { type: 'application/gzip' });
}

function headerOf(
  { grid, timePoints }: Snapshot,
  space: NiftiSpace,
  width: LabelWidth,
  extension: number,
): Uint8Array {
  const bytes = new Uint8Array(DATA_START);
  const view = new DataView(bytes.buffer);
  const shorts = (at: number, values: number[]): void =>
    values.forEach((value, index) => view.setInt16(at + 2 * index, value, true));
  const floats = (at: number, values: readonly number[]): void =>
    values.forEach((value, index) => view.setFloat32(at + 4 * index, value, true));

  // A unit of time tells a film from a mask for each class.
  const lacksTime = timePoints > 1 && !(space.xyztUnits >> 3 && space.pixdim[4] > 0);
  view.setInt32(AT.size, HEADER_BYTES, true);
  shorts(AT.dim, [timePoints > 1 ? 4 : 3, ...grid.dimensions, timePoints, 1, 1, 1]);
  shorts(AT.intent, [INTENT_LABEL]);
  shorts(AT.datatype, [DATATYPES[width], 8 * width]);
  floats(AT.pixdim, lacksTime ? space.pixdim.with(4, space.pixdim[4] || 1) : space.pixdim);
  floats(AT.voxOffset, [DATA_START + extension, 1, 0]);
  bytes[AT.units] = lacksTime ? (space.xyztUnits & 7) | SECONDS : space.xyztUnits;
  shorts(AT.formCodes, [space.qformCode, space.sformCode]);
  floats(AT.quaternion, space.quaternion);
  floats(AT.srow, space.srow);
  bytes.set(new TextEncoder().encode('n+1\0\x01'), AT.magic);
  return bytes;
}

/** A volume that was made from another may have kept its header, and not its grid. */
function describes(header: Uint8Array, grid: Grid): boolean {
  const { origin, direction } = geometryOf(parseHeader(header, 'The header'), 'The header');
  const wanted = [grid.origin, ...voxelAxes(grid)];
  const least = TOLERANCE * Math.min(...grid.spacing);
  return [origin, ...(direction as Basis)].every(
    (vector, at) => length(subtract(vector, wanted[at])) < least,
  );
}

function spaceOf(grid: Grid): NiftiSpace {
  const origin = toRas(grid.origin);
  const steps = voxelAxes(grid).map(toRas);
  const [x, y, z] = basis((axis) => toRas(grid.direction[axis]));
  const handedness = Math.sign(determinant([x, y, z]));
  // A quaternion cannot shear, as a tilted gantry does. Then only the matrix is given.
  const isRigid = [dot(x, y), dot(y, z), dot(z, x)].every((cosine) => Math.abs(cosine) < 1e-4);
  return {
    pixdim: [handedness, ...grid.spacing, 1, 1, 1, 1],
    xyztUnits: MILLIMETRES,
    qformCode: isRigid ? SCANNER_SPACE : 0,
    sformCode: SCANNER_SPACE,
    quaternion: isRigid ? [...quaternionOf([x, y, scale(z, handedness)]), ...origin] : [],
    srow: [0, 1, 2].flatMap((row) => [...steps.map((step) => step[row]), origin[row]]),
  };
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
