import { checkChoice, checkInteger, checkList, checkVec3 } from '../checks';
import { invalidArgument } from '../errors';
import { clamp, dot, length, normalize, subtract, type Vec3 } from '../geometry/vector';

/** The least and the most points of each kind. */
const POINT_COUNTS = {
  distance: [1, 2],
  angle: [1, 3],
  ellipse: [2, 2],
  rectangle: [2, 2],
  polygon: [3, 4096],
  sphere: [2, 2],
  probe: [1, 1],
  diameters: [4, 4],
  note: [1, 1],
};

/** What an annotation marks. */
export type AnnotationKind = keyof typeof POINT_COUNTS;

const ANNOTATION_KINDS = /* @__PURE__ */ Object.keys(POINT_COUNTS) as AnnotationKind[];

/** A mark in a slice: a distance, an angle, a region, a probe, a pair of diameters or a note. */
export interface Annotation {
  /** It decides what the points mean. */
  kind: AnnotationKind;
  /**
   * In LPS millimetres. An ellipse or a rectangle has two opposite corners, a sphere its centre and a point on it, and
   * `diameters` the ends of the long one and then of the short one. An angle is at its second point. A distance or an
   * angle that lacks points is still being made.
   */
  points: readonly Vec3[];
  /** Right and up in the slice, as unit vectors. Only a distance or an angle may lack them. */
  axes?: readonly [right: Vec3, up: Vec3];
  /** Its name, or a note's text. Default: none. */
  label?: string;
  /** The hashes, as a viewer makes them, of the series that it shows on. Default: those that the viewer shows now. */
  series?: readonly string[];
  /** The one at which it shows. Default: all. */
  timePoint?: number;
}

/** A distance or an angle. */
export interface Measurement extends Annotation {
  /** What is measured. */
  kind: 'distance' | 'angle';
}

/** Any other annotation. */
export interface Shape extends Annotation {
  /** Neither a distance nor an angle. */
  kind: Exclude<AnnotationKind, Measurement['kind']>;
  /** Right and up in the plane that it was drawn in. */
  axes: NonNullable<Annotation['axes']>;
}

/** What a plain drag or click draws in a slice: in a segment, or as an annotation. */
export type DrawingTool = 'brush' | 'ball' | 'eraser' | 'outline' | 'grow' | Shape['kind'];

/** What the drawing tools are set to. */
export interface Drawing {
  /** While there is one, it takes the place of the viewer's `tool`. Default: none. */
  tool?: DrawingTool;
  /** The id of the segment to draw in. Default: the first. */
  segment?: number;
  /** Of the brushes and the eraser, in millimetres. Default: three voxels. */
  radius?: number;
  /** Limits the brushes and `grow` to these values, in the volume's units. Default: none. */
  range?: readonly [min: number, max: number];
  /** Whether drawing leaves other segments their voxels. Default: `false`. */
  overlap?: boolean;
  /** Of the slice that was last drawn in, which is what interpolation goes along. Default: none. */
  normal?: Vec3;
}

export function isMeasurement(annotation: Annotation): annotation is Measurement {
  return annotation.kind === 'distance' || annotation.kind === 'angle';
}

export function isShape(annotation: Annotation): annotation is Shape {
  return !isMeasurement(annotation);
}

export function isUnfinished(annotation: Annotation): boolean {
  return isMeasurement(annotation) && annotation.points.length < POINT_COUNTS[annotation.kind][1];
}

/** In millimetres or degrees, or `undefined` while points are missing. */
export function measure(measurement: Measurement): number | undefined {
  if (isUnfinished(measurement)) return undefined;
  const { kind, points } = measurement;
  const [first, second] = [points[0], points[2] ?? points[0]].map((point) => subtract(point, points[1]));
  return kind === 'distance'
    ? length(first)
    : (Math.acos(clamp(dot(normalize(first), normalize(second)), -1, 1)) * 180) / Math.PI;
}

/** Those that belong to no series yet come to belong to these. */
export function assignSeries(annotations: readonly Annotation[], series: string[]): readonly Annotation[] {
  if (series.length === 0 || annotations.every((one) => one.series)) return annotations;
  return annotations.map((one) => (one.series ? one : { ...one, series }));
}

/** The annotations of a viewer's state. Up to version 2, distances and angles were a list of their own. */
export function checkAnnotationsOf(state: { annotations?: unknown; measurements?: unknown }): Annotation[] {
  return (['measurements', 'annotations'] as const).flatMap((name) => {
    const { [name]: list = [] } = state;
    if (!Array.isArray(list)) throw invalidArgument(name, 'a list', list);
    return list.map((one, index) => checkAnnotation(one, `${name}[${index}]`));
  });
}

export function checkAnnotation(value: Partial<Annotation> | undefined, name: string): Annotation {
  const kind = checkChoice(`${name}.kind`, value?.kind, ANNOTATION_KINDS);
  const { points, axes, label, series, timePoint } = value ?? {};
  const [least, most] = POINT_COUNTS[kind];
  if (!Array.isArray(points) || points.length < least || points.length > most)
    throw invalidArgument(`${name}.points`, `a list of ${least}${most > least ? ` to ${most}` : ''}`, points);
  if (label !== undefined && typeof label !== 'string') throw invalidArgument(`${name}.label`, 'text', label);
  if (series !== undefined && !(Array.isArray(series) && series.every((hash) => typeof hash === 'string')))
    throw invalidArgument(`${name}.series`, 'a list of hashes', series);
  if (timePoint !== undefined) checkInteger(`${name}.timePoint`, timePoint, 0);
  const checked = checkList(`${name}.points`, points, points.length, checkVec3);
  const annotation = { kind, points: checked, label, series, timePoint };
  if (axes === undefined && isMeasurement(annotation)) return annotation;
  const [right, up] = checkList(`${name}.axes`, axes, 2, checkVec3);
  return { ...annotation, axes: [right, up] };
}
