import { type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { placeIn } from '../../gpu/core/pointer/place';
import { useDrag, type HandleEvent } from '../../hooks/useDrag';
import { clamp } from '../../model/geometry/vector';
import { stepsForKey, TRACK } from '../overlay';

const STEPS = 100;
const WIDTH = 28;
const HANDLE: CSSProperties = {
  position: 'absolute',
  top: 0,
  bottom: 0,
  display: 'grid',
  alignItems: 'center',
  width: WIDTH,
  marginLeft: -WIDTH / 2,
  outlineOffset: -2,
  background: 'linear-gradient(#fff, #fff) center / 2px 100% no-repeat',
  filter: 'drop-shadow(0 0 2px rgb(0 0 0 / 60%))',
  cursor: 'ew-resize',
  touchAction: 'pan-y',
  pointerEvents: 'auto',
};

/** The line between before and after. Its value runs from 0 to 1 across the view. */
export function Divider({ value, onChange }: { value: number; onChange(value: number): void }): ReactNode {
  const acrossAt = (event: HandleEvent): number =>
    placeIn(event.currentTarget.parentElement as Element, event)[0];
  const drag = useDrag(
    (event) => value - acrossAt(event),
    (event, grip) => onChange(clamp(acrossAt(event) + grip, 0, 1)),
  );

  function key(event: KeyboardEvent): void {
    const steps = stepsForKey(event.key, STEPS);
    if (!steps) return;
    event.preventDefault();
    onChange(clamp(value + steps / STEPS, 0, 1));
  }

  return (
    <div style={TRACK}>
      <div
        role="slider"
        tabIndex={0}
        aria-label="Before and after"
        aria-valuenow={Math.round(100 * value)}
        style={{ ...HANDLE, left: `${100 * value}%` }}
        {...drag}
        onKeyDown={key}
      >
        <svg aria-hidden viewBox="0 0 28 28">
          <circle cx={14} cy={14} r={13} fill="#fff" />
          <path d="M11 9l-5 5 5 5zM17 9l5 5-5 5z" fill="#222" />
        </svg>
      </div>
    </div>
  );
}
