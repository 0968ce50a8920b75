// What the drawing parts share.
import { useSyncExternalStore } from 'react';
import type { VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import type { Segment, Segmentation } from '../../model/segmentation/types';
import { dot, subtract, type Vec3 } from '../../model/geometry/vector';
import type { Drawing } from '../../model/volume/annotations';
import { finestSpacingOf, type Grid } from '../../model/volume/grid';
import type { Pane } from '../volume/pane';

const BRUSH_VOXELS = 3;
/** A list or a menu shows no more segments than this. */
export const MOST_LISTED = 100;

export function setDrawing(viewer: VolumeViewer, changes: Drawing): void {
  viewer.setState(({ drawing }) => ({ drawing: { ...drawing, ...changes } }));
}

export function chosenSegment({ segments }: Segmentation, drawing: Drawing | undefined): Segment | undefined {
  return segments.find(({ id }) => id === drawing?.segment) ?? segments[0];
}

/** Those that a list or a menu shows: the first ones, and the chosen one among them. */
export function listedSegments(segments: readonly Segment[], chosen: Segment | undefined): Segment[] {
  const first = segments.slice(0, MOST_LISTED);
  return chosen && segments.includes(chosen, MOST_LISTED) ? [chosen, ...first.slice(0, -1)] : first;
}

export function radiusFor(grid: Grid, drawing: Drawing | undefined): number {
  return drawing?.radius ?? BRUSH_VOXELS * finestSpacingOf([grid]);
}

export function addNumberedSegment(segmentation: Segmentation): number {
  const highest = segmentation.segments.reduce((most, { id }) => Math.max(most, id), 0);
  return segmentation.addSegment({ label: `Segment ${highest + 1}` });
}

/** How far a point lies in front of a pane's slice, in millimetres. */
export function heightOver({ frame }: Pane, point: Vec3): number {
  return dot(subtract(point, frame.target), frame.back);
}

export function pixelsPerMillimetre({ size, frame }: Pane): number {
  return size.width / (2 * frame.halfWidth);
}

const subscribeToNothing = () => () => undefined;

/** Renders again when `select` gives another value for a segmentation. Without one, it gives `undefined`. */
export function useSegmentation<T>(
  segmentation: Segmentation | null | undefined,
  select: (segmentation: Segmentation) => T,
): T | undefined {
  const read = (): T | undefined => (segmentation ? select(segmentation) : undefined);
  return useSyncExternalStore(segmentation?.subscribe ?? subscribeToNothing, read, read);
}
