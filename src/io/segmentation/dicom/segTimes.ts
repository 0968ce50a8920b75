// Which time point each frame of a SEG is of, and which images it thus lies on.
import type { Warning } from '../../../model/errors';
import { identityAt } from '../../../model/segmentation/stored';
import { identityOf, imageFinder, keyOfImage } from '../../../model/volume/identity';
import type { SourceImage, VolumeIdentity } from '../../../model/volume/identity';
import type { Images } from '../placement';
import type { SegLayout } from './segGrid';

/** What a SEG says of one frame. */
export interface FrameFacts {
  /** Missing in a label map. */
  segment?: number;
  image?: SourceImage;
  /** From 1. */
  temporalPosition?: number;
}

export interface Timing {
  timePoints: number;
  /** For each frame. */
  times: number[];
  identity: VolumeIdentity;
  warnings: Warning[];
}

/** `own` is what the SEG itself says of its images. */
export function timeFrames(
  name: string,
  frames: FrameFacts[],
  layout: SegLayout,
  own: VolumeIdentity,
  images?: Images,
): Timing {
  const find = imageFinder(images?.slices);
  const found = frames.map(({ image }) => find(image));
  if (images && found.some(Boolean)) {
    const times = found.map((place) => place?.timePoint ?? 0);
    const identity =
      layout.grid === images ? identityOf(images) : { frameOfReference: images.frameOfReference };
    // What was drawn on one phase of a scan shows on all. A frame of a loop is a picture of its own.
    if (new Set(times).size > 1 || !images.hasAnatomy)
      return { timePoints: images.timePoints, times, identity, warnings: [] };
    return {
      timePoints: 1,
      times: times.map(() => 0),
      identity: identityAt(identity, times[0]),
      warnings: [],
    };
  }

  const stated = [...new Set(frames.map(({ temporalPosition = 1 }) => temporalPosition))].sort(
    (a, b) => a - b,
  );
  const times =
    stated.length > 1
      ? frames.map(({ temporalPosition = 1 }) => stated.indexOf(temporalPosition))
      : inOrder(frames, layout);
  const timePoints = times.reduce((most, time) => Math.max(most, time + 1), 1);
  const message = `${name} has frames for ${timePoints} images in one place. They are taken as time points, in their order. Open it with its images to be sure.`;
  const warnings = timePoints > 1 && stated.length === 1 ? [{ code: 'time-points-guessed', message }] : [];
  return { timePoints, times, identity: withOwnImages(frames, times, layout, own, images), warnings };
}

/** Frames of one segment in one place are of different times if they refer to different images. */
function inOrder(frames: FrameFacts[], { places }: SegLayout): number[] {
  const imagesByPlace = new Map<string, string[]>();
  return frames.map(({ image, segment }, index) => {
    if (!image) return 0;
    const place = `${segment} ${places[index][0].position}`;
    const known = imagesByPlace.get(place) ?? [];
    imagesByPlace.set(place, known);
    return known.includes(keyOfImage(image))
      ? known.indexOf(keyOfImage(image))
      : known.push(keyOfImage(image)) - 1;
  });
}

/** It refers to none of the images at hand, so what it says of its own is kept for saving. */
function withOwnImages(
  frames: FrameFacts[],
  times: number[],
  { grid, places }: SegLayout,
  own: VolumeIdentity,
  images?: Images,
): VolumeIdentity {
  const home = images && grid === images ? identityOf(images) : {};
  if (!frames.some(({ image }) => image))
    return { lengthUnit: own.lengthUnit, ...home, frameOfReference: own.frameOfReference };
  const slices = (home.slices ?? Array.from({ length: grid.dimensions[2] }, (_, layer) => ({ layer }))).map(
    (slice) => ({
      ...slice,
      images: [] as (SourceImage | undefined)[],
    }),
  );
  const byLayer = new Map(slices.map((slice) => [slice.layer, slice]));
  for (const [index, { image }] of frames.entries()) {
    for (const { position, across, down } of places[index]) {
      const slice = across[2] === 0 && down[2] === 0 ? byLayer.get(position[2]) : undefined;
      if (slice) slice.images[times[index]] ??= image;
    }
  }
  return { ...home, ...own, slices };
}
