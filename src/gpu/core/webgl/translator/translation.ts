// What the device and the translator's worker say to each other.
import type { Slot } from '../../wgsl/types';

export type RenderStage = 'vertex' | 'fragment';

export interface StageRequest {
  stage: RenderStage;
  entry: string;
  /** The values of overrides, by `@id` or name. */
  constants: Record<string, number>;
  /** The pipeline draws points, whose size GLSL must set. */
  drawsPoints: boolean;
}

export interface TranslationJob {
  /** WGSL, in UTF-8. */
  bytes: Uint8Array;
  /** Without it, the source is only checked. */
  request?: StageRequest;
  /** WebGL can take a flat value from a primitive's first vertex. */
  hasFirstVertex: boolean;
}

/** A texture with the sampler that reads it, which in GLSL are one thing. */
export interface TexturePair {
  name: string;
  texture: Slot;
  sampler?: Slot;
  /** The `uint` uniform that takes its count of levels. */
  levelCountName: string;
}

export interface UniformBlock {
  name: string;
  buffer: Slot;
  /** In bytes. */
  size: number;
}

/** A read-only storage buffer, which GLSL reads from a texture. */
export interface StorageTexture {
  name: string;
  buffer: Slot;
  /** The `uvec2` uniform that takes the binding's offset and size, in bytes. */
  rangeName: string;
}

/** Where a stage's resources go in its GLSL. */
export interface StageResources {
  textures: TexturePair[];
  uniforms: UniformBlock[];
  storage: StorageTexture[];
}

/** Why a source was refused. A line of 0 is no place. */
export interface Refusal {
  /** The source is valid, but WebGL 2 cannot run it. */
  needsWebGpu: boolean;
  message: string;
  line: number;
  column: number;
}

export interface Translation {
  /** GLSL ES 3.00, in UTF-8. */
  bytes: Uint8Array;
  resources?: StageResources;
  refusal?: Refusal;
}

/** The width of the texture that holds a storage buffer, in texels of 16 bytes. */
export const STORAGE_WIDTH = 2048;

/** The `uint` uniforms that take a draw's first instance and base vertex. */
export const FIRST_INSTANCE = 'naga_vs_first_instance';
export const BASE_VERTEX = 'gpu_views_base_vertex';
