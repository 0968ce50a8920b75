import type { CSSProperties, ReactNode } from 'react';
import { useAsync } from '../../hooks/useAsync';
import { annotationStatistics } from '../../io/segmentation/measure';
import { sizeOfAnnotation } from '../../model/segmentation/measuring/regions';
import { withHandleAt } from '../../model/segmentation/measuring/shaping';
import { add, clamp, scale, subtract, type Vec3 } from '../../model/geometry/vector';
import { isShape, type Annotation } from '../../model/volume/annotations';
import { lengthUnitOf } from '../../model/volume/units';
import { isVolume, type Volume } from '../../model/volume/volume';
import { belongsTo, changeAnnotation, liesIn, removeAnnotation } from '../volume/annotating';
import { toScreen, type Pane } from '../volume/pane';
import { CAPTION } from '../volume/theme';
import { AnnotationShape, SHAPES } from './AnnotationShape';
import { describeSize, describeValues } from './describe';
import { Handle } from './Handle';

interface AnnotationMarkProps {
  pane: Pane;
  annotation: Annotation;
  index: number;
}

const TEXT: CSSProperties = {
  ...CAPTION,
  color: 'inherit',
  padding: '1px 4px',
  borderRadius: 4,
  background: 'rgb(0 0 0 / 72%)',
};
/** In pixels: the room that a caption needs beside its shape. */
const CAPTION_WIDTH = 120;
const CAPTION_GAP = 10;

/** One annotation in a slice, with its handles and its figures. `Measurements` draws a distance or an angle. */
export function AnnotationMark({ pane, annotation, index }: AnnotationMarkProps): ReactNode {
  const isHere = liesIn(pane, annotation);
  if (!isHere && !(annotation.kind === 'sphere' && belongsTo(pane, annotation))) return null;
  return (
    <>
      {isShape(annotation) && (
        <svg aria-hidden style={SHAPES}>
          <AnnotationShape pane={pane} annotation={annotation} />
        </svg>
      )}
      {isHere && isShape(annotation) && <Caption pane={pane} annotation={annotation} index={index} />}
      {isHere && pane.takesInput && <Handles pane={pane} annotation={annotation} index={index} />}
    </>
  );
}

function Handles({ pane, annotation, index }: AnnotationMarkProps): ReactNode {
  const { kind, points } = annotation;
  const name = `${kind} ${index + 1}`;
  const middle = scale(points.reduce(add), 1 / points.length);
  const remove = (): void => removeAnnotation(pane, index);

  function moveMiddle(place: Vec3, continues: boolean): void {
    const moved = points.map((point) => add(point, subtract(place, middle)));
    changeAnnotation(pane, index, { points: moved }, continues);
  }

  function movePoint(handle: number, place: Vec3, continues: boolean): void {
    const moved = isShape(annotation)
      ? withHandleAt(annotation, handle, place).points
      : points.with(handle, place);
    changeAnnotation(pane, index, { points: moved }, continues);
  }

  return (
    <>
      {isShape(annotation) && points.length > 1 && kind !== 'sphere' && (
        <Handle
          pane={pane}
          point={middle}
          label={`Middle of ${name}`}
          isMiddle
          onMove={moveMiddle}
          onDelete={remove}
        />
      )}
      {points.map((point, handle) => (
        <Handle
          key={handle}
          pane={pane}
          point={point}
          label={`Point ${handle + 1} of ${name}`}
          onMove={(place, continues) => movePoint(handle, place, continues)}
          onDelete={remove}
        />
      ))}
    </>
  );
}

const measureValues = ([annotation, volume, timePoint]: [Annotation, Volume, number], signal: AbortSignal) =>
  annotationStatistics(annotation, volume, { timePoint, signal });

function Caption({ pane, annotation, index }: AnnotationMarkProps): ReactNode {
  const { volume, timePoint, size } = pane;
  const { kind, label } = annotation;
  const whole = isVolume(volume) ? volume : undefined;
  const { value: values } = useAsync(
    whole && ([{ ...annotation, label: undefined }, whole, timePoint] as [Annotation, Volume, number]),
    measureValues,
  );

  const places = annotation.points.map((point) => toScreen(pane, point));
  if (kind === 'sphere') {
    const [[x, y], [edgeX, edgeY]] = places;
    const radius = Math.hypot(edgeX - x, edgeY - y);
    places.push([x - radius, y], [x + radius, y]);
  }
  const right = Math.max(...places.map(([x]) => x));
  const left = Math.min(...places.map(([x]) => x));
  const top = clamp(places.reduce((sum, [, y]) => sum + y, 0) / places.length - 10, 0, size.height - 20);
  const fitsRight = right + CAPTION_WIDTH < size.width || left < CAPTION_WIDTH;
  const style = fitsRight
    ? { ...TEXT, top, left: right + CAPTION_GAP }
    : { ...TEXT, top, right: size.width - left + CAPTION_GAP };

  if (kind === 'note') {
    return (
      <input
        aria-label={`Text of note ${index + 1}`}
        placeholder="Note"
        value={label ?? ''}
        size={Math.max(4, label?.length ?? 0)}
        autoFocus={label === ''}
        style={{ ...style, border: 0, pointerEvents: 'auto' }}
        readOnly={!pane.takesInput}
        onChange={({ target }) => changeAnnotation(pane, index, { label: target.value }, true)}
      />
    );
  }
  const lines = [
    label,
    describeSize(sizeOfAnnotation(annotation), lengthUnitOf(volume)),
    ...(values && whole ? describeValues(values, whole) : []),
  ];
  return <output style={style}>{lines.filter(Boolean).join('\n')}</output>;
}
