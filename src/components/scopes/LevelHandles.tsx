import { type CSSProperties, type KeyboardEvent, type ReactNode } from 'react';
import { placeIn } from '../../gpu/core/pointer/place';
import { useDrag, type HandleEvent } from '../../hooks/useDrag';
import type { ValueRange } from '../../model/image/histogram';
import { moveLevel, resolveLevels, type Levels } from '../../model/image/levels';
import { clamp } from '../../model/geometry/vector';
import { stepsForKey, TRACK } from '../overlay';

interface LevelHandlesProps {
  levels: Levels;
  range: ValueRange;
  onChange(levels: Required<Levels>): void;
}

const POINTS = [
  { name: 'black', label: 'Black point', fill: '#000' },
  { name: 'grey', label: 'Grey point', fill: '#888' },
  { name: 'white', label: 'White point', fill: '#fff' },
] as const;
/** An arrow key moves a point by one of so many steps. */
const STEPS = 255;
const SIDE = 24;
const HANDLE: CSSProperties = {
  position: 'absolute',
  bottom: 0,
  width: SIDE,
  height: SIDE,
  marginLeft: -SIDE / 2,
  outlineOffset: -2,
  cursor: 'ew-resize',
  touchAction: 'none',
  pointerEvents: 'auto',
};
const SHADE: CSSProperties = { position: 'absolute', top: 0, bottom: 0, background: 'rgb(0 0 0 / 40%)' };

/** The black, grey and white points under a histogram. What lies beyond the outer two is shaded. */
export function LevelHandles({ levels, range: [least, greatest], onChange }: LevelHandlesProps): ReactNode {
  const points = resolveLevels({ black: least, white: greatest, ...levels });
  const span = greatest - least;
  const percentOf = (value: number): number => clamp((100 * (value - least)) / span, 0, 100);
  const valueAt = (event: HandleEvent): number =>
    least + span * placeIn(event.currentTarget.parentElement as Element, event)[0];
  const move = (name: keyof Levels, value: number): void =>
    onChange(moveLevel(points, name, clamp(value, least, greatest), span / STEPS));

  function takeHold(event: HandleEvent): { name: keyof Levels; offset: number } {
    const name = event.currentTarget.dataset.point as keyof Levels;
    return { name, offset: points[name] - valueAt(event) };
  }
  const drag = useDrag(takeHold, (event, { name, offset }) => move(name, valueAt(event) + offset));

  function key(name: keyof Levels, event: KeyboardEvent): void {
    const steps = stepsForKey(event.key, STEPS);
    if (!steps) return;
    event.preventDefault();
    move(name, points[name] + (steps * span) / STEPS);
  }

  return (
    <div style={TRACK}>
      <div style={{ ...SHADE, left: 0, width: `${percentOf(points.black)}%` }} />
      <div style={{ ...SHADE, right: 0, left: `${percentOf(points.white)}%` }} />
      {POINTS.map(({ name, label, fill }) => (
        <div
          key={name}
          data-point={name}
          role="slider"
          tabIndex={0}
          aria-label={label}
          aria-valuemin={least}
          aria-valuemax={greatest}
          aria-valuenow={Number(points[name].toPrecision(4))}
          style={{ ...HANDLE, left: `clamp(7px, ${percentOf(points[name])}%, 100% - 7px)` }}
          {...drag}
          onKeyDown={(event) => key(name, event)}
        >
          <svg aria-hidden viewBox="0 0 24 24" style={{ display: 'block' }}>
            <path
              d="M12 11l6 7v5H6v-5z"
              fill={fill}
              stroke={name === 'white' ? '#555' : '#ddd'}
              strokeLinejoin="round"
            />
          </svg>
        </div>
      ))}
    </div>
  );
}
