/** Deeper than any real props. It ends the comparison of values that contain themselves. */
const MAX_DEPTH = 32;

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // An iframe has an `Object.prototype` of its own.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether it is what React's `useRef` gives for an element, a view or another object. */
export function isRef(value: unknown): value is { readonly current: object | null | undefined } {
  if (!isPlainObject(value) || !('current' in value) || Object.keys(value).length > 1) return false;
  return typeof (value.current ?? null) === 'object' && !Array.isArray(value.current);
}

/** Compares arrays and plain objects by content, and everything else by identity. Two refs may come to hold different things. */
export function sameValue(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (depth > MAX_DEPTH) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => sameValue(item, b[index], depth + 1));
  }
  if (!isPlainObject(a) || !isPlainObject(b) || isRef(a)) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && sameValue(a[key], b[key], depth + 1))
  );
}

export function sameItems<T>(a: ArrayLike<T>, b: ArrayLike<T>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

/** Remembers the last result, and computes again when the argument is no longer the same value. */
export function memoizeLast<A, R>(compute: (argument: A) => R): (argument: A) => R {
  let last: { argument: A; result: R } | undefined;
  return (argument) => {
    if (!last || !sameValue(last.argument, argument)) last = { argument, result: compute(argument) };
    return last.result;
  };
}
