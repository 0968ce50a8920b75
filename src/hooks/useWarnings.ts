import { useRef } from 'react';
import { logWarning } from '../gpu/core/device/log';
import { sameValue } from '../model/equality';
import type { Warning } from '../model/errors';
import { useEvent } from './useEvent';

/** Gives a function that passes each warning on to the handler, or else the console, once for as long as `subject` stays. */
export function useWarnings(
  onWarning: ((warning: Warning) => void) | undefined,
  subject?: unknown,
): (warning: Warning) => void {
  const given = useRef<{ subject: unknown; keys: Set<string> }>(undefined);
  return useEvent((warning: Warning) => {
    if (!given.current || !sameValue(given.current.subject, subject))
      given.current = { subject, keys: new Set() };
    const key = `${warning.code} ${warning.message}`;
    if (given.current.keys.has(key)) return;
    given.current.keys.add(key);
    if (onWarning) onWarning(warning);
    else logWarning(warning.message);
  });
}
