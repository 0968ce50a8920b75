import { MeshoptDecoder } from 'virtual:bundled/meshopt';
import type { Packet } from '../../workers/types';
import type { MeshoptJob } from './types';

export async function decode({ bytes, count, byteStride, mode, filter }: MeshoptJob): Promise<Packet> {
  await MeshoptDecoder.ready;
  const decoded = new Uint8Array(count * byteStride);
  MeshoptDecoder.decodeGltfBuffer(decoded, count, byteStride, bytes, mode, filter);
  return { bytes: decoded };
}
