import { Zstd } from 'virtual:bundled/zstd';
import type { Packet } from '../../workers/types';
import { checkUnpacked, type Job } from './types';

export async function decode(job: Job): Promise<Packet> {
  checkUnpacked(declaredSizeOf(job.bytes), job);
  return { bytes: await Zstd.fromConfig({ id: 'zstd' }).decode(job.bytes) };
}

/** The frame's content size (RFC 8878, 3.1.1.1), or 0 where it has none that could be too large. */
function declaredSizeOf(bytes: Uint8Array): number {
  const descriptor = bytes[4];
  const isSingleSegment = (descriptor & 0x20) !== 0;
  const start = 5 + (isSingleSegment ? 0 : 1) + [0, 1, 2, 4][descriptor & 3];
  const field = bytes.subarray(start, start + [0, 0, 4, 8][descriptor >> 6]);
  return field.reduceRight((size, byte) => size * 256 + byte, 0);
}
