import type { Warning } from '../../model/errors';
import { vec3, type Vec3 } from '../../model/geometry/vector';
import { productOf } from '../../model/volume/box';
import type { ChannelInfo } from '../../model/volume/appearance/channels';
import { voxelToWorld } from '../../model/volume/grid';
import type { VolumeIdentity } from '../../model/volume/identity';
import type { Chunk, ChunkAddress, Level, Moment, Pyramid } from '../../model/volume/pyramid';
import { assembleVolume, type FourthAxis, type Volume } from '../../model/volume/volume';
import { Progress } from '../pacing/progress';
import { Turnstile } from '../pacing/turnstile';
import { Cache } from '../streaming/cache';
import { indicesFrom, readSelection } from '../streaming/selection';
import type { StoredChunk } from './array';
import { inSpace } from './ome/geometry';
import type { OmeImage } from './ome/image';
import { retryDamaged } from './retry';

/** As many as a browser opens to one server over HTTP/1.1, so that none waits in the browser and seems slow. */
const REQUESTS_AT_ONCE = 6;
/** The coarsest level has a cache of its own, so that no finer chunk pushes it out. Summaries have as much. */
const COARSEST_BYTES = 2 ** 25;
const MOST_SUMMARY_VOXELS = 2 ** 21;
const MOST_SUMMARY_CHUNKS = 64;
/** The bricks around a chunk all ask for it. For this long after it has failed, they get the same answer. */
const FAILURE_MS = 10_000;

/** An OME-Zarr image, with the chunks that were read most recently. */
export class ZarrPyramid implements Pyramid {
  readonly levels: Level[];
  readonly timePoints: number;
  readonly fourthAxis?: FourthAxis;
  readonly channels: ChannelInfo[];
  readonly rescale = { slope: 1, intercept: 0 };
  readonly warnings: Warning[];
  readonly identity: VolumeIdentity;
  readonly #image: OmeImage;
  readonly #finer: Cache<StoredChunk>;
  readonly #coarsest: Cache<StoredChunk>;
  readonly #summaries = new Cache<Volume>(COARSEST_BYTES, ({ data }) => data.byteLength);
  readonly #turnstile = new Turnstile(REQUESTS_AT_ONCE);
  readonly #failures = new Map<string, { error: unknown; until: number }>();

  constructor(image: OmeImage, cacheBytes: number) {
    this.#image = image;
    this.levels = image.levels;
    this.timePoints = image.timePoints;
    this.fourthAxis = image.timeAxis;
    this.channels = image.channels;
    this.warnings = image.warnings;
    this.identity = image.identity;
    const bytesOf = ({ data }: StoredChunk): number => data.buffer.byteLength;
    const { dimensions } = image.levels[image.levels.length - 1];
    this.#finer = new Cache(cacheBytes, bytesOf);
    this.#coarsest =
      productOf(dimensions) <= MOST_SUMMARY_VOXELS ? new Cache(COARSEST_BYTES, bytesOf) : this.#finer;
  }

  peekChunk(address: ChunkAddress): Chunk | undefined {
    const stored = this.#cacheFor(address).peek(keyOf(address, this.#indexOf(address)));
    return stored && this.#partOf(stored, address);
  }

  async loadChunk(address: ChunkAddress, signal?: AbortSignal): Promise<Chunk> {
    const index = this.#indexOf(address);
    const key = keyOf(address, index);
    const stored = await this.#cacheFor(address).get(
      key,
      (life) => this.#read(key, address.level, index, life),
      signal,
    );
    return this.#partOf(stored, address);
  }

  loadSummary(moment: Moment, signal?: AbortSignal): Promise<Volume> {
    return this.#summaries.get(
      `${moment.channel} ${moment.timePoint}`,
      (life) => this.#summarize(moment, life),
      signal,
    );
  }

  async #summarize(moment: Moment, signal: AbortSignal): Promise<Volume> {
    const level = this.levels.length - 1;
    const grid = this.levels[level];
    const { first, dimensions } = middleOf(grid);
    const data = new this.#image.arrays[level].type(productOf(dimensions));
    const indices = first.map((start, axis) => indicesFrom(start, dimensions[axis]));
    await readSelection(this, { ...moment, level, indices }, data, signal);
    return new Progress({ signal }).run(
      assembleVolume({ ...grid, ...this.identity, data, dimensions, origin: voxelToWorld(grid, first) }),
    );
  }

  async #read(key: string, level: number, index: number[], signal: AbortSignal): Promise<StoredChunk> {
    for (const [other, { until }] of this.#failures)
      if (until < performance.now()) this.#failures.delete(other);
    const failure = this.#failures.get(key);
    if (failure) throw failure.error;
    const attempt = (): Promise<StoredChunk> =>
      this.#turnstile.run(() => this.#image.arrays[level].readChunk(index, signal), signal);
    try {
      return await retryDamaged(attempt, signal);
    } catch (error) {
      if (!signal.aborted) this.#failures.set(key, { error, until: performance.now() + FAILURE_MS });
      throw error;
    }
  }

  #cacheFor({ level }: ChunkAddress): Cache<StoredChunk> {
    return level === this.levels.length - 1 ? this.#coarsest : this.#finer;
  }

  /** Along each of the array's own axes, in chunks. */
  #indexOf({ level, index, channel, timePoint }: ChunkAddress): number[] {
    const { axes, arrays } = this.#image;
    const { chunkShape } = arrays[level];
    const stored = chunkShape.map(() => 0);
    for (const [at, axis] of axes.space.entries()) if (axis) stored[axis.place] = index[at];
    if (axes.channel) stored[axes.channel.place] = Math.floor(channel / chunkShape[axes.channel.place]);
    if (axes.time) stored[axes.time.place] = Math.floor(timePoint / chunkShape[axes.time.place]);
    return stored;
  }

  /** A stored chunk may hold several channels and time points. */
  #partOf({ data, strides }: StoredChunk, { level, channel, timePoint }: ChunkAddress): Chunk {
    const { axes, arrays } = this.#image;
    const { chunkShape } = arrays[level];
    let offset = 0;
    if (axes.channel) offset += (channel % chunkShape[axes.channel.place]) * strides[axes.channel.place];
    if (axes.time) offset += (timePoint % chunkShape[axes.time.place]) * strides[axes.time.place];
    return { data, offset, strides: inSpace(axes, strides, 0) };
  }
}

function keyOf({ level }: ChunkAddress, index: number[]): string {
  return `${level}/${index.join('/')}`;
}

/** The whole chunks around the middle of a level that a summary may take. */
function middleOf({ dimensions, chunkSize }: Level): { first: Vec3; dimensions: Vec3 } {
  const all = vec3((axis) => Math.ceil(dimensions[axis] / chunkSize[axis]));
  const counts: [number, number, number] = [...all];
  const voxels = (): number =>
    productOf(vec3((axis) => Math.min(dimensions[axis], counts[axis] * chunkSize[axis])));
  while (
    productOf(counts) > MOST_SUMMARY_CHUNKS ||
    (productOf(counts) > 1 && voxels() > MOST_SUMMARY_VOXELS)
  ) {
    const longest = counts.indexOf(Math.max(...counts));
    counts[longest] = Math.ceil(counts[longest] / 2);
  }
  const first = vec3((axis) => Math.floor((all[axis] - counts[axis]) / 2) * chunkSize[axis]);
  return {
    first,
    dimensions: vec3((axis) => Math.min(dimensions[axis] - first[axis], counts[axis] * chunkSize[axis])),
  };
}
