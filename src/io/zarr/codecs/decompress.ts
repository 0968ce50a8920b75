import { Decoder } from '../../workers/decoder';
import type { Codec, Packet } from '../../workers/types';
import type { CompressorName, Job } from './types';

const CODECS: Record<CompressorName, Codec<Job, Packet>> = {
  blosc: { workerSource: () => import('./blosc?worker-source'), module: () => import('./blosc') },
  zstd: { workerSource: () => import('./zstd?worker-source'), module: () => import('./zstd') },
  lz4: { workerSource: () => import('./lz4?worker-source'), module: () => import('./lz4') },
  inflate: { workerSource: () => import('./inflate?worker-source'), module: () => import('./inflate') },
};

/** Chunks come in bursts as the camera moves, and a worker takes longer to start than to unpack one. */
const IDLE_MS = 3000;

const decoders: Partial<Record<CompressorName, Decoder<Job, Packet>>> = {};

/** All Zarrs on the page share the workers. */
export async function decompress(
  name: CompressorName,
  bytes: Uint8Array,
  maxBytes: number,
): Promise<Uint8Array> {
  decoders[name] ??= new Decoder(name, CODECS[name], { idleMs: IDLE_MS });
  const unpacked = await decoders[name].run({ bytes, maxBytes });
  return unpacked.bytes;
}
