import * as library from 'virtual:bundled/basis';
import { joinBytes } from '../../../model/bytes';
import { instantiate } from '../../workers/wasm';
import type { BlockFormat, Ktx2Job, Ktx2Result } from './types';

/** The part of Basis Universal's interface that is used. */
interface Basis {
  initializeBasis(): void;
  KTX2File: new (bytes: Uint8Array) => {
    isValid(): boolean;
    getLevels(): number;
    startTranscoding(): boolean;
    getImageTranscodedSizeInBytes(level: number, layer: number, face: number, format: number): number;
    transcodeImage(
      into: Uint8Array,
      level: number,
      layer: number,
      face: number,
      format: number,
      alphaOnly: 0,
      channel: -1,
      otherChannel: -1,
    ): boolean;
    close(): void;
    delete(): void;
  };
}

const TRANSCODER_FORMATS: Record<BlockFormat, number> = {
  'etc2-rgba8unorm': 1,
  'bc7-rgba-unorm': 6,
  'astc-4x4-unorm': 10,
  rgba8unorm: 13,
};

let loading: Promise<Basis> | undefined;

async function load(): Promise<Basis> {
  const basis = await instantiate<Basis>(library);
  basis.initializeBasis();
  return basis;
}

export async function decode({ bytes, format }: Ktx2Job): Promise<Ktx2Result> {
  const { KTX2File } = await (loading ??= load());
  const file = new KTX2File(bytes);
  try {
    if (!file.isValid() || !file.startTranscoding())
      throw new Error('it is damaged, or is not ETC1S or UASTC');
    const target = TRANSCODER_FORMATS[format];
    const levels = Array.from({ length: file.getLevels() }, (_, level) => {
      const blocks = new Uint8Array(file.getImageTranscodedSizeInBytes(level, 0, 0, target));
      if (file.transcodeImage(blocks, level, 0, 0, target, 0, -1, -1)) return blocks;
      throw new Error(`its level ${level} is damaged`);
    });
    return { bytes: joinBytes(levels), levelBytes: levels.map(({ length }) => length) };
  } finally {
    file.close();
    file.delete();
  }
}
