// A segment's surface is made of its voxels' open faces, with each corner moved onto the half-way level of the blurred
// mask. That needs only nearby voxels, so an edit changes only the patches around it.
import { clamp, vec3, type Vec3 } from '../../geometry/vector';
import { pointsOf } from '../../volume/box';
import { BRICK_SIDE, rowOf, type Mask } from '../mask';

/** The faces of the voxels in one cube of the grid. Places and normals are in voxels. */
export interface Patch {
  /** For each vertex, the voxel at whose lowest corner it began. Neighbouring patches share those. */
  corners: number[];
  positions: number[];
  normals: number[];
  /** Counter-clockwise from outside, in a right-handed grid. */
  indices: number[];
}

/** Voxels along each side of a patch's cube. */
export const PATCH_SIDE = 32;
/** The blur reaches this many voxels from a corner. */
const REACH = 3;
const SIDE = PATCH_SIDE + 2 * REACH;
const STRIDES = [1, SIDE, SIDE * SIDE];
const BLUR = /* @__PURE__ */ [1, 5, 10, 10, 5, 1].map((weight) => weight / 32);
const SLOPE = /* @__PURE__ */ [-1, -3, -2, 2, 3, 1].map((weight) => weight / 16);
/** A corner stays this near its place, in voxels, so that a thin part keeps some thickness. */
const MOST_SHIFT = 0.42;

/** The sum of some weights for each pattern of six voxels. */
function sumsOf(weights: number[]): Float32Array {
  return Float32Array.from({ length: 64 }, (_, pattern) =>
    weights.reduce((sum, weight, bit) => sum + weight * ((pattern >> bit) & 1), 0),
  );
}
const BLURRED = /* @__PURE__ */ sumsOf(BLUR);
const SLOPED = /* @__PURE__ */ sumsOf(SLOPE);

/** The first voxels of the patches that depend on a brick. */
export function patchesAround(mask: Mask, key: number, reach = REACH): Vec3[] {
  const corner = mask.cornerOf(key);
  const low = vec3((axis) => Math.floor(Math.max(0, corner[axis] - reach) / PATCH_SIDE));
  const high = vec3((axis) => Math.floor((corner[axis] + BRICK_SIDE - 1 + reach) / PATCH_SIDE));
  return [...pointsOf({ low, high })].map((place) => vec3((axis) => place[axis] * PATCH_SIDE));
}

/** The first voxels of the patches in which a mask has any voxel. */
export function patchesOf(mask: Mask): Vec3[] {
  const firsts = [...mask.bricks.keys()].flatMap((key) => patchesAround(mask, key, 0));
  return [...new Map(firsts.map((first) => [first.join(), first])).values()];
}

export function buildPatch(mask: Mask, first: Vec3): Patch {
  const patch: Patch = { corners: [], positions: [], normals: [], indices: [] };
  const patterns = patternsAround(mask, first);
  if (!patterns) return patch;
  const vertices = new Map<number, number>();

  function vertexAt(at: number): number {
    let vertex = vertices.get(at);
    if (vertex === undefined) {
      vertex = vertices.size;
      vertices.set(at, vertex);
      addVertex(patch, patterns as Uint8Array, first, at);
    }
    return vertex;
  }

  function addFace(at: number, axis: number, facesUp: boolean): void {
    const across = STRIDES[(axis + (facesUp ? 1 : 2)) % 3];
    const down = STRIDES[(axis + (facesUp ? 2 : 1)) % 3];
    const start = facesUp ? at + STRIDES[axis] : at;
    const [a, b, c, d] = [start, start + across, start + across + down, start + down].map(vertexAt);
    patch.indices.push(a, b, c, a, c, d);
  }

  for (let z = REACH; z < SIDE - REACH; z++) {
    for (let y = REACH; y < SIDE - REACH; y++) {
      const rowStart = (z * SIDE + y) * SIDE + REACH;
      for (let at = rowStart; at < rowStart + PATCH_SIDE; at++) {
        if (!(patterns[at] & 1)) continue;
        for (let axis = 0; axis < 3; axis++) {
          if (!(patterns[at - STRIDES[axis]] & 1)) addFace(at, axis, false);
          if (!(patterns[at + STRIDES[axis]] & 1)) addFace(at, axis, true);
        }
      }
    }
  }
  return patch;
}

/** For each voxel in and around a cube, a bit for it and for the five after it along x. Missing if the cube is empty. */
function patternsAround(mask: Mask, first: Vec3): Uint8Array | undefined {
  const brickAt = (x: number, y: number, z: number): Uint16Array | undefined =>
    mask.isInGrid(x, y, z) ? mask.bricks.get(mask.keyAt(x, y, z)) : undefined;
  const own = [...pointsOf({ low: [0, 0, 0], high: [1, 1, 1] })];
  if (!own.some((step) => brickAt(...vec3((axis) => first[axis] + step[axis] * BRICK_SIDE))))
    return undefined;

  const patterns = new Uint8Array(SIDE ** 3);
  for (let row = 0; row < SIDE * SIDE; row++) {
    const y = first[1] - REACH + (row % SIDE);
    const z = first[2] - REACH + Math.floor(row / SIDE);
    const bits = [-1, 0, 1, 2].map((step) => brickAt(first[0] + step * BRICK_SIDE, y, z)?.[rowOf(y, z)] ?? 0);
    if (!bits.some(Boolean)) continue;
    for (let x = SIDE - 1, pattern = 0; x >= 0; x--) {
      const place = x - REACH + BRICK_SIDE;
      pattern = ((pattern << 1) & 63) | ((bits[place >> 4] >> (place % BRICK_SIDE)) & 1);
      patterns[row * SIDE + x] = pattern;
    }
  }
  return patterns;
}

function addVertex(patch: Patch, patterns: Uint8Array, first: Vec3, at: number): void {
  let density = 0;
  const slope = [0, 0, 0];
  for (let z = 0; z < BLUR.length; z++) {
    for (let y = 0; y < BLUR.length; y++) {
      const pattern = patterns[at + ((z - REACH) * SIDE + y - REACH) * SIDE - REACH];
      density += BLURRED[pattern] * BLUR[y] * BLUR[z];
      slope[0] += SLOPED[pattern] * BLUR[y] * BLUR[z];
      slope[1] += BLURRED[pattern] * SLOPE[y] * BLUR[z];
      slope[2] += BLURRED[pattern] * BLUR[y] * SLOPE[z];
    }
  }
  const steepness = Math.hypot(slope[0], slope[1], slope[2]) || 1;
  for (let axis = 0; axis < 3; axis++) {
    const corner = first[axis] - REACH + (Math.floor(at / STRIDES[axis]) % SIDE);
    const shift = ((0.5 - density) * slope[axis]) / steepness ** 2;
    patch.corners.push(corner);
    patch.positions.push(corner - 0.5 + clamp(shift, -MOST_SHIFT, MOST_SHIFT));
    patch.normals.push(-slope[axis] / steepness);
  }
}
