// Unevenly spaced images lie on a finer grid, with blended layers between them. A reader pages through the images.
import { clamp, dot, subtract, type Vec3 } from '../geometry/vector';
import { middleVoxelOf, voxelAt, voxelToWorld, worldToVoxel, type Grid } from './grid';
import type { VolumeIdentity } from './identity';
import { slicesAlong, type Slices } from './planes';

type Scan = Grid & Pick<VolumeIdentity, 'slices'>;

/** The slices that a view steps through. `gap` is still that of the grid's layers. */
export interface ViewSlices extends Slices {
  /** Whether a point belongs to the slice through a position, which reaches half way to the next. */
  holds(position: Vec3, point: Vec3): boolean;
  /** On a blended layer, the index of the acquired slice before it. */
  blendedAfter(position: Vec3): number | undefined;
  /** The point moved on by this many slices. */
  step(position: Vec3, count: number): Vec3;
}

/** Parallel to the images these are the acquired slices, and in any other direction those of the grid. */
export function viewSlicesAlong(scan: Scan, direction: Vec3): ViewSlices {
  const layers = slicesAlong(scan, direction);
  const acquired = layers.axis === 2 ? acquiredLayersOf(scan) : undefined;
  const distance = (from: Vec3, to: Vec3): number => Math.abs(dot(subtract(to, from), direction));
  if (!acquired) {
    return {
      ...layers,
      holds: (position, point) => distance(position, point) <= layers.gap / 2,
      blendedAfter: () => undefined,
      step: (position, count) => layers.moveTo(position, layers.indexOf(position) + count),
    };
  }

  const centres = acquired
    .map((layer) => voxelToWorld(scan, [0, 0, layer]))
    .map((point) => ({ point, layer: layers.indexOf(point) }))
    .sort((a, b) => a.layer - b.layer);
  function indexOf(position: Vec3): number {
    const distances = centres.map(({ point }) => distance(position, point));
    return distances.indexOf(Math.min(...distances));
  }
  const moveTo = (position: Vec3, index: number): Vec3 =>
    layers.moveTo(position, centres[clamp(index, 0, centres.length - 1)].layer);
  return {
    ...layers,
    count: centres.length,
    indexOf,
    moveTo,
    holds: (position, point) => indexOf(position) === indexOf(point),
    blendedAfter(position) {
      const here = layers.indexOf(position);
      const next = centres.findIndex(({ layer }) => layer >= here);
      return next > 0 && centres[next].layer !== here ? next - 1 : undefined;
    },
    step: (position, count) => moveTo(position, indexOf(position) + count),
  };
}

/** Where the cursor starts: the middle voxel of the middle acquired slice. */
export function openingPositionOf(scan: Scan): Vec3 {
  const acquired = acquiredLayersOf(scan);
  if (!acquired) return middleVoxelOf(scan);
  const [x, y] = worldToVoxel(scan, middleVoxelOf(scan)).map(Math.round);
  return voxelToWorld(scan, [x, y, acquired[Math.floor(acquired.length / 2)]]);
}

/** Whether the voxel at a point was blended from the slices on either side. */
export function isBlendedAt(scan: Scan, point: Vec3): boolean {
  const acquired = acquiredLayersOf(scan);
  const voxel = acquired && voxelAt(scan, point);
  return voxel !== undefined && !acquired?.includes(voxel[2]);
}

/** `undefined` where every layer was acquired. */
function acquiredLayersOf({ slices = [], dimensions }: Scan): number[] | undefined {
  return slices.length > 0 && slices.length < dimensions[2] ? slices.map(({ layer }) => layer) : undefined;
}
