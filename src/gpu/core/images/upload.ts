import { GpuViewError } from '../../../model/errors';
import { sameSize, type Size } from '../../../model/geometry/size';
import { generateMipmaps } from '../resources/mipmaps';
import { submit, afterSubmit } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { copyPixels, formatFor } from './copyPixels';
import type { Feed, GpuImage, OpenImageOptions, Pixels, ScaleFor } from './types';

/** Keeps a texture filled from a feed. The first pixels are copied before this resolves. */
export async function uploadFeed(
  device: GPUDevice,
  feed: Feed,
  options: OpenImageOptions,
): Promise<GpuImage> {
  const { mipmaps = false } = options;
  let texture: GPUTexture | undefined;
  let mipmapsStale = false;

  function copy(source: Pixels): void {
    const size = sizeOfPixels(source, feed.name);
    const format = formatFor(device, source, options);
    if (texture?.format !== format || !sameSize(texture, size)) {
      const resized = createTexture(device, { ...size, format, use: 'render', mipmaps, label: feed.name });
      texture?.destroy();
      texture = resized;
    }
    copyPixels(device, feed.name, { source }, texture, options);
    feed.onUploaded?.();
    mipmapsStale = mipmaps;
    image.version++;
  }

  const image = {
    version: 0,
    isWideGamut: feed.isWideGamut,
    refresh(encoder: GPUCommandEncoder, scaleFor?: ScaleFor): GPUTexture {
      const pixels = feed.nextPixels(scaleFor);
      if (pixels) copy(pixels);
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
    await submit(device, image.refresh);
  } catch (thrown) {
    image.destroy();
    throw thrown;
  }
  return image;
}

export function sizeOfPixels(source: Pixels, name: string): Size {
  const size = sizeOf(source);
  if (size.width > 0 && size.height > 0) return size;
  throw new GpuViewError(
    'image-decode',
    `${name} has no pixels. It is empty, still loading, or has been closed.`,
  );
}

function sizeOf(source: Pixels): Size {
  if ('naturalWidth' in source) return { width: source.naturalWidth, height: source.naturalHeight };
  if ('videoWidth' in source) return { width: source.videoWidth, height: source.videoHeight };
  if ('displayWidth' in source) return { width: source.displayWidth, height: source.displayHeight };
  return { width: source.width, height: source.height };
}
