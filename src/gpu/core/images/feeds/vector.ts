import { fitWithin, sameSize, scaleSize, type Size } from '../../../../model/geometry/size';
import type { Feed } from '../types';

/** What CSS gives a picture that states no size. */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };
/** Every browser has canvases of this side. */
const MAX_SIDE = 8192;

/** Opens an SVG file, which only an `<img>` can draw. */
export async function openSvg(device: GPUDevice, blob: Blob, name: string): Promise<Feed> {
  const element = new Image();
  element.src = URL.createObjectURL(blob);
  await element.decode().finally(() => URL.revokeObjectURL(element.src));
  return rasterize(device, element, name);
}

/** Draws a loaded SVG again whenever it is shown at another size. */
export function rasterize(device: GPUDevice, element: HTMLImageElement, name: string): Feed {
  const { naturalWidth: width, naturalHeight: height } = element;
  const natural = width > 0 && height > 0 ? { width, height } : DEFAULT_SIZE;
  const limit = Math.min(MAX_SIDE, device.limits.maxTextureDimension2D);
  let drawn: Size | undefined;
  return {
    name,
    nextPixels(scaleFor) {
      const size = fitWithin(scaleSize(natural, scaleFor?.(natural) ?? 1), limit);
      if (sameSize(drawn, size) || !element.complete) return undefined;
      drawn = size;
      const canvas = new OffscreenCanvas(size.width, size.height);
      canvas.getContext('2d')?.drawImage(element, 0, 0, size.width, size.height);
      return canvas;
    },
  };
}
