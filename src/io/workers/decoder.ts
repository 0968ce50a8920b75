import { GpuViewError, messageOf } from '../../model/errors';
import { Turnstile } from '../pacing/turnstile';
import { WorkerPool } from './pool';
import type { Codec, Packet } from './types';

export interface DecoderOptions {
  /** How long its workers wait for another job before they end, in milliseconds. Default: 0. */
  idleMs?: number;
}

/** One codec for the whole page. Its code is fetched for the first job, and its workers end after the last. */
export class Decoder<Job extends Packet, Decoded extends Packet> {
  readonly #name: string;
  readonly #workers: WorkerPool<string, Job, Decoded>;
  readonly #turnstile: Turnstile;
  readonly #idleMs: number;
  #jobs = 0;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(name: string, codec: Codec<Job, Decoded>, { idleMs = 0 }: DecoderOptions = {}) {
    this.#name = name;
    this.#idleMs = idleMs;
    this.#workers = new WorkerPool({ [name]: codec });
    this.#turnstile = new Turnstile(this.#workers.width);
  }

  /** Begin all the jobs of a file together, so that they share workers. The job's bytes stay the caller's. */
  async run(job: Job, signal?: AbortSignal): Promise<Decoded> {
    clearTimeout(this.#idleTimer);
    this.#jobs++;
    try {
      return await this.#turnstile.run(() => this.#decode(job), signal);
    } finally {
      this.#jobs--;
      if (this.#jobs === 0) this.#endWorkers();
    }
  }

  #endWorkers(): void {
    // Node has no workers to keep, and a timer would hold its process open.
    if (this.#idleMs === 0 || typeof Worker === 'undefined') this.#workers.close();
    else this.#idleTimer = setTimeout(() => this.#workers.close(), this.#idleMs);
  }

  async #decode(job: Job): Promise<Decoded> {
    const decode = await this.#workers.decoderFor(this.#name).catch((cause: unknown) => {
      throw new GpuViewError(
        'fetch-failed',
        `The ${this.#name} codec could not be loaded: ${messageOf(cause)}`,
        { cause },
      );
    });
    return decode({ ...job, bytes: new Uint8Array(job.bytes) });
  }
}
