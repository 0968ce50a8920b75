import { roundUp, swapRedAndBlue } from '../../../../model/bytes';
import type { Size } from '../../../../model/geometry/size';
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
  const { format } = texture;
  const bytesPerRow = roundUp(width * (format === 'rgba16float' ? 8 : 4), 256);
  const buffer = createStaging(device, bytesPerRow * height);
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);

  return (copied) =>
    readStaging(device, buffer, copied, (mapped) => {
      const data = format === 'rgba16float' ? fromHalves(mapped, size) : fromBytes(mapped, size, format);
      // Firefox takes settings only in this form of the constructor.
      return new ImageData(data, width, height, { colorSpace: surface.colorSpace });
    });
}

/** ImageData is not premultiplied. Colour with no alpha has nothing to divide by, and stays as drawn. */
function unpremultiply(pixels: Uint8ClampedArray | Float32Array): void {
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3];
    if (alpha <= 0 || alpha >= 255) continue;
    for (let channel = at; channel < at + 3; channel++) pixels[channel] *= 255 / alpha;
  }
}

/** Drops the padding at the end of each row. */
function copyRows(padded: Uint32Array | Float32Array, packed: typeof padded, rows: number): void {
  const [stride, length] = [padded.length / rows, packed.length / rows];
  for (let row = 0; row < rows; row++)
    packed.set(padded.subarray(row * stride, row * stride + length), row * length);
}

function fromBytes(
  mapped: ArrayBuffer,
  { width, height }: Size,
  format: GPUTextureFormat,
): Uint8ClampedArray<ArrayBuffer> {
  const words = new Uint32Array(width * height);
  copyRows(new Uint32Array(mapped), words, height);
  if (format.startsWith('bgra')) swapRedAndBlue(words);
  const pixels = new Uint8ClampedArray(words.buffer);
  unpremultiply(pixels);
  return pixels;
}

function fromHalves(mapped: ArrayBuffer, { width, height }: Size): Uint8ClampedArray<ArrayBuffer> {
  const padded = Float32Array.from(new Uint16Array(mapped), (bits) => fromHalf(bits) * 255);
  const values = new Float32Array(width * height * 4);
  copyRows(padded, values, height);
  unpremultiply(values);
  return new Uint8ClampedArray(values);
}
