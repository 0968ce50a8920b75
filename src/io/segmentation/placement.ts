// Puts a file's slices on a grid.
import type { TypedArray } from '../../model/bytes';
import type { Mask } from '../../model/segmentation/mask';
import { add, scale, subtract, vec3, type Vec3 } from '../../model/geometry/vector';
import { worldToVoxel, type Grid } from '../../model/volume/grid';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';

/** What a segmentation is opened for. */
export type Images = Volume | StreamedVolume;

/** A rectangle of pixels in LPS: its first one, and the steps along a row and down a column. */
export interface Slice {
  position: Vec3;
  across: Vec3;
  down: Vec3;
  columns: number;
  rows: number;
}

/** In voxels. Files round their positions. */
const TOLERANCE = 0.1;

/** The same slice in a grid's voxels, if each of its pixels is one of them. */
export function placeOn(grid: Grid, slice: Slice): Slice | undefined {
  const placed = nearestOn(grid, slice);
  const isOneVoxel = (step: Vec3): boolean => step.reduce((sum, part) => sum + Math.abs(part), 0) === 1;
  const fitsAt = (column: number, row: number): boolean => {
    const exact = worldToVoxel(grid, pixelOf(slice, column, row));
    return pixelOf(placed, column, row).every(
      (index, axis) =>
        Math.abs(index - exact[axis]) < TOLERANCE && index >= 0 && index < grid.dimensions[axis],
    );
  };
  const cornersFit = [0, slice.rows - 1].every((row) => fitsAt(0, row) && fitsAt(slice.columns - 1, row));
  return isOneVoxel(placed.across) && isOneVoxel(placed.down) && cornersFit ? placed : undefined;
}

/** The slice in a grid's nearest voxels. */
export function nearestOn(grid: Grid, slice: Slice): Slice {
  const first = worldToVoxel(grid, slice.position);
  const rounded = (place: Vec3): Vec3 => vec3((axis) => Math.round(place[axis]));
  const stepOf = (step: Vec3): Vec3 =>
    rounded(subtract(worldToVoxel(grid, add(slice.position, step)), first));
  return { ...slice, position: rounded(first), across: stepOf(slice.across), down: stepOf(slice.down) };
}

function pixelOf({ position, across, down }: Slice, column: number, row: number): Vec3 {
  return add(position, add(scale(across, column), scale(down, row)));
}

/**
 * Adds each pixel of a placed slice to the mask that its value belongs to, if any. Rows are `stride` values apart.
 * Those that lie wholly before the value `first` or after `last` are passed over.
 */
export function addPixels(
  { position, across, down, columns, rows }: Slice,
  values: TypedArray,
  maskOf: (value: number) => Mask | undefined,
  { stride = columns, first = 0, last = Infinity } = {},
): void {
  let value = NaN;
  let mask: Mask | undefined;
  for (let row = 0; row < rows; row++) {
    if (row * stride + columns <= first || row * stride > last) continue;
    const [x, y, z] = add(position, scale(down, row));
    for (let column = 0, at = row * stride; column < columns; column++, at++) {
      if (values[at] !== value) {
        value = values[at];
        mask = maskOf(value);
      }
      mask?.add(x + column * across[0], y + column * across[1], z + column * across[2]);
    }
  }
}
