import { invert, length, vec3, type Vec3 } from '../../geometry/vector';
import { overlapOf, type Box } from '../../volume/box';
import { voxelAxes, worldToVoxel, type Grid } from '../../volume/grid';

export function wholeBox({ dimensions }: Pick<Grid, 'dimensions'>): Box {
  return { low: [0, 0, 0], high: vec3((axis) => dimensions[axis] - 1) };
}

/** The grid's voxels around some points in LPS, with a margin in millimetres. It is empty if they lie outside. */
export function boxAround(grid: Grid, points: readonly Vec3[], margin = 0): Box {
  const toVoxel = invert(voxelAxes(grid));
  const reach = vec3((axis) => margin * length(vec3((column) => toVoxel[column][axis])));
  const places = points.map((point) => worldToVoxel(grid, point));
  const least = vec3((axis) => places.reduce((most, place) => Math.min(most, place[axis]), Infinity));
  const greatest = vec3((axis) => places.reduce((most, place) => Math.max(most, place[axis]), -Infinity));
  return overlapOf(wholeBox(grid), {
    low: vec3((axis) => Math.floor(least[axis] - reach[axis])),
    high: vec3((axis) => Math.ceil(greatest[axis] + reach[axis])),
  });
}
