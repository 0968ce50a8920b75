import type { Include } from '../core/library/library';
import type { InvocationCount } from '../core/programs/compute';
import type { ShaderInputable } from '../core/programs/input/inputable';

/** What to draw with a fragment shader. By default it is one triangle that covers the target. */
export interface DrawOptions {
  /** Chooses among several `@fragment` functions. */
  fragmentEntry?: string;
  /** Chooses among several `@vertex` functions. With none in the source, the view supplies one. */
  vertexEntry?: string;
  /** For a vertex stage of your own. Default: 3. */
  vertexCount?: number;
  /** Default: 1. */
  instanceCount?: number;
  /** Default: `triangle-list`. */
  topology?: GPUPrimitiveTopology;
}

/** A fragment or compute shader that runs before the picture. */
export interface ShaderPass extends DrawOptions {
  /** A `texture_2d` of this name reads the pass: this frame's result in later passes, else the last frame's. */
  name: string;
  /** WGSL with a fragment or a compute function. */
  shader: string;
  /** Of a fragment pass. A compute pass declares its own, on its storage texture. Default: `rgba16float`. */
  format?: GPUTextureFormat;
  /** The pass's size as a share of the view's. Default: 1. */
  scale?: number;
  /** A fixed size in pixels, in place of `scale`. It keeps its contents when the view is resized. */
  size?: readonly [width: number, height: number];
  /** A `cube` or `3d` fragment pass is drawn once for each `VertexOutput.layer`, and needs a `size`. Default: `2d`. */
  kind?: '2d' | 'cube' | '3d';
  /** The slices of a `3d` pass. */
  depth?: number;
  /** Fills the mip levels of a fragment pass each time that it is drawn. Default: `false`. */
  mipmaps?: boolean;
  /** With `false`, the pixels that a fragment pass does not draw keep what its texture held. Default: `true`. */
  clear?: boolean;
  /** Chooses among several `@compute` functions, or a `@compute` function over a `@fragment` one. */
  computeEntry?: string;
  /** How many invocations a compute pass runs. Default: one for each pixel of its storage texture. */
  count?: InvocationCount;
}

/** What a `ShaderView` runs. */
export interface ShaderOptions extends DrawOptions {
  /** Standard WGSL with a `@fragment` function. Default: a moving gradient. */
  shader?: string;
  /** Values by the names of the shader's variables and overrides, or a store of them. */
  input?: object | ShaderInputable<object>;
  /** Parts of the WGSL library, and modules of your own, that the shader and its passes may call. Default: none. */
  include?: readonly Include[];
  /** Passes that run in order before the picture. They share `input`. */
  passes?: readonly ShaderPass[];
}

/** What a `ShaderView`'s coordinator is given. */
export interface ShaderProps extends ShaderOptions {
  /** The view has no `clearColor`. Default: it may have one. */
  isOverNothing?: boolean;
}
