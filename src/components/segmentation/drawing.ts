// What the drawing parts share.
import { useSyncExternalStore } from 'react';
import type { VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import type { Segment, Segmentation } from '../../model/segmentation/types';
import { dot, subtract, type Vec3 } from '../../model/geometry/vector';
import type { Annotation, Drawing } from '../../model/volume/annotations';
import { finestSpacingOf, type Grid } from '../../model/volume/grid';
import { slicesAlong } from '../../model/volume/planes';
import type { Pane } from '../volume/pane';

const BRUSH_VOXELS = 3;

export function setDrawing(viewer: VolumeViewer, changes: Drawing): void {
  viewer.setState(({ drawing }) => ({ drawing: { ...drawing, ...changes } }));
}

/** Replaces one of a viewer's annotations, or with nothing removes it. */
export function setAnnotation(viewer: VolumeViewer, index: number, annotation?: Annotation): void {
  viewer.setState(({ annotations = [] }) => ({
    annotations: annotation ? annotations.with(index, annotation) : annotations.toSpliced(index, 1),
  }));
}

export function chosenSegment({ segments }: Segmentation, drawing: Drawing | undefined): Segment | undefined {
  return segments.find(({ id }) => id === drawing?.segment) ?? segments[0];
}

export function radiusFor(grid: Grid, drawing: Drawing | undefined): number {
  return drawing?.radius ?? BRUSH_VOXELS * finestSpacingOf([grid]);
}

export function addNumberedSegment(segmentation: Segmentation): number {
  const highest = Math.max(0, ...segmentation.segments.map(({ id }) => id));
  return segmentation.addSegment({ label: `Segment ${highest + 1}` });
}

/** How far a point lies in front of a pane's slice, in millimetres. */
export function heightOver({ frame }: Pane, point: Vec3): number {
  return dot(subtract(point, frame.target), frame.back);
}

export function isInSlice(pane: Pane, points: readonly Vec3[]): boolean {
  const { gap } = slicesAlong(pane.volume, pane.frame.back);
  return points.every((point) => Math.abs(heightOver(pane, point)) <= gap / 2);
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
