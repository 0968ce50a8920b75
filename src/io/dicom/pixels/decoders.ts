import { GpuViewError, messageOf } from '../../../model/errors';
import { reasonOf } from '../../files/reasons';
import { WorkerPool } from '../../workers/pool';
import type { Codec } from '../../workers/types';
import { checkCodestream } from './codestream';
import type { CodecName, Decoded, Job } from '../codecs/types';
import type { DicomImage } from '../types';

const CODECS: Record<CodecName, Codec<Job, Decoded>> = {
  rle: { workerSource: () => import('../codecs/rle?worker-source'), module: () => import('../codecs/rle') },
  jpeg: {
    workerSource: () => import('../codecs/jpeg?worker-source'),
    module: () => import('../codecs/jpeg'),
  },
  jpeg12: {
    workerSource: () => import('../codecs/jpeg12?worker-source'),
    module: () => import('../codecs/jpeg12'),
  },
  jpegLossless: {
    workerSource: () => import('../codecs/jpegLossless?worker-source'),
    module: () => import('../codecs/jpegLossless'),
  },
  jpegLs: {
    workerSource: () => import('../codecs/jpegLs?worker-source'),
    module: () => import('../codecs/jpegLs'),
  },
  jpeg2000: {
    workerSource: () => import('../codecs/jpeg2000?worker-source'),
    module: () => import('../codecs/jpeg2000'),
  },
};

const ofLoads = new WeakMap<AbortSignal, Decoders>();

/** The decoders of the load that this signal ends. All of its slices share their workers. */
export function decodersFor(signal: AbortSignal): Decoders {
  const known = ofLoads.get(signal);
  if (known) return known;
  const decoders = new Decoders(signal);
  ofLoads.set(signal, decoders);
  signal.addEventListener('abort', () => decoders.close());
  return decoders;
}

class Decoders extends WorkerPool<CodecName, Job, Decoded> {
  readonly #signal: AbortSignal | undefined;

  constructor(signal?: AbortSignal) {
    super(CODECS, signal);
    this.#signal = signal;
  }

  async decode(stored: Uint8Array, image: DicomImage): Promise<Decoded> {
    const { input, rows, columns, samples, bitsAllocated, photometric } = image;
    const { bytes, codec } = checkCodestream(stored, image);
    const job = { bytes, rows, columns, samples, bitsAllocated, photometric };
    const decode = await this.decoderFor(codec).catch((cause: unknown) => {
      this.#signal?.throwIfAborted();
      throw new GpuViewError(
        'fetch-failed',
        `The ${codec} codec, which ${input.name} needs, could not be loaded: ${messageOf(cause)}`,
        { cause },
      );
    });
    try {
      const decoded = await decode(job);
      const size = rows * columns * samples * (decoded.bits > 16 ? 4 : decoded.bits > 8 ? 2 : 1);
      if (decoded.bytes.length === size) return decoded;
      throw new Error(`it gives ${decoded.bytes.length} bytes, and not ${size}`);
    } catch (cause) {
      this.#signal?.throwIfAborted();
      throw new GpuViewError(
        'file-invalid',
        `${input.name} has pixel data that does not decode: ${reasonOf(cause, 'its data is damaged.')}`,
        { cause },
      );
    }
  }
}
