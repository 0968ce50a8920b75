import { checkChoice } from '../../model/checks';
import { GpuViewError } from '../../model/errors';
import { storeOf } from '../../model/segmentation/segmentation';
import type { Segmentation } from '../../model/segmentation/types';
import type { LoadOptions } from '../pacing/progress';
import { originOf, withLoading, type VolumeSource } from '../volumes/candidates';
import type { Snapshot } from './formats/layers';
import { writeNifti } from './formats/nifti';

/** How a segmentation is saved. */
export interface SaveSegmentationOptions extends Pick<LoadOptions, 'signal'> {
  /** `nifti` is a `.nii.gz` with no names, colours or overlaps. `nrrd` is Slicer's `.seg.nrrd`, and `dicom` a SEG. */
  format: 'nifti' | 'nrrd' | 'dicom';
  /** For `dicom`: the image files, which tell the patient and the study. */
  source?: VolumeSource;
}

/** The segmentation as it is now, as a file with a name that fits its format. */
export function saveSegmentation(
  segmentation: Segmentation,
  options: SaveSegmentationOptions,
): Promise<File> {
  return withLoading({ signal: options?.signal }, async (loading) => {
    const format = checkChoice('format', options?.format, ['nifti', 'nrrd', 'dicom']);
    const store = storeOf(segmentation);
    const snapshot: Snapshot = {
      grid: store.grid,
      frameOfReference: store.frameOfReference,
      segments: store.segments.map((segment) => ({ ...segment, mask: store.maskOf(segment.id).snapshot() })),
    };
    if (format === 'nifti') return writeNifti(snapshot, loading.progress);
    if (format === 'nrrd') return (await import('./formats/slicer')).writeSlicer(snapshot, loading.progress);

    const inputs = options.source && (await originOf(options.source, {}));
    if (!Array.isArray(inputs)) {
      throw new GpuViewError(
        'invalid-argument',
        'A DICOM SEG names its patient and study. Give the image files as the option source.',
      );
    }
    const { findSourceImages, writeSeg } = await import('./dicom/write');
    return loading.progress.run(writeSeg(snapshot, await findSourceImages(snapshot, inputs, loading)));
  });
}
