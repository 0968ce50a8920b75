import type { TypedArray } from '../bytes';
import { checkInteger } from '../checks';
import { vec3, type Vec3 } from '../geometry/vector';
import { eachOf, type Work } from '../work';
import { voxelToWorld, type Grid } from './grid';
import { assembleVolume, luminanceAt, type Volume } from './volume';

const timePoints = new WeakMap<Volume, Map<number, Volume>>();

/** One time point as a volume of its own, with its own range. It is the same object each time. */
export function* timePointOf(volume: Volume, timePoint: number): Work<Volume> {
  checkInteger('timePoint', timePoint, 0, volume.timePoints - 1);
  if (volume.timePoints === 1) return volume;
  const known = timePoints.get(volume) ?? new Map<number, Volume>();
  timePoints.set(volume, known);
  const length = volume.data.length / volume.timePoints;
  const data = volume.data.subarray(timePoint * length, (timePoint + 1) * length);
  const made = known.get(timePoint) ?? (yield* assembleVolume({ ...volume, data, timePoints: 1 }));
  if (!known.has(timePoint)) known.set(timePoint, made);
  return known.get(timePoint) as Volume;
}

/** The luminance of a colour volume, or any other as it is. */
export function* greyOf(volume: Volume): Work<Volume> {
  const { channels, data: colors } = volume;
  if (channels === 1) return volume;
  const data = arrayLike(colors, colors.length / channels);
  const round = roundingFor(data);
  yield* eachOf(data.length, (voxel) => (data[voxel] = round(luminanceAt(colors, voxel * channels))));
  return yield* assembleVolume({ ...volume, data, channels: 1 });
}

/** The grid that fills the same box with one voxel for each block of these sides. */
export function reducedGridOf(grid: Grid, factors: Vec3): Grid {
  const dimensions = vec3((axis) => Math.ceil(grid.dimensions[axis] / factors[axis]));
  const ratios = vec3((axis) => grid.dimensions[axis] / dimensions[axis]);
  return {
    dimensions,
    spacing: vec3((axis) => grid.spacing[axis] * ratios[axis]),
    origin: voxelToWorld(
      grid,
      vec3((axis) => (ratios[axis] - 1) / 2),
    ),
    direction: grid.direction,
  };
}

/** One voxel for each block of these sides: the block's mean, or where values must not mix, its rarest label. */
export function* reduce(volume: Volume, factors: Vec3, mixes: boolean): Work<Volume> {
  const { channels, data: stored, dimensions: from } = volume;
  const grid = reducedGridOf(volume, factors);
  const { dimensions } = grid;
  const ratios = vec3((axis) => from[axis] / dimensions[axis]);
  const [xs, ys, zs] = dimensions.map((side, axis) =>
    Array.from({ length: side }, (_, at) => [at, at + 1].map((edge) => Math.round(edge * ratios[axis]))),
  );
  const data = arrayLike(stored, dimensions[0] * dimensions[1] * dimensions[2] * channels);
  const round = roundingFor(data);
  const rarityOf = mixes ? undefined : yield* rarities(volume);

  yield* eachOf(data.length, (at) => {
    const voxel = Math.floor(at / channels);
    const row = Math.floor(voxel / dimensions[0]);
    const [across, down, deep] = [
      xs[voxel % dimensions[0]],
      ys[row % dimensions[1]],
      zs[Math.floor(row / dimensions[1])],
    ];
    let [sum, count, rarest] = [0, 0, NaN];
    for (let z = deep[0]; z < deep[1]; z++) {
      for (let y = down[0]; y < down[1]; y++) {
        for (let x = across[0]; x < across[1]; x++) {
          const value = stored[((z * from[1] + y) * from[0] + x) * channels + (at % channels)];
          if (Number.isNaN(value)) continue;
          if (rarityOf && value !== rarest && !(rarityOf(value) < rarityOf(rarest))) rarest = value;
          sum += value;
          count++;
        }
      }
    }
    data[at] = rarityOf ? rarest : round(sum / count);
  });
  return yield* assembleVolume({ ...volume, ...grid, data });
}

/** A thin label has few voxels, so it outranks its neighbours and stays. The background outranks none. */
function* rarities({ data, rescale }: Volume): Work<(stored: number) => number> {
  const counts = new Map<number, number>();
  let start = 0;
  yield* eachOf(data.length, (at) => {
    if (data[at + 1] === data[at]) return;
    counts.set(data[at], (counts.get(data[at]) ?? 0) + at + 1 - start);
    start = at + 1;
  });
  return (stored) => (stored * rescale.slope + rescale.intercept ? 1 / (counts.get(stored) ?? Infinity) : 0);
}

/** The least factors that bring a volume within a side and a number of voxels. The finest axis gives way first. */
export function factorsToFit({ dimensions, spacing }: Volume, side: number, voxels: number): Vec3 {
  const factors = dimensions.map((length) => Math.ceil(length / side));
  const sideAt = (axis: number): number => Math.ceil(dimensions[axis] / factors[axis]);
  while (sideAt(0) * sideAt(1) * sideAt(2) > Math.max(1, voxels)) {
    const [finest] = [2, 1, 0]
      .filter((axis) => sideAt(axis) > 1)
      .sort((a, b) => spacing[a] * factors[a] - spacing[b] * factors[b]);
    factors[finest]++;
  }
  return vec3((axis) => factors[axis]);
}

/** Places in `data` that stand for the whole of the first time point, for a quick guess. */
export function sampleOf({ data, timePoints }: Volume): number[] {
  const length = data.length / timePoints;
  // An odd stride does not keep to one column.
  const stride = Math.floor(length / 200_000) | 1;
  return Array.from({ length: Math.ceil(length / stride) }, (_, index) => index * stride);
}

export function arrayLike(model: TypedArray, length: number): TypedArray {
  return new (model.constructor as new (length: number) => TypedArray)(length);
}

function roundingFor(data: TypedArray): (value: number) => number {
  return data instanceof Float32Array || data instanceof Float64Array ? Number : Math.round;
}
