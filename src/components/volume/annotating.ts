// Which annotations a pane shows, and how it changes them.
import { editAnnotations } from '../../hooks/volume/useVolumeViewer';
import { cross, dot, length, subtract, type Vec3 } from '../../model/geometry/vector';
import { isUnfinished, type Annotation, type Measurement } from '../../model/volume/annotations';
import { isAmong } from '../../model/volume/fingerprint';
import { isInSlice, type Pane } from './pane';

/** The cosine of the greatest angle between a flat annotation's plane and a slice that shows it. */
const SAME_PLANE = 0.9;

/** Whether an annotation is of a pane's series and time point. */
export function belongsTo(pane: Pane, { series, timePoint = pane.timePoint }: Annotation): boolean {
  return timePoint === pane.timePoint && isAmong(series, pane.fingerprint);
}

/** Whether it also lies in the pane's slice. A point or a sphere does so in any plane. */
export function liesIn(pane: Pane, annotation: Annotation): boolean {
  const { kind, points, axes } = annotation;
  const isFlat = axes && kind !== 'sphere' && kind !== 'probe' && kind !== 'note';
  if (isFlat && Math.abs(dot(cross(...axes), pane.frame.back)) < SAME_PLANE) return false;
  return belongsTo(pane, annotation) && isInSlice(pane, points);
}

/** The annotation as one of a pane's series and time point. */
function placedIn({ fingerprint, timePoint }: Pane, annotation: Annotation): Annotation {
  return { ...annotation, series: [fingerprint], timePoint };
}

export function addAnnotation(pane: Pane, annotation: Annotation): void {
  editAnnotations(pane.viewer, (all) => [...all, placedIn(pane, annotation)]);
}

/** With `continues`, it is one undo step with the change that made that annotation. */
export function changeAnnotation(
  { viewer }: Pane,
  index: number,
  changes: Pick<Partial<Annotation>, 'points' | 'label'>,
  continues = false,
): void {
  const before = continues ? viewer.getState().annotations[index] : undefined;
  editAnnotations(viewer, (all) => all.with(index, { ...all[index], ...changes }), before);
}

export function removeAnnotation({ viewer }: Pane, index: number): void {
  editAnnotations(viewer, (all) => all.toSpliced(index, 1));
}

/** Of those that lie in the pane's slice. */
export function removeLastAnnotation(pane: Pane): void {
  const index = pane.viewer.getState().annotations.findLastIndex((one) => liesIn(pane, one));
  if (index >= 0) removeAnnotation(pane, index);
}

/** The measurement that a pane's next point goes to, if one was begun in its slice. */
export function unfinishedIn(pane: Pane, kind: Measurement['kind']): Annotation | undefined {
  const last = pane.viewer.getState().annotations.at(-1);
  return last?.kind === kind && isUnfinished(last) && liesIn(pane, last) ? last : undefined;
}

/** Adds a point to the unfinished measurement, or else begins a new one in its place. */
export function addPoint(pane: Pane, kind: Measurement['kind'], point: Vec3): void {
  const { viewer, frame } = pane;
  const begun = unfinishedIn(pane, kind);
  if (begun) {
    const { points } = begun;
    const index = viewer.getState().annotations.length - 1;
    if (length(subtract(point, points[points.length - 1])) > 0)
      changeAnnotation(pane, index, { points: [...points, point] }, true);
    return;
  }
  const measurement = placedIn(pane, { kind, points: [point], axes: [frame.right, frame.up] });
  const abandoned = viewer.getState().annotations.find(isUnfinished);
  editAnnotations(viewer, (all) => [...all.filter((one) => !isUnfinished(one)), measurement], abandoned);
}

/** Moves the point that was added last. */
export function moveLastPoint(pane: Pane, point: Vec3): void {
  const { annotations } = pane.viewer.getState();
  const last = annotations.at(-1);
  if (last) changeAnnotation(pane, annotations.length - 1, { points: last.points.with(-1, point) }, true);
}
