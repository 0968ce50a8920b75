import type { CSSProperties, ReactNode } from 'react';
import { planeOfAnnotation } from '../../model/segmentation/measuring/regions';
import { inPlane } from '../../model/segmentation/selecting/slab';
import { add, length, scale, subtract, type Vec3 } from '../../model/geometry/vector';
import type { Shape } from '../../model/volume/annotations';
import { toScreen, type Pane } from '../volume/pane';
import { OVERLAY } from '../volume/theme';
import { heightOver, pixelsPerMillimetre } from './drawing';

/** For the `svg` that shapes are drawn in. */
export const SHAPES: CSSProperties = {
  ...OVERLAY,
  fill: 'none',
  stroke: 'currentColor',
  strokeWidth: 1.5,
  filter: 'drop-shadow(0 0 1px #000)',
};

const ELLIPSE_POINTS = 64;

/** An annotation's outline, as SVG. A sphere shows as the circle in which the slice cuts it. */
export function AnnotationShape({ pane, annotation }: { pane: Pane; annotation: Shape }): ReactNode {
  const { kind, points } = annotation;
  const onScreen = (some: readonly Vec3[]): string => some.map((point) => toScreen(pane, point)).join(' ');
  if (kind === 'probe' || kind === 'note') return null;
  if (kind === 'sphere') {
    const [x, y] = toScreen(pane, points[0]);
    const squared = length(subtract(points[1], points[0])) ** 2 - heightOver(pane, points[0]) ** 2;
    return squared > 0 && <circle cx={x} cy={y} r={Math.sqrt(squared) * pixelsPerMillimetre(pane)} />;
  }
  if (kind === 'diameters') {
    return (
      <>
        <polyline points={onScreen(points.slice(0, 2))} />
        <polyline points={onScreen(points.slice(2))} />
      </>
    );
  }
  return <polygon points={onScreen(kind === 'polygon' ? points : outlineOf(annotation))} />;
}

function outlineOf(annotation: Shape): Vec3[] {
  const { origin, right, up } = planeOfAnnotation(annotation);
  const [width, height] = inPlane(planeOfAnnotation(annotation), annotation.points[1]);
  const at = (across: number, along: number): Vec3 =>
    add(origin, add(scale(right, across * width), scale(up, along * height)));
  if (annotation.kind === 'rectangle') return [at(0, 0), at(1, 0), at(1, 1), at(0, 1)];
  return Array.from({ length: ELLIPSE_POINTS }, (_, index) => {
    const angle = (2 * Math.PI * index) / ELLIPSE_POINTS;
    return at((1 + Math.cos(angle)) / 2, (1 + Math.sin(angle)) / 2);
  });
}
