// What each drawing tool does with the points that it is given.
import { growRegion } from '../../io/segmentation/edits';
import { annotationBetween } from '../../model/segmentation/measuring/shaping';
import type { Edit, Segmentation } from '../../model/segmentation/types';
import type { Vec3 } from '../../model/geometry/vector';
import type { Drawing, Shape } from '../../model/volume/annotations';
import { isVolume } from '../../model/volume/volume';
import type { Pane } from '../volume/pane';
import { addNumberedSegment, chosenSegment, radiusFor, setDrawing } from './drawing';

/** With no range set, a region grows through values within this share of the window's width. */
const GROWING_TOLERANCE = 0.1;

const drawingOf = ({ viewer }: Pane): Drawing => viewer.getState().drawing ?? {};

/** What the viewer's settings come to for an edit. With no segment yet, it adds one. */
function editIn(pane: Pane, segmentation: Segmentation): Edit {
  const { volume, timePoint } = pane;
  const drawing = drawingOf(pane);
  const { range } = drawing;
  const segment = chosenSegment(segmentation, drawing);
  if (segment?.locked) throw new Error(`${segment.label} is locked.`);
  if (segment?.visible === false) throw new Error(`${segment.label} is hidden.`);
  return {
    segment: segment?.id ?? addNumberedSegment(segmentation),
    timePoint,
    exclusive: !drawing.overlap,
    threshold: range && isVolume(volume) ? { volume, range, timePoint } : undefined,
  };
}

export function brush(pane: Pane, center: Vec3, { from, erase }: { from?: Vec3; erase: boolean }): void {
  const { segmentation, frame, viewer } = pane;
  if (!segmentation) return;
  const drawing = drawingOf(pane);
  if (!from) setDrawing(viewer, { normal: frame.back });
  segmentation.paint({
    ...editIn(pane, segmentation),
    center,
    from,
    radius: radiusFor(segmentation.grid, drawing),
    normal: drawing.tool === 'ball' ? undefined : frame.back,
    erase: erase || drawing.tool === 'eraser',
    continues: from !== undefined,
  });
}

export function fillOutline(pane: Pane, points: Vec3[]): void {
  const { segmentation, frame, viewer } = pane;
  setDrawing(viewer, { normal: frame.back });
  segmentation?.fillPolygon({ ...editIn(pane, segmentation), points });
}

export async function grow(pane: Pane, seed: Vec3, signal: AbortSignal): Promise<void> {
  const { segmentation, volume, timePoint, window } = pane;
  if (!isVolume(volume)) throw new Error('A region grows only in a volume that is all in memory.');
  const value = volume.valueAt(seed, timePoint);
  if (!segmentation || value === undefined) return;
  const tolerance = GROWING_TOLERANCE * (window?.width ?? 0);
  const edit = editIn(pane, segmentation);
  const threshold = edit.threshold ?? { volume, timePoint, range: [value - tolerance, value + tolerance] };
  await growRegion(segmentation, { ...edit, seed, threshold, signal });
}

export function annotationOf({ frame }: Pane, kind: Shape['kind'], points: Vec3[]): Shape {
  const axes = [frame.right, frame.up] as const;
  return kind === 'polygon'
    ? { kind, points, axes }
    : annotationBetween(kind, points[0], points[points.length - 1], axes);
}
