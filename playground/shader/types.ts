import type { ShaderPass } from 'gpu-views';
import type { Control } from './controls';
import type { Sketch } from './sketch';

/** A sketch's code as the WGSL that runs, with its controls. */
export interface Program {
  shader: string;
  passes: ShaderPass[];
  controls: Control[];
  /** What GLSL's channels need of `input`, other than pictures. */
  input: Record<string, unknown>;
  /** The WGSL textures that the sketch's pictures fill, each with its key in `pictures`. */
  pictures: { texture: string; key: string; mipmaps: boolean }[];
}

export type Code = Pick<Sketch, 'language' | 'shader' | 'passes' | 'tabs' | 'channels' | 'origin'>;
