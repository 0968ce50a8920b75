// Ties a view to those that read it. A reader that needs the picture has the view draw first, in the same frame, so
// their order in the tree does not matter. This loads when a view is first read.
import { GpuViewError, type Warning } from '../../../../model/errors';
import type { Rect } from '../../../../model/geometry/rect';
import { logWarning } from '../../device/log';
import { viewsByToken } from '../../images/catchUp';
import { playheadOf } from '../../images/playhead';
import type { GpuImage, OpenImageOptions, Playhead, ViewRole } from '../../images/types';
import { recordingOf } from '../../resources/recording';
import type { ViewState } from '../../coordinator';
import type { Drawer, Readers } from '../drawer';
import type { ViewFrame } from '../frame';
import { noPicture } from '../subject';
import { isInFrame, wantsFrame, type Verdict } from '../timing/loop';
import type { Pacing } from '../timing/pacing';
import { imageOf, needsTiles } from './image';
import { isLedByClock, Leading } from './leading';
import { TexturePicture } from './picture';

/** One reading of a view. */
export interface Link {
  source: ReadableView;
  /** Unknown until it first reads, if it opened the image with nothing of its context. Outside views there is none. */
  reader?: ReadableView;
  role: ViewRole;
  onChange?(): void;
  /** It waits for the source's first picture. */
  isOpening: boolean;
  /** What it was last warned of. */
  told?: string;
  /** The reader's time at which the source last drew, for a reader that is no view and is not live. */
  drawnAt?: number;
}

/** A view, as those that it reads and those that read it see it. */
export interface ReadableView {
  readonly store: { getState(): ViewState };
  readonly isMounted: boolean;
  readonly pacing: Pacing;
  readonly drawer: Drawer | undefined;
  readonly mount: { readonly tiles: boolean } | undefined;
  readonly outlet: Outlet | undefined;
  /** What it reads. */
  readonly sources: Set<Link>;
  warn(warning: Warning): void;
  whileBusy(): Promise<void> | undefined;
  whileIncomplete(asked?: Set<ReadableView>): Promise<unknown> | undefined;
  usePicture(): void;
}

export class Outlet implements Readers {
  readonly #view: ReadableView;
  readonly #links = new Set<Link>();
  readonly #leading: Leading;
  #picture: TexturePicture | undefined;
  #isRead = false;
  /** The version of the picture that was last drawn at full quality. */
  #captured = -1;
  #trouble: string | undefined;

  constructor(view: ReadableView) {
    this.#view = view;
    this.#leading = new Leading(view);
  }

  get isEmpty(): boolean {
    return this.#links.size === 0;
  }

  /** From now on the view draws at full precision. Turning back would cost a compile for each one-off read. */
  expectReaders(): void {
    this.#isRead = true;
  }

  pictureOn(device: GPUDevice): TexturePicture {
    if (this.#picture?.device !== device) {
      this.#picture?.clear();
      this.#picture = new TexturePicture(device, () => this.onDrawn());
    }
    this.#picture.isRead = this.#isRead;
    return this.#picture;
  }

  async open(device: GPUDevice, options: OpenImageOptions): Promise<GpuImage> {
    const { onChange, signal, role = 'reader' } = options;
    const token = [onChange, signal].find((one) => one && viewsByToken.has(one));
    const link: Link = { source: this.#view, role, onChange, isOpening: true };
    const playhead = playheadOf(options);
    const follow = (): Promise<unknown> | undefined => this.#follow(link, playhead as Playhead);
    const close = (): void => {
      playhead?.followers.delete(follow);
      this.#close(link);
    };
    signal?.throwIfAborted();
    if (playhead) this.#leading.checkFreeFor(playhead);
    this.#links.add(link);
    this.#setReader(link, token && (viewsByToken.get(token) as ReadableView));
    if (!this.#isRead) {
      this.expectReaders();
      this.#view.usePicture();
    }
    signal?.addEventListener('abort', close);
    try {
      if (playhead) follow();
      playhead?.followers.add(follow);
      await this.#untilReady(link, signal);
      this.#check(link, device);
      if (!onChange) await this.#drawOnce();
      link.drawnAt = playhead?.time;
    } catch (thrown) {
      close();
      throw thrown;
    } finally {
      signal?.removeEventListener('abort', close);
    }
    link.isOpening = false;
    this.followReaders();
    return imageOf(this.#view, this.pictureOn(device), options, {
      catchUp: (encoder) => this.#catchUp(link, encoder),
      drawTile: (tile) => this.#drawTile(tile),
      close,
    });
  }

  areWatching(asked = new Set<Outlet>()): boolean {
    if (asked.has(this)) return false;
    asked.add(this);
    return [...this.#links].some(({ reader, role }) => {
      if (!reader) return true;
      if (!reader.drawer || (reader.drawer.stage.pacing.options.paused && role === 'reader')) return false;
      return reader.drawer.stage.placement.presence.onScreen || reader.outlet?.areWatching(asked);
    });
  }

  /** One of its readers may have come into sight or gone out of it, and so may the view for those that it reads. */
  followReaders(): void {
    const reached = new Set([this.#view]);
    for (const view of reached) {
      view.drawer?.followSight();
      for (const { source } of view.sources) reached.add(source);
    }
  }

  followState(): void {
    if (this.isEmpty && !this.#view.isMounted) this.#picture?.clear();
    const trouble = this.#troubleNow();
    if (trouble === this.#trouble) return;
    this.#trouble = trouble;
    for (const link of this.#links) this.#wake(link);
  }

  onDirty(): void {
    for (const link of this.#links) if (link.role !== 'reader') this.#wake(link);
  }

  onDrawn(): void {
    for (const { reader, role, onChange } of this.#links) if (role === 'reader' || reader) onChange?.();
  }

  /** A paused reader ignores `onChange`, but it still shows new props. */
  #wake({ reader, onChange }: Link): void {
    if (!reader) onChange?.();
    // In a circle, this comes back to a view that is dirty already.
    else if (!reader.drawer?.stage.pacing.dirty) reader.drawer?.invalidate();
  }

  #setReader(link: Link, reader: ReadableView | undefined): void {
    link.reader = reader;
    reader?.sources.add(link);
  }

  #close(link: Link): void {
    link.reader?.sources.delete(link);
    this.#links.delete(link);
    this.#leading.release(link);
    this.followState();
    this.followReaders();
  }

  #troubleNow(): string | undefined {
    if (!this.#view.isMounted) return 'has unmounted. Its last picture stays.';
    const { error } = this.#view.store.getState();
    return error && `has failed: ${error.message}`;
  }

  /** A one-off read waits for all of the picture, and a live one until there is something to draw. */
  async #untilReady({ reader, onChange }: Link, signal?: AbortSignal): Promise<void> {
    const view = this.#view;
    const aborted = new Promise((resolve) => signal?.addEventListener('abort', resolve));
    while (!(reader && waitsFor(view, reader))) {
      const waiting = onChange ? view.whileBusy() : view.whileIncomplete();
      if (!waiting) break;
      await Promise.race([waiting, aborted]);
      signal?.throwIfAborted();
    }
    view.drawer?.measure(true);
  }

  #check({ role, reader, onChange }: Link, device?: GPUDevice): void {
    const { drawer, store } = this.#view;
    const { error } = store.getState();
    const isOneOff = !onChange && !reader;
    if (drawer && device && drawer.device !== device) {
      const message = 'The view draws on another device than its reader. Put both under one GpuProvider.';
      throw new GpuViewError('invalid-argument', message);
    }
    if (error && (role === 'owner' || isOneOff)) throw error;
    if (isOneOff && !drawer?.canDraw) throw noPicture();
  }

  /** A one-off read has no later frame in which to learn that this one failed. */
  async #drawOnce(): Promise<void> {
    const { drawer } = this.#view;
    if (!drawer?.canDraw) return;
    const tile = needsTiles(this.#view) ? { x: 0, y: 0, width: 1, height: 1 } : undefined;
    const { error } = await new Promise<Verdict>((settle) => {
      drawer.drawNow({ isCapture: true, tile, settle });
      this.#captured = this.#picture?.version ?? -1;
    });
    if (error) throw error;
  }

  #drawTile(tile: Rect): void {
    const { drawer } = this.#view;
    drawer?.drawNow({ isCapture: true, tile });
    if (drawer?.thrown) throw drawer.thrown;
  }

  /** Brings the picture up to date for a reader that is recording. Returns whether the view is itself in the middle of that. */
  #catchUp(link: Link, encoder: GPUCommandEncoder): boolean {
    const recording = recordingOf(encoder);
    const frame = recording.frame as ViewFrame | undefined;
    if (frame) {
      recording.isInOrder = true;
      if (!link.reader) this.#setReader(link, frame.stage.view as ReadableView);
      this.#drawFor(link, frame);
    } else if (
      this.#view.drawer?.canDraw &&
      this.#view.drawer.stage.pacing.dirty &&
      !needsTiles(this.#view)
    ) {
      this.#view.drawer.drawNow();
    }
    this.#report(link);
    return frame?.stage.view === this.#view;
  }

  #drawFor({ role }: Link, frame: ViewFrame): void {
    const { drawer } = this.#view;
    if (!drawer?.canDraw) return;
    const { pacing } = drawer.stage;
    const readerWasDirty = frame.stage.pacing.dirty;
    if (role !== 'reader') this.#leading.lead(frame.stage.pacing);
    else for (const { reader, role } of this.#links) if (role === 'leader') joinIfDue(reader?.drawer);

    const wantsCapture =
      frame.isCapture && !pacing.stalled && (pacing.dirty || this.#captured !== this.#picture?.version);
    const isDue = wantsCapture || (pacing.dirty && role !== 'reader') || wantsFrame(drawer, pacing.dirty);
    if (isDue && !isInFrame(drawer) && !needsTiles(this.#view)) {
      drawer.join({ isCapture: frame.isCapture });
      if (frame.isCapture) this.#captured = this.#picture?.version ?? -1;
      // The reader has just been told of this very frame, which is no reason for another.
      frame.stage.pacing.dirty = readerWasDirty || (role !== 'reader' && pacing.dirty);
    }
    // Reading the leader's clock is what keeps frames coming.
    if (role !== 'reader' && isLedByClock(pacing)) frame.readsClock = true;
  }

  /** For a reader that is no view and is not live, the view also draws its whole picture at each new time. */
  #follow(link: Link, playhead: Playhead): Promise<unknown> | undefined {
    if (link.role === 'reader') this.#leading.step(link, playhead);
    else this.#leading.lead(playhead);
    if (link.isOpening || link.onChange || link.reader || link.drawnAt === playhead.time) return undefined;
    const waiting = this.#view.whileIncomplete();
    if (waiting) return waiting;
    this.#check(link);
    link.drawnAt = playhead.time;
    return this.#drawOnce();
  }

  #report(link: Link): void {
    const { store, drawer } = this.#view;
    const error = drawer?.thrown ?? store.getState().error;
    if (link.role === 'owner' && error) throw error;
    // A layer that unmounts leaves its stack.
    const trouble = link.role === 'reader' || this.#view.isMounted ? this.#troubleNow() : undefined;
    if (trouble === link.told) return;
    link.told = trouble;
    if (!trouble) return;
    const message = `${link.role === 'leader' ? 'A view that is a layer of this stack' : 'A view that this one reads'} ${trouble}`;
    if (link.reader) link.reader.warn({ code: 'source-stopped', message });
    else logWarning(message);
  }
}

function joinIfDue(drawer: Drawer | undefined): void {
  if (drawer?.canDraw && !isInFrame(drawer) && wantsFrame(drawer, drawer.stage.pacing.dirty)) drawer.join();
}

/** Whether a view is another, or is waiting for it to open. Waiting for such a view would never end. */
function waitsFor(view: ReadableView, other: ReadableView): boolean {
  const reached = new Set([view]);
  for (const { sources } of reached)
    for (const { source, isOpening } of sources) if (isOpening) reached.add(source);
  return reached.has(other);
}
