import { GpuViewError } from '../../../model/errors';
import { hasMagic } from '../../files/text';

/** A 3D texture, with four values a texel. */
export interface VolumeTexels {
  size: [width: number, height: number, depth: number];
  data: Uint8Array<ArrayBuffer>;
}

const HEADER_BYTES = 20;

/** Reads Shadertoy's `.bin`: a signature, three sizes, the number of channels, a layout and a format, and then bytes. */
export function readVolumeFile(bytes: Uint8Array, name: string): VolumeTexels {
  if (bytes.length < HEADER_BYTES || !hasMagic(bytes, 'BIN'))
    throw new GpuViewError('file-unreadable', `${name} is not one of Shadertoy's .bin volumes.`);
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [width, height, depth] = [4, 8, 12].map((offset) => header.getUint32(offset, true));
  const channels = header.getUint8(16);
  if (channels < 1 || channels > 4 || header.getUint16(18, true) !== 0)
    throw new GpuViewError('file-unsupported', `${name} does not hold one to four channels of 8 bits.`);
  const count = width * height * depth;
  if (count === 0 || HEADER_BYTES + count * channels > bytes.length)
    throw new GpuViewError(
      'file-truncated',
      `${name} is too short for ${width} × ${height} × ${depth} texels.`,
    );

  const data = new Uint8Array(count * 4);
  for (let texel = 0; texel < count; texel++) {
    data[texel * 4 + 3] = 255;
    for (let channel = 0; channel < channels; channel++)
      data[texel * 4 + channel] = bytes[HEADER_BYTES + texel * channels + channel];
  }
  return { size: [width, height, depth], data };
}
