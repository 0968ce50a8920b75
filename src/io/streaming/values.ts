// Reads single voxels of a pyramid, in real units.
import { dot, vec3, type Vec3 } from '../../model/geometry/vector';
import { voxelAt } from '../../model/volume/grid';
import type { Chunk, ChunkAddress, Moment, Pyramid } from '../../model/volume/pyramid';

/** Where a voxel lies: its chunk, and its place from that chunk's corner. */
interface Place {
  address: ChunkAddress;
  inChunk: Vec3;
}

/** `undefined` outside the level. */
export async function readValue(
  pyramid: Pyramid,
  point: Vec3,
  level: number,
  moment: Moment,
  signal?: AbortSignal,
): Promise<number | undefined> {
  const place = placeOf(pyramid, point, level, moment);
  return place && valueIn(pyramid, await pyramid.loadChunk(place.address, signal), place);
}

/** From the finest chunk that is at hand, from this level on. */
export function peekValue(pyramid: Pyramid, point: Vec3, finest: number, moment: Moment): number | undefined {
  for (let level = finest; level < pyramid.levels.length; level++) {
    const place = placeOf(pyramid, point, level, moment);
    if (!place) return undefined;
    const chunk = pyramid.peekChunk(place.address);
    if (chunk) return valueIn(pyramid, chunk, place);
  }
  return undefined;
}

function placeOf({ levels }: Pyramid, point: Vec3, level: number, moment: Moment): Place | undefined {
  const voxel = voxelAt(levels[level], point);
  if (!voxel) return undefined;
  const { chunkSize } = levels[level];
  return {
    address: { ...moment, level, index: vec3((axis) => Math.floor(voxel[axis] / chunkSize[axis])) },
    inChunk: vec3((axis) => voxel[axis] % chunkSize[axis]),
  };
}

function valueIn({ rescale }: Pyramid, { data, offset, strides }: Chunk, { inChunk }: Place): number {
  return data[offset + dot(inChunk, strides)] * rescale.slope + rescale.intercept;
}
