import { checkVec3 } from '../../checks';
import { invalidArgument } from '../../errors';
import { scale, vec3, type Vec3 } from '../../geometry/vector';
import { checkDirection } from '../planes';

/** Keeps the side that the normal points to. */
export interface ClipPlane {
  /** Any point of the plane, in LPS millimetres. */
  point: Vec3;
  /** Towards the side that is kept. */
  normal: Vec3;
}

/** What is cut away from a volume. */
export interface Clipping {
  /** For the 3D modes. At most six, in LPS. */
  clipPlanes?: readonly ClipPlane[];
  /** For the 3D modes: the box to keep, in LPS. */
  crop?: { min: Vec3; max: Vec3 };
}

const MAX_CLIP_PLANES = 6;

export function planesOf({ clipPlanes = [], crop }: Clipping): ClipPlane[] {
  if (!Array.isArray(clipPlanes) || clipPlanes.length > MAX_CLIP_PLANES)
    throw invalidArgument('clipPlanes', `a list of at most ${MAX_CLIP_PLANES}`, clipPlanes);
  const planes = clipPlanes.map((plane: ClipPlane | undefined, index) => ({
    point: checkVec3(`clipPlanes[${index}].point`, plane?.point),
    normal: checkDirection(`clipPlanes[${index}].normal`, plane?.normal),
  }));
  if (!crop) return planes;
  const [min, max] = [checkVec3('crop.min', crop.min), checkVec3('crop.max', crop.max)];
  if (min.some((low, axis) => low > max[axis]))
    throw invalidArgument('crop.min', 'at most crop.max on each axis', min);
  const units = [0, 1, 2].map((axis) => vec3((row) => Number(row === axis)));
  return [
    ...planes,
    ...units.flatMap((normal) => [
      { point: min, normal },
      { point: max, normal: scale(normal, -1) },
    ]),
  ];
}
