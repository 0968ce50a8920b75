import type { ErrorCode } from '../../model/errorCodes';
import { GpuViewError } from '../../model/errors';

/** A place in the source. Text that the host wraps around the user's has no tab. */
export interface Place {
  tab?: string;
  line: number;
  column: number;
}

export function errorAt(place: Place, message: string, code: ErrorCode = 'shader-compile'): GpuViewError {
  const { tab, line, column } = place;
  if (tab === undefined) return new GpuViewError(code, message);
  return new GpuViewError(code, `${tab}, line ${line}, column ${column}: ${message}`, { tab, line, column });
}
