import { beginTexturePass } from '../pipelines/cover';
import { generateMipmaps } from '../resources/mipmaps';
import { afterSubmit, temporary } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { followRef } from './refs';
import { OPEN_IMAGE, type GpuImage, type ImageNode, type OpenImageOptions } from './types';

/** Views side by side, each in a cell as large as the largest. */
export interface Mosaic {
  views: readonly ImageNode[];
  columns: number;
}

/** Follows the mosaic that `current` gives, which must be the same object while it has the same views. */
export function followMosaic(
  device: GPUDevice,
  current: () => Mosaic | undefined,
  options: OpenImageOptions,
): Promise<GpuImage> {
  const ref = {
    get current() {
      return current();
    },
  };
  return followRef<Mosaic>(device, ref, options, (mosaic) => openMosaic(device, mosaic, options));
}

async function openMosaic(
  device: GPUDevice,
  { views, columns }: Mosaic,
  options: OpenImageOptions,
): Promise<GpuImage> {
  const how = { ...options, mipmaps: false, takesPremultiplied: false };
  const opening = await Promise.allSettled(views.map((view) => view[OPEN_IMAGE](device, how)));
  const parts = opening.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  let texture: GPUTexture | undefined;
  let copied = -1;

  const image = {
    version: 0,
    refresh(encoder: GPUCommandEncoder): GPUTexture {
      const cells = parts.map((part) => part.refresh(encoder));
      image.version = parts.reduce((sum, { version }) => sum + version, 0);
      if (texture && copied === image.version) return texture;
      const [across, down] = (['width', 'height'] as const).map((side) =>
        Math.max(...cells.map((cell) => cell[side])),
      );
      const [width, height] = [across * columns, down * Math.ceil(cells.length / columns)];
      if (texture?.width !== width || texture.height !== height) {
        if (texture) temporary(encoder, texture);
        texture = createTexture(device, {
          width,
          height,
          format: cells[0].format,
          use: 'render',
          mipmaps: options.mipmaps,
        });
      }
      beginTexturePass(encoder, texture.createView({ mipLevelCount: 1 })).end();
      for (const [index, cell] of cells.entries()) {
        const origin = [(index % columns) * across, Math.floor(index / columns) * down];
        encoder.copyTextureToTexture({ texture: cell }, { texture, origin }, [cell.width, cell.height]);
      }
      generateMipmaps(device, encoder, texture);
      copied = image.version;
      afterSubmit(encoder, (accepted) => accepted || (copied = -1));
      return texture;
    },
    destroy(): void {
      for (const resource of [...parts, texture]) resource?.destroy();
    },
  };
  const failure = opening.find((result) => result.status === 'rejected');
  if (!failure) return image;
  image.destroy();
  throw failure.reason;
}
