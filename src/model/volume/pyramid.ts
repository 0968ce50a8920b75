import type { TypedArray } from '../bytes';
import type { Warning } from '../errors';
import type { Vec3 } from '../geometry/vector';
import type { ChannelInfo } from './appearance/channels';
import type { Grid } from './grid';
import type { VolumeIdentity } from './identity';
import type { FourthAxis, Rescale, Volume } from './volume';

/** One resolution of a volume. All levels have the same direction. */
export interface Level extends Grid {
  /** Voxels along each side of the pieces that it is read in. */
  readonly chunkSize: Vec3;
}

/** One channel at one time point. */
export interface Moment {
  channel: number;
  timePoint: number;
}

export interface ChunkAddress extends Moment {
  level: number;
  /** Counted in chunks. */
  index: Vec3;
}

/** Stored values. The one at x, y, z from the chunk's corner is `data[offset + dot([x, y, z], strides)]`. */
export interface Chunk {
  data: TypedArray;
  offset: number;
  strides: Vec3;
}

/** A volume at several resolutions, which is read a chunk at a time. */
export interface Pyramid {
  /** The finest first. */
  readonly levels: readonly Level[];
  readonly timePoints: number;
  readonly fourthAxis?: FourthAxis;
  /** Empty for a scan whose values are shown in grey, or through a transfer function. */
  readonly channels: readonly ChannelInfo[];
  readonly rescale: Rescale;
  readonly warnings: Warning[];
  readonly identity?: VolumeIdentity;
  /** Set where the pyramid only stands in for a volume that is on its way. */
  readonly arrival?: Arrival;
  /** The chunk, if it is at hand. */
  peekChunk(address: ChunkAddress): Chunk | undefined;
  loadChunk(address: ChunkAddress, signal?: AbortSignal): Promise<Chunk>;
  /** A small volume from which to choose a window and a transfer function: the coarsest level, or a part of it. */
  loadSummary(moment: Moment, signal?: AbortSignal): Promise<Volume>;
}

/** A volume that is on its way. */
export interface Arrival {
  readonly whole: Promise<Volume>;
  /** Whether `whole` has settled. */
  readonly hasEnded: boolean;
  /** Has what is nearest to this point, in LPS, come first. */
  hurry(point: Vec3): void;
}
