import type { Color } from '../../model/color';
import type { VideoStandard } from '../../model/image/video';
import type { ColorProfileOptions, ImageSource } from '../core/images/types';

/** What a waveform shows: luma, or red, green and blue over each other or side by side. */
export type WaveformMode = 'luma' | 'rgb' | 'parade';

/** What both scopes take. */
export interface ScopeOptions extends ColorProfileOptions {
  /** With none, the view shows its placeholder. */
  source: ImageSource | null | undefined;
  /** Decides luma and chroma. Default: `bt709`. */
  standard?: VideoStandard;
  /** Scales how much the trace glows. Default: 1. */
  brightness?: number;
  /** The graticule and its labels. Default: `true`. */
  grid?: boolean;
  /** Default: `#0c0d10`. */
  background?: Color;
}
