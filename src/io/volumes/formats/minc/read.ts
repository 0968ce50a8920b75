import type { TypedArray } from '../../../../model/bytes';
import { GpuViewError, type Warning } from '../../../../model/errors';
import { add, basis, scale, vec3, type Vec3 } from '../../../../model/geometry/vector';
import { assembleVolume } from '../../../../model/volume/volume';
import type { Input } from '../../../files/inputs';
import { withReader } from '../../../files/readAll';
import type { ByteReader } from '../../../files/reader';
import { infoOf } from '../../candidate';
import { millimetresPer } from '../../lengthUnits';
import { moveAxis } from '../../moveAxis';
import { placementOf, rasToLps, type Placement } from '../../placement';
import type { Candidate, Loading } from '../../types';
import { checkVoxelCount, readSpan, toValues, type Datatype } from '../../voxels';
import { readVariables, WIDTHS, type NumberType, type Variable } from './netcdf';
import { toRealValues } from './scaling';

const SPACE = ['xspace', 'yspace', 'zspace'];
const TYPES: Record<NumberType, [signed: Datatype, unsigned: Datatype]> = {
  Int8: [Int8Array, Uint8Array],
  Int16: [Int16Array, Uint16Array],
  Int32: [Int32Array, Uint32Array],
  Float32: [Float32Array, Float32Array],
  Float64: [Float64Array, Float64Array],
};

export async function inspect(reader: ByteReader, input: Input, loading: Loading): Promise<Candidate> {
  const { name } = input;
  const variables = await readVariables(reader);
  const image = variables.get('image');
  const fastestFirst = [...(image?.dimensions ?? [])].reverse();
  const spatial = fastestFirst.filter((dimension) => SPACE.includes(dimension.name));
  const others = fastestFirst.filter((dimension) => !spatial.includes(dimension));
  if (
    !image ||
    spatial.length < 2 ||
    spatial.length > 3 ||
    others.length > 1 ||
    fastestFirst.some(({ size }) => size === 0)
  ) {
    throw new GpuViewError(
      'file-unsupported',
      `${name} is netCDF, but no MINC image of fixed size with two or three axes of space and at most one other.`,
    );
  }
  const [other] = others;
  const dimensions = vec3((axis) => spatial[axis]?.size ?? 1);
  const timePoints = other?.size ?? 1;

  async function valuesOf(variable: Variable): Promise<TypedArray> {
    const sizes = variable.dimensions.map(({ size }) => size);
    checkVoxelCount(name, sizes.length > 0 ? sizes : [1], loading);
    const size = sizes.reduce((product, side) => product * side, WIDTHS[variable.type]);
    const bytes = await withReader(input, loading.progress.signal, (file) =>
      readSpan(file, variable.offset, size, loading),
    );
    const sign = variable.texts.get('signtype') ?? (variable.type === 'Int8' ? 'unsigned' : 'signed');
    return toValues(bytes, TYPES[variable.type][sign === 'unsigned' ? 1 : 0], false, loading);
  }

  return {
    info: infoOf(input, dimensions, timePoints),
    async load() {
      const { progress } = loading;
      const warnings: Warning[] = [];
      const placement = placeOf(
        name,
        [...new Set([...spatial.map((axis) => axis.name), ...SPACE])],
        variables,
        warnings,
      );
      const stored = await valuesOf(image);
      const [min, max] = ['image-min', 'image-max'].map((key) => variables.get(key));
      const ranges = min &&
        max && { along: max.dimensions, mins: await valuesOf(min), maxs: await valuesOf(max) };
      const { values, rescale } = await progress.run(toRealValues(name, image, stored, ranges));
      const sizes = fastestFirst.map(({ size }) => size);
      const data = other
        ? await progress.run(moveAxis(values, sizes, fastestFirst.indexOf(other), false, name))
        : values;
      return progress.run(
        assembleVolume({
          ...placement,
          data,
          dimensions,
          timePoints,
          rescale,
          warnings,
          units: max?.texts.get('units') || undefined,
          fourthAxis: { kind: other?.name === 'time' ? 'time' : 'component' },
        }),
      );
    },
  };
}

/** Each axis has a variable of its name, with its direction in RAS and its start and step along that. */
function placeOf(
  name: string,
  axes: string[],
  variables: Map<string, Variable>,
  warnings: Warning[],
): Placement {
  let origin: Vec3 = [0, 0, 0];
  const steps = basis((index) => {
    const { numbers, texts } = variables.get(axes[index]) ?? {};
    if (texts?.get('spacing')?.startsWith('irregular'))
      warnings.push({
        code: 'uneven-spacing',
        message: `The steps along ${axes[index]} are uneven. Their mean is used.`,
      });
    const cosines = numbers?.get('direction_cosines') ?? SPACE.map((axis) => Number(axis === axes[index]));
    const direction = scale(
      rasToLps(vec3((row) => cosines[row])),
      millimetresPer(texts?.get('units'), warnings),
    );
    origin = add(origin, scale(direction, numbers?.get('start')?.[0] ?? 0));
    return scale(direction, numbers?.get('step')?.[0] ?? 1);
  });
  return placementOf(name, steps, origin);
}
