const SAMPLES_A_SIDE = 128;
/** In 8-bit steps. A colour inside sRGB comes back from there within this. */
const ROUNDING = 4;

/** Whether the display shows more than sRGB, and a picture has such colours. */
export function showsWideGamut(bitmap: ImageBitmap): boolean {
  if (!globalThis.matchMedia?.('(color-gamut: p3)').matches) return false;
  try {
    const [wide, narrow] = [sample(bitmap, 'display-p3'), sample(bitmap, 'srgb')];
    const isOpaque = (index: number): boolean => wide[index - (index % 4) + 3] === 255;
    return wide.some((value, index) => isOpaque(index) && Math.abs(value - narrow[index]) > ROUNDING);
  } catch {
    // A picture from another origin cannot be read, which its upload explains.
    return false;
  }
}

/** Some of the pixels in Display P3, after they have passed through a colour space. */
function sample(bitmap: ImageBitmap, colorSpace: PredefinedColorSpace): Uint8ClampedArray {
  const canvas = new OffscreenCanvas(SAMPLES_A_SIDE, SAMPLES_A_SIDE);
  const context = canvas.getContext('2d', { colorSpace }) as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  return context.getImageData(0, 0, canvas.width, canvas.height, { colorSpace: 'display-p3' }).data;
}
