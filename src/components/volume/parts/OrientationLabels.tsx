import type { CSSProperties, ReactNode } from 'react';
import { scale } from '../../../model/geometry/vector';
import { sidesOf } from '../../../model/volume/planes';
import { usePane } from '../pane';
import { CAPTION, OVERLAY, type PartProps } from '../theme';

const NAMES: Record<string, string> = {
  L: 'left',
  R: 'right',
  A: 'anterior',
  P: 'posterior',
  S: 'superior',
  I: 'inferior',
};
const BESIDE: CSSProperties = { ...CAPTION, top: '50%', translate: '0 -100%', fontWeight: 600 };
const ABOVE: CSSProperties = { ...CAPTION, left: '50%', translate: '5px 0', fontWeight: 600 };

/** Names the side of the patient at each edge, or nothing if the file does not say. Put it inside a `VolumeViewport`. */
export function OrientationLabels({ className, style }: PartProps): ReactNode {
  const pane = usePane();
  if (!pane || pane.volume.hasAnatomy === false) return null;
  const { right, up } = pane.frame;
  const edges = Object.entries({ left: scale(right, -1), right, top: up, bottom: scale(up, -1) }).map(
    ([edge, direction]) => [edge, sidesOf(direction)],
  );
  const spoken = edges
    .map(([edge, sides]) => `${edge} edge: ${[...sides].map((side) => NAMES[side]).join(' ')}`)
    .join(', ');
  return (
    <div
      role="img"
      aria-label={`The patient's sides. ${spoken}`}
      className={className}
      style={{ ...OVERLAY, ...style }}
    >
      {edges.map(([edge, sides], index) => (
        <span key={edge} data-edge={edge} style={{ ...(index < 2 ? BESIDE : ABOVE), [edge]: 6 }}>
          {sides}
        </span>
      ))}
    </div>
  );
}
