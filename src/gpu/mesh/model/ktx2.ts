import { ktx2 } from '../../../io/meshes/compression/decoders';
import type { BlockFormat } from '../../../io/meshes/compression/types';
import { GpuViewError, messageOf } from '../../../model/errors';
import { writeTexels } from '../../core/copies/writeTexels';
import { createTexture } from '../../core/resources/textures';

const HEADER_BYTES = 80;
const BLOCK_SIDE = 4;

/** The best first. */
const FORMATS: [feature: GPUFeatureName, format: BlockFormat][] = [
  ['texture-compression-bc', 'bc7-rgba-unorm'],
  ['texture-compression-astc', 'astc-4x4-unorm'],
  ['texture-compression-etc2', 'etc2-rgba8unorm'],
];

/** Transcodes a Basis Universal texture to a compressed format that the device has, or else to plain bytes. */
export async function openKtx2(
  device: GPUDevice,
  file: Blob,
  isSrgb: boolean,
  signal: AbortSignal,
): Promise<GPUTexture> {
  const name = (file as Partial<File>).name ?? 'A KTX2 texture';
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (bytes.length < HEADER_BYTES) throw new GpuViewError('image-decode', `${name} is cut short.`);
  const header = new DataView(bytes.buffer);
  const [width, height, levels] = [20, 24, 40].map((offset) => header.getUint32(offset, true));
  const fillsBlocks = width % BLOCK_SIDE === 0 && height % BLOCK_SIDE === 0;
  const format =
    (fillsBlocks && FORMATS.find(([feature]) => device.features.has(feature))?.[1]) || 'rgba8unorm';

  // Making the texture checks the sizes that the header claims, before anything is decoded.
  const texture = createTexture(device, {
    width,
    height,
    mipmaps: levels || 1,
    label: name,
    format: isSrgb ? `${format}-srgb` : format,
  });
  try {
    const decoded = await ktx2.run({ bytes, format }, signal);
    let offset = 0;
    for (const [mipLevel, length] of decoded.levelBytes.entries()) {
      writeTexels(device, { texture, mipLevel }, decoded.bytes.subarray(offset, offset + length));
      offset += length;
    }
    return texture;
  } catch (cause) {
    texture.destroy();
    signal.throwIfAborted();
    if (cause instanceof GpuViewError) throw cause;
    throw new GpuViewError('image-decode', `${name} cannot be decoded: ${messageOf(cause)}.`, { cause });
  }
}
