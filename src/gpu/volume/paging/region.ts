// What a picture can show of a volume, in the voxels of its finest level.
import type { CameraFrame } from '../../../model/geometry/camera';
import type { Size } from '../../../model/geometry/size';
import {
  add,
  dot,
  invert,
  normalize,
  scale,
  subtract,
  transform,
  vec3,
  type Vec3,
} from '../../../model/geometry/vector';
import type { Box } from '../../../model/volume/box';
import type { ClipPlane } from '../../../model/volume/appearance/clipping';
import { centreOf, radiusOf, voxelAxes, worldToVoxel, type Grid } from '../../../model/volume/grid';
import { slabPlanes } from '../rays/scene';

/** All of a picture that decides which bricks it needs. */
export interface Aim {
  camera: CameraFrame;
  /** In device pixels. */
  size: Size;
  /** In millimetres: 0 for a slice. Missing in the 3D modes. */
  thickness?: number;
  planes: ClipPlane[];
  /** Set where matter outside the picture shades what is in it. */
  needsSurroundings: boolean;
}

/** The points for which `dot(normal, point) + offset` is not negative. */
interface HalfSpace {
  normal: Vec3;
  offset: number;
}

export interface Region {
  halfSpaces: HalfSpace[];
  /** Set for a slice that lies across one axis: that axis, and the box around the centres of its pixels. */
  flat?: { axis: number; box: Box };
  /** Set for a slice or a slab, which passes by most chunks of the bricks that it cuts. */
  isThin: boolean;
  /** What is nearest to this point, in LPS, is loaded first. */
  focus: Vec3;
  /** The millimetres that a pixel covers at the camera's target. */
  pixelSize: number;
}

/** Rays are also cast a few pixels past the picture's edges. */
const EDGE_PIXELS = 8;
const MOST_OF_RADIUS = 0.7;
/** In voxels. A slice that strays no more than this from a plane of the grid lies in it. */
export const TOLERANCE = 1e-3;

export function regionOf(grid: Grid, { camera, size, thickness, planes, needsSurroundings }: Aim): Region {
  const pixelSize = (2 * camera.halfWidth) / size.width;
  const cuts = thickness === undefined ? planes : slabPlanes(camera, thickness);
  // A slice reads only at the centres of its pixels.
  const margin = (thickness === 0 ? -0.5 : EDGE_PIXELS) * pixelSize;
  const sides = sidesOf(camera, margin);
  const takesAll = needsSurroundings || (thickness === undefined && isMostlyWithin(grid, sides));
  const flat = thickness === 0 ? flatOf(grid, camera, pixelSize) : undefined;
  return {
    halfSpaces: flat ? [] : (takesAll ? cuts : [...cuts, ...sides]).map((plane) => inVoxels(grid, plane)),
    flat,
    isThin: thickness !== undefined,
    focus: thickness === undefined ? add(camera.target, scale(camera.back, camera.distance)) : camera.target,
    pixelSize,
  };
}

/** It may say yes for a box that lies just past a corner of the region. */
export function touches({ halfSpaces }: Region, { low, high }: Box): boolean {
  return halfSpaces.every(
    ({ normal, offset }) =>
      dot(
        normal,
        vec3((axis) => (normal[axis] > 0 ? high : low)[axis]),
      ) +
        offset >=
      0,
  );
}

/** Leaving out a few corners would save little, and need a new plan at each step of an orbit. */
function isMostlyWithin(grid: Grid, planes: ClipPlane[]): boolean {
  return planes.every(
    ({ point, normal }) =>
      dot(subtract(centreOf(grid), point), normalize(normal)) >= MOST_OF_RADIUS * radiusOf(grid),
  );
}

/** The four planes through the picture's edges, moved out by `margin` millimetres. */
function sidesOf(
  { right, up, back, target, distance, halfWidth, halfHeight, perspective }: CameraFrame,
  margin: number,
): ClipPlane[] {
  function side(outward: Vec3, half: number): ClipPlane {
    const narrowing = perspective ? (half + margin) / distance : 0;
    return {
      point: add(target, scale(outward, half + margin)),
      normal: scale(add(outward, scale(back, narrowing)), -1),
    };
  }
  return [
    side(right, halfWidth),
    side(scale(right, -1), halfWidth),
    side(up, halfHeight),
    side(scale(up, -1), halfHeight),
  ];
}

function inVoxels(grid: Grid, { point, normal }: ClipPlane): HalfSpace {
  const axes = voxelAxes(grid);
  return {
    normal: vec3((axis) => dot(axes[axis], normal)),
    offset: dot(subtract(grid.origin, point), normal),
  };
}

function flatOf(
  grid: Grid,
  { right, up, target, halfWidth, halfHeight }: CameraFrame,
  pixelSize: number,
): Region['flat'] {
  const toVoxels = invert(voxelAxes(grid));
  const across = transform(toVoxels, scale(right, halfWidth - pixelSize / 2));
  const upward = transform(toVoxels, scale(up, halfHeight - pixelSize / 2));
  const reach = vec3((axis) => Math.abs(across[axis]) + Math.abs(upward[axis]));
  const axis = reach.indexOf(Math.min(...reach));
  if (reach[axis] > TOLERANCE) return undefined;
  const centre = worldToVoxel(grid, target);
  const inPlane = vec3((other) => (other === axis ? 0 : reach[other]));
  return { axis, box: { low: subtract(centre, inPlane), high: add(centre, inPlane) } };
}
