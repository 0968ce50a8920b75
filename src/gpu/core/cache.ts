/** Makes a function that gives one value for each device, created on first use. */
export function perDevice<T>(create: (device: GPUDevice) => T): (device: GPUDevice) => T {
  const values = new WeakMap<GPUDevice, T>();
  return (device) => {
    if (!values.has(device)) values.set(device, create(device));
    return values.get(device) as T;
  };
}

export type Cache<T> = (key: string, create: () => T) => T;

/** A cache that forgets its least recently used entry, so that live editing cannot grow it without end. */
export function createCache<T>(capacity = 256): Cache<T> {
  const entries = new Map<string, T>();
  return (key, create) => {
    const value = entries.has(key) ? (entries.get(key) as T) : create();
    entries.delete(key);
    entries.set(key, value);
    if (entries.size > capacity) entries.delete(entries.keys().next().value as string);
    return value;
  };
}
