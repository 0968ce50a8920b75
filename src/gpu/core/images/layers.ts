import { GpuViewError } from '../../../model/errors';
import { sameSize } from '../../../model/geometry/size';
import { generateMipmaps } from '../resources/mipmaps';
import { afterSubmit } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { openImage } from './open';
import type { GpuImage, ImageSource, OpenImageOptions } from './types';

/** Opens several images of one size as the layers of one texture: the faces of a cube, an array, or slices. */
export async function openLayers(
  device: GPUDevice,
  kind: 'cube' | '2d-array' | '3d',
  sources: readonly ImageSource[],
  { mipmaps, ...options }: OpenImageOptions,
): Promise<GpuImage> {
  // One texture has one format, and the layers may be of any depth.
  const opening = await Promise.allSettled(
    sources.map((source) => openImage(device, source, { ...options, precision: 'bytes' })),
  );
  const layers = opening.filter((result) => result.status === 'fulfilled').map(({ value }) => value);
  const failure = opening.find((result) => result.status === 'rejected');
  let texture: GPUTexture | undefined;
  let copied = -1;

  const image = {
    version: 0,
    refresh(encoder: GPUCommandEncoder): GPUTexture {
      const parts = layers.map((layer) => layer.refresh(encoder));
      image.version = layers.reduce((sum, layer) => sum + layer.version, 0);
      if (texture && copied === image.version) return texture;

      const { width, height, format } = checkAlike(parts);
      if (!texture || !sameSize(texture, parts[0])) {
        texture?.destroy();
        texture = createTexture(device, {
          kind,
          width,
          height,
          depth: parts.length,
          format,
          mipmaps,
        });
      }
      for (const [z, part] of parts.entries()) {
        encoder.copyTextureToTexture({ texture: part }, { texture, origin: { z } }, { width, height });
      }
      generateMipmaps(device, encoder, texture);
      copied = image.version;
      afterSubmit(encoder, (accepted) => accepted || (copied = -1));
      return texture;
    },
    destroy(): void {
      for (const resource of [...layers, texture]) resource?.destroy();
    },
  };
  if (!failure) return image;
  image.destroy();
  throw failure.reason;
}

function checkAlike(parts: GPUTexture[]): GPUTexture {
  const account = ({ width, height, format }: GPUTexture): string => `${width} × ${height} ${format}`;
  const odd = parts.findIndex((part) => account(part) !== account(parts[0]));
  if (odd < 0) return parts[0];
  throw new GpuViewError(
    'input-shape',
    `The layers of a texture must be alike, but layer 0 is ${account(parts[0])} and layer ${odd} is ${account(parts[odd])}.`,
  );
}
