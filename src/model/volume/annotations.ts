import { checkChoice, checkList, checkVec3 } from '../checks';
import { invalidArgument } from '../errors';
import type { Vec3 } from '../geometry/vector';

/** The least and the most points of each kind. */
const POINT_COUNTS = {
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

export const ANNOTATION_KINDS = /* @__PURE__ */ Object.keys(POINT_COUNTS) as AnnotationKind[];

/** A region, a probe, a pair of diameters or a note, drawn in a slice. */
export interface Annotation {
  /** It decides what the points mean. */
  kind: AnnotationKind;
  /**
   * In LPS millimetres. An ellipse or a rectangle has two opposite corners, a sphere its centre and a point on it, and
   * `diameters` the ends of the long one and then of the short one.
   */
  points: readonly Vec3[];
  /** Right and up in the slice, as unit vectors. */
  axes: readonly [right: Vec3, up: Vec3];
  /** Its name, or a note's text. Default: none. */
  label?: string;
}

/** What a plain drag or click draws in a slice: in a segment, or as an annotation. */
export type DrawingTool = 'brush' | 'ball' | 'eraser' | 'outline' | 'grow' | AnnotationKind;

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

export function checkAnnotation(value: Partial<Annotation> | undefined, name: string): Annotation {
  const kind = checkChoice(`${name}.kind`, value?.kind, ANNOTATION_KINDS);
  const { points, axes, label } = value ?? {};
  const [least, most] = POINT_COUNTS[kind];
  if (!Array.isArray(points) || points.length < least || points.length > most)
    throw invalidArgument(`${name}.points`, `a list of ${least}${most > least ? ` to ${most}` : ''}`, points);
  if (label !== undefined && typeof label !== 'string') throw invalidArgument(`${name}.label`, 'text', label);
  const [right, up] = checkList(`${name}.axes`, axes, 2, checkVec3);
  return {
    kind,
    points: checkList(`${name}.points`, points, points.length, checkVec3),
    axes: [right, up],
    label,
  };
}
