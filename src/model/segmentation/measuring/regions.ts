import { add, cross, length, scale, subtract } from '../../geometry/vector';
import {
  checkAnnotation,
  isMeasurement,
  isShape,
  measure,
  type Annotation,
  type Shape,
} from '../../volume/annotations';
import { voxelAt, type Grid } from '../../volume/grid';
import type { Volume } from '../../volume/volume';
import type { Work } from '../../work';
import { Mask } from '../mask';
import { boxAround } from '../selecting/boxes';
import { selectStroke } from '../selecting/brush';
import { fillOutlines } from '../selecting/polygon';
import { halfThicknessOf, inPlane, selectShape, type SlicePlane } from '../selecting/slab';
import { statisticsIn, type ValueStatistics } from './statistics';

/** How large an annotation is. Each kind has only the sizes that it can have. */
export interface AnnotationSize {
  /** Of a distance, in millimetres. */
  length?: number;
  /** Of an angle, in degrees. */
  angle?: number;
  /** Of an ellipse, a rectangle or a polygon, in square millimetres. */
  area?: number;
  /** Of a sphere. */
  milliliters?: number;
  /** Of `diameters`: the longer, in millimetres. */
  longDiameter?: number;
  /** Of `diameters`: the shorter, in millimetres. */
  shortDiameter?: number;
}

/** An annotation's size, and the volume's values in it. */
export interface AnnotationStatistics extends AnnotationSize, ValueStatistics {}

/** Millimetres. A centre that lies on a region's edge is inside, whatever the rounding. */
const TIE = 1e-9;

export function planeOfAnnotation({ points, axes: [right, up] }: Shape): SlicePlane {
  return { origin: points[0], right, up };
}

/** From the shape itself, and not from its voxels. */
export function sizeOfAnnotation(annotation: Annotation): AnnotationSize {
  if (isMeasurement(annotation))
    return { [annotation.kind === 'angle' ? 'angle' : 'length']: measure(annotation) };
  return sizeOfShape(annotation as Shape);
}

function sizeOfShape(annotation: Shape): AnnotationSize {
  const { kind, points } = annotation;
  const flat = points.map((point) => inPlane(planeOfAnnotation(annotation), point));
  const lengthFrom = (index: number): number => length(subtract(points[index + 1], points[index]));
  switch (kind) {
    case 'rectangle':
      return { area: Math.abs(flat[1][0] * flat[1][1]) };
    case 'ellipse':
      return { area: (Math.abs(flat[1][0] * flat[1][1]) * Math.PI) / 4 };
    case 'polygon': {
      const twiceAreas = flat.slice(1).map(([u, v], before) => flat[before][0] * v - flat[before][1] * u);
      return { area: Math.abs(twiceAreas.reduce((sum, twice) => sum + twice)) / 2 };
    }
    case 'sphere':
      return { milliliters: ((4 / 3) * Math.PI * lengthFrom(0) ** 3) / 1000 };
    case 'diameters':
      return {
        longDiameter: Math.max(lengthFrom(0), lengthFrom(2)),
        shortDiameter: Math.min(lengthFrom(0), lengthFrom(2)),
      };
    default:
      return {};
  }
}

export function* statisticsOfAnnotation(
  given: Annotation,
  volume: Volume,
  timePoint = given?.timePoint,
): Work<AnnotationStatistics> {
  const annotation = checkAnnotation(given, 'annotation');
  if (!isShape(annotation)) return sizeOfAnnotation(annotation);
  const values = yield* statisticsIn(volume, selectAnnotation(volume, annotation), volume, timePoint);
  return { ...sizeOfAnnotation(annotation), ...values };
}

function selectAnnotation(grid: Grid, annotation: Shape): Mask {
  const { kind, points } = annotation;
  const plane = planeOfAnnotation(annotation);
  const mask = new Mask(grid.dimensions);
  if (kind === 'polygon') fillOutlines(mask, grid, plane, [points]);
  if (kind === 'probe') {
    const voxel = voxelAt(grid, points[0]);
    if (voxel) mask.add(...voxel);
  }
  if (kind !== 'sphere' && kind !== 'ellipse' && kind !== 'rectangle') return mask;

  const span = length(subtract(points[1], points[0]));
  if (kind === 'sphere') return selectStroke(grid, { center: points[0], radius: span + TIE });
  const centre = scale(add(points[0], points[1]), 0.5);
  const [halfWidth, halfHeight] = inPlane(plane, centre).map((half) => Math.abs(half) + TIE);
  const box = boxAround(grid, [centre], span / 2 + halfThicknessOf(grid, cross(plane.right, plane.up)));
  return selectShape(grid, { ...plane, origin: centre }, box, (u, v) =>
    kind === 'ellipse'
      ? (u / halfWidth) ** 2 + (v / halfHeight) ** 2 <= 1
      : Math.abs(u) <= halfWidth && Math.abs(v) <= halfHeight,
  );
}
