import { GpuViewError } from '../../../../model/errors';
import { assembleVolume, type FourthAxis, type Volume } from '../../../../model/volume/volume';
import type { Input } from '../../../files/inputs';
import { withReader } from '../../../files/readAll';
import type { ByteReader } from '../../../files/reader';
import { baseName, findReferenced, unescapeUri } from '../../../files/references';
import { infoOf } from '../../candidate';
import type { Candidate, Loading } from '../../types';
import { checkVoxelCount, MAX_OTHER_BYTES, readBlock, toValues, type Datatype } from '../../voxels';
import { refuseCifti } from './cifti';
import { geometryOf } from './geometry';
import { parseHeader, type NiftiHeader } from './header';
import { readLabelTable } from './labelTable';

const DATATYPES: Record<number, [type: Datatype, channels?: 3 | 4] | undefined> = {
  2: [Uint8Array],
  4: [Int16Array],
  8: [Int32Array],
  16: [Float32Array],
  64: [Float64Array],
  128: [Uint8Array, 3],
  256: [Int8Array],
  512: [Uint16Array],
  768: [Uint32Array],
  1024: [BigInt64Array],
  1280: [BigUint64Array],
  2304: [Uint8Array, 4],
};
const UNSUPPORTED: Record<number, string | undefined> = { 1: '1-bit', 32: 'complex', 1792: 'complex' };

/** By the code in bits 3 to 5 of `xyzt_units`. */
const SECONDS_PER_UNIT: Record<number, number | undefined> = { 8: 1, 16: 1e-3, 24: 1e-6 };
const INTENT_LABEL = 1002;
const LONGEST_HEADER = 540;
const MAX_TIMES_LISTED = 2 ** 16;

export async function inspect(reader: ByteReader, input: Input, loading: Loading): Promise<Candidate> {
  const header = parseHeader(await reader.peek(LONGEST_HEADER), input.name);
  refuseCifti(await reader.peek(LONGEST_HEADER), header, input.name);
  const [x, y, z, timePoints] = shapeOf(header, input.name);
  return {
    info: infoOf(input, [x, y, z], timePoints),
    isSegmentation: header.intentCode === INTENT_LABEL,
    load: () => readNifti(input, header, loading),
  };
}

/** The header is checked before anything is allocated. */
async function readNifti(input: Input, header: NiftiHeader, loading: Loading): Promise<Volume> {
  const { name } = input;
  const [type, channels] = DATATYPES[header.datatype] ?? [];
  if (!type) {
    const kind = UNSUPPORTED[header.datatype] ?? `type ${header.datatype}`;
    throw new GpuViewError(
      'file-unsupported',
      `${name} has ${kind} voxels. Integers, RGB, and 32-bit and 64-bit floats are read.`,
    );
  }
  checkVoxelCount(name, header.dim.slice(1, 1 + header.dim[0]), loading);
  const [x, y, z, timePoints] = shapeOf(header, name);
  const geometry = geometryOf(header, name);
  // The standard has an offset inside the header mean "straight after it".
  const start = Math.max(Math.floor(header.voxOffset), header.singleFile ? header.headerSize + 4 : 0);
  if (!(start <= MAX_OTHER_BYTES))
    throw new GpuViewError(
      'file-invalid',
      `${name} has a damaged header: its voxels start at byte ${header.voxOffset}.`,
    );

  const size = x * y * z * timePoints * (channels ?? 1) * type.BYTES_PER_ELEMENT;
  let labelTable: Volume['labelTable'];
  const bytes = await withReader(
    header.singleFile ? input : imageFileOf(input, loading),
    loading.progress.signal,
    async (reader) => {
      labelTable = readLabelTable((await reader.peek(start)).subarray(header.headerSize, start));
      return readBlock(reader, start, size, loading);
    },
  );
  const data = await toValues(bytes, type, header.littleEndian, loading);

  const { sclSlope: slope, sclInter: intercept } = header;
  // A slope of 0 means no scaling, and so does the NaN that some writers leave there. Colour is never scaled.
  const rescale =
    slope && Number.isFinite(slope) && !channels
      ? { slope, intercept: Number.isFinite(intercept) ? intercept : 0 }
      : undefined;
  const { calMin, calMax, pixdim, xyztUnits, qformCode, sformCode, quaternion, srow } = header;
  const width = calMax - calMin;
  const window =
    width > 0 && width < Infinity && !channels ? { width, level: calMin + width / 2 } : undefined;
  return loading.progress.run(
    assembleVolume({
      data,
      dimensions: [x, y, z],
      timePoints,
      channels,
      rescale,
      window,
      ...geometry,
      labelTable,
      niftiSpace: header.analyze ? undefined : { pixdim, xyztUnits, qformCode, sformCode, quaternion, srow },
      fourthAxis: fourthAxisOf(header, timePoints),
    }),
  );
}

/** The fourth dimension is time, and the fifth holds the values of one voxel. Together they are just a list. */
function fourthAxisOf({ dim, pixdim, xyztUnits }: NiftiHeader, count: number): FourthAxis {
  if (dim[0] < 4 || dim[4] !== count) return { kind: dim[5] === count ? 'component' : 'index' };
  const step = pixdim[4] * (SECONDS_PER_UNIT[xyztUnits & 56] ?? NaN);
  const isTimed = step > 0 && step < Infinity && count <= MAX_TIMES_LISTED;
  if (!isTimed) return { kind: 'time' };
  return { kind: 'time', unit: 's', values: Array.from({ length: count }, (_, index) => index * step) };
}

function imageFileOf(header: Input, { inputs }: Loading): Input {
  const name = baseName(header.path).replace(/\.hdr(\.gz)?$/i, '');
  const names = header.path.endsWith('.gz')
    ? [`${name}.img.gz`, `${name}.img`]
    : [`${name}.img`, `${name}.img.gz`];
  const others = inputs.filter((input) => input !== header);
  const image =
    names.map((one) => findReferenced(others, { ...header, url: undefined }, one)).find(Boolean) ??
    (header.path === '' && others.length === 1
      ? others[0]
      : findReferenced([], header, header.url ? unescapeUri(names[0]) : ''));
  if (image) return image;
  throw new GpuViewError(
    'file-missing',
    `${header.name} is a header, and its voxels are in ${name}.img. Give both files.`,
  );
}

function shapeOf({ dim }: NiftiHeader, name: string): number[] {
  const sides = dim.slice(1, 1 + dim[0]);
  if (dim[0] < 1 || dim[0] > 7 || sides.some((side) => side < 1)) {
    throw new GpuViewError(
      'file-invalid',
      `${name} has a damaged header: its dim field is ${dim.join(', ')}.`,
    );
  }
  return [
    ...[0, 1, 2].map((axis) => sides[axis] ?? 1),
    sides.slice(3).reduce((count, side) => count * side, 1),
  ];
}
