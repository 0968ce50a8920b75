import { Blosc } from 'virtual:bundled/blosc';
import type { Packet } from '../../workers/types';
import { checkUnpacked, type Job } from './types';

const HEADER_BYTES = 16;

export async function decode(job: Job): Promise<Packet> {
  const { bytes } = job;
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // The library trusts the header, and would read past the end.
  if (bytes.length < HEADER_BYTES || header.getUint32(12, true) > bytes.length)
    throw new Error('it is cut short');
  checkUnpacked(header.getUint32(4, true), job);
  return { bytes: await Blosc.fromConfig({ id: 'blosc' }).decode(bytes) };
}
