// Finds the grid of a SEG's frames, which may be sparse and in any order.
import { GpuViewError, type Warning } from '../../../model/errors';
import { cross, dot, length, normalize, scale, subtract } from '../../../model/geometry/vector';
import type { Grid } from '../../../model/volume/grid';
import { placeOn, type Slice } from '../placement';

/** In millimetres. Frames this near lie in one plane. */
const SAME_PLANE = 0.01;
/** Of a gap. */
const TOLERANCE = 0.1;
const MOST_SLICES = 2 ** 16;

/** The images' grid if every frame lies on it, and otherwise one of their own. `stated` are the gaps that the file names. */
export function gridOfFrames(
  name: string,
  slices: Slice[],
  stated: number[],
  images?: Grid,
): { grid: Grid; warnings: Warning[] } {
  const normal = normalize(cross(slices[0].across, slices[0].down));
  const heightOf = ({ position }: Slice): number => dot(position, normal);
  const sorted = slices.toSorted((one, other) => heightOf(one) - heightOf(other));
  const heights = sorted.map((slice) => heightOf(slice) - heightOf(sorted[0]));
  const gaps = heights
    .slice(1)
    .map((height, below) => height - heights[below])
    .filter((gap) => gap > SAME_PLANE);
  const least = gaps.reduce((most, gap) => Math.min(most, gap), gaps[0] ?? 1);
  const isEven = (gap: number): boolean =>
    gaps.every((one) => Math.abs(one / gap - Math.round(one / gap)) < TOLERANCE && one > gap / 2);
  const gap = stated.find((one) => one > 0 && isEven(one)) ?? least;

  if (images && slices.every((slice) => placeOn(images, slice)) && !isCoarser(gap, stated, images, slices[0]))
    return { grid: images, warnings: [] };

  const steps = gaps.reduce((count, one) => count + Math.round(one / gap), 0);
  if (steps >= MOST_SLICES)
    throw new GpuViewError(
      'limit-exceeded',
      `${name} spans ${steps + 1} slices, above the limit of ${MOST_SLICES}.`,
    );
  const [first] = sorted;
  // Under a tilted gantry, the step from slice to slice is not along their normal.
  const step =
    steps > 0
      ? scale(subtract(sorted[sorted.length - 1].position, first.position), 1 / steps)
      : scale(normal, gap);
  const grid: Grid = {
    dimensions: [first.columns, first.rows, steps + 1],
    spacing: [length(first.across), length(first.down), length(step)],
    origin: first.position,
    direction: [normalize(first.across), normalize(first.down), normalize(step)],
  };
  const message = `The frames of ${name} are unevenly spaced. Each was put on the nearest of even slices.`;
  return {
    grid,
    warnings: slices.every((slice) => placeOn(grid, slice)) ? [] : [{ code: 'uneven-spacing', message }],
  };
}

/** Frames that state a gap of several of the images' slices stand for all of those. */
function isCoarser(gap: number, [spacing]: number[], images: Grid, { across, down }: Slice): boolean {
  const normal = normalize(cross(across, down));
  const ofImages = Math.max(
    ...images.direction.map((axis, index) => Math.abs(dot(axis, normal)) * images.spacing[index]),
  );
  return gap === spacing && gap > 1.5 * ofImages;
}
