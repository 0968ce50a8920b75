import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { dot, subtract } from '../../../model/geometry/vector';
import { slicesAlong } from '../../../model/volume/planes';
import { measure, type Measurement } from '../../../model/volume/viewerState';
import { toScreen, usePane, type Pane } from '../pane';
import { CAPTION, formatValue, MEASURE, OVERLAY, type PartProps } from '../theme';

/** The distances and angles that lie in this slice. Put it inside a `VolumeViewport`. */
export function Measurements(props: PartProps): ReactNode {
  const pane = usePane();
  return pane?.isSlice ? <InSlice {...props} pane={pane} /> : null;
}

function InSlice({ pane, className, style }: PartProps & { pane: Pane }): ReactNode {
  const { target, back } = pane.frame;
  const { gap } = slicesAlong(pane.volume, back);
  const all = useStore(pane.viewer, ({ measurements }) => measurements);
  const here = all.filter(({ points }) =>
    points.every((point) => Math.abs(dot(subtract(point, target), back)) <= gap / 2),
  );
  const hasSpacing = !pane.volume.warnings.some(({ code }) => code === 'no-spacing');
  return (
    <div aria-live="polite" className={className} style={{ ...OVERLAY, color: MEASURE, ...style }}>
      {here.map((measurement, index) => {
        const points = measurement.points.map((point) => toScreen(pane, point));
        const [x, y] = points[1] ?? points[0];
        return (
          <div key={index}>
            <svg aria-hidden style={{ ...OVERLAY, filter: 'drop-shadow(0 0 1px #000)' }}>
              <polyline points={points.join(' ')} fill="none" stroke="currentColor" strokeWidth={1.5} />
              {points.map(([cx, cy], at) => (
                <circle key={at} cx={cx} cy={cy} r={3} fill="currentColor" />
              ))}
            </svg>
            <span
              style={{
                ...CAPTION,
                left: Math.min(x + 8, pane.size.width - 60),
                top: y + 4,
                color: 'inherit',
              }}
            >
              {describe(measurement, hasSpacing)}
            </span>
          </div>
        );
      })}
    </div>
  );
}

function describe(measurement: Measurement, hasSpacing: boolean): string {
  const size = measure(measurement);
  if (size === undefined) return '';
  return measurement.kind === 'angle'
    ? `${size.toFixed(1)}°`
    : `${formatValue(size, Math.min(size, 10))} ${hasSpacing ? 'mm' : 'px'}`;
}
