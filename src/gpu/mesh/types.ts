import type { FileSource, FilesSource } from '../../io/files/inputs';
import type { Color } from '../../model/color';
import type { Material } from '../../model/mesh/material';
import type { Mesh } from '../../model/mesh/mesh';
import type { Vec3 } from '../../model/geometry/vector';
import type { ImageSource } from '../core/images/types';
import type { Include } from '../core/library/library';
import type { ShaderInputable } from '../core/programs/input/inputable';

/** How a model is lit and coloured. */
export interface MeshShading {
  /** WGSL with a `@fragment` function, in place of the built-in lighting. */
  shader?: string;
  /** Parts of the WGSL library, and modules of your own, that the shader may call. Default: none. */
  include?: readonly Include[];
  /** Values by the names of the shader's variables and overrides, or a store of them. */
  input?: object | ShaderInputable<object>;
  /** Chooses among several `@vertex` functions. */
  vertexEntry?: string;
  /** Chooses among several `@fragment` functions. */
  fragmentEntry?: string;
}

/** What a `MeshView` shows. */
export interface MeshDisplay extends MeshShading {
  /** A `Mesh`, or anything that `loadMesh` takes. With none, the view shows its placeholder. */
  mesh: Mesh | FilesSource | null | undefined;
  /** In place of every material's colour. Numbers are in linear light. */
  color?: Color;
  /** In place of every material's texture. */
  texture?: ImageSource;
  /** Default: `false`. */
  wireframe?: boolean;
  /** Degrees a second, or `true` for 20. Default: `false`. */
  autoRotate?: boolean | number;
  /** Default: the mesh's, which is `z` for STL and otherwise `y`. */
  up?: 'y' | 'z';
  /** Plays one of the mesh's `animations` in a loop: by name, by index, or `true` for the first. Default: none. */
  animation?: string | number | boolean;
  /** One of the mesh's `variants` of its materials. Default: the file's own materials. */
  variant?: string;
  /** A Radiance `.hdr` panorama to light the model with. Default: a generated studio. */
  environment?: FileSource;
  /** Scales the light. Default: 1. */
  exposure?: number;
  /** A soft shadow on the ground under the model. Default: `false`. */
  shadow?: boolean;
  /** The width of a cloud's points, in CSS pixels. Default: about the gap between them. */
  pointSize?: number;
}

/** What lies under the pointer. */
export interface MeshPick {
  /** An index into the mesh's `parts`. */
  part: number;
  /** The name of the glTF node, or else empty. */
  name: string;
  /** That part's. */
  material: Material;
  /** In the model's own coordinates, as it is posed now. */
  point: Vec3;
  /** Of unit length, on the side that is seen. */
  normal: Vec3;
}

/** Where a point of the model shows, from 0 to 1 across and down. */
export type Locate = (point: Vec3, normal?: Vec3) => { x: number; y: number; facesAway: boolean };
