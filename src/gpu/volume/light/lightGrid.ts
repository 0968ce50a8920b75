import { add, cross, dot, normalize, scale, subtract, vec3, type Vec3 } from '../../../model/geometry/vector';
import { cornersOf, finestSpacingOf, radiusOf, centreOf, type Grid } from '../../../model/volume/grid';

/** The most cells along a side of the light volume, without its empty border. */
const CELLS = 96;

/** Cubes along the axes of LPS. */
export interface LightGrid {
  corner: Vec3;
  /** In millimetres, as is the mean side of the main volume's voxels. */
  cell: number;
  voxel: number;
  size: Vec3;
}

/** Around the main volume, which comes first, and as much of the others as lies within twice its radius. */
export function lightGridFor(grids: Grid[]): LightGrid {
  const [main] = grids;
  const corners = grids.flatMap(cornersOf);
  const [centre, reach] = [centreOf(main), 2 * radiusOf(main)];
  const low = vec3((axis) =>
    Math.max(centre[axis] - reach, Math.min(...corners.map((corner) => corner[axis]))),
  );
  const high = vec3((axis) =>
    Math.min(centre[axis] + reach, Math.max(...corners.map((corner) => corner[axis]))),
  );
  const sides = subtract(high, low);
  const cell = Math.max(Math.max(...sides) / CELLS, finestSpacingOf(grids));
  const voxel = Math.cbrt(main.spacing[0] * main.spacing[1] * main.spacing[2]);
  // The margin keeps rounding from adding a cell.
  const size = vec3((axis) => Math.ceil(sides[axis] / cell - 1e-6) + 2);
  return { corner: subtract(low, [cell, cell, cell]), cell, voxel, size };
}

/** The cells of the shadow volume: enough for a light from any side. */
export function shadowSizeOf({ size }: LightGrid): Vec3 {
  const across = Math.max(...size);
  return [across, across, Math.ceil(Math.hypot(...size)) + 1];
}

/** `LightVolume` in lightVolume.wgsl, in a world whose origin is `target`. */
export function lightVolumeOf(grid: LightGrid, toLight: Vec3, target: Vec3) {
  const { cell, voxel, size } = grid;
  const corner = subtract(grid.corner, target);
  const centre = add(corner, scale(size, cell / 2));
  const along = scale(toLight, -1);
  const across = normalize(cross(along, Math.abs(along[2]) < 0.9 ? [0, 0, 1] : [0, 1, 0]));
  const axes = [across, cross(along, across), along];
  const widths = axes.map(
    (axis) =>
      cell *
      dot(
        vec3((index) => Math.abs(axis[index])),
        size,
      ),
  );
  const start = axes.reduce((point, axis, index) => subtract(point, scale(axis, widths[index] / 2)), centre);
  const extents = [widths[0], widths[1], cell * shadowSizeOf(grid)[2]];
  const shadowSlices = Math.ceil(widths[2] / cell) + 1;
  const toShadow = (vector: Vec3): Vec3 => vec3((index) => dot(vector, axes[index]) / extents[index]);
  return {
    corner,
    cell,
    voxel,
    size,
    toShadow: [toShadow([1, 0, 0]), toShadow([0, 1, 0]), toShadow([0, 0, 1]), toShadow(scale(start, -1))],
    fromShadow: [...axes.map((axis, index) => scale(axis, extents[index])), start],
    shadowSlices,
    lastShadowSlice: (shadowSlices - 0.5) / shadowSizeOf(grid)[2],
  };
}
