import { hasMagic } from '../../../io/files/text';
import { loadCode } from '../../core/loadCode';
import { submit } from '../../core/resources/recording';
import { sharedBy } from '../../core/resources/shared';

/** A material's picture on the GPU. */
export interface Picture {
  texture: GPUTexture;
  destroy(): void;
}

/** What a picture holds: colours as its profile states them, colours that are sRGB whatever it states, or other values. */
type PictureMeaning = 'colors' | 'srgb' | 'values';

async function openPicture(
  device: GPUDevice,
  file: Blob,
  meaning: PictureMeaning,
  signal: AbortSignal,
): Promise<Picture> {
  const isSrgb = meaning !== 'values';
  if (hasMagic(new Uint8Array(await file.slice(0, 8).arrayBuffer()), '\xabKTX 20')) {
    const { openKtx2 } = await loadCode('KTX2 textures', import('./ktx2'));
    const texture = await openKtx2(device, file, isSrgb, signal);
    return { texture, destroy: () => texture.destroy() };
  }
  const colorProfile = meaning === 'colors' ? 'apply' : 'ignore';
  const { openImage } = await loadCode('textures', import('../../core/images/opening'));
  signal.throwIfAborted();
  const image = await openImage(device, file, {
    signal,
    mipmaps: true,
    linear: isSrgb,
    colorProfile,
    precision: 'bytes',
  });
  return {
    texture: await submit(device, (encoder) => image.refresh(encoder)),
    destroy: () => image.destroy(),
  };
}

const sharedAs = (meaning: PictureMeaning) =>
  sharedBy((device, file: Blob, signal) => openPicture(device, file, meaning, signal));

/** By what the picture holds. A share lasts until it is destroyed or the signal aborts. */
export const sharePicture = {
  colors: /* @__PURE__ */ sharedAs('colors'),
  srgb: /* @__PURE__ */ sharedAs('srgb'),
  values: /* @__PURE__ */ sharedAs('values'),
};
