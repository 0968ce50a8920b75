// Finds the segmentation that goes with a scan, whichever of the two is opened first.
import { findSegmentation, loadSegmentation } from 'gpu-views/segmentation';
import type { Volume, VolumeSource } from 'gpu-views/volume';
import type { Watching } from '../parts/useLoaded';
import type { Study } from './types';

/** Warnings about files that were no images, which a segmentation found among them answers. */
const ANSWERED = ['segmentation-left-out', 'series-left-out'];

/** The last segmentation that came without its images. */
let waiting: VolumeSource | undefined;

export function mayBeLabels(volume: Study['volume']): volume is Volume {
  if (!('range' in volume)) return false;
  const [least, greatest] = volume.range;
  return volume.modality === 'SEG' || (!volume.modality && least === 0 && Number.isInteger(greatest));
}

/** New images, with the segmentation that is among their files or came before them. */
export async function withItsSegmentation(
  study: Study,
  seriesCount: number,
  watching: Watching,
): Promise<Study> {
  const { volume, chosen, warnings } = study;
  const options = { ...watching, volume };
  const hasCompany = seriesCount > 1 || warnings.some(({ code }) => code === 'segmentation-left-out');
  const others = warnings.filter(({ code }) => !ANSWERED.includes(code));
  try {
    let segmentation = hasCompany && chosen ? await findSegmentation(chosen, options) : undefined;
    if (waiting) segmentation ??= await findSegmentation(waiting, options).catch(() => undefined);
    waiting = !segmentation && mayBeLabels(volume) ? chosen : undefined;
    return segmentation ? { ...study, segmentation, warnings: [...others, ...segmentation.warnings] } : study;
  } catch (error) {
    watching.signal.throwIfAborted();
    return { ...study, warnings: [...others, { code: 'files-left-out', message: (error as Error).message }] };
  }
}

/** The study that is open, with the segmentation that these files are. Nothing if they are none. */
export async function ontoStudy(
  study: Study,
  source: VolumeSource,
  watching: Watching,
): Promise<Study | undefined> {
  try {
    const segmentation = await findSegmentation(source, { ...watching, volume: study.volume });
    return segmentation && { ...study, segmentation, warnings: [...segmentation.warnings] };
  } catch (error) {
    waiting = source;
    throw error;
  }
}

export function keepForImages(source: VolumeSource): void {
  waiting = source;
}

export async function openSegmentation(
  study: Study,
  files: VolumeSource,
  watching: Watching,
): Promise<Study> {
  const segmentation = await loadSegmentation(files, { ...watching, volume: study.volume });
  return { ...study, segmentation, warnings: [...segmentation.warnings] };
}
