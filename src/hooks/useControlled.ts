import { useState } from 'react';
import { sameValue } from '../model/equality';
import { useEvent } from './useEvent';

/**
 * A prop that gestures change. Alone, it sets the value whenever it changes, and gestures move on from there.
 * If it was given together with its handler it is controlled, and the value changes only when the prop does.
 */
export function useControlled<T>(
  given: T,
  onChange: ((value: T) => void) | undefined,
  isGiven: boolean,
): [T, (value: T) => void] {
  const [moved, setMoved] = useState<{ from: T; value: T }>();
  const isControlled = isGiven && onChange !== undefined;
  const isOutdated = moved !== undefined && (isControlled || !sameValue(moved.from, given));
  if (isOutdated) setMoved(undefined);
  const set = useEvent((value: T) => {
    setMoved({ from: given, value });
    onChange?.(value);
  });
  return [moved && !isOutdated ? moved.value : given, set];
}
