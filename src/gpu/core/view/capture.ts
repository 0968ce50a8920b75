// Reads a view's picture back. It loads with the first `readPixels`.
import { roundUp, swapRedAndBlue } from '../../../model/bytes';
import { GpuViewError } from '../../../model/errors';
import type { Size } from '../../../model/geometry/size';
import { fromHalf } from '../../../model/half';
import { waitFor } from '../device/waiting';
import { createStaging, readStaging } from '../resources/readback';
import { recordingOf, temporary } from '../resources/recording';
import { createTexture } from '../resources/textures';
import type { Screen } from './canvas/screen';
import type { Drawer } from './drawer';
import type { ViewFrame } from './frame';
import type { Verdict } from './timing/loop';

export { encodeInBrowser } from '../../../io/images/browserEncoder';

/** Gives the pixels, once the frame that copies them has been submitted. */
type Capture = (copied: Promise<unknown>) => Promise<ImageData>;

/** Draws now, seen or not, and reads the picture back. Gives `undefined` if a view that it reads spoilt the frame. */
export function readPixels(drawer: Drawer): Promise<ImageData | undefined> {
  if (!drawer.measure(true)) {
    throw new GpuViewError(
      'zero-size',
      'The view has no area, so it has no pixels. Show it and give it a size.',
    );
  }
  return new Promise((resolve, reject) => {
    let capture: Capture | undefined;
    let missing: Promise<unknown> | undefined;
    function finish(frame: ViewFrame): void {
      capture = beginCapture(frame);
      missing = recordingOf(frame.encoder).missing;
    }
    function settle({ accepted, error, done }: Verdict): void {
      // Mapping waits for the GPU by itself. Asked for only after the frame, it would wait for a second poll.
      const copied = error ? Promise.reject(error) : Promise.resolve();
      Promise.all([capture?.(copied), copied, waitFor(drawer.device, done), missing]).then(
        ([pixels]) => resolve(accepted && !missing ? pixels : undefined),
        reject,
      );
    }
    drawer.drawNow({ isCapture: true, finish, settle });
  });
}

/** Records a copy of whatever the frame has drawn. */
function beginCapture(frame: ViewFrame): Capture {
  const { encoder, size } = frame;
  const { device, colorSpace } = frame.stage.surface;
  const { width, height } = size;
  const texture = shownBy(frame);
  const { format } = texture;
  const bytesPerRow = roundUp(width * (format === 'rgba16float' ? 8 : 4), 256);
  const buffer = createStaging(device, bytesPerRow * height);
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, size);

  return (copied) =>
    readStaging(device, buffer, copied, (mapped) => {
      const data = format === 'rgba16float' ? fromHalves(mapped, size) : fromBytes(mapped, size, format);
      // Firefox takes settings only in this form of the constructor.
      return new ImageData(data, width, height, { colorSpace });
    });
}

/** The frame as a canvas holds it. */
function shownBy({ encoder, size, stage }: ViewFrame): GPUTexture {
  const { device, picture, screen, dithers } = stage.surface;
  if (!picture) return (screen as Screen).acquire(size);
  const texture = temporary(
    encoder,
    createTexture(device, { ...size, format: screen?.format, use: 'render' }),
  );
  picture.show(encoder, texture, dithers);
  return texture;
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
