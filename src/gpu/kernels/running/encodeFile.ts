import type { Raster } from '../../../io/images/encode';
import { checkChoice, checkNumber } from '../../../model/checks';
import type { Color } from '../../../model/color';
import { GpuViewError } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import { sizeText } from '../../../model/geometry/size';
import { clamp, type Basis } from '../../../model/geometry/vector';
import { resolveColor } from '../../core/color';
import { readTexture } from '../../core/copies/transfer';
import type { ImageSource } from '../../core/images/types';
import { loadCode } from '../../core/loadCode';
import { readTiles, type ReadImageOptions, type TileReader } from './read';

const TYPES = ['image/png', 'image/jpeg', 'image/webp'] as const;

/** What kind of file `encodeImageFile` writes. */
export interface ImageFileOptions extends ReadImageOptions {
  /** Default: `image/png`. */
  type?: (typeof TYPES)[number];
  /** Of a JPEG or a WebP, from 0 to 1. Default: 0.92. */
  quality?: number;
  /** Bits a channel. Only a PNG can have 16. Default: 8. */
  bitDepth?: 8 | 16;
  /** What the image is laid on. Default: white for a JPEG, and otherwise nothing. */
  background?: Color;
  /** `source` keeps a photo's colours beyond sRGB, under a profile. `srgb` cuts them off. Default: `source`. */
  colorSpace?: 'source' | 'srgb';
}

/** What browsers' canvases hold. */
const MOST_PIXELS = 2 ** 28;
const MOST_SIDES = { 'image/png': 2 ** 17, 'image/jpeg': 32767, 'image/webp': 16383 };

/** Runs a graph at its full size, and gives the result as a file. */
export async function encodeImageFile(source: ImageSource, options: ImageFileOptions = {}): Promise<Blob> {
  const type = checkChoice('type', options.type ?? 'image/png', TYPES);
  const quality = checkNumber('quality', options.quality ?? 0.92, 0, 1);
  const bitDepth = checkChoice(
    `bitDepth for ${type}`,
    options.bitDepth ?? 8,
    type === 'image/png' ? [8, 16] : [8],
  );
  const colorSpace = checkChoice('colorSpace', options.colorSpace ?? 'source', ['source', 'srgb']);
  const background =
    options.background === undefined ? undefined : resolveColor('background', options.background);
  let raster!: Raster;

  function begin(rect: Rect, wideGamut?: Basis): TileReader {
    const { width, height } = rect;
    if (width * height > MOST_PIXELS || Math.max(width, height) > MOST_SIDES[type]) {
      throw new GpuViewError(
        'limit-exceeded',
        `${sizeText(rect)} is above the ${MOST_SIDES[type]} a side and ${MOST_PIXELS} pixels that can be written as ${type}. Resize it.`,
      );
    }
    const data = new (bitDepth === 16 ? Uint16Array : Uint8ClampedArray)(width * height * 4);
    raster = { width, height, data, primaries: colorSpace === 'source' ? wideGamut : undefined };
    return async (device, { texture }, tile) => {
      const values = await readTexture(device, { texture, size: [tile.width, tile.height] }, Float32Array);
      const length = 4 * tile.width;
      for (let row = 0; row < tile.height; row++) {
        const start = ((tile.y - rect.y + row) * width + tile.x - rect.x) * 4;
        quantize(values.subarray(row * length, (row + 1) * length), data.subarray(start));
      }
    };
  }

  const [{ encodeRaster }] = await Promise.all([
    loadCode('picture files', import('../../../io/images/encode')),
    readTiles(source, options, begin, { primaries: colorSpace === 'source' ? 'source' : undefined }),
  ]);
  return encodeRaster(raster, { type, quality, background, signal: options.signal });
}

function quantize(values: Float32Array, levels: Raster['data']): void {
  const white = 2 ** (8 * levels.BYTES_PER_ELEMENT) - 1;
  for (let at = 0; at < values.length; at++) levels[at] = Math.round(white * clamp(values[at], 0, 1));
}
