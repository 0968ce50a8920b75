import { waitFor } from '../../core/device/waiting';
import type { CoordinatorContext, Frame } from '../../core/coordinator';

/** The time that a draft aims to take, which is 30 frames a second. */
const BUDGET_MS = 33;
/** Changes this close together are one movement, and this long without one is rest. */
const REST_MS = 200;
const LEAST_SCALE = 1 / 8;

/** Chooses how finely to cast rays: coarsely enough to keep up while things change, and in full once they rest. */
export class Quality {
  readonly #context: CoordinatorContext;
  /** The share of each side that fits the budget. */
  #scale = 1;
  #movingUntil = -Infinity;
  #moving = false;
  #busy = false;
  #owesFrame = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(context: CoordinatorContext) {
    this.#context = context;
    context.signal.addEventListener('abort', () => clearTimeout(this.#timer));
  }

  /** A gesture is a movement from its first step. Any other change is one only when another came just before. */
  noteChange(isGesture: boolean): void {
    const now = performance.now();
    this.#moving = isGesture || now < this.#movingUntil;
    this.#movingUntil = now + REST_MS;
  }

  /** The scale for a new picture, or `undefined` to show the last one until the GPU has finished it. */
  choose(): number | undefined {
    this.#owesFrame = this.#busy;
    return this.#busy ? undefined : this.#moving ? this.#scale : 1;
  }

  /** Whether things rest and the GPU is free. If not, a frame comes when they do. */
  mayRefine(): boolean {
    this.#owesFrame = this.#busy;
    if (this.#busy) return false;
    if (performance.now() >= this.#movingUntil) return true;
    this.#refineAtRest();
    return false;
  }

  /** Learns how long the frame takes, if it is a plain picture at a `scale`. Comes back for one that is not final. */
  watch(frame: Frame, { scale, isFinal }: { scale?: number; isFinal: boolean }): void {
    const started = performance.now();
    this.#busy = true;
    frame.afterSubmit(async () => {
      const { device } = this.#context;
      await waitFor(device, device.queue.onSubmittedWorkDone()).catch(() => undefined);
      if (scale !== undefined) this.#learn(scale, performance.now() - started);
      this.#busy = false;
      if (this.#owesFrame) this.#context.invalidate();
      if (!isFinal && !this.#context.signal.aborted) this.#refineAtRest();
    });
  }

  #learn(scale: number, milliseconds: number): void {
    // A coarse clock reads 0, which tells nothing.
    if (milliseconds <= 0) return;
    const fitting = scale * Math.sqrt(BUDGET_MS / milliseconds);
    this.#scale = fitting > 0.85 ? 1 : Math.max(LEAST_SCALE, fitting);
  }

  #refineAtRest(): void {
    clearTimeout(this.#timer);
    const remaining = this.#movingUntil - performance.now();
    if (remaining > 0) {
      this.#timer = setTimeout(() => this.#refineAtRest(), remaining);
      return;
    }
    this.#moving = false;
    this.#context.invalidate();
  }
}
