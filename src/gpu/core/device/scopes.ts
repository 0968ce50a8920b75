import { GpuViewError } from '../../../model/errors';

/** Ends the innermost error scope. A lost device reports nothing: its host deals with that. */
export function popError(device: GPUDevice): Promise<GpuViewError | undefined> {
  return device.popErrorScope().then(convert, ignore);
}

/** Runs the work, and rejects if it throws or if the GPU refuses a call that it made before returning. */
export async function checked<T>(device: GPUDevice, work: () => T): Promise<Awaited<T>> {
  device.pushErrorScope('out-of-memory');
  device.pushErrorScope('validation');
  const outcome = Promise.allSettled([(async () => work())()]);
  const [invalid, exhausted, [result]] = await Promise.all([popError(device), popError(device), outcome]);
  if (result.status === 'rejected') throw result.reason;
  // Using what could not be allocated is invalid too, so the lack of memory is the cause.
  if (exhausted ?? invalid) throw exhausted ?? invalid;
  return result.value as Awaited<T>;
}

const ignore = (): undefined => undefined;

function convert(cause: GPUError | null): GpuViewError | undefined {
  if (!cause) return undefined;
  if (cause instanceof GpuViewError) return cause;
  return cause instanceof GPUOutOfMemoryError
    ? new GpuViewError('out-of-memory', `The GPU has run out of memory. ${cause.message.trim()}`, { cause })
    : new GpuViewError('gpu-validation', cause.message.trim(), { cause });
}
