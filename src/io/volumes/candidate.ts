import type { Vec3 } from '../../model/geometry/vector';
import type { Input } from '../files/inputs';
import type { SeriesInfo } from './types';

/** What `listSeries` says of a volume that is one file. */
export function infoOf({ name, path }: Input, dimensions: Vec3, timePoints: number): SeriesInfo {
  return { id: path || name, description: name, images: 1, dimensions, timePoints };
}
