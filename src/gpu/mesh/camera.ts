import { frameCamera, type Camera, type CameraFrame } from '../../model/geometry/camera';
import { centreOf } from '../../model/mesh/bounds';
import type { Extent, Mesh } from '../../model/mesh/mesh';
import { wholeRect, type Rect } from '../../model/geometry/rect';
import type { Size } from '../../model/geometry/size';
import { add, subtract, type Basis } from '../../model/geometry/vector';

/** Right, up and back for a camera at 0, 0. */
export const HOMES: Record<Mesh['up'], Basis> = {
  y: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  z: [
    [1, 0, 0],
    [0, 0, 1],
    [0, -1, 0],
  ],
};
const MARGIN = 1.04;

/** A camera around a mesh. Its `target` is measured from the mesh's origin, as positions are. */
export function frameMesh(mesh: Extent, up: Mesh['up'], camera: Camera, size: Size): CameraFrame {
  const frame = frameCamera(camera, HOMES[up], (mesh.radius || 1) * MARGIN, size);
  return { ...frame, target: add(frame.target, subtract(centreOf(mesh.bounds), mesh.origin)) };
}

/** What a pass needs besides its camera's place. */
export interface Optics {
  /** Unless the target does it. */
  encodesSrgb: boolean;
  exposure: number;
  up: Mesh['up'];
  /** In pixels. */
  pointSize: number;
  size: Size;
  /** The part of `size` that is drawn. Default: all. */
  tile?: Rect;
}

export const CAMERA_BYTES = 112;

/** `GpuViewsCamera` in prelude.wgsl. */
export function packCamera(
  frame: CameraFrame,
  { encodesSrgb, exposure, up, pointSize, size, tile = wholeRect(size) }: Optics,
): Float32Array<ArrayBuffer> {
  const floats = new Float32Array(CAMERA_BYTES / 4);
  floats.set([...frame.right, frame.halfWidth], 0);
  floats.set([...frame.up, frame.halfHeight], 4);
  floats.set([...frame.back, frame.distance], 8);
  floats.set([...frame.target, Number(frame.perspective)], 12);
  floats.set([tile.width, tile.height, pointSize, exposure, Number(encodesSrgb), Number(up === 'z')], 16);
  const shift = [size.width - 2 * tile.x - tile.width, 2 * tile.y + tile.height - size.height];
  floats.set(
    [size.width / tile.width, size.height / tile.height, shift[0] / tile.width, shift[1] / tile.height],
    24,
  );
  return floats;
}
