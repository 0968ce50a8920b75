import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { isMeasurement, measure, type Measurement } from '../../../model/volume/annotations';
import { lengthUnitOf } from '../../../model/volume/units';
import { liesIn } from '../annotating';
import { toScreen, usePane, type Pane } from '../pane';
import { CAPTION, formatValue, MEASURE, OVERLAY, type PartProps } from '../theme';

/** The distances and angles that lie in this slice. Put it inside a `VolumeViewport`. */
export function Measurements(props: PartProps): ReactNode {
  const pane = usePane();
  return pane?.isSlice ? <InSlice {...props} pane={pane} /> : null;
}

function InSlice({ pane, className, style }: PartProps & { pane: Pane }): ReactNode {
  const all = useStore(pane.viewer, ({ annotations }) => annotations);
  const here = all.filter(isMeasurement).filter((measurement) => liesIn(pane, measurement));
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
              {[measurement.label, describe(measurement, lengthUnitOf(pane.volume))]
                .filter(Boolean)
                .join('\n')}
            </span>
          </div>
        );
      })}
    </div>
  );
}

function describe(measurement: Measurement, unit: string): string {
  const size = measure(measurement);
  if (size === undefined) return '';
  return measurement.kind === 'angle'
    ? `${size.toFixed(1)}°`
    : `${formatValue(size, Math.min(size, 10))} ${unit}`;
}
