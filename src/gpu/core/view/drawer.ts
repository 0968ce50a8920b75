import { toGpuViewError, type GpuViewError } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import { waitFor } from '../device/waiting';
import { beginRecording, Scratch } from '../resources/recording';
import { attempt } from './attempt';
import type { Resolution } from './canvas/measure';
import type { Presence } from './canvas/presence';
import { ViewFrame, type Stage } from './frame';
import type { Mount } from './mount';
import type { Placement, PlacementListener } from './placement';
import { Replay } from './replay';
import { addToFrame, assemble, setScheduled, type Drawable, type Drawn, type Verdict } from './timing/loop';

export type Subject = Pick<
  Mount<unknown>,
  'canDraw' | 'draw' | 'routine' | 'lazy' | 'tiles' | 'repeatable' | 'restyle' | 'release'
>;

/** Those who read a view, as its drawer sees them. */
export interface Readers {
  readonly isEmpty: boolean;
  /** Whether any of them is seen. */
  areWatching(): boolean;
  /** The view has something new to draw. */
  onDirty(): void;
  onDrawn(): void;
}

/** What is asked of one frame, beyond the usual. */
export interface FrameRequest {
  isCapture?: boolean;
  /** Default: all of the picture. */
  tile?: Rect;
  /** Records more, after the picture. */
  finish?(frame: ViewFrame): void;
  settle?(verdict: Verdict): void;
}

export interface DrawerOptions extends Omit<Stage, 'placement'> {
  place(signal: AbortSignal, listener: PlacementListener): Placement;
  /** What to draw. */
  subject(): Subject | undefined;
  readers(): Readers | undefined;
  /** `hasPicture` or `error` changed. */
  onChange(): void;
  /** It may have come into sight, or gone out of it. */
  onPresence(): void;
}

/** Draws one view with one device: asks the loop for frames, records them, and learns how they went. */
export class Drawer implements Drawable {
  readonly device: GPUDevice;
  readonly stage: Stage;
  suspect = false;
  hasPicture = false;
  error: GpuViewError | undefined;
  /** What the last frame threw. It becomes the `error` a moment later. */
  thrown: GpuViewError | undefined;
  resolution: Resolution | undefined;
  readonly #options: DrawerOptions;
  readonly #life = new AbortController();
  readonly #scratch = new Scratch();
  #request: FrameRequest = {};
  /** Nothing has been drawn since the view gave back its pictures. */
  #isReleased = false;
  /** Lasts until anything but the clock changes. */
  #replay: Replay | undefined;
  readonly #replayed: Drawn = { settle: (verdict) => this.#settle(verdict) };

  constructor(options: DrawerOptions) {
    const { surface, pacing, view } = options;
    this.#options = options;
    this.device = surface.device;
    const placement = options.place(this.#life.signal, {
      onPresence: () => this.#followPresence(),
      onResize: () => this.invalidate(),
      onTheme: () => options.subject()?.restyle(),
    });
    this.stage = { surface, placement, pacing, view };
  }

  get canDraw(): boolean {
    return this.resolution !== undefined && this.#options.subject()?.canDraw === true;
  }

  /** Takes the size that its placement last reported or, with `isUrgent`, the size that it has now. */
  measure(isUrgent = false): Resolution | undefined {
    const { placement, pacing } = this.stage;
    if (isUrgent) placement.refresh();
    const isRead = this.#options.readers()?.isEmpty === false;
    const limit = this.device.limits.maxTextureDimension2D;
    return (this.resolution = placement.resolution(pacing.options, limit, isRead));
  }

  invalidate(): void {
    this.measure();
    this.stage.pacing.dirty = true;
    this.endReplay();
    this.#options.readers()?.onDirty();
  }

  /** Only `paused` changed. Anything but a replay may have missed something while it stood still. */
  togglePause(): void {
    if (this.#replay) this.schedule();
    else this.invalidate();
  }

  /** Has the coordinator draw the next frame. */
  endReplay(): void {
    this.#replay = undefined;
    this.schedule();
  }

  schedule(): void {
    const { pacing, subject } = this.#options;
    if (this.#life.signal.aborted) return;
    const { canDraw } = this;
    const presence = this.#presence();
    if (!canDraw) pacing.clock.hold();
    if (canDraw && !this.hasPicture && presence.isFar && subject()?.lazy) this.#skipFirstPicture();
    // A picture is drawn before it reaches the screen, to be there on arrival.
    const isAwaited = !this.hasPicture || (this.#isReleased && !presence.isFar);
    setScheduled(this, canDraw && pacing.wantsFrame(presence, isAwaited));
  }

  /** Takes the picture away. */
  clear(): void {
    this.stage.surface.clear();
    this.hasPicture = false;
    this.error = this.thrown = undefined;
    this.endReplay();
    this.#options.readers()?.onDrawn();
  }

  get routine(): boolean {
    if (this.#replay) return true;
    const { pacing, subject, readers } = this.#options;
    // Its commands must be free to go before those of its readers.
    if (readers()?.isEmpty === false) return false;
    return this.hasPicture && !this.suspect && !pacing.dirty && subject()?.routine === true;
  }

  isDue(now: number): boolean {
    return this.#options.pacing.isDue(now);
  }

  /** Draws in the frame that is being assembled, seen or not. */
  join(request: FrameRequest = {}): void {
    this.#replay = undefined;
    this.#request = request;
    addToFrame([this]);
  }

  /** Draws and submits at once, seen or not. */
  drawNow(request?: FrameRequest): void {
    assemble(this.device, performance.now(), () => this.join(request));
  }

  draw(encoder: GPUCommandEncoder, now: number): Drawn {
    const { pacing, subject, readers } = this.#options;
    pacing.beginFrame(now, this.#presence());
    this.#isReleased = false;
    if (this.#replay) return this.#drawReplay(this.#replay, encoder);

    const wasRoutine = this.routine;
    const request = this.#request;
    this.#request = {};
    const resolution = this.resolution as Resolution;
    const frame = new ViewFrame(encoder, this.stage, resolution);
    frame.isCapture = request.isCapture ?? false;
    frame.tile = request.tile ?? frame.tile;
    const { callbacks } = beginRecording(encoder, this.#scratch, frame);
    this.thrown = undefined;
    try {
      this.#announce(frame);
      subject()?.draw(frame);
      if (resolution.hasArea) frame.present();
      request.finish?.(frame);
    } catch (cause) {
      this.thrown = toGpuViewError(cause, 'coordinator-failed');
      pacing.stalled = true;
    }
    const { thrown } = this;
    pacing.readsClock = frame.readsClock;
    this.schedule();
    if (!thrown && !request.tile) readers()?.onDrawn();
    if (wasRoutine && !thrown && !pacing.dirty && !pacing.options.onFrame) {
      const repeatable = subject()?.repeatable;
      this.#replay = repeatable && new Replay(this.stage, frame.size, repeatable);
    }

    const settle = (verdict: Verdict): void => {
      for (const callback of callbacks) attempt(() => callback(verdict.accepted));
      this.#settle(verdict);
      request.settle?.(verdict);
    };
    return { thrown, settle };
  }

  /** Gives back its pictures if it is far from the screen, and asks for the frames that it needs where it is. */
  followSight(): void {
    this.#releaseIfFar();
    this.schedule();
  }

  destroy(): void {
    this.#life.abort();
    setScheduled(this, false);
    this.#options.pacing.clock.hold();
    this.#scratch.destroy();
    this.stage.surface.destroy();
  }

  /** A view counts as seen while one of its readers is. */
  #presence(): Presence {
    const { presence } = this.stage.placement;
    if (presence.onScreen || !this.#options.readers()?.areWatching()) return presence;
    return { ...presence, onScreen: true, isFar: false };
  }

  #followPresence(): void {
    // A page is printed as it stands when `beforeprint` returns.
    if (this.stage.placement.presence.isPrinting && this.stage.pacing.dirty && this.canDraw) this.drawNow();
    this.followSight();
    this.#options.onPresence();
  }

  #releaseIfFar(): void {
    const { isFar, isPrinting } = this.#presence();
    // A view that has failed could not give its readers their picture again.
    const isIrreplaceable = this.error && this.#options.readers()?.isEmpty === false;
    if (!isFar || isPrinting || this.#isReleased || isIrreplaceable) return;
    this.#isReleased = this.#options.pacing.dirty = true;
    this.#replay = undefined;
    this.stage.surface.release();
    this.#options.subject()?.release();
  }

  #skipFirstPicture(): void {
    this.hasPicture = true;
    this.#releaseIfFar();
    // The caller may be in the middle of a React commit.
    queueMicrotask(this.#options.onChange);
  }

  #drawReplay(replay: Replay, encoder: GPUCommandEncoder): Drawn {
    try {
      replay.draw(encoder);
      return this.#replayed;
    } catch (cause) {
      this.#replay = undefined;
      return { ...this.#replayed, thrown: toGpuViewError(cause, 'coordinator-failed') };
    }
  }

  /** What `onFrame` changes is drawn in this frame, so it is no reason for another. */
  #announce(frame: ViewFrame): void {
    const { pacing } = this.#options;
    try {
      pacing.options.onFrame?.({ time: frame.time, deltaTime: frame.deltaTime, size: frame.size });
    } finally {
      pacing.dirty = false;
    }
  }

  #settle({ accepted, error, inDoubt, done }: Verdict): void {
    const { pacing, subject, onChange } = this.#options;
    if (this.#life.signal.aborted) return;
    if (!error && (!accepted || inDoubt)) {
      // Another view voided the submit, or may have.
      this.suspect ||= inDoubt;
      return this.invalidate();
    }
    this.suspect = pacing.stalled = error !== undefined;
    if (error !== this.error) {
      this.error = error;
      this.endReplay();
      onChange();
    }
    if (error) return;
    if (this.hasPicture) return this.#releaseIfFar();
    waitFor(this.device, done).then(() => {
      if (this.#life.signal.aborted) return;
      this.hasPicture ||= subject()?.canDraw === true;
      this.followSight();
      onChange();
    });
  }
}
