import type { TypedArray } from '../bytes';
import {
  checkChoice,
  checkInteger,
  checkList,
  checkNumber,
  checkPositive,
  checkVec3,
  isList,
} from '../checks';
import { sameItems } from '../equality';
import { GpuViewError, invalidArgument, type Warning } from '../errors';
import {
  basis,
  invert,
  isSolid,
  normalize,
  subtract,
  transform,
  type Basis,
  type Vec3,
} from '../geometry/vector';
import { finish, type Work } from '../work';
import { voxelAxes, type Grid } from './grid';
import { identityOf, type VolumeIdentity } from './identity';
import type { ChannelInfo } from './appearance/channels';
import type { VolumeWindow } from './appearance/window';

/** Turns a stored number into real units: `stored * slope + intercept`. */
export interface Rescale {
  /** Real units for each stored one. */
  slope: number;
  /** In real units. */
  intercept: number;
}

/** What a volume's `timePoints` count. */
export interface FourthAxis {
  /** `component` is of a vector, `channel` of a microscope, and `index` is a list that the file does not explain. */
  kind: 'time' | 'b-value' | 'component' | 'channel' | 'index';
  /** One for each time point, where the file gives them. Times count from the first. */
  values?: number[];
  /** Of `values`: `s` for time, and `s/mm²` for b-values. */
  unit?: string;
  /** A microscope's channels. With more steps than channels, each time point has them all in turn. Default: unnamed. */
  channels?: readonly ChannelInfo[];
  /** With more steps than `channels`: the axis along which each channel runs, such as time. */
  perChannel?: FourthAxis;
}

/** What a file says of one value of a label map. */
export interface LabelInfo {
  /** Its name. */
  label?: string;
  /** Red, green and blue, from 0 to 1. */
  color?: Vec3;
  /** It is a segment even though no voxel has the value. */
  isEmpty?: boolean;
}

/** What a file says of its values: where they came from, and how they are meant to be shown. */
export interface VolumeHints extends VolumeIdentity {
  /** DICOM's, such as `CT` or `MR`. */
  modality?: string;
  /** In real units. */
  window?: VolumeWindow;
  /** DICOM's sigmoid, or a table of brightness from 0 to 1 at even steps across the window. Default: linear. */
  windowCurve?: 'sigmoid' | readonly number[];
  /** Of real values, as the file names them, such as `HU`, `BQML` or `GY`. */
  units?: string;
  /** For PET: a real value times this is its SUV by body weight, in g/ml. */
  suvFactor?: number;
  /** Default: time where there are several time points, and otherwise none. */
  fourthAxis?: FourthAxis;
  /** The least value is shown as white, as in MONOCHROME1. */
  inverted?: boolean;
  /** The real value that fills the space outside what was scanned. */
  padding?: number;
  /** For a label map: what its file says of each value. */
  labelTable?: ReadonlyMap<number, LabelInfo>;
}

/** Voxels at their places in the patient: DICOM's LPS space, in millimetres. Treat it as immutable. */
export interface Volume extends Grid, Readonly<VolumeHints> {
  /** Stored values. x runs fastest, then y, z and time. */
  readonly data: TypedArray;
  /** Values in each voxel: 1, or red, green, blue and perhaps alpha. */
  readonly channels: 1 | 3 | 4;
  /** Turns `data` into real units. */
  readonly rescale: Rescale;
  /** The least and greatest finite value of the first time point, in real units. */
  readonly range: [min: number, max: number];
  /** The length of its fourth axis, or 1. */
  readonly timePoints: number;
  /** What was left out or guessed while it was read. */
  readonly warnings: Warning[];
  /** The nearest voxel's value in real units, or for colour its luminance. `undefined` outside the volume. */
  valueAt(lps: Vec3, timePoint?: number): number | undefined;
}

/** The values of a volume, and where they lie. Only `data` and `dimensions` are required. */
export interface VolumeOptions extends VolumeHints {
  /** x runs fastest, then y, z and time. A typed array is kept, not copied. */
  data: TypedArray | readonly number[];
  /** Voxels along x, y and z. */
  dimensions: Vec3;
  /** In millimetres. Default: 1, 1, 1. */
  spacing?: Vec3;
  /** The centre of the first voxel. Default: 0, 0, 0. */
  origin?: Vec3;
  /** Where x, y and z point, as three vectors or nine numbers. Default: left, posterior, superior. */
  direction?: Basis | ArrayLike<number>;
  /** Default: 1. */
  timePoints?: number;
  /** 3 or 4 for interleaved colour. Default: 1. */
  channels?: 1 | 3 | 4;
  /** Default: a slope of 1 and an intercept of 0. */
  rescale?: Rescale;
  /** What views should pass to `onWarning`. Default: none. */
  warnings?: Warning[];
}

/** A volume from values of your own, which are checked against its dimensions. */
export function createVolume(options: VolumeOptions): Volume {
  return finish(assembleVolume({ ...options, rescale: rescaleFor(options) }));
}

/** What each volume was made of, by its `valueAt`, which a spread copies too. */
const madeOf = /* @__PURE__ */ new WeakMap<object, Pick<Volume, 'data' | 'rescale'>>();

/** A rescale belongs to its data. One that only came along in `{ ...volume, data }` must not scale real values again. */
function rescaleFor(options: VolumeOptions): Rescale | undefined {
  const { data, rescale } = options;
  const spread = isVolume(options) ? madeOf.get(options.valueAt) : undefined;
  if (!spread || rescale !== spread.rescale || (rescale.slope === 1 && rescale.intercept === 0))
    return rescale;
  if (data?.constructor !== spread.data.constructor) return undefined;
  const stored = data as TypedArray;
  if (stored.buffer === spread.data.buffer || sameItems(stored, spread.data)) return rescale;
  throw new GpuViewError(
    'invalid-argument',
    'data is new and of the stored type, so its units are in doubt. For real values add rescale: undefined, and for stored ones rescale: { ...volume.rescale }.',
  );
}

export function* assembleVolume(options: VolumeOptions): Work<Volume> {
  const grid = checkGrid(options);
  const { dimensions, origin } = grid;
  const { modality, window, windowCurve, units, suvFactor, inverted, padding, warnings = [] } = options;
  const timePoints = checkInteger('timePoints', options.timePoints ?? 1, 1);
  const channels = checkChoice('channels', options.channels ?? 1, [1, 3, 4] as const);
  const count = dimensions[0] * dimensions[1] * dimensions[2];
  const data = checkData(options.data, count * timePoints * channels, [
    ...dimensions,
    ...[timePoints, channels].filter((side) => side > 1),
  ]);

  const slope = checkNumber('rescale.slope', options.rescale?.slope ?? 1);
  const intercept = checkNumber('rescale.intercept', options.rescale?.intercept ?? 0);
  if (slope === 0) throw invalidArgument('rescale.slope', 'a number other than 0', slope);
  const ends = (yield* finiteRange(data.subarray(0, count * channels), channels)).map(
    (stored) => stored * slope + intercept,
  );
  const named = options.fourthAxis?.channels;
  if (named && timePoints > 1 && timePoints % named.length !== 0)
    throw invalidArgument('fourthAxis.channels', `a list whose length divides ${timePoints}`, named);
  if (suvFactor !== undefined) checkPositive('suvFactor', suvFactor);
  if (
    typeof windowCurve === 'object' &&
    !(windowCurve?.length > 0 && windowCurve.every((step) => step >= 0 && step <= 1))
  )
    throw invalidArgument('windowCurve', "'sigmoid' or a list of numbers from 0 to 1", windowCurve);
  const toVoxel = invert(voxelAxes(grid));

  const volume: Volume = {
    ...grid,
    data,
    channels,
    timePoints,
    warnings,
    modality,
    window,
    inverted,
    padding,
    windowCurve,
    units,
    suvFactor,
    ...identityOf(options),
    slices: options.slices?.at(-1)?.layer === dimensions[2] - 1 ? options.slices : undefined,
    labelTable: options.labelTable,
    fourthAxis: timePoints > 1 ? (options.fourthAxis ?? { kind: 'time' }) : undefined,
    rescale: { slope, intercept },
    range: [Math.min(...ends), Math.max(...ends)],
    valueAt(lps, timePoint = 0) {
      const index = transform(toVoxel, subtract(lps, origin)).map(Math.round);
      if (!index.every((at, axis) => at >= 0 && at < dimensions[axis])) return undefined;
      if (!Number.isInteger(timePoint) || timePoint < 0 || timePoint >= timePoints) return undefined;
      const at =
        (timePoint * count + (index[2] * dimensions[1] + index[1]) * dimensions[0] + index[0]) * channels;
      return (channels === 1 ? data[at] : luminanceAt(data, at)) * slope + intercept;
    },
  };
  madeOf.set(volume.valueAt, { data, rescale: volume.rescale });
  return volume;
}

export function luminanceAt(data: TypedArray, at: number): number {
  return (2126 * data[at] + 7152 * data[at + 1] + 722 * data[at + 2]) / 10000;
}

export function isVolume(value: unknown): value is Volume {
  return typeof (value as Partial<Volume> | null | undefined)?.valueAt === 'function';
}

export function notAVolume(name: string, value: unknown): GpuViewError {
  return invalidArgument(name, 'a Volume, as loadVolume or useVolume gives', value);
}

function checkGrid(options: VolumeOptions): Grid {
  const { spacing = [1, 1, 1], origin = [0, 0, 0], direction = [1, 0, 0, 0, 1, 0, 0, 0, 1] } = options;
  const given = Array.from<unknown>(direction);
  const columns = given.length === 9 ? [0, 3, 6].map((start) => given.slice(start, start + 3)) : given;
  const checked = checkList('direction', columns, 3, checkVec3);
  const axes = basis((axis) => normalize(checked[axis]));
  if (!isSolid(axes))
    throw invalidArgument('direction', 'three vectors that do not lie in one plane', direction);
  return {
    dimensions: checkVec3('dimensions', options.dimensions, (name, side) => checkInteger(name, side, 1)),
    spacing: checkVec3('spacing', spacing, checkPositive),
    origin: checkVec3('origin', origin),
    direction: axes,
  };
}

function checkData(data: VolumeOptions['data'], count: number, shape: number[]): TypedArray {
  if (!isList(data) || typeof (data[0] ?? 0) !== 'number')
    throw invalidArgument('data', 'an array of numbers', data);
  if (data.length === count) return ArrayBuffer.isView(data) ? data : Float64Array.from(data);
  throw new GpuViewError(
    'invalid-argument',
    `data has ${data.length} values, but ${shape.join(' × ')} needs ${count}.`,
  );
}

function* finiteRange(data: TypedArray, channels: number): Work<number[]> {
  const BATCH = 2 ** 19;
  const range = [Infinity, -Infinity];
  for (let start = 0; start < data.length; start += BATCH) {
    const batch = data.subarray(start, start + BATCH);
    widenRange(range, channels === 4 ? batch.filter((_, at) => at % 4 < 3) : batch);
    yield [start, data.length];
  }
  return range[0] <= range[1] ? range : [0, 0];
}

function widenRange(range: number[], values: TypedArray): void {
  let [min, max] = range;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (value < min && value > -Infinity) min = value;
    if (value > max && value < Infinity) max = value;
  }
  range.splice(0, 2, min, max);
}
