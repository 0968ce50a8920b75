import type { Codec, Decode, Packet } from './types';

const MAX_WORKERS = 4;

/** Runs codecs in workers, or where there can be none, on this thread. */
export class WorkerPool<Name extends string, Job extends Packet, Decoded extends Packet> {
  /** How many jobs to have under way. Each takes a worker. */
  readonly width = Math.min(MAX_WORKERS, globalThis.navigator?.hardwareConcurrency ?? 1);
  readonly #codecs: Record<Name, Codec<Job, Decoded>>;
  readonly #signal: AbortSignal | undefined;
  readonly #workers: Worker[] = [];
  readonly #idle = new Map<Name, Worker[]>();
  #isBarred = typeof Worker === 'undefined';

  constructor(codecs: Record<Name, Codec<Job, Decoded>>, signal?: AbortSignal) {
    this.#codecs = codecs;
    this.#signal = signal;
  }

  /** The function is good for one job. This rejects if the codec's code cannot be fetched. */
  async decoderFor(name: Name): Promise<Decode<Job, Decoded>> {
    const idle = this.#idle.get(name) ?? [];
    this.#idle.set(name, idle);
    const worker = idle.pop() ?? (await this.#start(name));
    if (!worker) return (await this.#codecs[name].module()).decode;
    return async (job) => {
      worker.postMessage(job, [job.bytes.buffer]);
      const reply = await this.#replyOf(worker);
      if ('error' in reply) {
        // A WebAssembly codec that has failed may have spoilt its memory.
        worker.terminate();
        throw new Error(reply.error);
      }
      idle.push(worker);
      return reply;
    };
  }

  /** Ends the workers. A later job starts new ones. */
  close(): void {
    for (const worker of this.#workers.splice(0)) worker.terminate();
    this.#idle.clear();
  }

  /** A Content-Security-Policy can bar workers, which shows either as a throw or as an error event. */
  async #start(name: Name): Promise<Worker | undefined> {
    if (this.#isBarred) return undefined;
    const { default: source } = await this.#codecs[name].workerSource();
    this.#signal?.throwIfAborted();
    const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    try {
      const worker = new Worker(url, { name: `gpu-views ${name}` });
      this.#workers.push(worker);
      await this.#replyOf(worker);
      return worker;
    } catch {
      this.#signal?.throwIfAborted();
      this.#isBarred = true;
      return undefined;
    } finally {
      URL.revokeObjectURL(url);
    }
  }

  #replyOf(worker: Worker): Promise<Decoded | { error: string }> {
    const listening = new AbortController();
    return new Promise<Decoded | { error: string }>((resolve, reject) => {
      this.#signal?.throwIfAborted();
      function fail(event: ErrorEvent): void {
        event.preventDefault();
        reject(new Error(event.message));
      }
      worker.addEventListener('message', ({ data }) => resolve(data), listening);
      worker.addEventListener('error', fail, listening);
      this.#signal?.addEventListener('abort', () => reject(this.#signal?.reason), listening);
    }).finally(() => listening.abort());
  }
}
