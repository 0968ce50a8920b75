import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useEvent } from '../../hooks/useEvent';
import { ANNOTATION_KINDS } from '../../model/volume/annotations';
import { toScreen, usePane, type Pane } from '../volume/pane';
import { MEASURE, NOTICE, OVERLAY, type PartProps } from '../volume/theme';
import { AnnotationMark } from './AnnotationMark';
import { AnnotationShape, SHAPES } from './AnnotationShape';
import { isInSlice, pixelsPerMillimetre, radiusFor } from './drawing';
import { BRUSHES, OUTLINES, watchDrawing, type Sketch } from './drawingGestures';
import { Handle } from './Handle';
import { annotationOf } from './tools';

/** Lets the viewer's drawing tool work in this slice, and shows the annotations in it. Put it inside a `VolumeViewport`. */
export function DrawingLayer(props: PartProps): ReactNode {
  const pane = usePane();
  return pane?.isSlice ? <InSlice {...props} pane={pane} /> : null;
}

function InSlice({ pane, className, style }: PartProps & { pane: Pane }): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const [sketch, setSketch] = useState<Sketch>({ points: [] });
  const currentPane = useEvent(() => pane) as () => Pane;
  useEffect(() => {
    const life = new AbortController();
    watchDrawing(root.current?.closest('[data-status]') as HTMLElement, life.signal, currentPane, setSketch);
    return () => life.abort();
  }, [currentPane]);
  const annotations = useStore(pane.viewer, (state) => state.annotations);
  return (
    <div ref={root} className={className} style={{ ...OVERLAY, overflow: 'clip', color: MEASURE, ...style }}>
      {annotations?.map((annotation, index) => (
        <AnnotationMark key={index} pane={pane} annotation={annotation} index={index} />
      ))}
      <MeasurementHandles pane={pane} />
      <svg aria-hidden style={SHAPES}>
        <SketchShape pane={pane} sketch={sketch} />
      </svg>
      <div role="status" style={{ ...NOTICE, top: 44 }}>
        {sketch.message}
      </div>
    </div>
  );
}

function SketchShape({ pane, sketch }: { pane: Pane; sketch: Sketch }): ReactNode {
  const drawing = useStore(pane.viewer, (state) => state.drawing);
  const { tool, points, hover } = sketch;
  if (tool !== drawing?.tool || !isInSlice(pane, points)) return null;
  if (hover && BRUSHES.includes(tool)) {
    const [x, y] = toScreen(pane, hover);
    const radius = radiusFor(pane.segmentation?.grid ?? pane.volume, drawing) * pixelsPerMillimetre(pane);
    return <circle cx={x} cy={y} r={radius} strokeDasharray={tool === 'eraser' ? '3 3' : undefined} />;
  }
  if (points.length === 0) return null;
  const all = [...points, hover ?? pane.cursor];
  const [x, y] = toScreen(pane, points[0]);
  const kind = ANNOTATION_KINDS.find((one) => one === tool);
  return (
    <>
      <circle cx={x} cy={y} r={4} />
      {OUTLINES.includes(tool) || !kind ? (
        <polyline points={all.map((point) => toScreen(pane, point)).join(' ')} />
      ) : (
        <AnnotationShape pane={pane} annotation={annotationOf(pane, kind, all)} />
      )}
    </>
  );
}

/** `Measurements` draws distances and angles. This lets their points be moved. */
function MeasurementHandles({ pane }: { pane: Pane }): ReactNode {
  const { viewer } = pane;
  const measurements = useStore(viewer, (state) => state.measurements);
  return measurements.map(
    ({ kind, points }, index) =>
      isInSlice(pane, points) &&
      points.map((point, handle) => (
        <Handle
          key={`${index} ${handle}`}
          pane={pane}
          point={point}
          label={`Point ${handle + 1} of ${kind} ${index + 1}`}
          onMove={(place) =>
            viewer.setState({
              measurements: measurements.with(index, { kind, points: points.with(handle, place) }),
            })
          }
          onDelete={() => viewer.setState({ measurements: measurements.toSpliced(index, 1) })}
        />
      )),
  );
}
