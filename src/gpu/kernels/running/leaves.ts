import { GpuViewError } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import type { Basis } from '../../../model/geometry/vector';
import { sizeOfPixels, uploadRegion, wideGamutOf } from '../../core/images/copyPixels';
import { openFeed } from '../../core/images/open';
import { sharedByUrl } from '../../core/images/share';
import { isUrl } from '../../core/images/sources';
import type { Feed, OpenImageOptions, Pixels } from '../../core/images/types';
import { uploadFeed } from '../../core/images/upload';
import { checkPicture } from '../../core/resources/textures';
import type { Destroyable } from '../../core/resources/tracking';
import { hasPixels } from '../graph/atHand';
import type { Leaf } from '../graph/steps';
import type { Patch } from '../graph/types';

/** A source's pixels as they are now. */
export interface LeafPixels {
  size: Size;
  /** As in `CustomPixels`. */
  wideGamut?: Basis;
  /** It is all on the GPU. Otherwise each region that is read is uploaded. */
  isWhole: boolean;
  /** Equal only if the pixels are unchanged. */
  version: unknown;
  read(encoder: GPUCommandEncoder, region: Rect): Patch;
}

export interface OpenLeaf extends Destroyable {
  refresh(encoder: GPUCommandEncoder): LeafPixels;
}

const shareUrl = /* @__PURE__ */ sharedByUrl(uploadLeaf);

/** Like `openImage`, but it also takes an image that is too large for a texture. */
export async function openLeaf(device: GPUDevice, leaf: Leaf, given: OpenImageOptions): Promise<OpenLeaf> {
  if (leaf instanceof GPUTexture) return { refresh: () => inTexture(leaf, Symbol()), destroy() {} };
  const options: OpenImageOptions = { ...given, precision: 'exact' };
  const { signal, onChange } = options;
  if (!isUrl(leaf) || !signal || !onChange)
    return uploadLeaf(device, await openFeed(device, leaf, options), options);
  const { value, destroy } = await shareUrl(device, leaf, { ...options, signal, onChange });
  return { refresh: value.refresh, destroy };
}

async function uploadLeaf(device: GPUDevice, feed: Feed, options: OpenImageOptions): Promise<OpenLeaf> {
  const close = (): void => feed.close?.();
  let pixels: Pixels;
  let size: Size;
  try {
    pixels = feed.nextPixels() as Pixels;
    size = sizeOfPixels(pixels, feed.name);
  } catch (thrown) {
    close();
    throw thrown;
  }

  if (Math.max(size.width, size.height) > device.limits.maxTextureDimension2D) {
    let version = 0;
    function refresh(): LeafPixels {
      const next = feed.nextPixels();
      if (next) version++;
      pixels = next ?? pixels;
      return inMemory(device, pixels, feed.name, version, options);
    }
    return { refresh, destroy: close };
  }
  const first = [pixels];
  function nextPixels(): Pixels | undefined {
    const next = first.pop() ?? feed.nextPixels();
    pixels = next ?? pixels;
    return next;
  }
  const image = await uploadFeed(device, { ...feed, nextPixels }, options);
  return {
    refresh(encoder) {
      const texture = image.refresh(encoder);
      // An `<img>` may have turned to a picture that is too large.
      if (image.fullSize) return inMemory(device, pixels, feed.name, image.version, options);
      return { ...inTexture(texture, image.version), wideGamut: wideGamutOf(pixels) };
    },
    destroy: image.destroy,
  };
}

/** For a caller that cannot wait. */
export function leafAtHand(device: GPUDevice, leaf: Leaf): LeafPixels {
  if (leaf instanceof GPUTexture) return inTexture(leaf, Symbol());
  if (hasPixels(leaf)) return inMemory(device, leaf, `The ${leaf.constructor.name}`, Symbol());
  throw new GpuViewError(
    'invalid-argument',
    'encodeImage cannot wait for a URL, Blob or stream. Open it with openImage, and use image.refresh(encoder) in its place.',
  );
}

function inTexture(texture: GPUTexture, version: unknown): LeafPixels {
  const { width, height } = checkPicture("A kernel's input", texture);
  return { size: { width, height }, isWhole: true, version, read: () => ({ texture, x: 0, y: 0 }) };
}

function inMemory(
  device: GPUDevice,
  source: Pixels,
  name: string,
  version: unknown,
  options: OpenImageOptions = {},
): LeafPixels {
  return {
    size: sizeOfPixels(source, name),
    wideGamut: wideGamutOf(source),
    isWhole: false,
    version,
    read: (encoder, region) => ({
      texture: uploadRegion(device, encoder, { source, name, options }, region),
      x: region.x,
      y: region.y,
    }),
  };
}
