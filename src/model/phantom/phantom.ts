import { checkInteger } from '../checks';
import { vec3, type Vec3 } from '../geometry/vector';
import { createVolume, type Volume } from '../volume/volume';
import { ball } from './shapes';
import { AIR, tissues, type Tissue } from './tissues';

/** How fine the phantom is. */
export interface HeadPhantomOptions {
  /** Voxels from neck to crown, from 16 to 512. The other sides follow. Default: 192. */
  size?: number;
}

/** In millimetres. */
const EXTENT: Vec3 = [172, 216, 220];
const CENTRE: Vec3 = [0, -4, -2];
/** A steel bead on the skin of the left temple. Nothing else in the head tells left from right. */
const MARKER: Tissue = [/* @__PURE__ */ ball([70, -30, 34], 5.5), 3000];

/** A made-up CT angiogram of a head, in Hounsfield units, with a metal marker on the patient's left. */
export function createHeadPhantom({ size = 192 }: HeadPhantomOptions = {}): Volume {
  const step = EXTENT[2] / checkInteger('size', size, 16, 512);
  const half = Math.round(EXTENT[0] / step / 2);
  const width = half * 2;
  const dimensions: Vec3 = [width, Math.round(EXTENT[1] / step), size];
  const origin = vec3((axis) => CENTRE[axis] - ((dimensions[axis] - 1) * step) / 2);
  const data = new Int16Array(width * dimensions[1] * size).fill(AIR);

  const paint = createPainter(data, dimensions, origin, step);
  for (const tissue of tissues()) paint(tissue, half);
  for (let row = 0; row < data.length; row += width) {
    for (let x = 0; x < half; x++) data[row + x] = data[row + width - 1 - x];
  }
  paint(MARKER, half);
  return createVolume({ data, dimensions, spacing: [step, step, step], origin });
}

/** Paints by halving boxes, so that a shape is evaluated finely only near its surface. */
function createPainter(data: Int16Array, [width, height, depth]: Vec3, [ox, oy, oz]: Vec3, step: number) {
  // An edge is blurred over this distance either way, as a scanner blurs it.
  const blur = step * 1.35;

  return ([shape, value]: Tissue, firstColumn: number): void => {
    function visit(x: number, y: number, z: number, side: number): void {
      if (x >= width || y >= height || z >= depth) return;
      const middle = (side - 1) / 2;
      const distance = shape(ox + (x + middle) * step, oy + (y + middle) * step, oz + (z + middle) * step);
      // Half the box's diagonal, with room for distances that are only rough.
      const reach = middle * step * 2.1 + blur;
      if (distance >= reach) return;
      if (distance <= -reach) return fill(x, y, z, side);
      if (side === 1) {
        const at = (z * height + y) * width + x;
        const inside = 0.5 - distance / (2 * blur);
        data[at] = Math.round(data[at] + (value - data[at]) * inside * inside * (3 - 2 * inside));
        return;
      }
      const next = side / 2;
      for (let corner = 0; corner < 8; corner++) {
        visit(x + (corner & 1) * next, y + ((corner >> 1) & 1) * next, z + (corner >> 2) * next, next);
      }
    }

    function fill(x: number, y: number, z: number, side: number): void {
      for (let layer = z; layer < Math.min(z + side, depth); layer++) {
        for (let row = y; row < Math.min(y + side, height); row++) {
          const start = (layer * height + row) * width;
          data.fill(value, start + x, start + Math.min(x + side, width));
        }
      }
    }

    visit(firstColumn, 0, 0, 512);
  };
}
