// Shows a series while it arrives. Its grid is foretold from three slices, and each slice is checked against it.
import { sameValue } from '../../model/equality';
import { GpuViewError, type Warning } from '../../model/errors';
import {
  cross,
  dot,
  isSolid,
  length,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../model/geometry/vector';
import { voxelToWorld, worldToVoxel, type Grid } from '../../model/volume/grid';
import { identityOf, type VolumeIdentity } from '../../model/volume/identity';
import type { Arrival, Chunk, ChunkAddress, Level, Pyramid } from '../../model/volume/pyramid';
import { createVolume, type Rescale, type Volume } from '../../model/volume/volume';
import type { Input } from '../files/inputs';
import { Progress } from '../pacing/progress';
import { Turnstile } from '../pacing/turnstile';
import { unlessAborted } from '../pacing/waiting';
import { Cache } from '../streaming/cache';
import { asChunk } from '../streaming/memoryPyramid';
import { scan } from '../volumes/scan';
import type { Loading } from '../volumes/types';
import type { SliceQueue } from './sliceQueue';

/** A slice may lie this share of a voxel from its foretold place. */
const IN_STEP = 0.1;
const DECODED_AT_ONCE = 2;

/** What the ends and the middle of a stack say of it. */
export interface Forecast {
  grid: Grid;
  middle: Volume;
  /** Set if the numbers of the instances run against the grid. */
  isReversed: boolean;
  /** Set if slices are stored with different scales, as PET is. They are then held in real units. */
  isRescaled: boolean;
}

/** `undefined` if the three do not lie as those of an even stack do. The series then shows once it is whole. */
export async function foretell(queue: SliceQueue, loading: Loading): Promise<Forecast | undefined> {
  const { count } = queue;
  const middleRank = count >> 1;
  const three = await Promise.all(
    [0, middleRank, count - 1].map(async (rank) => decodeSlice(await queue.fileAt(rank), loading)),
  );
  const [start, middle, end] = three;
  const [across, down] = middle.direction;
  const isReversed = dot(subtract(end.origin, start.origin), cross(across, down)) < 0;
  const [lowest, highest] = isReversed ? [end, start] : [start, end];
  const step = scale(subtract(highest.origin, lowest.origin), 1 / (count - 1));
  const grid: Grid = {
    dimensions: [middle.dimensions[0], middle.dimensions[1], count],
    spacing: [middle.spacing[0], middle.spacing[1], length(step)],
    origin: lowest.origin,
    direction: [across, down, normalize(step)],
  };
  const isEven =
    length(step) > 0 &&
    isSolid(grid.direction) &&
    liesAt(lowest, grid, 0) &&
    liesAt(highest, grid, count - 1) &&
    liesAt(middle, grid, isReversed ? count - 1 - middleRank : middleRank);
  return isEven
    ? { grid, middle, isReversed, isRescaled: !three.every((slice) => isStoredAlike(slice, middle)) }
    : undefined;
}

/** A pyramid of one level, whose chunks are slices. One that is not as foretold waits for the whole. */
export class ArrivingSeries implements Pyramid, Arrival {
  readonly levels: Level[];
  readonly timePoints = 1;
  readonly channels = [];
  readonly rescale: Rescale;
  readonly warnings: Warning[];
  readonly identity: VolumeIdentity;
  readonly arrival: Arrival = this;
  readonly whole: Promise<Volume>;
  hasEnded = false;
  readonly #forecast: Forecast;
  readonly #summary: Volume;
  readonly #turnstile = new Turnstile(DECODED_AT_ONCE);
  /** Both are let go once the whole is there. */
  #arriving: { queue: SliceQueue; loading: Loading } | undefined;
  #slices = cacheOfSlices(Infinity);

  constructor(forecast: Forecast, queue: SliceQueue, loading: Loading, whole: Promise<Volume>) {
    const { grid, middle, isRescaled } = forecast;
    this.#forecast = forecast;
    this.warnings = [...middle.warnings];
    // One slice knows nothing of the others.
    this.identity = { ...identityOf(middle), slices: undefined };
    this.#arriving = { queue, loading };
    this.levels = [{ ...grid, chunkSize: [grid.dimensions[0], grid.dimensions[1], 1] }];
    this.#summary = isRescaled ? inRealUnits(middle) : middle;
    this.rescale = this.#summary.rescale;
    // What is drawn on it meanwhile belongs to the whole series.
    this.identity = { ...identityOf(middle), slices: undefined };
    const end = (): void => {
      this.hasEnded = true;
      this.#arriving = undefined;
      this.#slices = cacheOfSlices(0);
    };
    this.whole = whole.finally(end);
    // Whoever shows the series reports its failure.
    this.whole.catch(() => undefined);
  }

  hurry(point: Vec3): void {
    if (this.#arriving)
      this.#arriving.queue.focus = this.#rankOf(worldToVoxel(this.#forecast.grid, point)[2]);
  }

  peekChunk({ index }: ChunkAddress): Chunk | undefined {
    return this.#slices.peek(String(index[2]));
  }

  loadChunk({ index: [, , z] }: ChunkAddress, signal?: AbortSignal): Promise<Chunk> {
    return this.#slices.get(String(z), (life) => this.#read(z, life), signal);
  }

  async loadSummary(): Promise<Volume> {
    return this.#summary;
  }

  async #read(z: number, signal: AbortSignal): Promise<Chunk> {
    const early = await this.#readEarly(z, signal).catch(() => undefined);
    return early ?? this.#cutFrom(await unlessAborted(this.whole, signal), z);
  }

  async #readEarly(z: number, signal: AbortSignal): Promise<Chunk | undefined> {
    if (!this.#arriving) return undefined;
    const { queue, loading } = this.#arriving;
    const file = await unlessAborted(
      Promise.race([queue.fileAt(this.#rankOf(z)), this.whole.then(() => undefined)]),
      signal,
    );
    const slice = file && (await this.#turnstile.run(() => decodeSlice(file, loading), signal));
    const { grid, middle, isRescaled } = this.#forecast;
    if (!slice || !liesAt(slice, grid, z)) return undefined;
    if (isRescaled) return asChunk(inRealUnits(slice));
    return isStoredAlike(slice, middle) ? asChunk(slice) : undefined;
  }

  #cutFrom(whole: Volume, z: number): Chunk {
    const { grid } = this.#forecast;
    const [width, height] = grid.dimensions;
    const { slope, intercept } = this.rescale;
    const data = Float64Array.from({ length: width * height }, (_, at) => {
      const value = whole.valueAt(voxelToWorld(grid, [at % width, Math.floor(at / width), z]));
      return ((value ?? NaN) - intercept) / slope;
    });
    return { data, offset: 0, strides: [1, width, 0] };
  }

  #rankOf(z: number): number {
    const { grid, isReversed } = this.#forecast;
    return isReversed ? grid.dimensions[2] - 1 - z : z;
  }
}

function cacheOfSlices(maxBytes: number): Cache<Chunk> {
  return new Cache(maxBytes, ({ data }) => data.byteLength);
}

async function decodeSlice(file: Input, loading: Loading): Promise<Volume> {
  const progress = new Progress({ signal: loading.progress.signal });
  const [candidate] = await scan([file], { ...loading, progress, inputs: [], warnings: [], problems: [] });
  if (candidate) return candidate.load();
  throw new GpuViewError('file-unreadable', `${file.name} is no image.`);
}

/** Whether a volume is just the slice of a grid with this index. */
function liesAt(slice: Volume, grid: Grid, z: number): boolean {
  const [width, height] = grid.dimensions;
  const corners: Vec3[] = [
    [0, 0, 0],
    [width - 1, 0, 0],
    [0, height - 1, 0],
  ];
  const isInPlace = ([x, y]: Vec3): boolean =>
    length(subtract(worldToVoxel(grid, voxelToWorld(slice, [x, y, 0])), [x, y, z])) <= IN_STEP;
  const isGuessed = slice.warnings.some(({ code }) => code !== 'data-left-out');
  const isPlain = slice.channels === 1 && slice.timePoints === 1 && !isGuessed;
  return isPlain && sameValue(slice.dimensions, [width, height, 1]) && corners.every(isInPlace);
}

function isStoredAlike(one: Volume, other: Volume): boolean {
  return one.data.constructor === other.data.constructor && sameValue(one.rescale, other.rescale);
}

function inRealUnits(slice: Volume): Volume {
  const { slope, intercept } = slice.rescale;
  return createVolume({
    ...slice,
    data: Float32Array.from(slice.data, (stored) => stored * slope + intercept),
    rescale: undefined,
  });
}
