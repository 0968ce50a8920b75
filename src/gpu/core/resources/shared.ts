import { perDevice } from '../cache';
import type { Destroyable } from './tracking';

/** A share in a resource. The resource is destroyed with its last share. */
export interface Share<T> extends Destroyable {
  value: T;
}

/** Makes a function that gives everyone who asks for one key, on one device, a share in one resource. */
export function sharedBy<Key, T extends Destroyable>(
  create: (device: GPUDevice, key: Key, signal: AbortSignal) => Promise<T>,
): (device: GPUDevice, key: Key, signal: AbortSignal) => Promise<Share<T>> {
  const entriesOf = perDevice(
    () => new Map<Key, { shares: number; life: AbortController; opening: Promise<T>; value?: T }>(),
  );

  return async (device, key, signal) => {
    signal.throwIfAborted();
    const entries = entriesOf(device);
    const life = entries.get(key)?.life ?? new AbortController();
    const entry = entries.get(key) ?? { shares: 0, life, opening: create(device, key, life.signal) };
    entries.set(key, entry);
    entry.shares++;

    let held = true;
    function destroy(): void {
      if (!held) return;
      held = false;
      if (--entry.shares > 0) return;
      entries.delete(key);
      life.abort();
      if (entry.value) entry.value.destroy();
      else
        entry.opening.then(
          (value) => value.destroy(),
          () => undefined,
        );
    }
    signal.addEventListener('abort', destroy);
    try {
      return { value: (entry.value = await entry.opening), destroy };
    } catch (thrown) {
      destroy();
      throw thrown;
    }
  };
}
