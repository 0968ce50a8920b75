import { Growing } from '../../growing';
import { smoothNormals } from '../../mesh/normals';
import { determinant } from '../../geometry/vector';
import { voxelAxes, type Grid } from '../../volume/grid';
import { eachOf, type Work } from '../../work';
import type { Mask } from '../mask';
import { buildPatch, PATCH_SIDE, patchesOf } from './patch';

export interface Surface {
  positions: Float64Array;
  indices: Int32Array;
}

/** Of the voxels' volume. */
const TOLERANCE = 1e-3;
const MOST_ROUNDS = 16;
/** In voxels. */
const MOST_SWELLING = 0.25;

/** A closed surface in LPS that encloses as much as the mask's voxels fill. */
export function* surfaceOf(grid: Grid, mask: Mask): Work<Surface> {
  const surface = yield* joinPatches(mask);
  yield* swellTo(surface, mask.count());

  const { positions, indices } = surface;
  const steps = voxelAxes(grid);
  yield* eachOf(positions.length / 3, (vertex) => {
    const [x, y, z] = positions.subarray(3 * vertex, 3 * vertex + 3);
    for (let axis = 0; axis < 3; axis++)
      positions[3 * vertex + axis] =
        grid.origin[axis] + x * steps[0][axis] + y * steps[1][axis] + z * steps[2][axis];
  });
  if (determinant(steps) < 0) indices.reverse();
  return surface;
}

function* joinPatches(mask: Mask): Work<Surface> {
  const positions = new Growing(Float64Array);
  const indices = new Growing(Int32Array);
  const onSeams = new Map<string, number>();
  for (const first of patchesOf(mask)) {
    const patch = buildPatch(mask, first);
    const numbers: number[] = [];
    for (let at = 0; at < patch.corners.length; at += 3) {
      const corner = patch.corners.slice(at, at + 3);
      const seam = corner.some((place) => place % PATCH_SIDE === 0) ? corner.join() : undefined;
      const known = seam && onSeams.get(seam);
      if (typeof known === 'number') {
        numbers.push(known);
        continue;
      }
      numbers.push(positions.length / 3);
      if (seam) onSeams.set(seam, positions.length / 3);
      for (let axis = 0; axis < 3; axis++) positions.push(patch.positions[at + axis]);
    }
    for (const index of patch.indices) indices.push(numbers[index]);
    yield undefined;
  }
  return { positions: yield* positions.collect(), indices: yield* indices.collect() };
}

/** Smoothing shrinks whatever is curved or thin. This moves the surface out again, evenly. */
function* swellTo(surface: Surface, wanted: number): Work<void> {
  const { positions, indices } = surface;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { volume, area } = yield* sizeOf(surface);
    if (Math.abs(volume - wanted) <= TOLERANCE * wanted) return;
    const distance = Math.min(MOST_SWELLING, (wanted - volume) / area);
    const normals = yield* smoothNormals(positions, indices);
    yield* eachOf(positions.length, (at) => (positions[at] += distance * normals[at]));
  }
}

function* sizeOf({ positions, indices }: Surface): Work<{ volume: number; area: number }> {
  let volume = 0;
  let area = 0;
  yield* eachOf(indices.length / 3, (triangle) => {
    const a = 3 * indices[3 * triangle];
    const b = 3 * indices[3 * triangle + 1];
    const c = 3 * indices[3 * triangle + 2];
    const edge = (to: number, axis: number): number => positions[to + axis] - positions[a + axis];
    const x = edge(b, 1) * edge(c, 2) - edge(b, 2) * edge(c, 1);
    const y = edge(b, 2) * edge(c, 0) - edge(b, 0) * edge(c, 2);
    const z = edge(b, 0) * edge(c, 1) - edge(b, 1) * edge(c, 0);
    volume += (positions[a] * x + positions[a + 1] * y + positions[a + 2] * z) / 6;
    area += Math.sqrt(x * x + y * y + z * z) / 2;
  });
  return { volume, area };
}
