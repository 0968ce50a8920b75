import type { Warning } from '../errors';

/** The DICOM image that a slice was read from. */
export interface SourceImage {
  /** Its SOP Instance UID. */
  readonly instance: string;
  /** Its SOP Class UID. */
  readonly sopClass?: string;
  /** From 1, in a file of several frames. */
  readonly frame?: number;
}

/** A slice as the scanner took it. */
export interface AcquiredSlice {
  /** The index, along the grid's third axis, of the layer that holds its values. */
  readonly layer: number;
  /** Its true distance from the first slice, in millimetres along their normal. Default: that of its layer. */
  readonly depth?: number;
  /** In millimetres, as its file states it. */
  readonly thickness?: number;
  /** One for each time point. */
  readonly images: readonly (SourceImage | undefined)[];
}

/** How a NIfTI file placed its voxels, under the names that the standard gives these fields. */
export interface NiftiSpace {
  /** The sign of the qform, and then the step along each axis. */
  readonly pixdim: readonly number[];
  /** The units of length and time. */
  readonly xyztUnits: number;
  /** The space that the quaternion leads to. */
  readonly qformCode: number;
  /** The space that `srow` leads to, such as 4 for MNI. */
  readonly sformCode: number;
  /** b, c and d, then the offsets x, y and z. */
  readonly quaternion: readonly number[];
  /** Three rows of four. */
  readonly srow: readonly number[];
}

/** What a volume was made from. It holds no patient's name. */
export interface VolumeIdentity {
  /** DICOM's Frame of Reference UID. Volumes and segmentations that share it share their coordinates. */
  readonly frameOfReference?: string;
  /** DICOM's Study Instance UID. */
  readonly study?: string;
  /** DICOM's Series Instance UID. */
  readonly series?: string;
  /** A DICOM series' slices, in order. Layers between them are blended. Default: every layer was acquired. */
  readonly slices?: readonly AcquiredSlice[];
  /** What its spacing counts: `pixels` where the file gives none. Default: `mm`. */
  readonly lengthUnit?: 'mm' | 'pixels';
  /** Whether its axes have a place in a body, so that left and right mean something. Default: `true`. */
  readonly hasAnatomy?: boolean;
  /** What a mask that is saved as NIfTI repeats of these images' header. */
  readonly niftiSpace?: NiftiSpace;
}

/** Only the identity. A reader that has warned of missing spacing or orientation need not say so twice. */
export function identityOf(source: VolumeIdentity & { warnings?: readonly Warning[] }): VolumeIdentity {
  const lacks = (code: string): boolean => source.warnings?.some((warning) => warning.code === code) ?? false;
  const { frameOfReference, study, series, slices, niftiSpace } = source;
  const { lengthUnit = lacks('no-spacing') ? 'pixels' : 'mm', hasAnatomy = !lacks('no-orientation') } =
    source;
  return { frameOfReference, study, series, slices, lengthUnit, hasAnatomy, niftiSpace };
}

/** The same for all references to one picture. */
export function keyOfImage({ instance, frame = 1 }: SourceImage): string {
  return `${instance} ${frame}`;
}

/** Returns the function that tells where among these slices an image is. */
export function imageFinder(
  slices: readonly AcquiredSlice[] = [],
): (image: SourceImage | undefined) => { layer: number; timePoint: number } | undefined {
  const places = new Map<string, { layer: number; timePoint: number } | undefined>();
  for (const { layer, images } of slices) {
    for (const [timePoint, image] of images.entries()) {
      // Some anonymizers give every file one UID, which then tells nothing.
      if (image)
        places.set(keyOfImage(image), places.has(keyOfImage(image)) ? undefined : { layer, timePoint });
    }
  }
  return (image) => image && places.get(keyOfImage(image));
}
