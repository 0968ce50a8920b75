import { hasMagic } from '../../../io/files/text';
import { openImage } from '../../core/images/open';
import { loadCode } from '../../core/loadCode';
import { submit } from '../../core/resources/recording';
import { sharedBy, type Share } from '../../core/resources/shared';

/** A material's picture on the GPU. */
export interface Picture {
  texture: GPUTexture;
  destroy(): void;
}

async function openPicture(
  device: GPUDevice,
  file: Blob,
  isSrgb: boolean,
  signal: AbortSignal,
): Promise<Picture> {
  if (hasMagic(new Uint8Array(await file.slice(0, 8).arrayBuffer()), '\xabKTX 20')) {
    const { openKtx2 } = await loadCode('KTX2 textures', import('./ktx2'));
    const texture = await openKtx2(device, file, isSrgb, signal);
    return { texture, destroy: () => texture.destroy() };
  }
  const image = await openImage(device, file, { signal, mipmaps: true, linear: isSrgb, precision: 'bytes' });
  return {
    texture: await submit(device, (encoder) => image.refresh(encoder)),
    destroy: () => image.destroy(),
  };
}

const shareColors = /* @__PURE__ */ sharedBy((device, file: Blob, signal) =>
  openPicture(device, file, true, signal),
);
const shareValues = /* @__PURE__ */ sharedBy((device, file: Blob, signal) =>
  openPicture(device, file, false, signal),
);

/** The share lasts until it is destroyed or the signal aborts. */
export function sharePicture(
  device: GPUDevice,
  file: Blob,
  isSrgb: boolean,
  signal: AbortSignal,
): Promise<Share<Picture>> {
  return (isSrgb ? shareColors : shareValues)(device, file, signal);
}
