// The ways to get a segmentation, each of which joins it to the code that draws it.
import {
  readAnySegmentation,
  readSegmentation,
  type LoadSegmentationOptions,
} from '../../../io/segmentation/readSegmentation';
import type { VolumeSource } from '../../../io/volumes/candidates';
import { emptySegmentation, type CreateSegmentationOptions } from '../../../model/segmentation/segmentation';
import type { Segmentation } from '../../../model/segmentation/types';
import type { StreamedVolume } from '../../../model/volume/streamedVolume';
import type { Volume } from '../../../model/volume/volume';
import { loadCode } from '../../core/loadCode';
import { LOAD_DRAWERS, type Drawable } from './opening';

const DRAWABLE: Drawable = { [LOAD_DRAWERS]: () => loadCode('a segmentation', import('./drawers')) };

/** An empty segmentation on a volume's grid. */
export function createSegmentation(
  volume: Volume | StreamedVolume,
  options?: CreateSegmentationOptions,
): Segmentation {
  return Object.assign(emptySegmentation(volume, options), DRAWABLE);
}

/** Finds a DICOM SEG, an RTSTRUCT, a `.seg.nrrd` or a label volume among some files, and reads it. */
export async function loadSegmentation(
  source: VolumeSource | Volume,
  options?: LoadSegmentationOptions,
): Promise<Segmentation> {
  return Object.assign(await readSegmentation(source, options), DRAWABLE);
}

/** As `loadSegmentation`, but for files that may be only images. Then it gives `undefined`. */
export async function findSegmentation(
  source: VolumeSource,
  options?: LoadSegmentationOptions,
): Promise<Segmentation | undefined> {
  const found = await readAnySegmentation(source, options);
  return found && Object.assign(found, DRAWABLE);
}
