import { GpuViewError, messageOf } from '../../../model/errors';
import { Turnstile } from '../../pacing/turnstile';
import { WorkerPool } from '../../workers/pool';
import type { Codec, Packet } from '../../workers/types';
import type { CompressorName, Job } from './types';

const COMPRESSORS: Record<CompressorName, Codec<Job, Packet>> = {
  blosc: { workerSource: () => import('./blosc?worker-source'), module: () => import('./blosc') },
  zstd: { workerSource: () => import('./zstd?worker-source'), module: () => import('./zstd') },
  lz4: { workerSource: () => import('./lz4?worker-source'), module: () => import('./lz4') },
  inflate: { workerSource: () => import('./inflate?worker-source'), module: () => import('./inflate') },
};

/** The workers end once they have had nothing to do for this long. */
const IDLE_MS = 3000;

const workers = /* @__PURE__ */ new WorkerPool(COMPRESSORS);
const turnstile = /* @__PURE__ */ new Turnstile(workers.width);
let jobs = 0;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** All Zarrs on the page share the workers. */
export async function decompress(
  name: CompressorName,
  bytes: Uint8Array,
  maxBytes: number,
): Promise<Uint8Array> {
  clearTimeout(idleTimer);
  jobs++;
  try {
    return await turnstile.run(async () => {
      const decode = await workers.decoderFor(name).catch((cause: unknown) => {
        throw new GpuViewError('fetch-failed', `The ${name} codec could not be loaded: ${messageOf(cause)}`, {
          cause,
        });
      });
      // A worker takes the bytes away, and a store may still need them.
      return (await decode({ bytes: new Uint8Array(bytes), maxBytes })).bytes;
    });
  } finally {
    if (--jobs === 0 && typeof Worker !== 'undefined') idleTimer = setTimeout(() => workers.close(), IDLE_MS);
  }
}
