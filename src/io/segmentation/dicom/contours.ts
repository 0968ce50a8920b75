// Closed contours in planes become the voxels whose centres they enclose.
import { add, cross, dot, length, scale, type Vec3 } from '../../../model/geometry/vector';
import { spread } from '../../../model/segmentation/acquired';
import { Mask } from '../../../model/segmentation/mask';
import { fillOutlines, normalOf } from '../../../model/segmentation/selecting/polygon';
import { halfThicknessOf, planeThrough } from '../../../model/segmentation/selecting/slab';
import { voxelAxes, voxelToWorld, type Grid } from '../../../model/volume/grid';
import { slabsOf, slabThrough, type Slab } from '../../../model/volume/slabs';
import type { Work } from '../../../model/work';
import type { Images } from '../placement';
import { extentsOf, joinedByGaps, type Extent } from './extents';

export type Outline = Vec3[];

/** What is known of the slices that a file's contours were drawn on. */
export interface Drawing {
  /** It names other images than those that it is opened for. */
  isOfOthers: boolean;
  /** A point on each slice of those others, where they are at hand. */
  slices?: Vec3[];
  /** The first point of every contour in the file. */
  starts: Vec3[];
}

/** The contours of one structure in one plane. */
interface Level {
  /** Along the normal, in millimetres. */
  height: number;
  outlines: Outline[];
}

/** In millimetres. Contours this near lie in one plane, unless the slices are as near. */
const SAME_PLANE = 0.05;
/** Of a gap. */
const TOLERANCE = 0.1;

export function* fillContours(images: Images, outlines: Outline[], drawing: Drawing): Work<Mask> {
  const mask = new Mask(images.dimensions);
  const drawn = withoutRepeats(outlines.filter((outline) => outline.length >= 3));
  // Files round their points, so the longest contour tells the planes' normal best.
  const normal = drawn
    .toSorted((one, other) => other.length - one.length)
    .reduce<Vec3 | undefined>((found, outline) => found ?? normalOf(outline), undefined);
  if (!normal) return mask;
  const gap = Math.max(...voxelAxes(images).map((step) => Math.abs(dot(step, normal))));
  const samePlane = Math.min(SAME_PLANE, gap / 4);
  const levels = levelsOf(drawn, normal, samePlane);
  const slabs =
    length(cross(normal, cross(images.direction[0], images.direction[1]))) < 0.01
      ? slabsOf(images, images)
      : undefined;
  const onSlices = drawing.isOfOthers ? undefined : onOwnSlices(images, slabs, levels, normal, gap);
  const extents = onSlices ?? onOtherSlices(levels, drawing, normal, gap, samePlane);

  for (const [index, { outlines: ofLevel }] of levels.entries()) {
    const { low, high } = extents[index];
    const onMiddle = (point: Vec3): Vec3 => add(point, scale(normal, (low + high) / 2 - dot(point, normal)));
    const moved = ofLevel.map((outline) => outline.map(onMiddle));
    fillOutlines(mask, images, planeThrough(images, moved[0][0], normal), moved, (high - low) / 2);
    yield [index, levels.length];
  }
  return onSlices ? spread(mask, slabs) : mask;
}

/** A contour that is listed twice would cancel itself. It may begin elsewhere, or run the other way. */
function withoutRepeats(outlines: Outline[]): Outline[] {
  const keyOf = (outline: Outline): string => [...new Set(outline.map(String))].sort().join(' ');
  return [...new Map(outlines.map((outline) => [keyOf(outline), outline])).values()];
}

function levelsOf(outlines: Outline[], normal: Vec3, samePlane: number): Level[] {
  const placed = outlines.map((outline) => ({
    outline,
    height: outline.reduce((sum, point) => sum + dot(point, normal), 0) / outline.length,
  }));
  const levels: Level[] = [];
  for (const { outline, height } of placed.sort((one, other) => one.height - other.height)) {
    const last = levels.at(-1);
    if (last && height - last.height < samePlane) last.outlines.push(outline);
    else levels.push({ height, outlines: [outline] });
  }
  return levels;
}

/** The layer of each level, if they all lie on the images' acquired slices. */
function onOwnSlices(
  grid: Grid,
  slabs: Slab[] | undefined,
  levels: Level[],
  normal: Vec3,
  gap: number,
): Extent[] | undefined {
  if (2 * halfThicknessOf(grid, normal) > 1.01 * gap) return undefined;
  const extents: Extent[] = [];
  for (const { height, outlines } of levels) {
    const slab = slabs && slabThrough(grid, slabs, outlines[0][0]);
    const steps = (height - dot(grid.origin, normal)) / gap;
    if (slabs ? !slab : Math.abs(steps - Math.round(steps)) >= TOLERANCE) return undefined;
    const middle = slab ? dot(voxelToWorld(grid, [0, 0, slab.layer]), normal) : height;
    extents.push({ low: middle - gap / 2, high: middle + gap / 2 });
  }
  return extents;
}

/** Each level stands for its slice of another scan. Without that scan, all the file's contours tell where its slices were. */
function onOtherSlices(
  levels: Level[],
  { slices, starts }: Drawing,
  normal: Vec3,
  gap: number,
  samePlane: number,
): Extent[] {
  const known = slices ?? starts;
  const heights = [...known.map((point) => dot(point, normal)), ...levels.map(({ height }) => height)]
    .sort((one, other) => one - other)
    .filter((height, index, all) => index === 0 || height - all[index - 1] >= samePlane);
  const all = extentsOf(heights, slices ? () => true : joinedByGaps(heights), () => gap);
  const extents = levels.map(({ height }) => all[heights.findLastIndex((one) => one <= height)]);
  // What is thinner than a voxel would fall between two.
  let first = 0;
  for (const [last, { high }] of extents.entries()) {
    if (extents[last + 1]?.low - high < samePlane) continue;
    const lack = Math.max(0, gap - (high - extents[first].low)) / 2;
    extents[first] = { ...extents[first], low: extents[first].low - lack };
    extents[last] = { ...extents[last], high: high + lack };
    first = last + 1;
  }
  return extents;
}
