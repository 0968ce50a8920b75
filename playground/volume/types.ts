import type { Segmentation } from 'gpu-views/segmentation';
import type { SeriesInfo, StreamedVolume, Volume } from 'gpu-views/volume';

/** A volume, and the others that its files hold. */
export interface Study extends Pick<Volume, 'warnings'> {
  volume: Volume | StreamedVolume;
  series: SeriesInfo[];
  chosen?: SeriesInfo;
  segmentation?: Segmentation;
  /** For one that came from no file. */
  title?: string;
}
