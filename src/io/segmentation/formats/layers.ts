// Turns masks into label volumes, for the formats that store those.
import type { TypedArray } from '../../../model/bytes';
import type { Vec3 } from '../../../model/geometry/vector';
import { BRICK_SIDE, Mask, union } from '../../../model/segmentation/mask';
import type { Segment } from '../../../model/segmentation/types';
import type { Work } from '../../../model/work';
import type { Progress } from '../../pacing/progress';
import type { SavedSegment, Snapshot } from './snapshot';

/** Segments that do not overlap at a time point. */
export interface Layer {
  timePoint: number;
  members: SavedSegment[];
}

/** In bytes. */
export type LabelWidth = 1 | 2 | 4 | 8;

const ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: Float64Array };

/** Each segment goes in the first layer in which it overlaps nothing. Each time point has one layer or more. */
export function* layersOf({ grid, segments, timePoints }: Snapshot): Work<Layer[]> {
  const all: Layer[] = [];
  for (let timePoint = 0; timePoint < timePoints; timePoint++) {
    const emptyLayer = () => ({ filled: new Mask(grid.dimensions), members: [] as SavedSegment[] });
    const layers = [emptyLayer()];
    for (const segment of segments) {
      const mask = segment.masks[timePoint];
      let layer = layers.find(({ filled }) => !mask.overlaps(filled));
      if (!layer) {
        layer = emptyLayer();
        layers.push(layer);
      }
      layer.members.push(segment);
      const { bricks } = layer.filled;
      for (const [key, brick] of mask.bricks) bricks.set(key, union(bricks.get(key), brick));
      yield undefined;
    }
    all.push(...layers.map(({ members }) => ({ timePoint, members })));
  }
  return all;
}

/** The least that holds every id. */
export function widthFor(segments: Segment[]): LabelWidth {
  const highest = segments.reduce((most, { id }) => Math.max(most, id), 0);
  return ([1, 2, 4] as const).find((width) => highest < 256 ** width) ?? 8;
}

/** The ids of the voxels, a few slices at a time. The layers of a voxel follow each other. */
export function* idsOf(dimensions: Vec3, layers: Layer[], bytes: LabelWidth): Generator<ArrayBufferView> {
  const [width, height, depth] = dimensions;
  const bricksByFront = new Map<number, { layer: number; id: number; mask: Mask; key: number }[]>();
  for (const [layer, { timePoint, members }] of layers.entries()) {
    for (const { id, masks } of members) {
      const mask = masks[timePoint];
      for (const key of mask.bricks.keys()) {
        const [brick, front] = [{ layer, id, mask, key }, mask.cornerOf(key)[2]];
        if (!bricksByFront.get(front)?.push(brick)) bricksByFront.set(front, [brick]);
      }
    }
  }
  for (let front = 0; front < depth; front += BRICK_SIDE) {
    const ids: TypedArray = new ARRAYS[bytes](
      layers.length * width * height * Math.min(BRICK_SIDE, depth - front),
    );
    for (const { layer, id, mask, key } of bricksByFront.get(front) ?? [])
      mask.visitBrick(
        key,
        (x, y, z) => (ids[(((z - front) * height + y) * width + x) * layers.length + layer] = id),
      );
    yield bytes === 8 ? BigUint64Array.from(ids, (id) => BigInt(id)) : ids;
  }
}

/** One gzip stream of all the pieces, of which only one is held at a time. */
export async function gzip(pieces: Iterable<ArrayBufferView>, progress: Progress): Promise<Blob> {
  const { readable, writable } = new CompressionStream('gzip');
  const packed = new Response(readable).blob();
  const writer = writable.getWriter();
  for (const piece of pieces) {
    await writer.write(new Uint8Array(piece.buffer as ArrayBuffer, piece.byteOffset, piece.byteLength));
    await progress.breathe();
  }
  await writer.close();
  return packed;
}
