import { checkInteger } from '../checks';
import { basis, invert, transform } from '../geometry/vector';
import { voxelAxes, worldToVoxel, type Grid } from '../volume/grid';
import { isVolume, luminanceAt, notAVolume, type Volume } from '../volume/volume';

/** A volume's real value at a voxel of some grid, or `NaN` outside the volume. */
export type ValueOfVoxel = (x: number, y: number, z: number) => number;

/** Reads a volume at the voxels of a grid, which may be another than its own. It takes the nearest voxel. */
export function valuesOn(grid: Grid, volume: Volume, timePoint = 0): ValueOfVoxel {
  if (!isVolume(volume)) throw notAVolume('volume', volume);
  checkInteger('timePoint', timePoint, 0, volume.timePoints - 1);
  const { data, channels, rescale } = volume;
  const [width, height, depth] = volume.dimensions;
  const toVolume = invert(voxelAxes(volume));
  const [alongX, alongY, alongZ] = basis((axis) => transform(toVolume, voxelAxes(grid)[axis]));
  const first = worldToVoxel(volume, grid.origin);
  return (x, y, z) => {
    const column = Math.round(first[0] + x * alongX[0] + y * alongY[0] + z * alongZ[0]);
    const row = Math.round(first[1] + x * alongX[1] + y * alongY[1] + z * alongZ[1]);
    const slice = Math.round(first[2] + x * alongX[2] + y * alongY[2] + z * alongZ[2]);
    if (column < 0 || row < 0 || slice < 0 || column >= width || row >= height || slice >= depth) return NaN;
    const at = (((timePoint * depth + slice) * height + row) * width + column) * channels;
    return (channels === 1 ? data[at] : luminanceAt(data, at)) * rescale.slope + rescale.intercept;
  };
}
