import { fitWithin, sameSize, type Size } from '../../../model/geometry/size';
import { generateMipmaps } from '../resources/mipmaps';
import { submit, afterSubmit, submitNow } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { copyPixels, formatFor, sizeOfPixels, uploadRegion, wideGamutOf } from './copyPixels';
import { loadSpecial } from './feeds/decode';
import { drawReduced } from './reduce';
import { wantsDisplayP3 } from './sources';
import type { Feed, FullSizeImage, GpuImage, OpenImageOptions, Pixels, ScaleFor } from './types';

/** Keeps a texture filled from a feed. First pixels that fit one are copied before this resolves. */
export async function uploadFeed(
  device: GPUDevice,
  feed: Feed,
  options: OpenImageOptions,
): Promise<GpuImage> {
  const { mipmaps = false } = options;
  const limit = device.limits.maxTextureDimension2D;
  let convert: ((source: Pixels, name: string) => Pixels) | undefined;
  let texture: GPUTexture | undefined;
  let mipmapsStale = false;
  /** Pixels that are too large for the texture, and have yet to be reduced into it. */
  let unreduced: Pixels | undefined;

  function textureFor(source: Pixels, size: Size): GPUTexture {
    const format = formatFor(device, source, options);
    mipmapsStale = mipmaps;
    if (texture?.format === format && sameSize(texture, size)) return texture;
    const resized = createTexture(device, { ...size, format, use: 'render', mipmaps, label: feed.name });
    texture?.destroy();
    return (texture = resized);
  }

  function takePixels(scaleFor?: ScaleFor): void {
    const pixels = feed.nextPixels(scaleFor);
    if (!pixels) return;
    const { name } = feed;
    const source = convert?.(pixels, name) ?? pixels;
    const size = sizeOfPixels(source, name);
    unreduced = Math.max(size.width, size.height) > limit ? source : undefined;
    image.fullSize = unreduced && {
      ...size,
      read: (encoder, regions) =>
        regions.map((region) => uploadRegion(device, encoder, { source, name, options }, region)),
    };
    if (!unreduced) {
      copyPixels(device, name, { source }, textureFor(source, size), options);
      feed.onUploaded?.();
    }
    image.wideGamut = wideGamutOf(source);
    image.isWideGamut = image.wideGamut !== undefined;
    image.version++;
  }

  function finishTexture(encoder: GPUCommandEncoder): GPUTexture {
    const { fullSize } = image;
    if (unreduced && fullSize) {
      const target = textureFor(unreduced, fitWithin(fullSize, limit));
      submitNow(device, (own) => drawReduced(device, own, fullSize, target, options));
      unreduced = undefined;
    }
    if (mipmapsStale) {
      mipmapsStale = false;
      generateMipmaps(device, encoder, texture as GPUTexture);
      afterSubmit(encoder, (accepted) => (mipmapsStale ||= !accepted));
    }
    return texture as GPUTexture;
  }

  const image = {
    version: 0,
    isWideGamut: false,
    wideGamut: undefined as GpuImage['wideGamut'],
    fullSize: undefined as FullSizeImage | undefined,
    refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): GPUTexture {
      takePixels(scaleFor);
      return finishTexture(encoder);
    },
    refreshWhole(encoder: GPUCommandEncoder): GPUTexture | FullSizeImage {
      takePixels();
      return image.fullSize ?? finishTexture(encoder);
    },
    destroy(): void {
      feed.close?.();
      texture?.destroy();
    },
  };

  try {
    if (wantsDisplayP3(options)) convert = (await loadSpecial()).inDisplayP3;
    await submit(device, image.refreshWhole);
  } catch (thrown) {
    image.destroy();
    throw thrown;
  }
  return image;
}
