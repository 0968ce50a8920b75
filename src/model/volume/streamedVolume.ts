import type { Warning } from '../errors';
import type { Vec3 } from '../geometry/vector';
import type { ChannelInfo } from './appearance/channels';
import type { Grid } from './grid';
import type { VolumeIdentity } from './identity';
import type { Arrival, Pyramid } from './pyramid';
import type { FourthAxis } from './volume';

/** Which of a point's values `readValue` gives. */
export interface ReadValueOptions {
  /** Default: 0, the finest. */
  level?: number;
  /** Default: 0. */
  channel?: number;
  /** Default: 0. */
  timePoint?: number;
  /** Cancels the reading, which then rejects with the signal's reason. Default: none. */
  signal?: AbortSignal;
}

/** A volume that is read only as far as it is looked at. Its own grid is that of its finest level. */
export interface StreamedVolume extends Grid, VolumeIdentity {
  /** Its resolutions, the finest first. */
  readonly levels: readonly Grid[];
  /** A microscope's channels. A scan has none. */
  readonly channels: readonly ChannelInfo[];
  /** 1 for a volume that does not change. */
  readonly timePoints: number;
  /** What the time points count, where there are several. */
  readonly fourthAxis?: FourthAxis;
  /** What was guessed or left out when it was opened. */
  readonly warnings: Warning[];
  /** The nearest voxel's value at a point in LPS millimetres, or `undefined` outside the volume. */
  readValue(lps: Vec3, options?: ReadValueOptions): Promise<number | undefined>;
}

/** What views draw a streamed volume from, which is no part of the public API. */
export interface Stream {
  readonly pyramid: Pyramid;
  /** The bytes of GPU memory that all its views on one device may take together. */
  readonly memoryBudget: number;
}

export const STREAM = /* @__PURE__ */ Symbol.for('gpu-views.stream');

export function isStreamed(value: unknown): value is StreamedVolume {
  return typeof value === 'object' && value !== null && STREAM in value;
}

export function streamOf(volume: StreamedVolume): Stream {
  return (volume as StreamedVolume & { [STREAM]: Stream })[STREAM];
}

/** Set if a volume only stands in for one that is on its way. */
export function arrivalOf(volume: unknown): Arrival | undefined {
  return isStreamed(volume) ? streamOf(volume).pyramid.arrival : undefined;
}
