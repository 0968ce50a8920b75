import { useEffect, useRef, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { useEvent } from '../../hooks/useEvent';
import { isInSlice, toScreen, usePane, type Pane } from '../volume/pane';
import { MEASURE, NOTICE, OVERLAY, type PartProps } from '../volume/theme';
import { AnnotationMark } from './AnnotationMark';
import { AnnotationShape, SHAPES } from './AnnotationShape';
import { pixelsPerMillimetre, radiusFor } from './drawing';
import { BRUSHES, drawsShape, OUTLINES, watchDrawing, type Sketch } from './drawingGestures';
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
  // What is under way ends with the series, the time point or the segmentation that it was begun on.
  const { fingerprint, timePoint, segmentation, takesInput } = pane;
  useEffect(() => {
    const life = new AbortController();
    watchDrawing(root.current?.closest('[data-status]') as HTMLElement, life.signal, currentPane, setSketch);
    return () => {
      life.abort();
      setSketch({ points: [] });
    };
  }, [currentPane, fingerprint, timePoint, segmentation, takesInput]);
  const annotations = useStore(pane.viewer, (state) => state.annotations);
  return (
    <div ref={root} className={className} style={{ ...OVERLAY, overflow: 'clip', color: MEASURE, ...style }}>
      {annotations.map((annotation, index) => (
        <AnnotationMark key={index} pane={pane} annotation={annotation} index={index} />
      ))}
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
  return (
    <>
      <circle cx={x} cy={y} r={4} />
      {OUTLINES.includes(tool) || !drawsShape(tool) ? (
        <polyline points={all.map((point) => toScreen(pane, point)).join(' ')} />
      ) : (
        <AnnotationShape pane={pane} annotation={annotationOf(pane, tool, all)} />
      )}
    </>
  );
}
