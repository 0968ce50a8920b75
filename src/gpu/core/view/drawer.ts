import { GpuViewError, toGpuViewError } from '../../../model/errors';
import type { Size } from '../../../model/geometry/size';
import { waitFor } from '../device/waiting';
import { beginRecording, Scratch } from '../resources/recording';
import { attempt } from './attempt';
import { beginCapture, type Capture } from './canvas/capture';
import { ViewFrame } from './frame';
import { record, setScheduled, submitFrame, type Drawable, type Drawn, type Verdict } from './timing/loop';
import { watchSize, type Measure, type Resolution } from './canvas/measure';
import type { Mount } from './mount';
import type { TargetOptions } from './options';
import type { Pacing } from './timing/pacing';
import { watchPresence, type Presence } from './canvas/presence';
import { Replay } from './replay';
import { createSurface, type Surface } from './canvas/surface';

type Subject = Pick<
  Mount<unknown>,
  'canDraw' | 'draw' | 'routine' | 'lazy' | 'repeatable' | 'restyle' | 'release'
>;

export interface DrawerOptions {
  canvas: HTMLCanvasElement;
  device: GPUDevice;
  target: TargetOptions;
  pacing: Pacing;
  /** What to draw. */
  subject(): Subject | undefined;
  /** `hasPicture` or `error` changed. */
  onChange(): void;
}

/** Draws to one canvas with one device: asks the loop for frames, records them, and learns how they went. */
export class Drawer implements Drawable {
  readonly device: GPUDevice;
  readonly surface: Surface;
  suspect = false;
  hasPicture = false;
  error: GpuViewError | undefined;
  readonly #options: DrawerOptions;
  readonly #life = new AbortController();
  readonly #scratch = new Scratch();
  readonly #presence: Presence;
  readonly #measure: Measure;
  #resolution: Resolution | undefined;
  /** Nothing has been drawn since the view gave back its pictures. */
  #isReleased = false;
  /** Lasts until anything but the clock changes. */
  #replay: Replay | undefined;
  readonly #replayed: Drawn = { settle: (verdict) => this.#settle(verdict) };

  constructor(options: DrawerOptions) {
    const { canvas, device, target } = options;
    this.#options = options;
    this.device = device;
    this.surface = createSurface(canvas, device, target, () => options.subject()?.restyle());
    this.#presence = watchPresence(canvas, this.#life.signal, () => this.#followPresence());
    this.#measure = watchSize(canvas, this.#life.signal, () => {
      this.surface.theme.refresh();
      this.invalidate();
    });
  }

  invalidate(): void {
    const { pacing } = this.#options;
    this.#resolution = this.#measure.resolution(pacing.options, this.device.limits.maxTextureDimension2D);
    pacing.dirty = true;
    this.endReplay();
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
    const able = this.#resolution !== undefined && subject()?.canDraw === true;
    if (!able) pacing.clock.hold();
    if (able && !this.hasPicture && this.#presence.isFar && subject()?.lazy) this.#skipFirstPicture();
    // A picture is drawn before it reaches the screen, to be there on arrival.
    const isAwaited = !this.hasPicture || (this.#isReleased && !this.#presence.isFar);
    setScheduled(this, able && pacing.wantsFrame(this.#presence, isAwaited));
  }

  /** Takes the picture off the canvas. */
  clear(): void {
    this.surface.clear();
    this.hasPicture = false;
    this.error = undefined;
    this.endReplay();
  }

  get routine(): boolean {
    if (this.#replay) return true;
    const { pacing, subject } = this.#options;
    return this.hasPicture && !this.suspect && !pacing.dirty && subject()?.routine === true;
  }

  isDue(now: number): boolean {
    return this.#options.pacing.isDue(now);
  }

  draw(encoder: GPUCommandEncoder, now: number, finish?: (frame: ViewFrame) => void): Drawn {
    const { pacing, subject } = this.#options;
    pacing.beginFrame(now, this.#presence);
    this.#isReleased = false;
    if (this.#replay) return this.#drawReplay(this.#replay, encoder);

    const wasRoutine = this.routine;
    const { callbacks } = beginRecording(encoder, this.#scratch);
    const frame = new ViewFrame(encoder, this.surface, this.#resolution as Resolution, pacing);
    frame.isCapture = finish !== undefined;
    let thrown: GpuViewError | undefined;
    try {
      this.#announce(frame);
      subject()?.draw(frame);
      frame.end();
      finish?.(frame);
    } catch (cause) {
      thrown = toGpuViewError(cause, 'coordinator-failed');
      pacing.stalled = true;
    }
    pacing.readsClock = frame.readsClock;
    this.schedule();
    if (wasRoutine && !thrown && !pacing.dirty && !pacing.options.onFrame)
      this.#replay = this.#createReplay(frame.size);

    const settle = (verdict: Verdict): void => {
      for (const callback of callbacks) attempt(() => callback(verdict.accepted));
      this.#settle(verdict);
    };
    return { thrown, settle };
  }

  /** The size that a picture would have now, or `undefined` for a view with no area. */
  measureNow(): Size | undefined {
    this.#measure.refresh();
    return this.#measure.resolution(this.#options.pacing.options, this.device.limits.maxTextureDimension2D)
      ?.size;
  }

  /** Draws now, seen or not, and reads the picture back. */
  readPixels(): Promise<ImageData> {
    const { pacing } = this.#options;
    const wasDirty = pacing.dirty;
    this.#measure.refresh();
    this.invalidate();
    pacing.dirty = wasDirty;
    if (!this.#resolution) {
      throw new GpuViewError(
        'zero-size',
        'The view has no area, so it has no pixels. Show it and give it a size.',
      );
    }

    return new Promise((resolve, reject) => {
      const now = performance.now();
      let capture: Capture | undefined;
      const draw = (encoder: GPUCommandEncoder): Drawn =>
        this.draw(encoder, now, (frame) => (capture = beginCapture(this.device, this.surface, frame)));
      const recorded = record(this.device, [{ draw }], now);
      const settle = (verdict: Verdict): void => {
        recorded.settle(verdict);
        // Mapping waits for the GPU by itself. Asked for only after the frame, it would wait for a second poll.
        const accepted = verdict.error ? Promise.reject(verdict.error) : Promise.resolve();
        const reading = capture ? capture(accepted) : accepted;
        const finishing = waitFor(this.device, verdict.done);
        Promise.all([reading, finishing]).then(([pixels]) => resolve(pixels as ImageData), reject);
      };
      submitFrame(this.device, [[{ ...recorded, settle }]], now);
    });
  }

  destroy(): void {
    this.#life.abort();
    setScheduled(this, false);
    this.#options.pacing.clock.hold();
    this.#scratch.destroy();
    this.surface.destroy();
  }

  #followPresence(): void {
    if (this.#presence.isPrinting) this.#drawForPrint();
    this.#releaseIfFar();
    this.schedule();
  }

  /** A page is printed as it stands when `beforeprint` returns. */
  #drawForPrint(): void {
    const { pacing, subject } = this.#options;
    if (!pacing.dirty || !this.#resolution || !subject()?.canDraw) return;
    const now = performance.now();
    submitFrame(this.device, [[record(this.device, [this], now)]], now);
  }

  #releaseIfFar(): void {
    const { isFar, isPrinting } = this.#presence;
    if (!isFar || isPrinting || this.#isReleased) return;
    this.#isReleased = this.#options.pacing.dirty = true;
    this.#replay = undefined;
    this.surface.release();
    this.#options.subject()?.release();
  }

  #skipFirstPicture(): void {
    this.hasPicture = true;
    this.#releaseIfFar();
    // The caller may be in the middle of a React commit.
    queueMicrotask(this.#options.onChange);
  }

  #createReplay(size: Size): Replay | undefined {
    const { pacing, subject } = this.#options;
    const repeatable = subject()?.repeatable;
    return repeatable && new Replay(this.device, this.surface, size, pacing, repeatable);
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
      this.#releaseIfFar();
      this.schedule();
      onChange();
    });
  }
}
