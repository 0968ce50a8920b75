import { toGpuError, type ErrorScopes } from './errors';

/** Some work with WebGL. One that returns a promise holds up those after it. */
export type Step = () => void | Promise<unknown>;

const POLL_MS = 1;

/**
 * Runs all that changes a resource in the order in which it was asked for. That is at once, unless a step is waiting,
 * as a submit does for a shader that is still being translated.
 */
export class Timeline {
  readonly #gl: WebGL2RenderingContext;
  readonly #errors: ErrorScopes;
  readonly #waiting: Step[] = [];
  #isBlocked = false;

  constructor(gl: WebGL2RenderingContext, errors: ErrorScopes) {
    this.#gl = gl;
    this.#errors = errors;
  }

  /** Whether a step would run later, and so needs its own copy of the caller's data. */
  get isBlocked(): boolean {
    return this.#isBlocked;
  }

  run(step: Step): void {
    this.#waiting.push(step);
    if (!this.#isBlocked) this.#drain();
  }

  /** Resolves when the GPU has done all the steps so far, or has been lost. */
  finished(): Promise<void> {
    return new Promise((resolve) =>
      this.run(() => {
        this.fence().then(resolve);
      }),
    );
  }

  /** Resolves when the GPU has done all that WebGL has been told. */
  async fence(): Promise<void> {
    const gl = this.#gl;
    const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    await pollUntil(() => !sync || gl.getSyncParameter(sync, gl.SYNC_STATUS) !== gl.UNSIGNALED);
    gl.deleteSync(sync);
  }

  #attempt(step: Step): ReturnType<Step> {
    try {
      return step();
    } catch (thrown) {
      this.#errors.report(toGpuError(thrown));
    }
  }

  #drain(): void {
    const resume = (): void => this.#drain();
    this.#isBlocked = true;
    for (let step = this.#waiting.shift(); step; step = this.#waiting.shift()) {
      const waiting = this.#attempt(step);
      if (!waiting) continue;
      waiting.then(resume, resume);
      return;
    }
    this.#isBlocked = false;
  }
}

/** A hidden tab's timers come once a second, so there it does not wait, and the call that follows does. */
export async function pollUntil(isDone: () => boolean): Promise<void> {
  while (!globalThis.document?.hidden && !isDone()) await new Promise((wake) => setTimeout(wake, POLL_MS));
}
