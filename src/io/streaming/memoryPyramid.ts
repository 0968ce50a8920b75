import type { Warning } from '../../model/errors';
import { vec3, type Vec3 } from '../../model/geometry/vector';
import { productOf } from '../../model/volume/box';
import { describeChannels, type ChannelInfo } from '../../model/volume/appearance/channels';
import { greyOf, reduce, reducedGridOf, timePointOf } from '../../model/volume/derived';
import { axesToHalve } from '../../model/volume/grid';
import { identityOf, type VolumeIdentity } from '../../model/volume/identity';
import type { Chunk, ChunkAddress, Level, Moment, Pyramid } from '../../model/volume/pyramid';
import type { FourthAxis, Rescale, Volume } from '../../model/volume/volume';
import { Progress } from '../pacing/progress';
import { Cache } from './cache';

/** No level is made from one that has fewer voxels than this. */
const FEW_VOXELS = 2 ** 16;
const LEAST_CACHE_BYTES = 2 ** 24;

/** A loaded volume as a pyramid. Each level is one chunk, and is made from the one before it when it is first read. */
export class MemoryPyramid implements Pyramid {
  readonly levels: Level[];
  readonly timePoints: number;
  readonly fourthAxis?: FourthAxis;
  readonly channels: ChannelInfo[];
  readonly rescale: Rescale;
  readonly warnings: Warning[];
  readonly identity: VolumeIdentity;
  readonly #volume: Volume;
  /** From each level to the next. */
  readonly #factors: Vec3[] = [];
  readonly #made: Cache<Volume>;

  constructor(volume: Volume) {
    const { fourthAxis, timePoints } = volume;
    const unnamed = Array.from({ length: fourthAxis?.kind === 'channel' ? timePoints : 0 }, () => ({}));
    this.#volume = volume;
    this.channels = describeChannels([...(fourthAxis?.channels ?? unnamed)]);
    this.timePoints = timePoints / (this.channels.length || 1);
    this.fourthAxis = this.channels.length > 0 ? fourthAxis?.perChannel : fourthAxis;
    this.rescale = volume.rescale;
    this.warnings = volume.warnings;
    this.identity = identityOf(volume);
    // The finest level of a grey volume is the volume's own memory.
    const bytesOf = ({ data }: Volume): number => (data.buffer === volume.data.buffer ? 0 : data.byteLength);
    this.#made = new Cache(Math.max(LEAST_CACHE_BYTES, 2 * volume.data.byteLength), bytesOf);

    const { dimensions, spacing, origin, direction } = volume;
    let level: Level = { dimensions, spacing, origin, direction, chunkSize: dimensions };
    this.levels = [level];
    while (productOf(level.dimensions) > FEW_VOXELS) {
      const axes = axesToHalve(level, 1);
      const factors = vec3((axis) => (axes.includes(axis) ? 2 : 1));
      const grid = reducedGridOf(level, factors);
      level = { ...grid, chunkSize: grid.dimensions };
      this.#factors.push(factors);
      this.levels.push(level);
    }
  }

  peekChunk(address: ChunkAddress): Chunk | undefined {
    const made = this.#made.peek(keyOf(address.level, address));
    return made && asChunk(made);
  }

  async loadChunk(address: ChunkAddress, signal?: AbortSignal): Promise<Chunk> {
    return asChunk(await this.#make(address.level, address, signal));
  }

  /** The finest level is the best summary there is. The coarser ones are made now, so that the first picture has them. */
  async loadSummary(moment: Moment, signal?: AbortSignal): Promise<Volume> {
    await this.#make(this.levels.length - 1, moment, signal);
    return this.#make(0, moment, signal);
  }

  #make(level: number, moment: Moment, signal?: AbortSignal): Promise<Volume> {
    const make = async (life: AbortSignal): Promise<Volume> => {
      const progress = new Progress({ signal: life });
      if (level > 0)
        return progress.run(
          reduce(await this.#make(level - 1, moment, life), this.#factors[level - 1], true),
        );
      const alongFourthAxis = moment.timePoint * (this.channels.length || 1) + moment.channel;
      return progress.run(greyOf(await progress.run(timePointOf(this.#volume, alongFourthAxis))));
    };
    return this.#made.get(keyOf(level, moment), make, signal);
  }
}

function keyOf(level: number, { channel, timePoint }: Moment): string {
  return `${level} ${channel} ${timePoint}`;
}

export function asChunk({ data, dimensions: [width, height] }: Volume): Chunk {
  return { data, offset: 0, strides: [1, width, width * height] };
}
