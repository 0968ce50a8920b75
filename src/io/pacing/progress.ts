import type { Work } from '../../model/work';
import type { HeadersSource } from '../files/http';

/** How far one phase of a load has come. */
export interface LoadProgress {
  /** What is being done. */
  phase: string;
  /** How much of it is done, out of `total`. */
  loaded: number;
  /** How much there is to do in this phase. */
  total: number;
}

/** How to follow and cancel a load. */
export interface LoadOptions {
  /** Cancels the load, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called as each phase goes on. Default: none. */
  onProgress?(progress: LoadProgress): void;
  /** Sent with each request, to the origin of the given URL only. A function is called each time. Default: none. */
  headers?: HeadersSource;
}

const SLICE_MS = 12;

/** Keeps a long load from holding up the page. */
export class Progress {
  readonly signal: AbortSignal | undefined;
  readonly report: LoadOptions['onProgress'];
  #since = performance.now();

  constructor({ signal, onProgress }: LoadOptions) {
    this.signal = signal;
    this.report = onProgress;
  }

  /** Reports, and lets the page have a turn if it has waited long enough. */
  async step(phase: string, loaded: number, total: number): Promise<void> {
    this.report?.({ phase, loaded, total });
    await this.breathe();
  }

  async breathe(): Promise<void> {
    if (this.#isDue()) {
      await nextTask();
      this.#since = performance.now();
    }
    this.signal?.throwIfAborted();
  }

  /** Without a phase, the work is not reported. */
  async run<T>(work: Work<T>, phase?: string): Promise<T> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      if (phase && step.value) await this.step(phase, ...step.value);
      else if (this.#isDue()) await this.breathe();
    }
  }

  #isDue(): boolean {
    return performance.now() - this.#since > SLICE_MS;
  }
}

/** A timer would be slowed to once a second in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
