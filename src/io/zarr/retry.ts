import { GpuViewError } from '../../model/errors';
import { withRetries } from '../files/http';

/** Reads again after damaged bytes, or a fault in an app's own store. The HTTP client has made its own attempts. */
export function retryDamaged<T>(attempt: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  const mayPass = (thrown: unknown): boolean =>
    !(thrown instanceof GpuViewError) || thrown.code === 'file-invalid';
  return withRetries(attempt, (thrown) => (mayPass(thrown) ? 0 : undefined), signal);
}
