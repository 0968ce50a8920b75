import { Lz4 } from 'virtual:bundled/lz4';
import type { Packet } from '../../workers/types';
import { checkUnpacked, type Job } from './types';

export async function decode(job: Job): Promise<Packet> {
  const { bytes } = job;
  checkUnpacked(new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0, true), job);
  return { bytes: await Lz4.fromConfig({ id: 'lz4' }).decode(bytes) };
}
