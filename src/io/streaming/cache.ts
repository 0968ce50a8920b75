import { unlessAborted } from '../pacing/waiting';

/** What bookkeeping takes for each entry, so that tiny ones cannot pile up. */
const ENTRY_BYTES = 512;

interface Loading<T> {
  promise: Promise<T>;
  life: AbortController;
  waiters: number;
}

/** Keeps what was used most recently, up to so many bytes. All who ask for one key at a time share one load. */
export class Cache<T> {
  readonly #maxBytes: number;
  readonly #bytesOf: (value: T) => number;
  /** The least recently used first. */
  readonly #kept = new Map<string, T>();
  readonly #loading = new Map<string, Loading<T>>();
  #bytes = 0;

  constructor(maxBytes: number, bytesOf: (value: T) => number) {
    this.#maxBytes = maxBytes;
    this.#bytesOf = (value) => bytesOf(value) + ENTRY_BYTES;
  }

  peek(key: string): T | undefined {
    const value = this.#kept.get(key);
    if (value === undefined) return undefined;
    this.#kept.delete(key);
    this.#kept.set(key, value);
    return value;
  }

  /** The signal that `load` gets aborts once everyone who waits for it has. */
  async get(key: string, load: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    const kept = this.peek(key);
    if (kept !== undefined) return kept;
    const loading = this.#loading.get(key) ?? this.#begin(key, load);
    loading.waiters++;
    try {
      return await unlessAborted(loading.promise, signal);
    } finally {
      if (--loading.waiters === 0) {
        this.#loading.delete(key);
        loading.life.abort();
      }
    }
  }

  #begin(key: string, load: (signal: AbortSignal) => Promise<T>): Loading<T> {
    const life = new AbortController();
    const promise = load(life.signal).then((value) => {
      this.#keep(key, value);
      return value;
    });
    const loading = { promise, life, waiters: 0 };
    this.#loading.set(key, loading);
    return loading;
  }

  /** The newest entry stays, however large it is. */
  #keep(key: string, value: T): void {
    if (this.#kept.has(key)) return;
    this.#bytes += this.#bytesOf(value);
    for (const [oldKey, old] of this.#kept) {
      if (this.#bytes <= this.#maxBytes) break;
      this.#kept.delete(oldKey);
      this.#bytes -= this.#bytesOf(old);
    }
    this.#kept.set(key, value);
  }
}
