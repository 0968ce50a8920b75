// A segmentation as it passes between a file and the store.
import type { Color } from '../color';
import { GpuViewError, type Warning } from '../errors';
import type { Grid } from '../volume/grid';
import type { VolumeIdentity } from '../volume/identity';
import type { Mask } from './mask';
import type { SegmentDetails } from './types';

export interface StoredSegment {
  id: number;
  label: string;
  color?: Color;
  details?: SegmentDetails;
  /** By time point. One that is missing is empty. */
  masks: (Mask | undefined)[];
}

export interface StoredSegmentation {
  grid: Grid;
  /** Of the images that it lies on. Each slice has an image for each of the segmentation's own time points. */
  identity: VolumeIdentity;
  /** Default: 1. */
  timePoints?: number;
  segments: StoredSegment[];
  warnings: Warning[];
}

export const MAX_SEGMENTS = 2 ** 18;

export function tooManySegments(): GpuViewError {
  return new GpuViewError('limit-exceeded', `A segmentation has at most ${MAX_SEGMENTS} segments.`);
}

/** For masks that were drawn on one time point, and show at all. */
export function identityAt(identity: VolumeIdentity, timePoint: number): VolumeIdentity {
  return {
    ...identity,
    slices: identity.slices?.map((slice) => ({ ...slice, images: [slice.images[timePoint]] })),
  };
}
