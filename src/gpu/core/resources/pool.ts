import { checkInteger } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import type { Destroyable } from './tracking';

/** How a `ResourcePool` makes its resources, and how many. */
export interface ResourcePoolOptions<T> {
  /** Makes one more resource. It is called only when none is free. */
  create(): T;
  /** The most resources that may exist at once. Default: 3. */
  capacity?: number;
}

interface Waiter<T> {
  resolve(resource: T): void;
  reject(reason: unknown): void;
}

/** Lends out a bounded number of alike resources. When all are in use, callers wait or go without. */
export class ResourcePool<T extends Destroyable> {
  /** How many resources can be on loan at once. */
  readonly capacity: number;
  readonly #create: () => T;
  readonly #free: T[] = [];
  readonly #lent = new Set<T>();
  readonly #waiters = new Set<Waiter<T>>();
  #destroyed = false;

  constructor({ create, capacity = 3 }: ResourcePoolOptions<T>) {
    this.capacity = checkInteger('capacity', capacity, 1);
    this.#create = create;
  }

  /** How many resources are lent out. */
  get inUse(): number {
    return this.#lent.size;
  }

  /** A resource, or `undefined` when all are in use. For work that is better dropped than queued. */
  tryAcquire(): T | undefined {
    if (this.#destroyed) throw destroyedError();
    if (this.#lent.size === this.capacity) return undefined;
    const resource = this.#free.pop() ?? this.#create();
    this.#lent.add(resource);
    return resource;
  }

  /** A resource, as soon as one is free. Callers are served in order. */
  acquire({ signal }: { signal?: AbortSignal } = {}): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      signal?.throwIfAborted();
      const resource = this.tryAcquire();
      if (resource) return resolve(resource);

      const abort = (): void => waiter.reject(signal?.reason);
      const leaveThen =
        <V>(settle: (value: V) => void) =>
        (value: V): void => {
          this.#waiters.delete(waiter);
          signal?.removeEventListener('abort', abort);
          settle(value);
        };
      const waiter: Waiter<T> = { resolve: leaveThen(resolve), reject: leaveThen(reject) };
      this.#waiters.add(waiter);
      signal?.addEventListener('abort', abort);
    });
  }

  /** Gives a resource back. */
  release(resource: T): void {
    if (this.#destroyed) return;
    if (!this.#lent.has(resource)) {
      throw new GpuViewError(
        'invalid-argument',
        'This resource is not on loan from the pool. Release each once.',
      );
    }
    const [next] = this.#waiters;
    if (next) return next.resolve(resource);
    this.#lent.delete(resource);
    this.#free.push(resource);
  }

  /** Destroys every resource, lent or not, and rejects those who wait. */
  destroy(): void {
    this.#destroyed = true;
    for (const waiter of this.#waiters) waiter.reject(destroyedError());
    for (const resource of [...this.#free.splice(0), ...this.#lent]) resource.destroy();
    this.#lent.clear();
  }
}

function destroyedError(): GpuViewError {
  return new GpuViewError('destroyed', 'The pool has been destroyed.');
}
