import type { Packet } from '../../workers/types';

export interface DracoJob extends Packet {
  /** The ids of the attributes to decode. */
  attributes: number[];
  /** The most that the result may take. */
  maxBytes: number;
}

/** `bytes` holds 32-bit indices, and then each attribute as 32-bit floats. */
export interface DracoResult extends Packet {
  indexCount: number;
  vertexCount: number;
  /** The numbers that a vertex has of each attribute. */
  widths: number[];
}

export interface MeshoptJob extends Packet {
  count: number;
  byteStride: number;
  mode: string;
  filter?: string;
}

/** What Basis Universal can transcode to, by the start of WebGPU's name for it. */
export type BlockFormat = 'bc7-rgba-unorm' | 'astc-4x4-unorm' | 'etc2-rgba8unorm' | 'rgba8unorm';

export interface Ktx2Job extends Packet {
  format: BlockFormat;
}

/** `bytes` holds the mip levels one after another. */
export interface Ktx2Result extends Packet {
  levelBytes: number[];
}
