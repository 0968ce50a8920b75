import colorString from 'color-string';
import { decodeSrgb, encodeSrgb, type Color } from '../../model/color';
import { invalidArgument } from '../../model/errors';
import { clamp, invert, transform, vec3, type Basis, type Vec3 } from '../../model/geometry/vector';

/** From linear sRGB to XYZ under D50, which is the white of DICOM's CIELab. */
// prettier-ignore
const TO_XYZ: Basis = [[0.4360747, 0.2225045, 0.0139322], [0.3850649, 0.7168786, 0.0971045], [0.1430804, 0.0606169, 0.7141733]];
const WHITE: Vec3 = [0.96422, 1, 0.82521];
/** Below this, CIELab's cube root gives way to a line. */
const KNEE = 6 / 29;
const MOST = 65535;

/** Red, green and blue from 0 to 1, for a file. */
export function toRgb(color: Color): Vec3 {
  if (typeof color !== 'string') return vec3((channel) => clamp(color[channel], 0, 1));
  const bytes = colorString.get.rgb(color.trim().toLowerCase()) ?? paintedBytesOf(color);
  if (!bytes)
    throw invalidArgument('color', 'a CSS name, a hex or rgb() colour, or [red, green, blue]', color);
  return vec3((channel) => bytes[channel] / 255);
}

/** A browser knows every notation. */
function paintedBytesOf(color: string): ArrayLike<number> | undefined {
  if (!globalThis.CSS?.supports('color', color) || /var\(|currentcolor/i.test(color)) return undefined;
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  return context.getImageData(0, 0, 1, 1).data;
}

/** As DICOM stores it: three numbers from 0 to 65,535. */
export function toCieLab(rgb: Vec3): number[] {
  const xyz = transform(
    TO_XYZ,
    vec3((channel) => decodeSrgb(rgb[channel])),
  );
  const [x, y, z] = xyz
    .map((value, axis) => value / WHITE[axis])
    .map((share) => (share > KNEE ** 3 ? Math.cbrt(share) : share / (3 * KNEE ** 2) + 4 / 29));
  const shares = [(116 * y - 16) / 100, (500 * (x - y) + 128) / 255, (200 * (y - z) + 128) / 255];
  return shares.map((share) => Math.round(clamp(share, 0, 1) * MOST));
}

export function fromCieLab(stored: number[]): Vec3 {
  const y = ((stored[0] / MOST) * 100 + 16) / 116;
  const [a, b] = stored.slice(1).map((value) => (value / MOST) * 255 - 128);
  const shares = [y + a / 500, y, y - b / 200].map((root) =>
    root > KNEE ? root ** 3 : 3 * KNEE ** 2 * (root - 4 / 29),
  );
  const light = transform(
    invert(TO_XYZ),
    vec3((axis) => shares[axis] * WHITE[axis]),
  );
  return vec3((channel) => clamp(encodeSrgb(light[channel]), 0, 1));
}
