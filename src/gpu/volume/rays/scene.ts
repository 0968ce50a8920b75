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
  type Vec3,
} from '../../../model/geometry/vector';
import type { ClipPlane } from '../../../model/volume/appearance/clipping';
import { toPicture } from '../../../model/geometry/projection';
import { cornersOf, finestSpacingOf, radiusOf, voxelAxes, type Grid } from '../../../model/volume/grid';
import type { Volume } from '../../../model/volume/volume';
import type { Appearance } from '../appearance/appearance';
import type { Ramp } from '../appearance/transferTable';
import { gridsOf, numberedIn, type SceneVoxels } from '../voxels/sceneVoxels';

// As in scene.wgsl and window.wgsl.
const [LABEL_GRID, FUSION_GRID] = [12, 13];
const CURVE_STEPS = 1024;
const [LINEAR, SIGMOID, TABLE] = [0, 1, 2];

/** The most that a finer grid can make a ray take across the main volume. */
const MOST_SAMPLES = 8192;
/** In pixels. It makes even a volume seen edge on as wide as a block of listQuads.wgsl. */
const BOUNDS_MARGIN = 6;

/** Right, up and back, as the camera sees them. */
const KEY_LIGHT: Vec3 = [-0.55, 0.75, 1];

/** `Scene` in scene.wgsl. The sums are done in 64 bits, so that a distant origin costs no precision. */
export function sceneOf(voxels: SceneVoxels, appearance: Appearance, camera: CameraFrame, size: Size) {
  const { main, labels, fusion } = voxels;
  const { right, up, back, target } = camera;
  const planes = appearance.thickness > 0 ? slabPlanes(camera, appearance.thickness) : appearance.planes;
  const gridOf = (grid: Grid, ramp: Ramp) => ({
    toVoxel: toVoxelsOf(grid, target),
    size: grid.dimensions,
    ramp,
  });
  const { classified } = appearance;
  const grids = numberedIn(voxels).map(({ grid }, index) => gridOf(grid, appearance.ramps[index]));
  if (labels) grids[LABEL_GRID] = gridOf(labels.grid, [1, 0]);
  if (fusion) grids[FUSION_GRID] = gridOf(fusion.grid, appearance.fusionRamp);
  return {
    origin: target,
    right,
    up,
    back,
    halfWidth: camera.halfWidth,
    halfHeight: camera.halfHeight,
    eyeDistance: camera.distance,
    pixels: [size.width, size.height],
    perspective: camera.perspective,
    planeCount: planes.length,
    planes: planes.map(({ point, normal }) => [...normal, dot(subtract(target, point), normal)]),
    grids,
    step: appearance.step,
    // Among blocks, samples fall on the faces, so that a segment lies in one.
    stepOffset: appearance.filter === 'nearest' && classified.length > 0 ? 0.5 : 0,
    leastStride: leastStrideOf(main.grid, appearance),
    toLight: toLightOf(appearance, camera),
  };
}

/** The unit vector towards the key light. */
export function toLightOf({ lightDirection }: Appearance, { right, up, back }: CameraFrame): Vec3 {
  return normalize(lightDirection ?? transform([right, up, back], KEY_LIGHT));
}

/** `Window` in window.wgsl. Only a slice follows the file's curve. */
export function windowOf({ inverted = false, windowCurve }: Volume, { mode }: Appearance) {
  const curve = mode === 'slice' ? windowCurve : undefined;
  if (typeof curve !== 'object') return { inverted, curveKind: curve === 'sigmoid' ? SIGMOID : LINEAR };
  const brightness = Float32Array.from({ length: CURVE_STEPS }, (_, step) => {
    const place = (step * (curve.length - 1)) / (CURVE_STEPS - 1);
    const [below, above] = [curve[Math.floor(place)], curve[Math.ceil(place)]];
    return below + (above - below) * (place % 1);
  });
  return { inverted, curveKind: TABLE, curve: brightness };
}

/** The most that one ray reads, by which long work is cut. */
export function samplesPerRay(voxels: SceneVoxels, { mode, thickness, step }: Appearance): number {
  const grids = gridsOf(voxels);
  const finest = finestSpacingOf(grids);
  const millimetres = mode === 'slice' ? thickness : 2 * Math.max(...grids.map(radiusOf));
  return Math.max(1, Math.min(MOST_SAMPLES, millimetres / (finest * step))) * grids.length;
}

/** In millimetres. It is below any step that the main volume itself asks for. */
function leastStrideOf(main: Grid, { step }: Appearance): number {
  return Math.min((step * Math.min(...main.spacing)) / 2, (2 * radiusOf(main)) / MOST_SAMPLES);
}

/** How many pixels the shortest side of any of these grids' voxels covers, in the plane through the target. */
export function pixelsPerVoxel(grids: Grid[], { halfWidth }: CameraFrame, { width }: Size): number {
  return (finestSpacingOf(grids) * width) / (2 * halfWidth);
}

/** The pixels outside which none of these grids is seen: left, top, right and bottom. */
export function boundsOf(grids: Grid[], camera: CameraFrame, { width, height }: Size): number[] {
  const corners = grids.flatMap(cornersOf);
  const isBehindEye = (corner: Vec3): boolean =>
    dot(subtract(corner, camera.target), camera.back) >= camera.distance;
  if (camera.perspective && corners.some(isBehindEye)) return [0, 0, width, height];
  const places = corners.map((corner) => toPicture(camera, corner));
  const across = places.map(([x]) => x * width);
  const down = places.map(([, y]) => y * height);
  const [left, top] = [Math.min(...across) - BOUNDS_MARGIN, Math.min(...down) - BOUNDS_MARGIN];
  return [left, top, Math.max(...across) + BOUNDS_MARGIN, Math.max(...down) + BOUNDS_MARGIN];
}

/** The columns of the `mat4x3f` that takes the world around the target to a grid's voxels. */
function toVoxelsOf(grid: Grid, target: Vec3): Vec3[] {
  const toVoxel = invert(voxelAxes(grid));
  return [...toVoxel, transform(toVoxel, subtract(target, grid.origin))];
}

export function slabPlanes({ target, back }: CameraFrame, thickness: number): ClipPlane[] {
  return [1, -1].map((side) => ({
    point: add(target, scale(back, (-side * thickness) / 2)),
    normal: scale(back, side),
  }));
}
