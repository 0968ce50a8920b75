import { GpuViewError, messageOf } from '../../../model/errors';

/** An error that may be known only later. */
export type Outcome = GPUError | undefined | Promise<GPUError | undefined>;

/** Throws a rule of WebGPU that has been broken. */
export function check(condition: unknown, message: string): asserts condition {
  if (!condition) throw new GPUValidationError(message);
}

export function needsWebGpu(feature: string): GpuViewError {
  return new GpuViewError('needs-webgpu', `${feature} needs WebGPU, and this device is WebGL 2.`);
}

export function toGpuError(thrown: unknown): GPUError {
  const isKnown = thrown instanceof GpuViewError || thrown instanceof GPUValidationError;
  return isKnown ? (thrown as GPUError) : new GPUValidationError(messageOf(thrown));
}

/** What the work throws, if anything. */
export function errorOf(work: () => void): GPUError | undefined {
  try {
    work();
    return undefined;
  } catch (thrown) {
    return toGpuError(thrown);
  }
}

interface Scope {
  filter: GPUErrorFilter;
  outcomes: Outcome[];
  allocatedBytes: number;
}

/** Asking WebGL for its errors waits for its process, which is worth it only for this much. */
const LEAST_CHECKED_BYTES = 2 ** 24;

/** A device's stack of error scopes. */
export class ErrorScopes {
  readonly #gl: WebGL2RenderingContext;
  readonly #onUncaptured: (error: GPUError) => void;
  readonly #scopes: Scope[] = [];

  constructor(gl: WebGL2RenderingContext, onUncaptured: (error: GPUError) => void) {
    this.#gl = gl;
    this.#onUncaptured = onUncaptured;
  }

  push(filter: GPUErrorFilter): void {
    this.#scopes.push({ filter, outcomes: [], allocatedBytes: 0 });
  }

  async pop(): Promise<GPUError | null> {
    const scope = this.#scopes.pop();
    if (!scope) throw new DOMException('No error scope is open.', 'OperationError');
    const gl = this.#gl;
    // Chromium calls it an invalid operation to ask for more than one allocation may hold.
    const failures: number[] = [gl.OUT_OF_MEMORY, gl.INVALID_OPERATION];
    if (scope.allocatedBytes >= LEAST_CHECKED_BYTES && failures.includes(gl.getError()))
      return new GPUOutOfMemoryError(`WebGL could not allocate ${scope.allocatedBytes} bytes.`);
    for (const outcome of scope.outcomes) {
      const error = await outcome;
      if (error) return error;
    }
    return null;
  }

  report(outcome: Outcome): void {
    if (!outcome) return;
    const scope = this.#scopes.findLast(({ filter }) => filter === 'validation');
    if (scope) scope.outcomes.push(outcome);
    else Promise.resolve(outcome).then((error) => error && this.#onUncaptured(error));
  }

  /** Runs the work, and reports and returns what it throws. */
  attempt(work: () => void): GPUError | undefined {
    const error = errorOf(work);
    this.report(error);
    return error;
  }

  noteAllocation(bytes: number): void {
    const scope = this.#scopes.findLast(({ filter }) => filter === 'out-of-memory');
    if (scope) scope.allocatedBytes += bytes;
  }
}
