import type { ErrorScopes } from './errors';
import type { Timeline } from './timeline';
import type { Translation, StageRequest } from './translator/translation';

/** WebGL's constants, by name. */
export const GL = globalThis.WebGL2RenderingContext;

/** What all the objects of one device share. */
export interface Context {
  gl: WebGL2RenderingContext;
  features: ReadonlySet<string>;
  limits: GPUSupportedLimits;
  /** The names of the extensions that are on. */
  extensions: ReadonlySet<string>;
  errors: ErrorScopes;
  timeline: Timeline;
  /** Checks WGSL or, with a request, translates one of its stages. */
  translate(code: string, request?: StageRequest): Promise<Translation>;
}

/** A buffer or a texture, as a submit checks it. */
export interface Resource {
  /** Throws if the GPU may not use it now. */
  checkUsable(): void;
}

export type Xyz = [x: number, y: number, z: number];

export function toExtent(size: GPUExtent3DStrict): Xyz {
  const [width = 0, height = 1, depth = 1] =
    'width' in size ? [size.width, size.height, size.depthOrArrayLayers] : size;
  return [width, height, depth];
}

export function toOrigin(origin: GPUOrigin3D = []): Xyz {
  const [x = 0, y = 0, z = 0] = Symbol.iterator in origin ? origin : [origin.x, origin.y, origin.z];
  return [x, y, z];
}

export function toColor(color: GPUColor = [0, 0, 0, 0]): number[] {
  return 'r' in color ? [color.r, color.g, color.b, color.a] : [...color];
}

/** The comparisons, in the order of WebGL's constants. */
const COMPARISONS = 'never less equal less-equal greater not-equal greater-equal always'.split(' ');

export function toComparison(name: GPUCompareFunction = 'always'): GLenum {
  return GL.NEVER + COMPARISONS.indexOf(name);
}

/** The constant of WebGL that has this name in capitals, such as `triangle-strip`. */
export function constantOf(name: string): GLenum {
  return Reflect.get(GL, name.toUpperCase().replaceAll('-', '_'));
}
