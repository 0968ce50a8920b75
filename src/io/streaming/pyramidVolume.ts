import { checkInteger, checkVec3 } from '../../model/checks';
import type { Warning } from '../../model/errors';
import type { Basis, Vec3 } from '../../model/geometry/vector';
import type { ChannelInfo } from '../../model/volume/appearance/channels';
import type { Grid } from '../../model/volume/grid';
import { identityOf } from '../../model/volume/identity';
import type { Pyramid } from '../../model/volume/pyramid';
import {
  STREAM,
  type ReadValueOptions,
  type Stream,
  type StreamedVolume,
} from '../../model/volume/streamedVolume';
import type { FourthAxis } from '../../model/volume/volume';
import { readValue } from './values';

export const DEFAULT_MEMORY_BUDGET = 2 ** 29;

/** A pyramid as apps see it. As a class, it is compared by identity wherever it is a prop. */
export class PyramidVolume implements StreamedVolume {
  readonly [STREAM]: Stream;
  readonly dimensions: Vec3;
  readonly spacing: Vec3;
  readonly origin: Vec3;
  readonly direction: Basis;
  readonly levels: readonly Grid[];
  readonly channels: readonly ChannelInfo[];
  readonly timePoints: number;
  readonly fourthAxis?: FourthAxis;
  readonly warnings: Warning[];

  constructor(pyramid: Pyramid, memoryBudget = DEFAULT_MEMORY_BUDGET) {
    this[STREAM] = { pyramid, memoryBudget };
    this.levels = pyramid.levels.map(({ dimensions, spacing, origin, direction }) => ({
      dimensions,
      spacing,
      origin,
      direction,
    }));
    const [finest] = this.levels;
    this.dimensions = finest.dimensions;
    this.spacing = finest.spacing;
    this.origin = finest.origin;
    this.direction = finest.direction;
    this.channels = pyramid.channels;
    this.timePoints = pyramid.timePoints;
    this.fourthAxis = pyramid.fourthAxis;
    this.warnings = pyramid.warnings;
    Object.assign(this, identityOf({ ...pyramid.identity, warnings: pyramid.warnings }));
  }

  async readValue(lps: Vec3, options: ReadValueOptions = {}): Promise<number | undefined> {
    const level = checkInteger('level', options.level ?? 0, 0, this.levels.length - 1);
    const channel = checkInteger('channel', options.channel ?? 0, 0, Math.max(0, this.channels.length - 1));
    const timePoint = checkInteger('timePoint', options.timePoint ?? 0, 0, this.timePoints - 1);
    return readValue(
      this[STREAM].pyramid,
      checkVec3('lps', lps),
      level,
      { channel, timePoint },
      options.signal,
    );
  }
}
