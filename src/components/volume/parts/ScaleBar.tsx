import type { ReactNode } from 'react';
import { usePane } from '../pane';
import { CAPTION, type PartProps } from '../theme';

/** A bar of a round length, in views where lengths are true. Put it inside a `VolumeViewport`. */
export function ScaleBar({ className, style }: PartProps): ReactNode {
  const pane = usePane();
  if (!pane || pane.frame.perspective || pane.volume.lengthUnit === 'pixels') return null;
  const perPixel = (2 * pane.frame.halfWidth) / pane.size.width;
  const most = Math.min(120, pane.size.width / 4) * perPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const length = Number((([5, 2].find((digit) => digit * power <= most) ?? 1) * power).toPrecision(1));
  return (
    <div
      role="img"
      aria-label={`Scale bar of ${length} mm`}
      className={className}
      style={{ ...CAPTION, right: 8, bottom: 8, textAlign: 'right', ...style }}
    >
      {length} mm
      <div
        style={{
          boxSizing: 'border-box',
          width: length / perPixel,
          height: 5,
          marginLeft: 'auto',
          border: 'solid',
          borderWidth: '0 1px 1px',
          filter: 'drop-shadow(0 0 1px #000)',
        }}
      />
    </div>
  );
}
