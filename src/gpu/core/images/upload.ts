import { fitWithin, sameSize } from '../../../model/geometry/size';
import { generateMipmaps } from '../resources/mipmaps';
import { submit, afterSubmit, submitNow } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { copyPixels, formatFor, sizeOfPixels, uploadRegion, wideGamutOf } from './copyPixels';
import { loadSpecial } from './feeds/decode';
import { drawReduced } from './reduce';
import type { Feed, FullSizeImage, GpuImage, OpenImageOptions, Pixels, ScaleFor } from './types';

/** Keeps a texture filled from a feed. The first pixels are copied before this resolves. */
export async function uploadFeed(
  device: GPUDevice,
  feed: Feed,
  options: OpenImageOptions,
): Promise<GpuImage> {
  const { mipmaps = false } = options;
  let convert: ((source: Pixels, name: string) => Pixels) | undefined;
  let texture: GPUTexture | undefined;
  let mipmapsStale = false;

  function copy(source: Pixels): void {
    const { name } = feed;
    const ownSize = sizeOfPixels(source, name);
    const size = fitWithin(ownSize, device.limits.maxTextureDimension2D);
    const format = formatFor(device, source, options);
    if (texture?.format !== format || !sameSize(texture, size)) {
      const resized = createTexture(device, { ...size, format, use: 'render', mipmaps, label: name });
      texture?.destroy();
      texture = resized;
    }
    const target = texture;
    if (sameSize(size, ownSize)) {
      image.fullSize = undefined;
      copyPixels(device, name, { source }, target, options);
      feed.onUploaded?.();
    } else {
      const fullSize = (image.fullSize = {
        ...ownSize,
        read: (encoder, regions) =>
          regions.map((region) => uploadRegion(device, encoder, { source, name, options }, region)),
      });
      submitNow(device, (encoder) => drawReduced(device, encoder, fullSize, target, options));
    }
    mipmapsStale = mipmaps;
    image.isWideGamut = wideGamutOf(source) !== undefined;
    image.version++;
  }

  const image = {
    version: 0,
    isWideGamut: false,
    fullSize: undefined as FullSizeImage | undefined,
    refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): GPUTexture {
      const pixels = feed.nextPixels(scaleFor);
      if (pixels) copy(convert?.(pixels, feed.name) ?? pixels);
      if (mipmapsStale) {
        mipmapsStale = false;
        generateMipmaps(device, encoder, texture as GPUTexture);
        afterSubmit(encoder, (accepted) => (mipmapsStale ||= !accepted));
      }
      return texture as GPUTexture;
    },
    destroy(): void {
      feed.close?.();
      texture?.destroy();
    },
  };

  try {
    if (wantsDisplayP3(options)) convert = (await loadSpecial()).inDisplayP3;
    await submit(device, image.refresh);
  } catch (thrown) {
    image.destroy();
    throw thrown;
  }
  return image;
}

export function wantsDisplayP3({ colorSpace, colorProfile }: OpenImageOptions): boolean {
  return colorSpace === 'display-p3' && colorProfile !== 'ignore';
}

/** An image that follows another, with some methods of its own. */
export function imageLike(image: GpuImage, own: Partial<Pick<GpuImage, 'refresh' | 'destroy'>>): GpuImage {
  return Object.assign(Object.create(image) as GpuImage, own);
}
