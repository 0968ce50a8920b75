import { roundUp } from '../../../../model/bytes';
import { GpuViewError } from '../../../../model/errors';
import { fromHalf } from '../../../../model/half';
import { createStaging, readStaging } from '../../resources/readback';
import type { Surface } from './surface';
import type { Frame } from '../../coordinator';

/** Gives the pixels, once the frame that copies them has been submitted. */
export type Capture = (copied: Promise<unknown>) => Promise<ImageData>;

/** Records a copy of the canvas, after whatever the frame has drawn. */
export function beginCapture(device: GPUDevice, surface: Surface, { encoder, size }: Frame): Capture {
  const { width, height } = size;
  const texture = surface.acquire(size);
  const halves = texture.format === 'rgba16float';
  const [red, blue] = texture.format.startsWith('bgra') ? [2, 0] : [0, 2];
  const bytesPerRow = roundUp(width * (halves ? 8 : 4), 256);
  const buffer = createStaging(device, bytesPerRow * height);
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);

  return (copied) =>
    readStaging(device, buffer, copied, (mapped) => {
      const values = halves
        ? Float32Array.from(new Uint16Array(mapped), (bits) => fromHalf(bits) * 255)
        : new Uint8Array(mapped);
      const data = new Uint8ClampedArray(width * height * 4);
      for (let y = 0, to = 0; y < height; y++) {
        for (let x = 0, from = (y * values.length) / height; x < width; x++, from += 4, to += 4) {
          const alpha = values[from + 3];
          // ImageData is not premultiplied. Colour with no alpha has nothing to divide by, and stays as drawn.
          const scale = alpha > 0 && alpha < 255 ? 255 / alpha : 1;
          data[to] = values[from + red] * scale;
          data[to + 1] = values[from + 1] * scale;
          data[to + 2] = values[from + blue] * scale;
          data[to + 3] = alpha;
        }
      }
      // Firefox takes settings only in this form of the constructor.
      return new ImageData(data, width, height, { colorSpace: surface.colorSpace });
    });
}

export async function encodePixels(pixels: ImageData, type = 'image/png', quality?: number): Promise<Blob> {
  const canvas = new OffscreenCanvas(pixels.width, pixels.height);
  canvas.getContext('2d', { colorSpace: pixels.colorSpace })?.putImageData(pixels, 0, 0);
  const blob = await canvas.convertToBlob({ type, quality });
  // Browsers answer a type that they cannot write with a PNG.
  if (blob.type === type.toLowerCase()) return blob;
  throw new GpuViewError(
    'invalid-argument',
    `This browser cannot write ${type}. Use image/png or image/jpeg.`,
  );
}
