import { asUint8, type Bytes } from '../../../model/bytes';
import { resolveDataRegion, resolveLayout, type TextureRegion } from './region';

/** As `writeTexture`, for tightly packed colours. It brings none of the code that depth and stencil need. */
export function writeTexels(device: GPUDevice, to: GPUTexture | TextureRegion, data: Bytes): void {
  const box = resolveDataRegion(to);
  device.queue.writeTexture(box, asUint8(data), resolveLayout(box, {}, data.byteLength), box.size);
}
