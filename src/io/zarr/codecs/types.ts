export type CompressorName = 'blosc' | 'zstd' | 'lz4' | 'inflate';

export interface Job {
  bytes: Uint8Array;
  /** The most that it may unpack to. */
  maxBytes: number;
}

/** Before anything is allocated for it. */
export function checkUnpacked(size: number, { maxBytes }: Job): void {
  if (size > maxBytes) throw new Error('it unpacks to more than a chunk holds');
}
