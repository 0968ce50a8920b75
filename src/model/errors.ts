import type { ErrorCode } from './errorCodes';

/** Where an error lies, and what caused it. */
export interface GpuViewErrorDetails {
  /** Of a Shadertoy shader. Default: none. */
  tab?: string;
  /** The name of an included module. Default: none. */
  module?: string;
  /** Counted from 1. Default: none. */
  line?: number;
  /** Counted from 1. Default: none. */
  column?: number;
  /** What was thrown first. Default: nothing. */
  cause?: unknown;
}

/** Every failure that this package reports. `code` is stable; the message names the cause and the fix. */
export class GpuViewError extends Error {
  /** Always `GpuViewError`. */
  override readonly name = 'GpuViewError';
  /** Why it failed. It never changes between releases. */
  readonly code: ErrorCode;
  /** For an error in a Shadertoy shader: the tab, such as `Image` or `Buffer A`. */
  readonly tab?: string;
  /** For an error in an included module: its name. The line is then that module's own. */
  readonly module?: string;
  /** For an error in source text: the line, counted from 1. */
  readonly line?: number;
  /** For an error in source text: the column, counted from 1. */
  readonly column?: number;

  constructor(
    code: ErrorCode,
    message: string,
    { tab, module, line, column, cause }: GpuViewErrorDetails = {},
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    this.tab = tab;
    this.module = module;
    this.line = line;
    this.column = column;
  }
}

export function messageOf(thrown: unknown): string {
  const message = (thrown as { message?: unknown } | null | undefined)?.message;
  return String(message ?? thrown).trim();
}

/** Passes a `GpuViewError` through, and gives anything else the code. */
export function toGpuViewError(thrown: unknown, code: ErrorCode): GpuViewError {
  return thrown instanceof GpuViewError
    ? thrown
    : new GpuViewError(code, messageOf(thrown), { cause: thrown });
}

/** The same error, saying where it happened: `In the pass "blur": …`. */
export function locate(place: string, thrown: unknown, code: ErrorCode): GpuViewError {
  const { message, module, line, column, ...error } = toGpuViewError(thrown, code);
  return new GpuViewError(error.code, `In ${place}: ${message}`, { module, line, column, cause: thrown });
}

/** A short account of a value, for the "but it is …" half of a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(shorten(value, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `a list of ${value.length}`;
  const kind = value.constructor?.name ?? 'Object';
  if (kind === 'Object') return 'an object';
  return `${/^[AEIO]/.test(kind) ? 'an' : 'a'} ${kind}${'length' in value ? ` of ${value.length}` : ''}`;
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

export function invalidArgument(name: string, expected: string, value: unknown): GpuViewError {
  return new GpuViewError('invalid-argument', `${name} must be ${expected}, but it is ${describe(value)}.`);
}

/** Something that was left out or guessed while a file was read. */
export interface Warning {
  /** What kind it is. It never changes between releases. */
  code: string;
  /** What happened, in words for people. */
  message: string;
}
