import { streamFor } from '../../../io/streaming/streams';
import { peekValue } from '../../../io/streaming/values';
import { checkInteger } from '../../../model/checks';
import { memoizeLast, sameValue } from '../../../model/equality';
import type { GpuViewError, Warning } from '../../../model/errors';
import type { Vec3 } from '../../../model/geometry/vector';
import { visibleChannels } from '../../../model/volume/appearance/channels';
import type { Pyramid } from '../../../model/volume/pyramid';
import { isStreamed, type Stream, type StreamedVolume } from '../../../model/volume/streamedVolume';
import type { Volume } from '../../../model/volume/volume';
import { createLoader, type Loader } from '../../core/resources/loader';
import type { CoordinatorContext } from '../../core/coordinator';
import type { ShownChannel } from '../appearance/channels';
import type { Holdings } from '../passes/holdings';
import type { Filler } from '../passes/program';
import type { PagedSources } from '../rays/variant';
import { compileRanges } from '../skipping/bricks';
import type { StreamStatus, VolumeDisplay } from '../types';
import type { Encoded } from '../voxels/encoding';
import type { MainVoxels } from '../voxels/sceneVoxels';
import { voxelsOfPages } from './atlasVoxels';
import borders from './shaders/borders.wgsl?raw';
import type { BrickContent } from './brickLoader';
import { openEncoding } from './encoding';
import mixing from './shaders/mixing.wgsl?raw';
import { Pager, type Pages } from './pager';
import pages from './shaders/pages.wgsl?raw';
import pastPeaksInAtlas from './shaders/pastPeaksInAtlas.wgsl?raw';
import type { Aim } from './region';
import sampledPages from './shaders/sampledPages.wgsl?raw';
import sliceOfAtlas from './shaders/sliceOfAtlas.wgsl?raw';
import slotPlaces from './shaders/slotPlaces.wgsl?raw';
import slots from './shaders/slots.wgsl?raw';

/** A main volume that is drawn from bricks, as one set of props asks for it. */
export interface Paged {
  /** The channels that are drawn. There is always one. */
  encoded: Encoded[];
  /** Those that show, for a volume that has channels. */
  channels?: ShownChannel[];
  sources: PagedSources;
  /** Starts to load what a picture needs, and gives what there is of it now. */
  voxelsFor(aim: Aim): MainVoxels;
  /** `undefined` if waiting would not improve that picture. Otherwise it resolves when something has changed. */
  changeFor(aim: Aim): Promise<void> | undefined;
  /** From the finest chunk at hand, in the drawn channel with this place among them. */
  valueAt(point: Vec3, channel: number): number | undefined;
  /** Set while a brick of the picture has failed. */
  warnings(): Warning[];
}

/** While bricks are arriving, the picture is drawn again at most this often. */
const REDRAW_MS = 120;

/** Draws one view's volumes from bricks. What was loaded before is let go at `commit`. */
export class Streamer {
  readonly #context: CoordinatorContext;
  readonly #voxelsOf: (what: [measuring: Filler | undefined, Pages, Encoded[]]) => MainVoxels;
  readonly #onArrival: () => void;
  readonly #pagers: Loader<[Stream, isSlice: boolean], Pager>;
  /** By channel, for the pyramid that was last loaded. */
  readonly #encodingsOf = memoizeLast<Pyramid, Map<number, Encoded>>(() => new Map());
  readonly #waiters: (() => void)[] = [];
  #loaded: { pager: Pager; display: VolumeDisplay } | undefined;
  #shown: { pager: Pager; display: VolumeDisplay } | undefined;
  #reported: StreamStatus | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** `onArrival` is called before each redraw for a picture that is still filling. */
  constructor(context: CoordinatorContext, holdings: Holdings, onArrival: () => void) {
    this.#context = context;
    this.#voxelsOf = memoizeLast((what) => voxelsOfPages(context.device, holdings, ...what));
    this.#onArrival = onArrival;
    this.#pagers = createLoader(
      async ([stream, isSlice]) => new Pager(context.device, stream, isSlice, () => this.#noteChange()),
    );
  }

  async load(volume: Volume | StreamedVolume, display: VolumeDisplay, signal: AbortSignal): Promise<Paged> {
    const { device } = this.#context;
    const stream = streamFor(volume);
    const { pyramid } = stream;
    // A loaded volume may have its channels in the place of time. All that are asked for then show at once.
    const asked = checkInteger('timePoint', display.timePoint ?? 0, 0, volume.timePoints - 1);
    const timePoint = Math.min(asked, pyramid.timePoints - 1);
    const isSlice = display.mode === 'slice';
    const ofLoaded = isStreamed(volume) ? undefined : [{ index: asked, color: '#ffffff' }];
    const settings =
      pyramid.channels.length > 0
        ? visibleChannels(pyramid.channels, display.channels ?? ofLoaded)
        : undefined;
    const indices = settings?.length ? settings.map(({ index }) => index) : [0];
    const [encoded, measuring] = await Promise.all([
      Promise.all(indices.map((channel) => this.#encode(pyramid, channel, timePoint, signal))),
      isSlice ? undefined : compileRanges(device, [slots]),
    ]);
    signal.throwIfAborted();
    const [pager] = await this.#pagers.load([[stream, isSlice]]);
    signal.throwIfAborted();
    this.#loaded = { pager, display };

    const content: BrickContent = {
      pyramid,
      timePoint,
      channels: indices.map((index, at) => ({ index, encoded: encoded[at] })),
    };
    const reading = device.features.has('float32-filterable') ? [pages, sampledPages] : [pages];
    return {
      encoded,
      channels: settings?.map((setting, at) => ({
        ...setting,
        encoded: encoded[at],
        isAlone: pyramid.channels.length === 1,
      })),
      sources: {
        channelCount: indices.length,
        reading: settings ? [...reading, mixing] : reading,
        slots,
        slotPlaces,
        borders,
        sliceOfAtlas,
        pastPeaksInAtlas,
      },
      voxelsFor: (aim) => {
        pager.aim(content, aim);
        return this.#voxelsOf([measuring, pager.pages, encoded]);
      },
      changeFor: (aim) => {
        pager.aim(content, aim);
        return pager.isSettled ? undefined : new Promise((wake) => this.#waiters.push(wake));
      },
      valueAt: (point, at) =>
        peekValue(pyramid, point, pager.status.level, { channel: indices[at], timePoint }),
      warnings: () => (pager.failure ? [warningFor(pager.failure)] : []),
    };
  }

  commit(): void {
    this.#pagers.commit();
    if (this.#shown?.pager !== this.#loaded?.pager) this.#reported = undefined;
    this.#shown = this.#loaded;
    this.#wake();
  }

  destroy(): void {
    this.#shown = this.#loaded = this.#reported = undefined;
    this.#pagers.destroy();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#wake();
  }

  /** The look goes by the first time point. The coarsest level of the one that shows is fetched too, to be drawn at once. */
  async #encode(pyramid: Pyramid, channel: number, timePoint: number, signal: AbortSignal): Promise<Encoded> {
    const known = this.#encodingsOf(pyramid);
    const [summary] = await Promise.all([
      known.get(channel)?.volume ?? pyramid.loadSummary({ channel, timePoint: 0 }, signal),
      timePoint > 0 && pyramid.loadSummary({ channel, timePoint }, signal),
    ]);
    const filtersFloat32 = this.#context.device.features.has('float32-filterable');
    if (!known.has(channel))
      known.set(channel, {
        ...openEncoding(summary, filtersFloat32),
        volume: summary,
        grid: pyramid.levels[0],
      });
    return known.get(channel) as Encoded;
  }

  #noteChange(): void {
    if (!this.#shown) return;
    const { pager, display } = this.#shown;
    const { status } = pager;
    if (status.bricks > 0 && !sameValue(status, this.#reported))
      display.onStream?.((this.#reported = status));
    this.#wake();
    if (pager.isSettled) return this.#redraw();
    this.#timer ??= setTimeout(() => {
      this.#onArrival();
      this.#redraw();
    }, REDRAW_MS);
  }

  #redraw(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#context.invalidate();
  }

  #wake(): void {
    for (const wake of this.#waiters.splice(0)) wake();
  }
}

function warningFor({ message }: GpuViewError): Warning {
  return {
    code: 'chunks-failed',
    message: `A part of the volume could not be read, and is shown coarser or left blank. ${message}`,
  };
}
