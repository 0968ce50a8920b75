import { checkChoice, checkList, checkNumber, checkPositive } from '../checks';
import type { Size } from './size';
import { add, clamp, cross, scale, transform, type Basis, type Vec3 } from './vector';

/** A camera that circles its subject. */
export interface Camera {
  /** Degrees around the vertical. 0 faces the subject, and 90 sees the side that was on the right. Default: 0. */
  azimuth: number;
  /** Degrees above the horizontal. Default: 0. */
  elevation: number;
  /** 1 fits the subject from every side. Default: 1. */
  zoom: number;
  /** Moves the subject right and up on the screen, in units of its radius. Default: 0, 0. */
  pan: readonly [x: number, y: number];
  /** Default: `perspective`. */
  projection: 'perspective' | 'orthographic';
}

/** One step of a drag, pinch, wheel or key. Distances are shares of the view's shorter side, y pointing up. */
export interface CameraMove {
  turn?: readonly [x: number, y: number];
  slide?: readonly [x: number, y: number];
  magnify?: number;
}

/** A camera placed around a sphere at the origin. */
export interface CameraFrame {
  right: Vec3;
  up: Vec3;
  /** From the subject towards the camera. */
  back: Vec3;
  /** What the middle of the picture shows. */
  target: Vec3;
  /** From the target to the eye. */
  distance: number;
  /** Half of what the picture covers, in the plane through the target. */
  halfWidth: number;
  halfHeight: number;
  perspective: boolean;
}

const HALF_FIELD_OF_VIEW = (15 * Math.PI) / 180;
const DEGREES_PER_SIDE = 200;
const LEAST_ZOOM = 0.05;
const USUAL_MOST_ZOOM = 200;

export function resolveCamera(camera: Partial<Camera> = {}): Camera {
  const { azimuth = 0, elevation = 0, zoom = 1, pan = [0, 0], projection = 'perspective' } = camera;
  return { azimuth, elevation, zoom, pan, projection };
}

export function checkCamera(camera: Camera): Camera {
  checkNumber('camera.azimuth', camera.azimuth);
  checkNumber('camera.elevation', camera.elevation);
  checkPositive('camera.zoom', camera.zoom);
  checkList('camera.pan', camera.pan, 2, checkNumber);
  checkChoice('camera.projection', camera.projection, ['perspective', 'orthographic']);
  return camera;
}

/** The subject follows the hand, so the camera goes the other way. `mostZoom` can only raise the usual limit. */
export function moveCamera(
  camera: Camera,
  { turn = [0, 0], slide = [0, 0], magnify = 1 }: CameraMove,
  mostZoom = USUAL_MOST_ZOOM,
): Camera {
  const { azimuth, elevation, zoom, pan } = camera;
  return {
    ...camera,
    azimuth: (azimuth - turn[0] * DEGREES_PER_SIDE) % 360,
    elevation: clamp(elevation - turn[1] * DEGREES_PER_SIDE, -90, 90),
    zoom: clamp(zoom * magnify, LEAST_ZOOM, Math.max(USUAL_MOST_ZOOM, mostZoom)),
    pan: [pan[0] + (2 * slide[0]) / zoom, pan[1] + (2 * slide[1]) / zoom],
  };
}

/** `home` is the world's right, up and back as a camera at 0, 0 sees them. */
export function frameCamera(
  camera: Camera,
  home: Basis,
  radius: number,
  { width, height }: Size,
): CameraFrame {
  const [azimuth, elevation] = [camera.azimuth, camera.elevation].map((degrees) => (degrees * Math.PI) / 180);
  const right = transform(home, [Math.cos(azimuth), 0, -Math.sin(azimuth)]);
  const level = Math.cos(elevation);
  const back = transform(home, [Math.sin(azimuth) * level, Math.sin(elevation), Math.cos(azimuth) * level]);
  const up = cross(back, right);

  const perspective = camera.projection === 'perspective';
  // Zoom narrows the lens and leaves the eye where it is, so the camera never ends up inside the subject.
  const half = radius / (perspective ? Math.cos(HALF_FIELD_OF_VIEW) : 1) / camera.zoom;
  const shorter = Math.min(width, height);
  return {
    right,
    up,
    back,
    target: scale(add(scale(right, camera.pan[0]), scale(up, camera.pan[1])), -radius),
    distance: radius / Math.sin(HALF_FIELD_OF_VIEW),
    halfWidth: (half * width) / shorter,
    halfHeight: (half * height) / shorter,
    perspective,
  };
}
