// Selections that follow which voxels share a face.
import type { Vec3 } from '../../geometry/vector';
import { isEmpty, type Box } from '../../volume/box';
import type { Work } from '../../work';
import { difference, Mask, type VisitVoxel } from '../mask';

type IsOpen = (x: number, y: number, z: number) => boolean;

const VOXELS_PER_YIELD = 8192;

/** Adds to `reached` the open voxels that a seed is joined to, and returns how many those are. */
export function* flood(reached: Mask, seed: Vec3, isOpen: IsOpen): Work<number> {
  let next: number[] = [];
  let count = 0;
  const enter: VisitVoxel = (x, y, z) => {
    if (!reached.isInGrid(x, y, z) || reached.has(x, y, z) || !isOpen(x, y, z)) return;
    reached.add(x, y, z);
    next.push(x, y, z);
  };
  enter(...seed);
  while (next.length > 0) {
    const front = next;
    next = [];
    for (let at = 0; at < front.length; at += 3) {
      visitNeighbours(front[at], front[at + 1], front[at + 2], enter);
      if (++count % VOXELS_PER_YIELD === 0) yield undefined;
    }
  }
  return count;
}

function visitNeighbours(x: number, y: number, z: number, visit: VisitVoxel): void {
  visit(x - 1, y, z);
  visit(x + 1, y, z);
  visit(x, y - 1, z);
  visit(x, y + 1, z);
  visit(x, y, z - 1);
  visit(x, y, z + 1);
}

/** Every island of a mask but its largest. */
export function* selectLesserIslands(mask: Mask): Work<Mask> {
  const isInside: IsOpen = (x, y, z) => mask.has(x, y, z);
  const seen = new Mask(mask.dimensions);
  let largest: { seed: Vec3; size: number } = { seed: [0, 0, 0], size: 0 };
  for (const [key, brick] of mask.bricks) {
    if (!difference(brick, seen.bricks.get(key))) continue;
    const seeds: Vec3[] = [];
    mask.visitBrick(key, (x, y, z) => seeds.push([x, y, z]));
    for (const seed of seeds) {
      const size = seen.has(...seed) ? 0 : yield* flood(seen, seed, isInside);
      if (size > largest.size) largest = { seed, size };
    }
    yield undefined;
  }
  const kept = new Mask(mask.dimensions);
  yield* flood(kept, largest.seed, isInside);
  const lesser = new Mask(mask.dimensions);
  for (const [key, brick] of mask.bricks) {
    const rest = difference(brick, kept.bricks.get(key));
    if (rest) lesser.bricks.set(key, rest);
  }
  return lesser;
}

/** What a mask encloses. In a mask that is one slice thick, that is what it encloses in the slice. */
export function* selectHoles(mask: Mask): Work<Mask> {
  const holes = new Mask(mask.dimensions);
  const box = yield* tightBoxOf(mask);
  if (isEmpty(box)) return holes;
  const { low, high } = box;
  const isBackground: IsOpen = (x, y, z) =>
    x >= low[0] &&
    x <= high[0] &&
    y >= low[1] &&
    y <= high[1] &&
    z >= low[2] &&
    z <= high[2] &&
    !mask.has(x, y, z);
  const isEnd = (place: number, axis: number): boolean =>
    low[axis] < high[axis] && (place === low[axis] || place === high[axis]);

  const outside = new Mask(mask.dimensions);
  for (const [y, z] of rowsOf(box)) {
    const isOnFace = isEnd(y, 1) || isEnd(z, 2);
    for (let x = low[0]; x <= high[0]; x++) {
      if ((isOnFace || isEnd(x, 0)) && !outside.has(x, y, z)) yield* flood(outside, [x, y, z], isBackground);
    }
    yield undefined;
  }
  for (const [y, z] of rowsOf(box)) {
    for (let x = low[0]; x <= high[0]; x++)
      if (!outside.has(x, y, z) && !mask.has(x, y, z)) holes.add(x, y, z);
    yield undefined;
  }
  return holes;
}

function* rowsOf({ low, high }: Box): Generator<[y: number, z: number]> {
  for (let z = low[2]; z <= high[2]; z++) for (let y = low[1]; y <= high[1]; y++) yield [y, z];
}

/** The least box around a mask's voxels. */
export function* tightBoxOf(mask: Mask): Work<Box> {
  const low: [number, number, number] = [...mask.dimensions];
  const high: [number, number, number] = [-1, -1, -1];
  const widen = (axis: number, place: number): void => {
    if (place < low[axis]) low[axis] = place;
    if (place > high[axis]) high[axis] = place;
  };
  yield* mask.visitAll((x, y, z) => {
    widen(0, x);
    widen(1, y);
    widen(2, z);
  });
  return { low, high };
}
