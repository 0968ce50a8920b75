// FreeSurfer's MGH, and MGZ, which is the same in gzip.
import { GpuViewError } from '../../../model/errors';
import {
  basis,
  scale,
  subtract,
  transform,
  vec3,
  type Basis,
  type Vec3,
} from '../../../model/geometry/vector';
import { assembleVolume } from '../../../model/volume/volume';
import type { Input } from '../../files/inputs';
import { withReader } from '../../files/readAll';
import { cutShort, type ByteReader } from '../../files/reader';
import { infoOf } from '../candidate';
import { noOrientation, placementOf, rasToLps } from '../placement';
import type { Candidate, Loading } from '../types';
import { checkVoxelCount, readBlock, toValues, type Datatype } from '../voxels';

const HEADER_BYTES = 284;
const TYPES: Record<number, Datatype | undefined> = {
  0: Uint8Array,
  1: Int32Array,
  3: Float32Array,
  4: Int16Array,
  10: Uint16Array,
};
/** What FreeSurfer takes for a file with no orientation: left, inferior, anterior. */
const CORONAL: Basis = [
  [-1, 0, 0],
  [0, 0, -1],
  [0, 1, 0],
];

export async function inspect(reader: ByteReader, input: Input, loading: Loading): Promise<Candidate> {
  const { name } = input;
  const bytes = await reader.peek(HEADER_BYTES);
  if (bytes.length < HEADER_BYTES) throw cutShort(name);
  const view = new DataView(Uint8Array.from(bytes).buffer);
  const dimensions = vec3((axis) => view.getInt32(4 + 4 * axis));
  const [timePoints, typeCode] = [view.getInt32(16), view.getInt32(20)];
  const vectorAt = (offset: number): Vec3 => vec3((axis) => view.getFloat32(offset + 4 * axis));

  return {
    info: infoOf(input, dimensions, timePoints),
    async load() {
      const type = TYPES[typeCode];
      if (!type)
        throw new GpuViewError(
          'file-unsupported',
          `${name} has the MGH type ${typeCode}, which is not read.`,
        );
      checkVoxelCount(name, [...dimensions, timePoints], loading);
      const isOriented = view.getInt16(28) > 0;
      const steps = isOriented
        ? basis((axis) => scale(vectorAt(42 + 12 * axis), vectorAt(30)[axis]))
        : CORONAL;
      // The header places the voxel at half of each dimension.
      const origin = subtract(
        isOriented ? vectorAt(78) : [0, 0, 0],
        transform(steps, scale(dimensions, 0.5)),
      );
      const placement = placementOf(
        name,
        basis((axis) => rasToLps(steps[axis])),
        rasToLps(origin),
      );

      const size = dimensions[0] * dimensions[1] * dimensions[2] * timePoints * type.BYTES_PER_ELEMENT;
      const stored = await withReader(input, loading.progress.signal, (file) =>
        readBlock(file, HEADER_BYTES, size, loading),
      );
      const data = await toValues(stored, type, false, loading);
      const warnings = isOriented ? [] : [noOrientation()];
      return loading.progress.run(
        assembleVolume({
          ...placement,
          data,
          dimensions,
          timePoints,
          warnings,
          fourthAxis: { kind: 'index' },
        }),
      );
    },
  };
}
