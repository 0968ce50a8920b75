import type { Constants } from '../../core/pipelines/constants';

/** WGSL of the user's, which our sources call. */
export interface UserShader extends Constants {
  source: string;
}

/** Beside a user's shader, each of our names begins with this. */
export const PREFIX = 'gpuViews_';
