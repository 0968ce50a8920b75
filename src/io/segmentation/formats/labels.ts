// Volumes in which each voxel is the number of a segment.
import { sameValue } from '../../../model/equality';
import { GpuViewError } from '../../../model/errors';
import { Mask } from '../../../model/segmentation/mask';
import { MAX_SEGMENTS, tooManySegments } from '../../../model/segmentation/stored';
import type { StoredSegment, StoredSegmentation } from '../../../model/segmentation/stored';
import { voxelAxes, voxelToWorld, type Grid } from '../../../model/volume/grid';
import { identityOf } from '../../../model/volume/identity';
import type { Volume } from '../../../model/volume/volume';
import type { Work } from '../../../model/work';
import { addPixels, nearestOn, placeOn, type Images, type Slice } from '../placement';

type MasksByValue = Map<number, Mask>;

/** A rescale may leave a label this far from a whole number. */
const TOLERANCE = 1e-3;

export function* readLabels(labels: Volume, name: string, images?: Images): Work<StoredSegmentation> {
  const home = homeOf(labels, images);
  const moments: MasksByValue[] = [];
  for (let at = 0; at < labels.timePoints; at++) moments.push(yield* masksOf(labels, name, home.grid, at));
  const { warnings } = labels;
  if (isFilm(labels, moments, images))
    return { ...home, timePoints: moments.length, segments: segmentsOf(labels, moments), warnings };
  const layers = moments.flatMap((masks) => segmentsOf(labels, [masks]));
  const segments = layers.map(({ masks }, index) => ({
    id: index + 1,
    label: `Segment ${index + 1}`,
    masks,
  }));
  return { ...home, segments, warnings };
}

/** Models that give one mask for each class write those along a fourth axis too, but give it no times. */
function isFilm({ timePoints, fourthAxis }: Volume, moments: MasksByValue[], images?: Images): boolean {
  if (timePoints === 1 || timePoints === images?.timePoints) return true;
  return (
    fourthAxis?.kind === 'time' && !images && (!!fourthAxis.values || moments.some(({ size }) => size > 1))
  );
}

function segmentsOf({ labelTable }: Volume, moments: MasksByValue[]): StoredSegment[] {
  const empty = [...(labelTable ?? [])].flatMap(([id, { isEmpty }]) => (isEmpty ? id : []));
  const ids = [...new Set(moments.flatMap((masks) => [...masks.keys()]).concat(empty))];
  return ids
    .sort((one, other) => one - other)
    .map((id) => {
      const { label = `Segment ${id}`, color } = labelTable?.get(id) ?? {};
      return { id, label, color, masks: moments.map((masks) => masks.get(id)) };
    });
}

/** The images' grid if the labels lie on it, so that all of the images can be drawn on. Otherwise their own. */
export function homeOf(labels: Volume, images?: Images): Pick<StoredSegmentation, 'grid' | 'identity'> {
  if (!images || !slicesOf(labels).every((slice) => placeOn(images, slice)))
    return { grid: labels, identity: { ...identityOf(labels), slices: undefined, series: undefined } };
  const isSameGrid = sameValue([labels.dimensions, labels.direction], [images.dimensions, images.direction]);
  const niftiSpace = (isSameGrid && labels.niftiSpace) || images.niftiSpace;
  return { grid: images, identity: { ...identityOf(images), niftiSpace } };
}

/** A mask for each value but 0. */
export function* masksOf(labels: Volume, name: string, grid: Grid, layer = 0): Work<MasksByValue> {
  const { data, rescale, channels } = labels;
  if (channels > 1) throw notLabels(name, 'it is in colour');
  const masks: MasksByValue = new Map();

  function maskOf(stored: number): Mask | undefined {
    const value = stored * rescale.slope + rescale.intercept;
    const label = Math.round(value);
    if (label === 0 && Math.abs(value) <= TOLERANCE) return undefined;
    if (Number.isNaN(value)) return undefined;
    if (label < 0 || !(Math.abs(value - label) <= TOLERANCE))
      throw notLabels(
        name,
        `it has the value ${Number(value.toPrecision(6))}, and labels are whole numbers from 0 up`,
      );
    if (!Number.isSafeInteger(label))
      throw new GpuViewError(
        'limit-exceeded',
        `${name} has labels of 2⁵³ or more, which cannot be told apart. Number them anew.`,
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

export function notLabels(name: string, problem: string): GpuViewError {
  return new GpuViewError('file-invalid', `${name} is no label map: ${problem}.`);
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
