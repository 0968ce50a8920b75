// Finds the grid of a SEG whose frames have places in the patient. They may be sparse, uneven and in any order.
import { GpuViewError, type Warning } from '../../../model/errors';
import { add, cross, dot, length, normalize, scale, subtract } from '../../../model/geometry/vector';
import { voxelAxes, worldToVoxel, type Grid } from '../../../model/volume/grid';
import { slabsOf, slabThrough } from '../../../model/volume/slabs';
import { nearestOn, placeOn, type Images, type Slice } from '../placement';
import { extentsOf, joinedByGaps, type Extent } from './extents';

/** A frame, with the lengths that its file states. */
export interface SegSlice extends Slice {
  thickness?: number;
}

/** Where a SEG's frames go. */
export interface SegLayout {
  grid: Grid;
  /** For each frame: the slices of the grid that it fills, in voxels. */
  places: Slice[][];
  warnings: Warning[];
}

/** In millimetres. Frames this near lie in one plane, unless their pixels are as small. */
const SAME_PLANE = 0.01;
/** Of a gap. */
const TOLERANCE = 0.1;
const MOST_SLICES = 2 ** 16;

/**
 * The images' grid if every frame lies on it, and otherwise one of their own. `stated` are the gaps that the file
 * names, the most trusted first. `isOfOthers` is set where it names other images than these.
 */
export function layOutFrames(
  name: string,
  slices: SegSlice[],
  stated: number[],
  images?: Images,
  isOfOthers = false,
): SegLayout {
  const normal = normalize(cross(slices[0].across, slices[0].down));
  const heightOf = ({ position }: Slice): number => dot(position, normal);
  const samePlane = Math.min(SAME_PLANE, length(slices[0].across) / 4);
  const planes = slices
    .toSorted((one, other) => heightOf(one) - heightOf(other))
    .filter((slice, index, all) => index === 0 || heightOf(slice) - heightOf(all[index - 1]) > samePlane);
  const heights = planes.map(heightOf);
  const gaps = heights.slice(1).map((height, below) => height - heights[below]);
  const least = gaps.reduce((most, gap) => Math.min(most, gap), gaps[0] ?? 1);
  const isEven = (gap: number): boolean =>
    gaps.every((one) => Math.abs(one / gap - Math.round(one / gap)) < TOLERANCE && one > gap / 2);
  const hasOneThickness = planes.every(({ thickness }) => thickness === planes[0].thickness);
  const statedGap = hasOneThickness ? stated.find((one) => one > 0 && isEven(one)) : undefined;

  const isTrusted = isOfOthers || statedGap === stated[0];
  const onImages = images && placeOnImages(images, slices, isTrusted ? statedGap : undefined);
  if (images && onImages) return { grid: images, places: onImages, warnings: [] };

  const gap = statedGap ?? least;
  const span = heights[heights.length - 1] - heights[0];
  const steps = statedGap
    ? gaps.reduce((count, one) => count + Math.round(one / gap), 0)
    : Math.round(span / gap);
  const [first] = planes;
  // Under a tilted gantry, the step from slice to slice is not along their normal.
  const step =
    steps > 0
      ? scale(subtract(planes[planes.length - 1].position, first.position), 1 / steps)
      : scale(normal, gap);
  const rise = dot(step, normal);
  const extents =
    statedGap || planes.length === 1 ? undefined : unevenExtents(planes, heights, hasOneThickness, rise);
  // The layers whose centres lie in an extent, which has at least one.
  const ranges = heights.map((height, index) => {
    const own = Math.round((height - heights[0]) / rise);
    const layerFrom = (edge: number): number => Math.ceil((edge - heights[0]) / rise - 1e-6);
    const extent = extents?.[index];
    return extent
      ? [Math.min(own, layerFrom(extent.low)), Math.max(own, layerFrom(extent.high) - 1)]
      : [own, own];
  });
  const [lowest, highest] = [ranges[0][0], ranges[ranges.length - 1][1]];
  if (!(highest - lowest < MOST_SLICES))
    throw new GpuViewError(
      'limit-exceeded',
      `${name} spans ${highest - lowest + 1} slices, above the limit of ${MOST_SLICES}.`,
    );
  const grid: Grid = {
    dimensions: [first.columns, first.rows, highest - lowest + 1],
    spacing: [length(first.across), length(first.down), length(step)],
    origin: add(first.position, scale(step, lowest)),
    direction: [normalize(first.across), normalize(first.down), normalize(step)],
  };
  const places = slices.map((slice) => {
    const [from, to] = ranges[heights.findLastIndex((height) => height <= heightOf(slice))];
    const layers = Array.from({ length: to - from + 1 }, (_, at) => from + at - lowest);
    return inLayers(nearestOn(grid, slice), layers);
  });
  const message = `The frames of ${name} are unevenly spaced. Each was put on the nearest of even slices.`;
  return {
    grid,
    places,
    warnings: slices.every((slice) => placeOn(grid, slice)) ? [] : [{ code: 'uneven-spacing', message }],
  };
}

/** A frame on an acquired slice stands for that slice's slab. Frames that are a `gap` of several slices apart stand for all of those. */
function placeOnImages(images: Images, slices: Slice[], gap = 0): Slice[][] | undefined {
  const slabs = slabsOf(images, images);
  const onSlabs = slices.map((slice) => {
    const slab = slabs && slabThrough(images, slabs, slice.position);
    if (!slab) return undefined;
    const shift = scale(voxelAxes(images)[2], slab.layer - worldToVoxel(images, slice.position)[2]);
    const placed = placeOn(images, { ...slice, position: add(slice.position, shift) });
    return placed && placed.across[2] === 0 && placed.down[2] === 0
      ? inLayers(placed, slab.layers)
      : undefined;
  });
  if (onSlabs.every((places) => places !== undefined)) return onSlabs;

  const normal = normalize(cross(slices[0].across, slices[0].down));
  const ofImages = Math.max(...voxelAxes(images).map((step) => Math.abs(dot(step, normal))));
  const placed = slices.map((slice) => placeOn(images, slice));
  return gap <= 1.5 * ofImages && placed.every((one) => one !== undefined)
    ? placed.map((one) => [one])
    : undefined;
}

function unevenExtents(
  planes: SegSlice[],
  heights: number[],
  hasOneThickness: boolean,
  usual: number,
): Extent[] {
  const thicknessOf = (index: number): number => planes[index].thickness ?? usual;
  // Beside a missing slice, each is half as thick again, and their gap is twice as wide.
  const byThickness = (below: number): boolean => {
    const [one, other] = [thicknessOf(below), thicknessOf(below + 1)];
    return (
      heights[below + 1] - heights[below] <=
      Math.max((1 + TOLERANCE) * Math.max(one, other), 0.75 * (one + other))
    );
  };
  return extentsOf(heights, hasOneThickness ? joinedByGaps(heights) : byThickness, thicknessOf);
}

function inLayers(placed: Slice, layers: number[]): Slice[] {
  return layers.map((layer) => ({ ...placed, position: [placed.position[0], placed.position[1], layer] }));
}
