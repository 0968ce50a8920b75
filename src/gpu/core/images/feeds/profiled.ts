// Gives a picture's pixels the meaning that its colour profile states.
import { takeProfile } from '../../../../io/images/embeddedProfile';
import { fitArea } from '../../../../model/geometry/size';
import {
  exceedsSrgb,
  isSrgb,
  P3_PRIMARIES,
  withSrgbCurve,
  type ColorProfile,
} from '../../../../model/image/colorProfile';
import { converted } from '../convert';
import { copyPixels } from '../copyPixels';
import type { Pixels } from '../types';

export { inDisplayP3 } from '../convert';
export { takeProfile };

/** Only so many pixels are looked at to tell whether a picture has colours beyond sRGB. */
const SAMPLES = 2 ** 16;

/** Pixels that hold a file's stored values, as sRGB. `bitmap` has the same values, in 8 bits. */
export function withProfileApplied(
  stored: Pixels,
  bitmap: ImageBitmap | ImageData,
  name: string,
  profile: ColorProfile,
): Pixels {
  if (isSrgb(profile)) return stored;
  const { curves, primaries } = profile;
  const { data } = 'data' in bitmap ? bitmap : sample(bitmap, 'srgb');
  const wideGamut = exceedsSrgb(data, profile, Math.ceil(data.length / 4 / SAMPLES)) ? primaries : undefined;
  return converted(stored, name, { matrix: primaries, curves, wideGamut });
}

/** For pixels that the browser converts as it copies them. Into floats, it may keep the colours beyond sRGB. */
export function withGamutFound(source: ImageBitmap | ImageData, name: string): Pixels {
  if (!hasP3Colors(source)) return source;
  return {
    width: source.width,
    height: source.height,
    isDeep: false,
    wideGamut: P3_PRIMARIES,
    write: (device, texture, origin, options) =>
      copyPixels(device, name, { source, origin }, texture, options),
  };
}

function hasP3Colors(source: ImageBitmap | ImageData): boolean {
  try {
    const { data, colorSpace } = 'data' in source ? source : sample(source, 'display-p3');
    return colorSpace === 'display-p3' && exceedsSrgb(data, withSrgbCurve(P3_PRIMARIES));
  } catch {
    // A picture from another origin cannot be read, which its upload explains.
    return false;
  }
}

function sample(bitmap: ImageBitmap, colorSpace: PredefinedColorSpace): ImageData {
  const { width, height } = fitArea({ width: bitmap.width, height: bitmap.height }, SAMPLES);
  const settings = { colorSpace, willReadFrequently: true };
  const context = new OffscreenCanvas(width, height).getContext(
    '2d',
    settings,
  ) as OffscreenCanvasRenderingContext2D;
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}
