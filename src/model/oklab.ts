import { decodeSrgb, encodeSrgb, type Rgba } from './color';
import { transform, vec3, type Basis } from './geometry/vector';

// Björn Ottosson's matrices, by their columns.
// prettier-ignore
const [TO_CONES, TO_LAB, FROM_LAB, FROM_CONES]: Basis[] = [
  [[0.4122215, 0.2119035, 0.0883025], [0.5363325, 0.6806995, 0.2817188], [0.051446, 0.107397, 0.6299787]],
  [[0.2104543, 1.9779985, 0.025904], [0.7936178, -2.4285922, 0.7827718], [-0.004072, 0.4505937, -0.8086758]],
  [[1, 1, 1], [0.3963378, -0.1055613, -0.0894842], [0.2158038, -0.0638542, -1.2914855]],
  [[4.0767417, -1.268438, -0.0041961], [-3.3077116, 2.6097574, -0.7034186], [0.2309699, -0.3413194, 1.7076147]],
];

/** An sRGB colour's lightness, a and b, and its alpha. */
export function toOklab(color: Rgba): Rgba {
  const cones = transform(
    TO_CONES,
    vec3((part) => decodeSrgb(color[part])),
  );
  return [
    ...transform(
      TO_LAB,
      vec3((part) => Math.cbrt(cones[part])),
    ),
    color[3],
  ];
}

export function fromOklab([lightness, a, b, alpha]: Rgba): Rgba {
  const roots = transform(FROM_LAB, [lightness, a, b]);
  const light = transform(
    FROM_CONES,
    vec3((part) => roots[part] ** 3),
  );
  return [...vec3((part) => encodeSrgb(light[part])), alpha];
}
