import { GpuViewError } from '../../model/errors';
import { Refusal } from '../files/http';
import { pause } from '../pacing/waiting';

/** Before the second attempt and the third. */
const DELAYS_MS = [250, 1000];

/** Tries again after what may pass: a network's fault, a busy server, or bytes that were damaged on the way. */
export async function withRetries<T>(attempt: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  for (const delay of DELAYS_MS) {
    try {
      return await attempt();
    } catch (thrown) {
      signal?.throwIfAborted();
      if (!mayPass(thrown)) throw thrown;
    }
    await pause(delay, signal);
  }
  return attempt();
}

function mayPass(thrown: unknown): boolean {
  if (thrown instanceof Refusal) return false;
  return !(thrown instanceof GpuViewError) || ['fetch-failed', 'file-invalid'].includes(thrown.code);
}
