// Firefox and Safari multiply a bitmap by its alpha as they upload it, and divide again, which rounds its faint pixels.
// A VideoFrame of the bitmap may still have them as they were. Both ways are tried on a picture whose answer is known.
import { createStraightBitmap } from '../../../io/images/bitmaps';
import { swapRedAndBlue } from '../../../model/bytes';
import { sameItems } from '../../../model/equality';
import { perDevice } from '../cache';
import { createStaging, readStaging } from '../resources/readback';
import { submit } from '../resources/recording';
import { createTexture } from '../resources/textures';

/** A faint pixel and an opaque one. No two channels are alike, so a swap shows. */
const PROBE = [200, 100, 33, 7, 255, 40, 0, 255];

const needsVideoFrame = /* @__PURE__ */ perDevice(async (device) => {
  const source = await createStraightBitmap(new ImageData(new Uint8ClampedArray(PROBE), 2));
  try {
    if (sameItems(await uploadAndRead(device, source), PROBE)) return false;
    return sameItems([...((await readThroughFrame(source))?.data ?? [])], PROBE);
  } finally {
    source.close();
  }
});

async function uploadAndRead(device: GPUDevice, source: ImageBitmap): Promise<number[]> {
  const size = { width: source.width, height: source.height };
  const texture = createTexture(device, { ...size, use: 'render' });
  const buffer = createStaging(device, PROBE.length);
  const copied = submit(device, (encoder) => {
    device.queue.copyExternalImageToTexture({ source }, { texture }, size);
    encoder.copyTextureToBuffer({ texture }, { buffer }, size);
  });
  return readStaging(device, buffer, copied, (mapped) => [...new Uint8Array(mapped)]).finally(() =>
    texture.destroy(),
  );
}

/** Gives `undefined` for a bitmap with no alpha. Safari copies a frame only in its own format, whatever is asked for. */
async function readThroughFrame(bitmap: ImageBitmap): Promise<ImageData | undefined> {
  const frame = new VideoFrame(bitmap, { timestamp: 0 });
  try {
    if (frame.format !== 'RGBA' && frame.format !== 'BGRA') return undefined;
    const pixels = new ImageData(bitmap.width, bitmap.height);
    await frame.copyTo(pixels.data, { layout: [{ offset: 0, stride: 4 * bitmap.width }] });
    if (frame.format === 'BGRA') swapRedAndBlue(new Uint32Array(pixels.data.buffer));
    return pixels;
  } finally {
    frame.close();
  }
}

/** A bitmap that is not premultiplied, or its pixels where those reach a texture more exactly. */
export async function withStraightAlpha(
  device: GPUDevice,
  bitmap: ImageBitmap | ImageData,
): Promise<ImageBitmap | ImageData> {
  if ('data' in bitmap) return bitmap;
  try {
    return ((await needsVideoFrame(device)) && (await readThroughFrame(bitmap))) || bitmap;
  } catch {
    // Whatever is wrong with the bitmap or the device comes up again, with a better message, in the upload.
    return bitmap;
  }
}
