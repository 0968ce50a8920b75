import { add, length, scale, subtract, type Vec3 } from '../geometry/vector';
import { voxelToWorld } from '../volume/grid';
import { storeOf } from './segmentation';
import type { Segmentation } from './types';

/** Of a large segment, only about this many bricks are looked at. */
const MOST_BRICKS = 32;

/** One of a segment's voxels near its middle, in LPS. An empty segment has none. */
export function pointInside(segmentation: Segmentation, id: number, timePoint?: number): Vec3 | undefined {
  const store = storeOf(segmentation);
  const mask = store.maskOf(id, store.ownTimePoint(timePoint));
  const stride = Math.ceil(mask.bricks.size / MOST_BRICKS);
  const voxels: Vec3[] = [];
  for (const key of [...mask.bricks.keys()].filter((_, index) => index % stride === 0))
    mask.visitBrick(key, (x, y, z) => voxels.push([x, y, z]));
  if (voxels.length === 0) return undefined;
  const middle = scale(voxels.reduce(add), 1 / voxels.length);
  const distanceOf = (voxel: Vec3): number => length(subtract(voxel, middle));
  const nearest = voxels.reduce((best, voxel) => (distanceOf(voxel) < distanceOf(best) ? voxel : best));
  return voxelToWorld(segmentation.grid, nearest);
}
