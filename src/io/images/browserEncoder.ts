import { GpuViewError } from '../../model/errors';
import { platform } from '../platform';

/** Writes a file through a canvas, which rounds the colour of faint pixels as a view's own canvas has. A JPEG lies on white. */
export async function encodeInBrowser(
  pixels: ImageData,
  type = 'image/png',
  quality?: number,
): Promise<Blob> {
  if (platform.encodePicture) return platform.encodePicture(pixels, type, quality);
  const { width, height, colorSpace } = pixels;
  const context = new OffscreenCanvas(width, height).getContext('2d', {
    colorSpace,
  }) as OffscreenCanvasRenderingContext2D;
  context.putImageData(pixels, 0, 0);
  if (/jpeg/i.test(type)) {
    context.globalCompositeOperation = 'destination-over';
    context.fillStyle = 'white';
    context.fillRect(0, 0, width, height);
  }
  const blob = await context.canvas.convertToBlob({ type, quality }).catch(() => undefined);
  // For a type that they cannot write, some browsers reject, and others give a PNG.
  if (blob?.type === type.toLowerCase()) return blob;
  throw new GpuViewError(
    'invalid-argument',
    `This browser cannot write ${type}. Use image/png or image/jpeg.`,
  );
}
