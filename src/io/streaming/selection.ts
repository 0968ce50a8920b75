// Copies voxels out of a pyramid's chunks.
import type { TypedArray } from '../../model/bytes';
import { pointsOf } from '../../model/volume/box';
import type { Chunk, ChunkAddress, Moment, Pyramid } from '../../model/volume/pyramid';
import { vec3 } from '../../model/geometry/vector';
import { concurrently } from '../pacing/concurrently';

/** The voxels of one level whose x, y and z are all listed. */
export interface Selection extends Moment {
  level: number;
  /** For each axis, indices that never fall. One may repeat. */
  indices: readonly (readonly number[])[];
  /** The only chunks to read, each by its index joined with commas. Default: all that hold a listed voxel. */
  chunks?: readonly string[];
}

/** The places in one list of indices that lie in one chunk, from `start` to before `end`. */
interface Run {
  chunk: number;
  start: number;
  end: number;
}

/** What one chunk gives to a selection. */
interface Piece {
  address: ChunkAddress;
  /** For each axis. */
  runs: Run[];
}

/** More than are fetched at once, and no more than Node lets listen to one signal without a warning. */
const CHUNKS_AT_ONCE = 10;

/** Fills `target`, with x running fastest, if every chunk is at hand. Returns whether they were. */
export function readSelectionNow(pyramid: Pyramid, selection: Selection, target: TypedArray): boolean {
  const found: [Piece, Chunk][] = [];
  for (const piece of piecesOf(pyramid, selection)) {
    const chunk = pyramid.peekChunk(piece.address);
    if (!chunk) return false;
    found.push([piece, chunk]);
  }
  for (const [piece, chunk] of found) copyPiece(pyramid, selection, piece, chunk, target);
  return true;
}

/** Fills `target`, with x running fastest. `onProgress` gets how many chunks are done, and of how many. */
export async function readSelection(
  pyramid: Pyramid,
  selection: Selection,
  target: TypedArray,
  signal?: AbortSignal,
  onProgress?: (done: number, total: number) => Promise<void>,
): Promise<void> {
  const total = runsOf(pyramid, selection).reduce((count, runs) => count * runs.length, 1);
  let done = 0;
  await concurrently(piecesOf(pyramid, selection), CHUNKS_AT_ONCE, async (piece) => {
    copyPiece(pyramid, selection, piece, await pyramid.loadChunk(piece.address, signal), target);
    await onProgress?.(++done, total);
  });
}

function runsOf({ levels }: Pyramid, { level, indices }: Selection): Run[][] {
  return indices.map((list, axis) => {
    const runs: Run[] = [];
    for (let place = 0; place < list.length; place++) {
      const chunk = Math.floor(list[place] / levels[level].chunkSize[axis]);
      const last = runs.at(-1);
      if (last?.chunk === chunk) last.end++;
      else runs.push({ chunk, start: place, end: place + 1 });
    }
    return runs;
  });
}

function* piecesOf(pyramid: Pyramid, selection: Selection): Generator<Piece> {
  const { level, channel, timePoint, chunks } = selection;
  const all = runsOf(pyramid, selection);
  for (const place of pointsOf({ low: [0, 0, 0], high: vec3((axis) => all[axis].length - 1) })) {
    const runs = all.map((ofAxis, axis) => ofAxis[place[axis]]);
    const index = vec3((axis) => runs[axis].chunk);
    if (!chunks || chunks.includes(index.join()))
      yield { address: { level, channel, timePoint, index }, runs };
  }
}

function copyPiece(
  { levels }: Pyramid,
  { level, indices }: Selection,
  { runs }: Piece,
  { data, offset, strides }: Chunk,
  target: TypedArray,
): void {
  const [xs, ys, zs] = runs.map(({ chunk, start, end }, axis) => {
    const corner = chunk * levels[level].chunkSize[axis];
    return indices[axis].slice(start, end).map((index) => (index - corner) * strides[axis]);
  });
  const [width, height] = [indices[0].length, indices[1].length];
  for (let z = 0; z < zs.length; z++) {
    for (let y = 0; y < ys.length; y++) {
      const from = offset + zs[z] + ys[y];
      const to = ((runs[2].start + z) * height + runs[1].start + y) * width + runs[0].start;
      for (let x = 0; x < xs.length; x++) target[to + x] = data[from + xs[x]];
    }
  }
}

/** The whole numbers from `first` on. */
export function indicesFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}
