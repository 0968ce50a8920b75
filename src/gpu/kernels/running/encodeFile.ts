import { checkChoice, checkNumber } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { sizeText } from '../../../model/geometry/size';
import { readTexture } from '../../core/copies/transfer';
import type { ImageSource } from '../../core/images/types';
import { encodePixels } from '../../core/view/canvas/capture';
import { readTiles, type ReadImageOptions } from './read';

const TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;

/** What kind of file `encodeImageFile` writes. */
export interface ImageFileOptions extends ReadImageOptions {
  /** A JPEG has black where the image is clear. Default: `image/png`. */
  type?: (typeof TYPES)[number];
  /** Of a JPEG or a WebP, from 0 to 1. Default: 0.92. */
  quality?: number;
}

/** What browsers' canvases hold. */
const MOST_PIXELS = 2 ** 28;
const MOST_SIDES = { 'image/png': 32767, 'image/jpeg': 32767, 'image/webp': 16383 };

/** Runs a graph at its full size, and gives the result as a file of 8 bits a channel. */
export async function encodeImageFile(source: ImageSource, options: ImageFileOptions = {}): Promise<Blob> {
  const type = checkChoice('type', options.type ?? 'image/png', TYPES);
  const quality = checkNumber('quality', options.quality ?? 0.92, 0, 1);
  let pixels!: ImageData;
  await readTiles(source, options, (rect) => {
    const { width, height } = rect;
    if (width * height > MOST_PIXELS || Math.max(width, height) > MOST_SIDES[type]) {
      throw new GpuViewError(
        'limit-exceeded',
        `${sizeText(rect)} is above the ${MOST_SIDES[type]} a side and ${MOST_PIXELS} pixels that a browser writes as ${type}. Resize it.`,
      );
    }
    pixels = new ImageData(width, height);
    return async (device, { texture }, tile) => {
      const values = await readTexture(device, { texture, size: [tile.width, tile.height] }, Float32Array);
      const { data } = pixels;
      const length = 4 * tile.width;
      for (let row = 0; row < tile.height; row++) {
        const start = ((tile.y - rect.y + row) * width + tile.x - rect.x) * 4;
        for (let at = 0; at < length; at++) data[start + at] = 255 * values[row * length + at];
      }
    };
  });
  return encodePixels(pixels, type, quality);
}
