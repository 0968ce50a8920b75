// Volumes in which each voxel is the number of a segment.
import { GpuViewError } from '../../../model/errors';
import { Mask } from '../../../model/segmentation/mask';
import {
  MAX_SEGMENTS,
  tooManySegments,
  type StoredSegmentation,
} from '../../../model/segmentation/segmentation';
import { voxelAxes, voxelToWorld, type Grid } from '../../../model/volume/grid';
import type { Volume } from '../../../model/volume/volume';
import type { Work } from '../../../model/work';
import { addPixels, nearestOn, placeOn, type Slice } from '../placement';

/** A rescale may leave a label this far from a whole number. */
const TOLERANCE = 1e-3;

/** Each moment of a 4D volume is taken as a layer, as models that give one mask for each class write them. */
export function* readLabels(labels: Volume, name: string, images?: Grid): Work<StoredSegmentation> {
  const grid = gridFor(labels, images);
  const segments: StoredSegmentation['segments'] = [];
  for (let layer = 0; layer < labels.timePoints; layer++) {
    const masks = yield* masksOf(labels, name, grid, layer);
    for (const [value, mask] of [...masks].sort(([one], [other]) => one - other)) {
      const id = labels.timePoints === 1 ? value : segments.length + 1;
      segments.push({ id, label: `Segment ${id}`, mask });
    }
  }
  return { grid, segments, warnings: labels.warnings };
}

/** The images' grid if the labels lie on it, so that all of the images can be drawn on. Otherwise their own. */
export function gridFor(labels: Grid, images: Grid | undefined): Grid {
  return images && slicesOf(labels).every((slice) => placeOn(images, slice)) ? images : labels;
}

/** A mask for each value but 0. */
export function* masksOf(labels: Volume, name: string, grid: Grid, layer = 0): Work<Map<number, Mask>> {
  const { data, rescale, channels } = labels;
  const notLabels = (problem: string): GpuViewError =>
    new GpuViewError('file-invalid', `${name} is no label map: ${problem}.`);
  if (channels > 1) throw notLabels('it is in colour');
  const masks = new Map<number, Mask>();

  function maskOf(stored: number): Mask | undefined {
    const value = stored * rescale.slope + rescale.intercept;
    const label = Math.round(value);
    if (label === 0 && Math.abs(value) <= TOLERANCE) return undefined;
    if (Number.isNaN(value)) return undefined;
    if (label < 0 || !(Math.abs(value - label) <= TOLERANCE))
      throw notLabels(
        `it has the value ${Number(value.toPrecision(6))}, and labels are whole numbers from 0 up`,
      );
    if (!masks.has(label)) masks.set(label, new Mask(grid.dimensions));
    if (masks.size > MAX_SEGMENTS) throw tooManySegments();
    return masks.get(label);
  }

  const slices = slicesOf(labels);
  for (const [index, slice] of slices.entries()) {
    const start = (layer * slices.length + index) * slice.columns * slice.rows;
    addPixels(nearestOn(grid, slice), data.subarray(start), maskOf);
    yield [index, slices.length];
  }
  return masks;
}

export function slicesOf(grid: Grid): Slice[] {
  const [across, down] = voxelAxes(grid);
  const [columns, rows, length] = grid.dimensions;
  return Array.from({ length }, (_, z) => ({
    position: voxelToWorld(grid, [0, 0, z]),
    across,
    down,
    columns,
    rows,
  }));
}
