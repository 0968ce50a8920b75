import { isList } from '../checks';
import { isA } from '../classes';
import { GpuViewError, invalidArgument, type Warning } from '../errors';
import { vec3, type Vec3 } from '../geometry/vector';
import { eachOf, finish, type Work } from '../work';
import { centreOf, GrowingBounds, originFor, reachOf } from './bounds';
import type { Material } from './material';
import { smoothNormals } from './normals';

/** A run of a mesh's indices. */
export interface MeshPart {
  /** The place of its first index. */
  first: number;
  /** Of indices. */
  count: number;
  /** How it looks. */
  material: Material;
}

/** One of a model's animations. */
export interface MeshAnimation {
  /** As the file calls it, or else `Animation 1` and so on. */
  name: string;
  /** In seconds. */
  duration: number;
}

/** Triangles, counter-clockwise from outside. Treat it as immutable. */
export interface Mesh {
  /** At rest, measured from `origin`. */
  readonly positions: Float32Array;
  /** Three numbers a vertex, of length 1. */
  readonly normals: Float32Array;
  /** 0, 0 is the top left of a texture. */
  readonly uvs: Float32Array;
  /** Red, green, blue and alpha, in linear light. */
  readonly colors: Float32Array;
  /** Three for each triangle. */
  readonly indices: Uint32Array;
  /** One for each material. */
  readonly parts: readonly MeshPart[];
  /** Of all its parts. */
  readonly triangleCount: number;
  /** The vertices of a point cloud, and otherwise 0. */
  readonly pointCount: number;
  /** At rest, in the file's own coordinates. */
  readonly bounds: { min: Vec3; max: Vec3 };
  /** Zero, unless the model lies too far away for 32-bit floats. Then it is its middle. */
  readonly origin: Vec3;
  /** From the middle of the bounds to the farthest vertex. */
  readonly radius: number;
  /** The axis that its format takes to point up. */
  readonly up: 'y' | 'z';
  /** What `animation` can play. */
  readonly animations: readonly MeshAnimation[];
  /** The names that `variant` takes. */
  readonly variants: readonly string[];
  /** What was left out or guessed while it was read. */
  readonly warnings: Warning[];
}

/** The room that a mesh takes. */
export type Extent = Pick<Mesh, 'bounds' | 'origin' | 'radius'>;

/** The arrays of a mesh. Only `positions` is required. */
export interface MeshOptions {
  /** Three numbers a vertex. */
  positions: ArrayLike<number>;
  /** Three a triangle. Default: the vertices in order. An empty list makes a point cloud. */
  indices?: ArrayLike<number>;
  /** Default: smooth across the triangles that share a vertex. */
  normals?: ArrayLike<number>;
  /** Two numbers a vertex. Default: zeros. */
  uvs?: ArrayLike<number>;
  /** Three or four numbers a vertex, in linear light. Default: white. */
  colors?: ArrayLike<number>;
  /** Default: a plain one. */
  material?: Material;
}

/** A mesh from arrays of your own, which are checked and copied. */
export function createMesh(options: MeshOptions): Mesh {
  return finish(joinMeshes([options], 'y', []));
}

export function isMesh(value: unknown): value is Mesh {
  return typeof (value as Partial<Mesh> | null | undefined)?.triangleCount === 'number';
}

/** One mesh from pieces. Those with one material become one part. */
export function* joinMeshes(given: MeshOptions[], up: Mesh['up'], warnings: Warning[]): Work<Mesh> {
  const groups = new Map<Material | undefined, MeshOptions[]>();
  let [vertexCount, indexCount] = [0, 0];
  for (const piece of given) {
    const count = checkPiece(piece);
    yield* checkIndices('indices', piece.indices ?? [], count);
    if (!groups.get(piece.material)?.push(piece)) groups.set(piece.material, [piece]);
    vertexCount += count;
    indexCount += piece.indices?.length ?? count;
  }
  const { bounds, origin, radius } = yield* measure(given.map((piece) => piece.positions));
  const [positions, normals, uvs, colors] = [3, 3, 2, 4].map(
    (length) => new Float32Array(vertexCount * length),
  );
  const indices = new Uint32Array(indexCount);
  const parts: MeshPart[] = [];
  let [base, first] = [0, 0];

  for (const [material = {}, pieces] of groups) {
    const start = first;
    for (const piece of pieces) {
      const count = piece.positions.length / 3;
      const own = indices.subarray(first, (first += piece.indices?.length ?? count));
      yield* eachOf(own.length, (at) => (own[at] = piece.indices ? piece.indices[at] : at));
      yield* eachOf(count * 3, (at) => (positions[base * 3 + at] = piece.positions[at] - origin[at % 3]));
      normals.set(piece.normals ?? (yield* smoothNormals(piece.positions, own)), base * 3);
      uvs.set(piece.uvs ?? [], base * 2);
      const channels = (piece.colors?.length ?? 0) / count;
      yield* eachOf(
        count * 4,
        (at) =>
          (colors[base * 4 + at] = (at & 3) < channels ? piece.colors![(at >> 2) * channels + (at & 3)] : 1),
      );
      yield* eachOf(base && own.length, (at) => (own[at] += base));
      base += count;
    }
    parts.push({ first: start, count: first - start, material });
  }
  return {
    positions,
    normals,
    uvs,
    colors,
    indices,
    parts,
    triangleCount: indexCount / 3,
    pointCount: indexCount === 0 ? vertexCount : 0,
    bounds,
    origin,
    radius,
    up,
    animations: [],
    variants: [],
    warnings,
  };
}

/** Throws for an index that names no vertex, unless it is the one that restarts a strip. */
export function checkIndices(
  name: string,
  indices: ArrayLike<number>,
  vertexCount: number,
  restart?: number,
): Work<void> {
  return eachOf(indices.length, (at) => {
    const index = indices[at];
    if ((index >>> 0 === index && index < vertexCount) || index === restart) return;
    throw new GpuViewError(
      'out-of-bounds',
      `${name}[${at}] is ${index}, but there are ${vertexCount} vertices.`,
    );
  });
}

/** Returns the number of vertices. */
function checkPiece({ positions, indices, ...rest }: MeshOptions): number {
  if (!isList(positions) || positions.length === 0 || positions.length % (indices ? 3 : 9) !== 0) {
    throw invalidArgument(
      'positions',
      `a list with ${indices ? '3 numbers a vertex' : '9 numbers a triangle'}`,
      positions,
    );
  }
  const count = positions.length / 3;
  if (indices && (!isList(indices) || indices.length % 3 !== 0))
    throw invalidArgument('indices', 'a list with 3 for each triangle', indices);
  for (const [name, ...lengths] of [
    ['normals', 3],
    ['uvs', 2],
    ['colors', 3, 4],
  ] as const) {
    const values = rest[name];
    if (values && !lengths.some((length) => values.length === length * count)) {
      throw invalidArgument(
        name,
        `a list with ${lengths.join(' or ')} numbers for each of ${count} vertices`,
        values,
      );
    }
  }
  return count;
}

function* measure(lists: ArrayLike<number>[]): Work<Extent> {
  const box = new GrowingBounds();
  for (const positions of lists) {
    yield* eachOf(positions.length, (at) => {
      if (!Number.isFinite(Math.fround(positions[at])))
        throw invalidArgument(`positions[${at}]`, 'a finite number', positions[at]);
    });
    box.include(positions);
  }
  // What is given in 32 bits has no more to lose.
  const origin: Vec3 = lists.every((positions) => isA(positions, 'Float32Array'))
    ? [0, 0, 0]
    : originFor(box);
  const asStored = (corner: Vec3): Vec3 =>
    vec3((axis) => origin[axis] + Math.fround(corner[axis] - origin[axis]));
  const bounds = { min: asStored(box.min), max: asStored(box.max) };
  const radius = lists.reduce<number>(
    (farthest, positions) => Math.max(farthest, reachOf(positions, centreOf(bounds))),
    0,
  );
  return { bounds, origin, radius };
}
