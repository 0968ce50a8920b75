/** The bitmaps that are known not to be premultiplied, which a bitmap itself does not tell. */
export const straightBitmaps = new WeakSet<object>();

/** By default the browser multiplies by alpha, and stored values are lost. */
export async function createStraightBitmap(
  source: ImageBitmapSource,
  colorSpaceConversion?: ColorSpaceConversion,
): Promise<ImageBitmap> {
  const bitmap = await createImageBitmap(source, { colorSpaceConversion, premultiplyAlpha: 'none' });
  straightBitmaps.add(bitmap);
  return bitmap;
}
