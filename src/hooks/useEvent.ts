import { useCallback, useRef } from 'react';
import { useCommitEffect } from './useCommitEffect';

/** A function that never changes and calls the latest handler, so that an inline handler is no change of props. */
export function useEvent<A extends unknown[], R = void>(
  handler: ((...values: A) => R) | undefined,
): (...values: A) => R | undefined {
  const latest = useRef(handler);
  useCommitEffect(() => {
    latest.current = handler;
  });
  return useCallback((...values) => latest.current?.(...values), []);
}
