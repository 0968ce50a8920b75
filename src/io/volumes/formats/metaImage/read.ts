// ITK's MetaImage: .mha, with its voxels after its header, and .mhd, with them in other files.
import type { TypedArray } from '../../../../model/bytes';
import { GpuViewError, type Warning } from '../../../../model/errors';
import { basis, scale, vec3 } from '../../../../model/geometry/vector';
import { assembleVolume } from '../../../../model/volume/volume';
import type { Input } from '../../../files/inputs';
import { allocate } from '../../../files/readAll';
import { ByteReader } from '../../../files/reader';
import { infoOf } from '../../candidate';
import { findDataFiles, numberedNames } from '../../dataFiles';
import { millimetresPer } from '../../lengthUnits';
import { moveAxis } from '../../moveAxis';
import { noOrientation, noSpacing, placementOf, type Placement } from '../../placement';
import type { Candidate, Loading } from '../../types';
import { checkVoxelCount, MAX_OTHER_BYTES, readBlock, readLast, toValues } from '../../voxels';
import { MetaHeader } from './header';

export async function inspect(reader: ByteReader, input: Input, loading: Loading): Promise<Candidate> {
  const { name } = input;
  const header = await MetaHeader.read(reader);
  const [rank = 0] = header.counts(1, 'NDims') ?? [];
  if (rank < 2 || rank > 4 || header.flag('BinaryData') === false)
    throw new GpuViewError(
      'file-unsupported',
      `${name} is not read: a MetaImage must be binary, in 2 to 4 dimensions.`,
    );
  const sizes = header.counts(rank, 'DimSize');
  if (!sizes) throw header.invalid('it has no DimSize');
  const [perVoxel = 1] = header.counts(1, 'ElementNumberOfChannels') ?? [];
  const isColor = (perVoxel === 3 || perVoxel === 4) && header.type === Uint8Array;
  const components = isColor ? 1 : perVoxel;
  const dimensions = vec3((axis) => sizes[axis] ?? 1);
  const timePoints = (sizes[3] ?? 1) * components;

  return {
    info: infoOf(input, dimensions, timePoints),
    async load() {
      const { progress } = loading;
      checkVoxelCount(name, [...dimensions, timePoints], loading);
      const warnings: Warning[] = [];
      const placement = placeOf(header, rank, warnings);
      const count = sizes.reduce((product, size) => product * size, perVoxel);
      const stored = await readValues(header, count, input, loading);
      const [slope] = header.numbers(1, 'ElementToIntensityFunctionSlope') ?? [];
      const [intercept = 0] = header.numbers(1, 'ElementToIntensityFunctionOffset') ?? [];
      const data =
        components > 1
          ? await progress.run(moveAxis(stored, [components, ...sizes], 0, false, name))
          : stored;
      return progress.run(
        assembleVolume({
          ...placement,
          data,
          dimensions,
          timePoints,
          warnings,
          channels: isColor ? perVoxel : 1,
          rescale: { slope: slope || 1, intercept },
          fourthAxis: { kind: components === 1 ? 'time' : components === timePoints ? 'component' : 'index' },
        }),
      );
    },
  };
}

/** ITK's space is LPS, and each row of the matrix is the direction of one axis. It ignores `AnatomicalOrientation`. */
function placeOf(header: MetaHeader, rank: number, warnings: Warning[]): Placement {
  const matrix = header.numbers(rank * rank, 'TransformMatrix', 'Rotation', 'Orientation');
  const spacing = header.numbers(rank, 'ElementSpacing', 'ElementSize');
  const origin = header.numbers(rank, 'Offset', 'Position', 'Origin');
  const unit = millimetresPer(header.text('DistanceUnits')?.replace('?', ''), warnings);
  if (!matrix) warnings.push(noOrientation());
  if (!spacing) warnings.push(noSpacing());
  const steps = basis((axis) => {
    const direction = vec3((row) =>
      matrix && axis < rank && row < rank ? matrix[axis * rank + row] : Number(axis === row),
    );
    return scale(direction, (spacing?.[axis] ?? 1) * unit);
  });
  return placementOf(
    header.name,
    steps,
    vec3((axis) => (origin?.[axis] ?? 0) * unit),
  );
}

async function readValues(
  header: MetaHeader,
  count: number,
  input: Input,
  loading: Loading,
): Promise<TypedArray> {
  const { type, name } = header;
  const field = header.text('ElementDataFile') ?? '';
  const isLocal = field.toUpperCase() === 'LOCAL';
  const names = header.isList ? header.listedFiles : (numberedNames(field, name) ?? [field]);
  const files = isLocal ? [input] : findDataFiles(input, names, loading);
  if (!Number.isInteger(count / files.length))
    throw header.invalid(`its values do not divide among its ${files.length} data files`);
  const size = (count / files.length) * type.BYTES_PER_ELEMENT;
  // A size of -1 means that the voxels are the last bytes of the file.
  const [skip = 0] = header.numbers(1, 'HeaderSize') ?? [];
  if (!Number.isInteger(skip) || skip < -1 || skip > MAX_OTHER_BYTES)
    throw header.invalid(`its HeaderSize is ${skip}`);

  async function readPart(file: Input): Promise<Uint8Array<ArrayBuffer>> {
    const isPacked = header.flag('CompressedData');
    const open = isLocal || file.path.endsWith('.gz') ? ByteReader.open : ByteReader.openAsItIs;
    let reader = await open(file, loading.progress.signal);
    try {
      await reader.read(Math.max(skip, isLocal ? header.length : 0));
      if (isPacked && (await reader.isGzip())) reader = reader.gunzip();
      else if (isPacked && !file.path.endsWith('.gz'))
        reader = reader.inflate(() => new DecompressionStream('deflate'));
      return await (skip < 0 && !isPacked
        ? readLast(reader, size, loading)
        : readBlock(reader, 0, size, loading));
    } finally {
      reader.close();
    }
  }

  let bytes = await readPart(files[0]);
  if (files.length > 1) {
    const first = bytes;
    bytes = allocate(size * files.length, name);
    for (const [index, file] of files.entries())
      bytes.set(index === 0 ? first : await readPart(file), index * size);
  }
  return toValues(bytes, type, !header.flag('BinaryDataByteOrderMSB', 'ElementByteOrderMSB'), loading);
}
