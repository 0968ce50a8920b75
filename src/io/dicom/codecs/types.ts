export type CodecName = 'rle' | 'jpeg' | 'jpeg12' | 'jpegLossless' | 'jpegLs' | 'jpeg2000';

/** One compressed frame, and what its header says of it. */
export interface Job {
  bytes: Uint8Array;
  rows: number;
  columns: number;
  samples: number;
  bitsAllocated: number;
  photometric: string;
}

export interface Decoded {
  /** Little-endian, with each sample in the fewest of 1, 2 or 4 bytes. */
  bytes: Uint8Array;
  bits: number;
  planar: boolean;
  /** The codec has turned any luminance and chroma into red, green and blue. */
  isRgb?: boolean;
}

export type Decode = (job: Job) => Promise<Decoded>;
