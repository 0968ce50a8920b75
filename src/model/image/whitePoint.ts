import { basis, invert, scale, transform, vec3, type Basis, type Vec3 } from '../geometry/vector';

// prettier-ignore
const XYZ_TO_SRGB: Basis = [[3.2404542, -0.969266, 0.0556434], [-1.5371385, 1.8760108, -0.2040259], [-0.4985314, 0.041556, 1.0572252]];
// prettier-ignore
const XYZ_TO_CONES: Basis = [[0.8951, -0.7502, 0.0389], [0.2664, 1.7135, -0.0685], [-0.1614, 0.0367, 1.0296]];

/** In kelvins: the light under which nothing changes. */
export const DAYLIGHT = 6500;

/** A black body's u and v in CIE 1960, by Krystek's fit for 1000 to 15,000 K. */
function blackBodyAt(kelvins: number): [u: number, v: number] {
  const quadratic = ([constant, linear, square]: Vec3): number =>
    constant + linear * kelvins + square * kelvins ** 2;
  return [
    quadratic([0.860117757, 1.54118254e-4, 1.28641212e-7]) / quadratic([1, 8.42420235e-4, 7.08145163e-7]),
    quadratic([0.317398726, 4.22806245e-5, 4.20481691e-8]) / quadratic([1, -2.89741816e-5, 1.61456053e-7]),
  ];
}

/** The XYZ of a light with this temperature, which lies `duv` towards green from a black body's colour. */
export function colorOfLight(kelvins: number, duv: number): Vec3 {
  const [here, hotter] = [blackBodyAt(kelvins), blackBodyAt(kelvins + 1)];
  const along = Math.atan2(hotter[1] - here[1], hotter[0] - here[0]);
  const u = here[0] + duv * Math.sin(along);
  const v = here[1] - duv * Math.cos(along);
  return [(1.5 * u) / v, 1, (2 - 0.5 * u - 5 * v) / v];
}

export function xyzOf(light: Vec3): Vec3 {
  const xyz = transform(invert(XYZ_TO_SRGB), light);
  return scale(xyz, 1 / xyz[1]);
}

/** The matrix, for linear sRGB, that makes one white look like another, by Bradford's method. */
export function adaptation(from: Vec3, to: Vec3): Basis {
  const [before, after] = [from, to].map((white) => transform(XYZ_TO_CONES, white));
  return basis((channel) => {
    const cones = transform(XYZ_TO_CONES, invert(XYZ_TO_SRGB)[channel]);
    const adapted = vec3((cone) => (cones[cone] * after[cone]) / before[cone]);
    return transform(XYZ_TO_SRGB, transform(invert(XYZ_TO_CONES), adapted));
  });
}
