import { createStore, type StoreApi } from 'zustand/vanilla';
import { isBytes } from '../../../../model/bytes';
import { invalidArgument } from '../../../../model/errors';

/** Values that change outside React. A view follows them with no render. Any zustand store is one. */
export interface ShaderInputable<T> {
  /** The values as they are now, by the names of shader variables. */
  getState(): T;
  /** Calls back after each change. Returns the function that ends this. */
  subscribe(onChange: () => void): () => void;
}

/** How often each array or image has been given to a `ShaderInput`'s `set`. */
const timesSet = new WeakMap<object, number>();

/** The simplest `ShaderInputable`. Subclass it to give your values methods. */
export class ShaderInput<T extends object = Record<string, unknown>> implements ShaderInputable<T> {
  readonly #store: StoreApi<T>;

  constructor(values: T) {
    this.#store = createStore(() => values);
  }

  /** The values as they are now, by the names of shader variables. */
  getState(): T {
    return this.#store.getState();
  }

  /** Replaces the values that the patch names, and redraws the views that use them. An array may be one that was refilled. */
  set(patch: Partial<T>): void {
    for (const value of Object.values(patch ?? {})) {
      // An image's options are often written anew, around the same image.
      for (const part of [value, (value as { source?: unknown } | null)?.source])
        if (typeof part === 'object' && part !== null) timesSet.set(part, (timesSet.get(part) ?? 0) + 1);
    }
    this.#store.setState(patch);
  }

  /** Calls back after each change. Returns the function that ends this. */
  subscribe(onChange: () => void): () => void {
    return this.#store.subscribe(() => onChange());
  }
}

export function isInputable(input: unknown): input is ShaderInputable<object> {
  const { getState, subscribe } = (input ?? {}) as Partial<ShaderInputable<object>>;
  return typeof getState === 'function' && typeof subscribe === 'function';
}

export function valuesOf(input: unknown): object {
  const values = (isInputable(input) ? input.getState() : input) ?? {};
  if (typeof values === 'object' && !Array.isArray(values)) return values;
  throw invalidArgument('input', 'an object whose keys name shader variables, or a store of one', values);
}

/** Differs from call to call if a value of this input may have been refilled in place meanwhile. */
export function editionOf(input: unknown, value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return undefined;
  if (input instanceof ShaderInput) return timesSet.get(value);
  // Any other store says only that something changed.
  return isInputable(input) && isBytes(value) ? Symbol() : undefined;
}
