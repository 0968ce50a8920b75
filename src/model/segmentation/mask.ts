import { vec3, type Vec3 } from '../geometry/vector';
import type { Box } from '../volume/box';
import type { Work } from '../work';

/** Voxels along each side of a brick. */
export const BRICK_SIDE = 16;
const ROWS = BRICK_SIDE * BRICK_SIDE;

/** A bit for each voxel: row `y + 16 z` has voxel `x` in its bit `x`. */
export type Brick = Uint16Array;

export type VisitVoxel = (x: number, y: number, z: number) => void;

/** A set of a grid's voxels. It holds only the bricks that have any, so its size follows the set and not the grid. */
export class Mask {
  /** How many bricks the grid has along each axis. */
  readonly counts: Vec3;

  constructor(
    readonly dimensions: Vec3,
    /** By their numbers, in which x runs fastest. */
    readonly bricks = new Map<number, Brick>(),
  ) {
    this.counts = vec3((axis) => Math.ceil(dimensions[axis] / BRICK_SIDE));
  }

  /** The number of the brick that holds a voxel. */
  keyAt(x: number, y: number, z: number): number {
    return ((z >> 4) * this.counts[1] + (y >> 4)) * this.counts[0] + (x >> 4);
  }

  /** A brick's first voxel. */
  cornerOf(key: number): Vec3 {
    const [across, down] = this.counts;
    const place = [key % across, Math.floor(key / across) % down, Math.floor(key / (across * down))];
    return vec3((axis) => place[axis] * BRICK_SIDE);
  }

  isInGrid(x: number, y: number, z: number): boolean {
    const { dimensions } = this;
    return x >= 0 && y >= 0 && z >= 0 && x < dimensions[0] && y < dimensions[1] && z < dimensions[2];
  }

  has(x: number, y: number, z: number): boolean {
    if (!this.isInGrid(x, y, z)) return false;
    const brick = this.bricks.get(this.keyAt(x, y, z));
    return brick !== undefined && (brick[rowOf(y, z)] & bitOf(x)) !== 0;
  }

  /** It writes into a brick, so it is only for a mask that shares none yet. */
  add(x: number, y: number, z: number): void {
    this.#brickAt(x, y, z)[rowOf(y, z)] |= bitOf(x);
  }

  /** As `add`, for the rows of one layer of a brick. */
  addRows(left: number, top: number, z: number, rows: Uint16Array): void {
    const brick = this.#brickAt(left, top, z);
    for (const [y, row] of rows.entries()) brick[rowOf(y, z)] |= row;
  }

  #brickAt(x: number, y: number, z: number): Brick {
    const key = this.keyAt(x, y, z);
    let brick = this.bricks.get(key);
    if (!brick) {
      brick = new Uint16Array(ROWS);
      this.bricks.set(key, brick);
    }
    return brick;
  }

  /** Later edits replace bricks and never write into them, so this stays as it is. */
  snapshot(): Mask {
    return new Mask(this.dimensions, new Map(this.bricks));
  }

  count(): number {
    return [...this.countByLayer().values()].reduce((sum, count) => sum + count, 0);
  }

  /** How many voxels it has in each layer that has any. */
  countByLayer(): Map<number, number> {
    const counts = new Map<number, number>();
    for (const [key, brick] of this.bricks) {
      const front = this.cornerOf(key)[2];
      for (let z = 0; z < BRICK_SIDE; z++) {
        let count = 0;
        for (let y = 0; y < BRICK_SIDE; y++) count += countBits(brick[y + z * BRICK_SIDE]);
        if (count > 0) counts.set(front + z, (counts.get(front + z) ?? 0) + count);
      }
    }
    return counts;
  }

  overlaps(other: Mask): boolean {
    for (const [key, brick] of this.bricks) {
      const theirs = other.bricks.get(key);
      if (theirs && brick.some((row, index) => row & theirs[index])) return true;
    }
    return false;
  }

  /** The box of voxels that its bricks fill. It is empty if there are none. */
  bounds(): Box {
    let low: Vec3 = this.dimensions;
    let high: Vec3 = [-1, -1, -1];
    for (const key of this.bricks.keys()) {
      const corner = this.cornerOf(key);
      low = vec3((axis) => Math.min(low[axis], corner[axis]));
      high = vec3((axis) => Math.max(high[axis], corner[axis] + BRICK_SIDE - 1));
    }
    return { low, high: vec3((axis) => Math.min(high[axis], this.dimensions[axis] - 1)) };
  }

  visitBrick(key: number, visit: VisitVoxel): void {
    const brick = this.bricks.get(key);
    if (!brick) return;
    const [left, top, front] = this.cornerOf(key);
    for (let row = 0; row < ROWS; row++) {
      for (let x = left, bits = brick[row]; bits !== 0; x++, bits >>= 1) {
        if (bits & 1) visit(x, top + (row % BRICK_SIDE), front + (row >> 4));
      }
    }
  }

  /** Visits every voxel, yielding after each brick. */
  *visitAll(visit: VisitVoxel): Work<void> {
    for (const key of this.bricks.keys()) {
      this.visitBrick(key, visit);
      yield undefined;
    }
  }
}

export function rowOf(y: number, z: number): number {
  return (y % BRICK_SIDE) + (z % BRICK_SIDE) * BRICK_SIDE;
}

function bitOf(x: number): number {
  return 1 << (x % BRICK_SIDE);
}

function countBits(row: number): number {
  let count = 0;
  for (let bits = row; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** The voxels of either brick. It is `brick` itself if that has them all. */
export function union(brick: Brick | undefined, other: Brick): Brick {
  if (!brick) return other;
  const addsAny = other.some((row, index) => row & ~brick[index]);
  return addsAny ? brick.map((row, index) => row | other[index]) : brick;
}

/** The voxels of `brick` that `other` lacks. It is `brick` itself if they share none, and missing if none is left. */
export function difference(brick: Brick | undefined, other: Brick | undefined): Brick | undefined {
  if (!brick || !other || !brick.some((row, index) => row & other[index])) return brick;
  const left = brick.map((row, index) => row & ~other[index]);
  return left.some(Boolean) ? left : undefined;
}
