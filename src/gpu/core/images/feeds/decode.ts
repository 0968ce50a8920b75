import { createStraightBitmap } from '../../../../io/images/bitmaps';
import { isSvg, readSignature } from '../../../../io/images/signature';
import { platform } from '../../../../io/platform';
import { GpuViewError } from '../../../../model/errors';
import { loadCode } from '../../loadCode';
import { withStraightAlpha } from '../straightAlpha';
import type { Feed, OpenImageOptions, Pixels } from '../types';
import type * as Special from './special';
import { openSvg } from './vector';

/** Decoded pixels of 8 bits, not premultiplied. Node has no `ImageBitmap`. */
type Bitmap = ImageBitmap | ImageData;

export const loadSpecial = (): Promise<typeof Special> => loadCode('picture formats', import('./special'));

/** Decodes a picture file. */
export async function decodeBlob(
  device: GPUDevice,
  blob: Blob,
  name: string,
  options: OpenImageOptions,
): Promise<Feed> {
  if (isSvg(blob) && !platform.decodePicture) return openSvg(device, blob, name).catch(explainAs(name));
  return (await decodeSpecially(device, blob, name, options)) ?? decodeStill(device, blob, name, options);
}

/** Decodes a file of which a bitmap would lose something: its motion, depth or colours. Other files give `undefined`. */
export async function decodeSpecially(
  device: GPUDevice,
  blob: Blob,
  name: string,
  options: OpenImageOptions,
): Promise<Feed | undefined> {
  const { animatedType, isDeepPng, mayHaveProfile } = await readSignature(blob);
  if (animatedType && options.onChange && 'ImageDecoder' in globalThis) {
    const { playAnimation } = await loadSpecial();
    const decodeFrame = (frame: VideoFrame): Promise<Feed> => decodeStill(device, frame, name, options);
    const animation = await playAnimation(blob, animatedType, decodeFrame, options);
    if (animation) return animation;
  }
  const keepsDepth = isDeepPng && options.precision !== 'bytes';
  if (!mayHaveProfile) return keepsDepth ? still(await decodeDeep(blob, name, options), name) : undefined;

  const { takeProfile, withProfileApplied } = await loadSpecial();
  const taken = await takeProfile(blob);
  const isIgnored = options.colorProfile === 'ignore';
  if (!taken && isIgnored && keepsDepth) return still(await decodeDeep(blob, name, options), name);
  if (!taken) return decodeUnknownColors(device, blob, name, options);
  const deep = keepsDepth && (await decodeDeep(taken.file, name, options));
  const bitmap = await createBitmap(taken.file, name, { colorProfile: 'ignore' });
  const stored = deep || (await withStraightAlpha(device, bitmap));
  // WebKit applies a profile that is left in the file, whatever it is told.
  return stillOfBitmap(
    bitmap,
    isIgnored ? stored : withProfileApplied(stored, bitmap, name, taken.profile),
    name,
  );
}

async function decodeDeep(blob: Blob, name: string, { signal }: OpenImageOptions): Promise<Pixels> {
  const { decodeDeepPixels } = await loadSpecial();
  return decodeDeepPixels(blob, name, signal);
}

/** Has the browser decode one frame. */
export async function decodeStill(
  device: GPUDevice,
  source: ImageBitmapSource,
  name: string,
  options: OpenImageOptions,
): Promise<Feed> {
  const bitmap = await createBitmap(source, name, options);
  return stillOfBitmap(bitmap, await withStraightAlpha(device, bitmap), name);
}

/** As `decodeStill`, for a picture whose profile only the browser can read. */
export async function decodeUnknownColors(
  device: GPUDevice,
  source: ImageBitmapSource,
  name: string,
  options: OpenImageOptions,
): Promise<Feed> {
  if (options.colorProfile === 'ignore') return decodeStill(device, source, name, options);
  const { withGamutFound } = await loadSpecial();
  const bitmap = await createBitmap(source, name, options);
  const found = withGamutFound(bitmap, name);
  return stillOfBitmap(bitmap, found === bitmap ? await withStraightAlpha(device, bitmap) : found, name);
}

function createBitmap(
  source: ImageBitmapSource,
  name: string,
  { colorProfile }: OpenImageOptions,
): Promise<Bitmap> {
  if (platform.decodePicture) return platform.decodePicture(source as Blob, name, colorProfile !== 'ignore');
  return createStraightBitmap(source, colorProfile === 'ignore' ? 'none' : 'default').catch(explainAs(name));
}

function stillOfBitmap(bitmap: Bitmap, pixels: Pixels, name: string): Feed {
  const close = 'close' in bitmap ? () => bitmap.close() : undefined;
  return { ...still(pixels, name), onUploaded: close, close };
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
