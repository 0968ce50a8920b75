import { isSvg, readSignature } from '../../../../io/images/signature';
import { GpuViewError } from '../../../../model/errors';
import { loadCode } from '../../loadCode';
import { showsWideGamut } from './gamut';
import { rescueTranslucent } from '../straightAlpha';
import type { Feed, OpenImageOptions, Pixels } from '../types';
import { openSvg } from './vector';

/** Decodes a picture file. */
export async function decodeBlob(
  device: GPUDevice,
  blob: Blob,
  name: string,
  options: OpenImageOptions,
): Promise<Feed> {
  if (isSvg(blob)) return openSvg(device, blob, name).catch(explainAs(name));
  return (await decodeSpecially(device, blob, name, options)) ?? decodeStill(device, blob, name, options);
}

/** Decodes a file of which a bitmap would lose something: its motion or its depth. Other files give `undefined`. */
export async function decodeSpecially(
  device: GPUDevice,
  blob: Blob,
  name: string,
  options: OpenImageOptions,
): Promise<Feed | undefined> {
  const { animatedType, isDeepPng } = await readSignature(blob);
  if (animatedType && options.onChange && 'ImageDecoder' in globalThis) {
    const { playAnimation } = await loadCode('animated pictures', import('./animation'));
    const decodeFrame = (frame: VideoFrame): Promise<Feed> => decodeStill(device, frame, name, options);
    const animation = await playAnimation(blob, animatedType, decodeFrame, options);
    if (animation) return animation;
  }
  if (!isDeepPng || options.precision === 'bytes' || options.colorProfile === 'apply') return undefined;
  const { decodeDeepPixels } = await loadCode('16-bit pictures', import('../deepPixels'));
  return still(await decodeDeepPixels(blob, name, options.signal), name);
}

/** Has the browser decode one frame. */
export async function decodeStill(
  device: GPUDevice,
  source: ImageBitmapSource,
  name: string,
  { colorProfile }: OpenImageOptions,
): Promise<Feed> {
  const appliesProfile = colorProfile === 'apply';
  // By default the browser multiplies by alpha, and stored values are lost.
  const bitmap = await createImageBitmap(source, {
    colorSpaceConversion: appliesProfile ? 'default' : 'none',
    premultiplyAlpha: 'none',
  }).catch(explainAs(name));
  const close = (): void => bitmap.close();
  // Whatever is wrong with the bitmap or the device comes up again, with a better message, in the upload.
  const rescued = await rescueTranslucent(device, bitmap).catch(() => undefined);
  const isWideGamut = appliesProfile && showsWideGamut(bitmap);
  return { ...still(rescued ?? bitmap, name), isWideGamut, onUploaded: close, close };
}

export function still(pixels: Pixels, name: string): Feed {
  const remaining = [pixels];
  return { name, nextPixels: () => remaining.pop() };
}

export function explainAs(name: string): (cause: unknown) => never {
  return (cause) => {
    const message = `${name} is not an image that this browser can decode. Use PNG, JPEG, WebP, AVIF, GIF or SVG.`;
    throw new GpuViewError('image-decode', message, { cause });
  };
}
