import { checkCamera, frameCamera, type Camera, type CameraFrame } from '../geometry/camera';
import { checkVec3 } from '../checks';
import type { Size } from '../geometry/size';
import { add, dot, subtract, transform, type Basis, type Vec3 } from '../geometry/vector';
import { openingPositionOf, viewSlicesAlong } from './acquiredSlices';
import { centreOf, radiusOf, reachAlong, type Grid } from './grid';
import type { VolumeIdentity } from './identity';
import { axesOf, type Alignment, type Plane } from './planes';

/** Right, up and back for someone who faces the patient. */
// prettier-ignore
const FACING: Basis = [[1, 0, 0], [0, 0, 1], [0, -1, 0]];

export interface Viewpoint {
  mode?: string;
  camera: Camera;
  plane?: Plane;
  align?: Alignment;
  position?: Vec3;
}

/** The camera, with its target in LPS. For a slice, the plane through that target is what is shown. */
export function frameView(grid: Grid & VolumeIdentity, viewpoint: Viewpoint, size: Size): CameraFrame {
  const { mode, plane = 'axial', align = 'patient' } = viewpoint;
  const camera = checkCamera(viewpoint.camera);
  const centre = centreOf(grid);
  if (mode !== 'slice') {
    const frame = frameCamera(camera, FACING, radiusOf(grid), size);
    return { ...frame, target: add(centre, frame.target) };
  }
  const axes = axesOf(grid, plane, align);
  const [right, up, back] = axes;
  const given = checkVec3('position', viewpoint.position ?? openingPositionOf(grid));
  const position =
    align === 'scan' || plane === 'acquisition' ? viewSlicesAlong(grid, back).step(given, 0) : given;
  const fitted = Math.max(reachAlong(grid, right) / size.width, reachAlong(grid, up) / size.height);
  const [panX, panY] = camera.pan.map((share) => -share * fitted * Math.min(size.width, size.height));
  return {
    right,
    up,
    back,
    distance: 1,
    perspective: false,
    target: add(centre, transform(axes, [panX, panY, dot(subtract(position, centre), back)])),
    halfWidth: (fitted / camera.zoom) * size.width,
    halfHeight: (fitted / camera.zoom) * size.height,
  };
}
