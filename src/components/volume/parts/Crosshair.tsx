import type { ReactNode } from 'react';
import { toScreen, usePane } from '../pane';
import { ACCENT, OVERLAY, type PartProps } from '../theme';

/** Pixels that are left clear around the cursor, so that it hides nothing. */
const GAP = 9;

/** Marks the cursor: with lines across a slice, and a small cross in 3D. Put it inside a `VolumeViewport`. */
export function Crosshair({ className, style }: PartProps): ReactNode {
  const pane = usePane();
  if (!pane) return null;
  const [x, y] = toScreen(pane, pane.cursor);
  const [gap, reach] = pane.isSlice ? [GAP, 1e4] : [3, 7];
  return (
    <svg
      aria-hidden
      data-crosshair
      className={className}
      style={{ ...OVERLAY, color: `var(--gpu-views-crosshair, ${ACCENT})`, ...style }}
    >
      <path
        transform={`translate(${x} ${y})`}
        d={`M${gap} 0h${reach}M${-gap} 0h${-reach}M0 ${gap}v${reach}M0 ${-gap}v${-reach}`}
        stroke="currentColor"
        strokeWidth={pane.isSlice ? 1 : 2}
        opacity={0.8}
      />
    </svg>
  );
}
