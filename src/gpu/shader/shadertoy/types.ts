import type { MediaType, Sampling } from '../../../io/shadertoy/project';
import type { ShadertoySource } from '../../../io/shadertoy/reading/source';
import type { Color } from '../../../model/color';
import type { AudioSource } from '../../core/audio/input';
import type { ImageSource } from '../../core/images/types';
import type { ShaderInputable } from '../../core/programs/input/inputable';
import type { ShaderPass } from '../types';

/** A picture, a video or a sound. A cube is six pictures (+x, −x, +y, −y, +z, −z), and a volume is slices or a `.bin` file. */
export type ShadertoyMedia = ImageSource | AudioSource | readonly ImageSource[];

/** A channel with its settings. */
export interface ChannelOptions extends Partial<Sampling> {
  /** The keyboard, the camera and the microphone need none. */
  source?: ShadertoyMedia;
  /** Default: what `source` looks like. */
  type?: MediaType;
}

/** What an `iChannel` reads. */
export type ShadertoyChannel = ShadertoyMedia | ChannelOptions | null | undefined;

/** Gives your copy of what the JSON names by this path, or nothing for a generated stand-in. */
export type ResolveMedia = (
  path: string,
  type: MediaType,
) => ShadertoyMedia | null | undefined | Promise<ShadertoyMedia | null | undefined>;

/** Where a shader's channels come from. */
export interface MediaOptions {
  /** `iChannel0` to `iChannel3` of the Image tab. They replace what JSON says of those. Default: none. */
  channels?: readonly ShadertoyChannel[];
  /** Supplies the media that JSON names. Default: generated stand-ins, with a warning. */
  resolveMedia?: ResolveMedia;
}

/** What a `ShadertoyView` runs. */
export interface ShadertoyOptions extends MediaOptions {
  /** GLSL text, or Shadertoy's JSON as text or parsed. */
  source: ShadertoySource;
  /** Values of the shader's own uniforms by name, or a store of them. Default: zeros. */
  input?: object | ShaderInputable<object>;
}

/** Props for a `ShaderView`. */
export interface ConvertedShadertoy {
  /** The Image tab, under the author's credit and licence comments. */
  shader: string;
  /** Stand-ins, the buffers and the cube. */
  passes: ShaderPass[];
  /** Channels and their samplers. Add the values of the shader's own uniforms. */
  input: Record<string, unknown>;
  /** Black, which shows where the shader discards. */
  clearColor: Color;
}
