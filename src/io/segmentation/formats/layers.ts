// Turns masks into label volumes, for the formats that store those.
import type { TypedArray } from '../../../model/bytes';
import { BRICK_SIDE, Mask, union } from '../../../model/segmentation/mask';
import type { Segment } from '../../../model/segmentation/types';
import type { Vec3 } from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import type { Work } from '../../../model/work';
import type { Progress } from '../../pacing/progress';

export interface SavedSegment extends Segment {
  mask: Mask;
}

/** A segmentation at one moment, which later strokes leave as it is. */
export interface Snapshot {
  grid: Grid;
  frameOfReference?: string;
  segments: SavedSegment[];
}

export type LabelArray = Uint8ArrayConstructor | Uint16ArrayConstructor | Uint32ArrayConstructor;

/** Each segment goes in the first layer in which it overlaps nothing. There is always one layer. */
export function* layersOf({ grid, segments }: Snapshot): Work<SavedSegment[][]> {
  const emptyLayer = () => ({ filled: new Mask(grid.dimensions), members: [] as SavedSegment[] });
  const layers = [emptyLayer()];
  for (const segment of segments) {
    let layer = layers.find(({ filled }) => !segment.mask.overlaps(filled));
    if (!layer) {
      layer = emptyLayer();
      layers.push(layer);
    }
    layer.members.push(segment);
    const { bricks } = layer.filled;
    for (const [key, brick] of segment.mask.bricks) bricks.set(key, union(bricks.get(key), brick));
    yield undefined;
  }
  return layers.map(({ members }) => members);
}

/** The smallest array that holds every id. */
export function arrayFor(segments: Segment[]): LabelArray {
  const highest = Math.max(0, ...segments.map(({ id }) => id));
  return highest < 2 ** 8 ? Uint8Array : highest < 2 ** 16 ? Uint16Array : Uint32Array;
}

/** The ids of the voxels, a few slices at a time. The layers of a voxel follow each other. */
export function* slabsOf(
  dimensions: Vec3,
  layers: SavedSegment[][],
  type: LabelArray,
): Generator<TypedArray> {
  const [width, height, depth] = dimensions;
  for (let front = 0; front < depth; front += BRICK_SIDE) {
    const slab = new type(layers.length * width * height * Math.min(BRICK_SIDE, depth - front));
    for (const [layer, members] of layers.entries()) {
      for (const { id, mask } of members) {
        const write = (x: number, y: number, z: number): void => {
          slab[(((z - front) * height + y) * width + x) * layers.length + layer] = id;
        };
        const end = mask.keyAt(0, 0, front + BRICK_SIDE);
        for (let key = mask.keyAt(0, 0, front); key < end; key++) mask.visitBrick(key, write);
      }
    }
    yield slab;
  }
}

/** One gzip stream of all the pieces, of which only one is held at a time. */
export async function gzip(pieces: Iterable<TypedArray>, progress: Progress): Promise<Blob> {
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
