import { joinBytes } from '../../../model/bytes';
import type { Packet } from '../../workers/types';
import { checkUnpacked, type Job } from './types';

/** The first byte of gzip, which zlib never has. */
const GZIP = 0x1f;

export async function decode(job: Job): Promise<Packet> {
  const inflating = new DecompressionStream(job.bytes[0] === GZIP ? 'gzip' : 'deflate');
  const reader = new Blob([job.bytes as BlobPart]).stream().pipeThrough(inflating).getReader();
  const pieces: Uint8Array[] = [];
  let size = 0;
  for (;;) {
    const { value } = await reader.read();
    if (!value) return { bytes: joinBytes(pieces) };
    pieces.push(value);
    size += value.length;
    checkUnpacked(size, job);
  }
}
