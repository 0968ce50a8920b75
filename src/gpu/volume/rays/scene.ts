import type { CameraFrame } from '../../../model/camera';
import { add, dot, invert, scale, subtract, transform, type Basis, type Vec3 } from '../../../model/vector';
import type { ClipPlane } from '../../../model/volume/clipping';
import { voxelAxes, type Grid } from '../../../model/volume/grid';
import type { Volume } from '../../../model/volume/volume';
import type { Appearance, Layers } from '../appearance/appearance';

const MAX_PLANES = 12;
const CURVE_STEPS = 1024;
const [LINEAR, SIGMOID, TABLE] = [0, 1, 2];
// prettier-ignore
const WORLD: Basis = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** `Scene` in scene.wgsl. The sums are done in 64 bits, so that a distant origin costs no precision. */
export function packScene(
  { base, labels = base, fusion = base }: Layers,
  look: Appearance,
  camera: CameraFrame,
  pixelRatio: number,
): number[] {
  const { volume } = base;
  const planes = look.thickness > 0 ? slabPlanes(camera, look.thickness) : look.planes;
  return [
    ...mapping(WORLD, camera.target, volume),
    ...[...camera.right, camera.halfWidth],
    ...[...camera.up, camera.halfHeight],
    ...[...camera.back, camera.distance],
    ...[...volume.dimensions, Number(camera.perspective)],
    ...[...look.ramp, look.step, planes.length],
    ...[labels, fusion].flatMap((overlay) => mapping(voxelAxes(volume), volume.origin, overlay.volume)),
    ...[...look.fusionRamp, look.fusionOpacity, look.labelOpacity],
    ...[look.outlines ? Math.max(1, pixelRatio) : 0, Number(volume.inverted ?? false)],
    ...(look.lookup?.visible ?? [0, 0]),
    ...planes.flatMap(({ point, normal }) => [...normal, dot(subtract(camera.target, point), normal)]),
    ...new Array<number>((MAX_PLANES - planes.length) * 4).fill(0),
    ...packCurve(look.mode === 'slice' ? volume.windowCurve : undefined),
  ];
}

function packCurve(curve: Volume['windowCurve']): number[] {
  const steps = new Array<number>(CURVE_STEPS).fill(0);
  if (typeof curve !== 'object') return [...steps, curve === 'sigmoid' ? SIGMOID : LINEAR, 0, 0, 0];
  const brightness = steps.map((_, step) => {
    const place = (step * (curve.length - 1)) / (CURVE_STEPS - 1);
    const [below, above] = [curve[Math.floor(place)], curve[Math.ceil(place)]];
    return below + (above - below) * (place % 1);
  });
  return [...brightness, TABLE, 0, 0, 0];
}

/** The `mat4x3f` that takes a space with these axes and origin to a grid's voxels. */
function mapping(axes: Basis, origin: Vec3, grid: Grid): number[] {
  const toVoxel = invert(voxelAxes(grid));
  return [...axes, subtract(origin, grid.origin)].flatMap((column) => [...transform(toVoxel, column), 0]);
}

function slabPlanes({ target, back }: CameraFrame, thickness: number): ClipPlane[] {
  return [1, -1].map((side) => ({
    point: add(target, scale(back, (-side * thickness) / 2)),
    normal: scale(back, side),
  }));
}
