import { decodeSrgb } from '../../../model/color';
import { Growing } from '../../../model/growing';
import type { MeshOptions } from '../../../model/mesh/mesh';
import { creasedNormals, normalizeAt } from '../../../model/mesh/normals';
import { eachOf, type Work } from '../../../model/work';
import type { ObjData } from './parse';

/** A vertex is compared with this many others at its position. Missing a match only costs a duplicate. */
const MAX_COMPARED = 16;

/** OBJ indexes positions, uvs and normals apart, where a GPU has one index. Returns a piece for each material. */
export function* weld({ positions, uvs, normals, colors, corners: groups }: ObjData): Work<MeshOptions[]> {
  const lists: Int32Array[] = [];
  for (const group of groups.values()) lists.push(yield* group.collect());
  const made = yield* normalsWhereMissing(positions, normals, lists);
  const colorScale = colors?.some((value) => value > 1.5) ? 1 / 255 : 1;
  const newest = new Int32Array(positions.length / 3).fill(-1);
  /** For each vertex of any piece, the one before it at the same position. */
  const older = new Growing(Int32Array);
  const candidate = new Float32Array(5);
  const pieces: MeshOptions[] = [];
  let firstCorner = 0;

  for (const corners of lists) {
    const base = older.length;
    const ownPositions = new Growing(Float64Array);
    const [ownNormals, ownUvs, ownColors] = Array.from({ length: 3 }, () => new Growing(Float32Array));
    const indices = new Uint32Array(corners.length / 3);
    const matches = (vertex: number): boolean => {
      for (let at = 0; at < 5; at++)
        if (candidate[at] !== (at < 3 ? ownNormals.at(vertex * 3 + at) : ownUvs.at(vertex * 2 + at - 3)))
          return false;
      return true;
    };
    yield* eachOf(indices.length, (corner) => {
      const [position, uv, normal] = [corners[corner * 3], corners[corner * 3 + 1], corners[corner * 3 + 2]];
      const isGiven = !made || hasNormal(normals, normal);
      for (let axis = 0; axis < 3; axis++)
        candidate[axis] = isGiven ? normals[normal * 3 + axis] : made[(firstCorner + corner) * 3 + axis];
      normalizeAt(candidate, 0);
      const hasUv = uv >= 0 && uvs.length > 0;
      candidate[3] = hasUv ? uvs[uv * 2] : 0;
      // OBJ counts up from the bottom of a texture.
      candidate[4] = hasUv ? 1 - uvs[uv * 2 + 1] : 0;

      for (
        let vertex = newest[position], compared = 0;
        vertex >= base && compared < MAX_COMPARED;
        vertex = older.at(vertex), compared++
      ) {
        if (matches(vertex - base)) {
          indices[corner] = vertex - base;
          return;
        }
      }
      indices[corner] = older.length - base;
      older.push(newest[position]);
      newest[position] = older.length - 1;
      for (let at = 0; at < 5; at++) (at < 3 ? ownNormals : ownUvs).push(candidate[at]);
      for (let at = position * 3; at < position * 3 + 3; at++) {
        ownPositions.push(positions[at]);
        if (colors) ownColors.push(colors[at] >= 0 ? decodeSrgb(colors[at] * colorScale) : 1);
      }
    });
    firstCorner += indices.length;
    pieces.push({
      positions: yield* ownPositions.collect(),
      normals: yield* ownNormals.collect(),
      uvs: yield* ownUvs.collect(),
      colors: colors && (yield* ownColors.collect()),
      indices,
    });
  }
  return pieces;
}

function hasNormal(normals: Float32Array, index: number): boolean {
  return index >= 0 && Boolean(normals[index * 3] || normals[index * 3 + 1] || normals[index * 3 + 2]);
}

/** A normal for every corner of every list, unless the file has them all. */
function* normalsWhereMissing(
  positions: Float64Array,
  normals: Float32Array,
  lists: Int32Array[],
): Work<Float32Array | undefined> {
  const indices = new Growing(Int32Array);
  let anyMissing = false;
  for (const corners of lists) {
    yield* eachOf(corners.length / 3, (corner) => {
      indices.push(corners[corner * 3]);
      anyMissing ||= !hasNormal(normals, corners[corner * 3 + 2]);
    });
  }
  return anyMissing ? yield* creasedNormals(positions, yield* indices.collect()) : undefined;
}
