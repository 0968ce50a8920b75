import { checkChoice } from '../../model/checks';
import { GpuViewError } from '../../model/errors';
import { storeOf } from '../../model/segmentation/segmentation';
import type { Segment, Segmentation } from '../../model/segmentation/types';
import type { LoadOptions } from '../pacing/progress';
import { originOf, withLoading, type VolumeSource } from '../volumes/candidates';
import type { Loading } from '../volumes/types';
import { snapshotOf, type Snapshot } from './formats/snapshot';

/** How a segmentation is saved. */
export interface SaveSegmentationOptions extends Pick<LoadOptions, 'signal' | 'headers'> {
  /** `nifti` is a `.nii.gz` with no codes or overlaps. `nrrd` is Slicer's `.seg.nrrd`, and `dicom` a SEG. */
  format: 'nifti' | 'nrrd' | 'dicom';
  /** For `dicom`: the image files, which tell the patient and the study. */
  source?: VolumeSource;
}

/** The segmentation as it is now, as a file with a name that fits its format. If that holds all of it, it counts as saved. */
export function saveSegmentation(
  segmentation: Segmentation,
  options: SaveSegmentationOptions,
): Promise<File> {
  return withLoading({ signal: options?.signal, headers: options?.headers }, async (loading) => {
    const format = checkChoice('format', options?.format, ['nifti', 'nrrd', 'dicom'] as const);
    const store = storeOf(segmentation);
    const { revision } = store;
    const snapshot = snapshotOf(store);
    const { file, isWhole } = await write(snapshot, format, options.source, loading);
    if (isWhole) store.markSaved(revision);
    return file;
  });
}

async function write(
  snapshot: Snapshot,
  format: SaveSegmentationOptions['format'],
  source: VolumeSource | undefined,
  loading: Loading,
): Promise<{ file: File; isWhole: boolean }> {
  const { progress } = loading;
  if (format === 'nrrd')
    return { file: await (await import('./formats/slicer')).writeSlicer(snapshot, progress), isWhole: true };
  if (format === 'nifti') {
    const file = await (await import('./formats/nifti')).writeNifti(snapshot, progress);
    return {
      file,
      isWhole: snapshot.segments.every(isPlain),
    };
  }

  const inputs = source && (await originOf(source, { headers: loading.headers }));
  if (!Array.isArray(inputs)) {
    throw new GpuViewError(
      'invalid-argument',
      'A DICOM SEG names its patient and study. Give the image files as the option source.',
    );
  }
  const { findSourceImages, keepsSegments, writeSeg } = await import('./dicom/write');
  const file = await progress.run(writeSeg(snapshot, await findSourceImages(snapshot, inputs, loading)));
  return { file, isWhole: keepsSegments(snapshot.segments) };
}

/** Manually drawn tissue is what programs write where they know nothing. */
function isPlain({ details = {} }: Segment): boolean {
  const { type, region, algorithmType = 'MANUAL', trackingId, trackingUid, description } = details;
  return (
    (!type || type.meaning === 'Tissue') &&
    algorithmType === 'MANUAL' &&
    !(region ?? trackingId ?? trackingUid ?? description)
  );
}
