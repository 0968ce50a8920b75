import type { Panorama } from '../../../io/images/hdr';
import { clamp } from '../../../model/geometry/vector';

/** A lamp's middle and half its size, in degrees, and how bright it is. Azimuth 0 is in front of the model. */
interface Softbox {
  azimuth: number;
  elevation: number;
  halfWidth: number;
  halfHeight: number;
  radiance: number;
}

const SOFTBOXES: Softbox[] = [
  { azimuth: -28, elevation: 40, halfWidth: 22, halfHeight: 14, radiance: 7.5 },
  { azimuth: 78, elevation: 14, halfWidth: 11, halfHeight: 22, radiance: 3.6 },
  { azimuth: 165, elevation: 36, halfWidth: 24, halfHeight: 12, radiance: 5.5 },
  { azimuth: -108, elevation: 12, halfWidth: 7, halfHeight: 24, radiance: 3.6 },
  { azimuth: 0, elevation: 90, halfWidth: 360, halfHeight: 16, radiance: 2.4 },
];
const WIDTH = 256;
const HEIGHT = 128;
/** How soft a lamp's edge is, in degrees. */
const EDGE = 4;

function coverage(offset: number, halfSize: number): number {
  return clamp(0.5 + (halfSize - Math.abs(offset)) / EDGE, 0, 1);
}

/** A grey room with white lamps, which lights a white surface to about 1 from above and from each side. */
export function paintStudio(): Panorama {
  const data = new Float32Array(WIDTH * HEIGHT * 3);
  for (let row = 0; row < HEIGHT; row++) {
    const elevation = 90 - ((row + 0.5) * 180) / HEIGHT;
    const floor = 0.22 + 0.16 * Math.sin((-elevation * Math.PI) / 180);
    const wall = 0.62 - 0.003 * elevation;
    const room = floor + (wall - floor) * clamp(0.5 + elevation / 14, 0, 1);
    const lamps = SOFTBOXES.filter((lamp) => coverage(elevation - lamp.elevation, lamp.halfHeight) > 0);
    for (let column = 0; column < WIDTH; column++) {
      const azimuth = 270 - ((column + 0.5) * 360) / WIDTH;
      let radiance = room;
      for (const lamp of lamps) {
        const aside = ((azimuth - lamp.azimuth + 540) % 360) - 180;
        radiance +=
          lamp.radiance *
          coverage(aside, lamp.halfWidth) *
          coverage(elevation - lamp.elevation, lamp.halfHeight);
      }
      const at = (row * WIDTH + column) * 3;
      data.fill(radiance, at, at + 3);
    }
  }
  return { width: WIDTH, height: HEIGHT, data };
}
