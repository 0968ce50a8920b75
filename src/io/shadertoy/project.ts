// A Shadertoy shader as plain data.
import type { Warning } from '../../model/errors';

/** In the order in which they are drawn. */
export const PASS_NAMES = ['Buffer A', 'Buffer B', 'Buffer C', 'Buffer D', 'Cube A', 'Image'] as const;
export type PassName = (typeof PASS_NAMES)[number];

export const CHANNEL_COUNT = 4;

/** What a channel holds. */
export type MediaType =
  'picture' | 'video' | 'camera' | 'cube' | 'volume' | 'sound' | 'microphone' | 'keyboard';

/** How a channel is read. */
export interface Sampling {
  /** Default: `mipmap` for a picture, a cube or a volume, and otherwise `linear`. */
  filter: 'nearest' | 'linear' | 'mipmap';
  /** Default: `repeat` for a picture or a volume, and otherwise `clamp`. */
  wrap: 'repeat' | 'clamp';
  /** Whether a picture is upright, with its top at v = 1. Default: true for a picture, a video or the camera. */
  flip: boolean;
}

/** One of a histogram's four graphs. */
export interface Channel extends Sampling {
  /** The WGSL variable. Channels that read the same thing have the same. */
  texture: string;
  type: MediaType | 'buffer' | 'cubeBuffer';
  /** Where Shadertoy keeps the media. */
  path?: string;
}

export interface Pass {
  name: PassName;
  code: string;
  channels: (Channel | undefined)[];
}

export interface Project {
  /** The shader's title, author and address, as far as they are known. */
  credit: string[];
  common: string;
  /** The last is the Image tab. */
  passes: Pass[];
  warnings: Warning[];
}

export function textureOfPass(name: PassName): string {
  return `i${name.replace(' ', '')}`;
}

export function usualSampling(type: Channel['type']): Sampling {
  return {
    filter: ['picture', 'cube', 'volume'].includes(type) ? 'mipmap' : 'linear',
    wrap: type === 'picture' || type === 'volume' ? 'repeat' : 'clamp',
    flip: ['picture', 'video', 'camera'].includes(type),
  };
}
