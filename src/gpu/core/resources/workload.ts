import type { Rect } from '../../../model/geometry/rect';
import { afterSubmit, recordingOf, submitAhead } from './recording';

/** Windows resets a GPU that spends two seconds on one submit. This leaves room for a tenfold surprise. */
const PART_MS = 200;
/** Enough for two minutes of work. */
const MOST_PARTS = 64;
/** How far measurements may move a part's size from the first guess. A frame that showed nothing was quick too. */
const MOST_GROWTH = 32;
const MOST_SHRINKING = 256;

/** Where one piece of work is recorded: into one encoder, or into several submits. */
export interface Parts {
  /** The encoder that is submitted last, and that temporaries go with. */
  encoder: GPUCommandEncoder;
  /** How many pieces to cut each long command into. */
  count: number;
  /** Returns what `commands` does. */
  record<T>(commands: (encoder: GPUCommandEncoder) => T): T;
}

/** For work that depends on what is already in the encoder, and so cannot go ahead of it. */
export function undivided(encoder: GPUCommandEncoder): Parts {
  return { encoder, count: 1, record: (commands) => commands(encoder) };
}

/** Cuts a rectangle into at most `count` bands of whole rows. */
export function bandsOf(rect: Rect, count: number): Rect[] {
  const rows = Math.ceil(rect.height / count);
  return Array.from({ length: Math.ceil(rect.height / rows) }, (_, index) => ({
    x: rect.x,
    y: rect.y + index * rows,
    width: rect.width,
    height: Math.min(rows, rect.height - index * rows),
  }));
}

/** Learns how long one kind of work takes on a device, and so into how many submits to divide it. */
export class Workload {
  readonly #device: GPUDevice;
  readonly #firstGuess: number;
  #perPart: number;
  #isMeasuring = false;

  /** `firstGuess` is how much a weak GPU does in a fifth of a second, in any unit of work, such as pixels. */
  constructor(device: GPUDevice, firstGuess: number) {
    this.#device = device;
    this.#firstGuess = firstGuess;
    this.#perPart = firstGuess;
  }

  /**
   * Short work goes into the encoder. Long work is submitted ahead of it, unless its recording is in order.
   * Work that is recorded several times over gives the `amount` of one.
   */
  divide(encoder: GPUCommandEncoder, amount: number, times = 1): Parts {
    const total = amount * times;
    if (total > this.#firstGuess / MOST_SHRINKING) this.#measure(encoder, total);
    if (total <= this.#perPart || recordingOf(encoder).isInOrder) return undivided(encoder);
    const count = Math.min(MOST_PARTS, Math.ceil(amount / this.#perPart));
    return { encoder, count, record: (commands) => submitAhead(this.#device, encoder, commands) };
  }

  #measure(encoder: GPUCommandEncoder, amount: number): void {
    const started = performance.now();
    afterSubmit(encoder, async (accepted) => {
      if (!accepted || this.#isMeasuring) return;
      this.#isMeasuring = true;
      await this.#device.queue.onSubmittedWorkDone().catch(() => undefined);
      this.#isMeasuring = false;
      const milliseconds = performance.now() - started;
      // A coarse clock reads 0, which tells nothing.
      if (milliseconds <= 0) return;
      const [least, most] = [this.#firstGuess / MOST_SHRINKING, this.#firstGuess * MOST_GROWTH];
      this.#perPart = Math.min(most, Math.max(least, (amount * PART_MS) / milliseconds));
    });
  }
}
