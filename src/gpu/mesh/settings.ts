// Checks a view's props against its model.
import { checkCamera, type Camera } from '../../model/geometry/camera';
import { checkChoice, checkNumber, checkPositive } from '../../model/checks';
import { invalidArgument, shorten } from '../../model/errors';
import type { Mesh } from '../../model/mesh/mesh';
import type { Animation, Scene } from '../../model/mesh/scene/types';
import type { Size } from '../../model/geometry/size';
import { clamp } from '../../model/geometry/vector';
import type { MeshDisplay } from './types';

export interface Settings {
  camera: Camera;
  up: Mesh['up'];
  /** Degrees a second. */
  turnRate: number;
  exposure: number;
  animation?: Animation;
  variant?: string;
  pointSize?: number;
}

const DEGREES_PER_SECOND = 20;

export function settingsOf(
  display: MeshDisplay & { camera: Camera },
  mesh: Mesh,
  { animations, variants }: Scene,
): Settings {
  const { autoRotate = false, exposure = 1, variant, pointSize } = display;
  if (variant !== undefined && !variants.includes(variant))
    throw invalidArgument('variant', oneOf(variants), variant);
  return {
    camera: checkCamera(display.camera),
    up: checkChoice('up', display.up ?? mesh.up, ['y', 'z'] as const),
    turnRate:
      typeof autoRotate === 'boolean'
        ? Number(autoRotate) * DEGREES_PER_SECOND
        : checkNumber('autoRotate', autoRotate),
    exposure: checkNumber('exposure', exposure, 0),
    animation: chooseAnimation(animations, display.animation),
    variant,
    pointSize: pointSize === undefined ? undefined : checkPositive('pointSize', pointSize),
  };
}

function oneOf(names: string[]): string {
  return names.length > 0
    ? `one of the model's: ${shorten(names.join(', '), 400)}`
    : 'left out, since the model has none';
}

function chooseAnimation(
  animations: Animation[],
  wanted: MeshDisplay['animation'] = false,
): Animation | undefined {
  if (typeof wanted === 'boolean') return wanted ? animations[0] : undefined;
  const found =
    typeof wanted === 'number' ? animations[wanted] : animations.find(({ name }) => name === wanted);
  if (found) return found;
  throw invalidArgument('animation', oneOf(animations.map(({ name }) => name)), wanted);
}

/** In device pixels. By default points are about as wide as the gaps between them on a surface. */
export function pointSizeOf(
  { pointSize, camera }: Settings,
  { pointCount }: Mesh,
  size: Size,
  pixelRatio: number,
): number {
  if (pointSize) return pointSize * pixelRatio;
  const spacing = (1.5 * camera.zoom * Math.min(size.width, size.height)) / Math.sqrt(pointCount || 1);
  return clamp(spacing, 1.5, 6 * pixelRatio);
}
