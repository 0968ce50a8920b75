// A picture's colours are worked on as sRGB. Those that sRGB lacks have channels below 0 or above 1.
import { decodeSrgb, encodeSrgb } from '../color';
import { basis, transform, vec3, type Basis, type Vec3 } from '../geometry/vector';

/** From a stored value to linear light, both from 0 to 1. */
export type ToneCurve = (stored: number) => number;

/** What a file's stored values mean. */
export interface ColorProfile {
  /** For red, green and blue. */
  curves: readonly ToneCurve[];
  /** Its pure red, green and blue, as linear sRGB. */
  primaries: Basis;
}

export const SRGB_PRIMARIES: Basis = /* @__PURE__ */ basis((column) => vec3((row) => Number(row === column)));
// prettier-ignore
export const P3_PRIMARIES: Basis = [[1.22494, -0.042057, -0.019638], [-0.22494, 1.042057, -0.078636], [0, 0, 1.098274]];

/** The many sRGB profiles in use differ by less than this. */
const SRGB_TOLERANCE = 0.005;
/** In linear light: how far rounding and compression take a colour of sRGB beyond it. */
const GAMUT_TOLERANCE = 0.015;

export function withSrgbCurve(primaries: Basis): ColorProfile {
  return { primaries, curves: [decodeSrgb, decodeSrgb, decodeSrgb] };
}

export function isSrgb({ curves, primaries }: ColorProfile): boolean {
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) < SRGB_TOLERANCE;
  const levels = Array.from({ length: 256 }, (_, level) => level / 255);
  return (
    primaries.flat().every((value, index) => isNear(value, SRGB_PRIMARIES.flat()[index])) &&
    curves.every((curve) => levels.every((level) => isNear(encodeSrgb(curve(level)), level)))
  );
}

/** Whether any opaque pixel of these bytes of red, green, blue and alpha has a colour that sRGB lacks. */
export function exceedsSrgb(
  pixels: ArrayLike<number>,
  { curves, primaries }: ColorProfile,
  step = 1,
): boolean {
  const tables = curves.map((curve) => Array.from({ length: 256 }, (_, level) => curve(level / 255)));
  for (let at = 0; at < pixels.length; at += 4 * step) {
    if (pixels[at + 3] < 255) continue;
    const stored: Vec3 = [tables[0][pixels[at]], tables[1][pixels[at + 1]], tables[2][pixels[at + 2]]];
    const light = transform(primaries, stored);
    if (Math.min(...light) < -GAMUT_TOLERANCE || Math.max(...light) > 1 + GAMUT_TOLERANCE) return true;
  }
  return false;
}
