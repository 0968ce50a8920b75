import { GpuViewError, messageOf } from '../../model/errors';
import { Turnstile } from '../pacing/turnstile';
import { WorkerPool } from './pool';
import type { Codec, Packet } from './types';

/** One codec for the whole page. Its code is fetched for the first job, and its workers end with the last. */
export class Decoder<Job extends Packet, Decoded extends Packet> {
  readonly #name: string;
  readonly #workers: WorkerPool<string, Job, Decoded>;
  readonly #turnstile: Turnstile;
  #jobs = 0;

  constructor(name: string, codec: Codec<Job, Decoded>) {
    this.#name = name;
    this.#workers = new WorkerPool({ [name]: codec });
    this.#turnstile = new Turnstile(this.#workers.width);
  }

  /** Begin all the jobs of a file together, so that they share workers. The job's bytes stay the caller's. */
  async run(job: Job, signal?: AbortSignal): Promise<Decoded> {
    this.#jobs++;
    try {
      return await this.#turnstile.run(() => this.#decode(job), signal);
    } finally {
      if (--this.#jobs === 0) this.#workers.close();
    }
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
