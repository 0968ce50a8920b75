import {
  Fragment,
  useEffect,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { useStore, type StoreApi } from 'zustand';
import { createStore } from 'zustand/vanilla';
import { placeIn } from '../../gpu/core/pointer/place';
import { useEvent } from '../../hooks/useEvent';
import { clamp } from '../../model/geometry/vector';
import { AREA, READOUT, stepsForKey } from '../overlay';

/** What a scope says of one of its steps. */
export interface Reading {
  title: string;
  rows: { name: string; value: string; color?: string }[];
  /** The same for a screen reader. Default: the title, then each row. */
  text?: string;
  /** Of the whole picture, for a screen reader. */
  summary: string;
  /** Where the step is marked. */
  line: CSSProperties;
  /** How far across the view the figures stand, in percent. They lie on the side that has more room. */
  across: number;
}

/** A scope's counts, which leave the GPU only while they are wanted. */
export interface Inspection<Counts> {
  latest: StoreApi<Counts | undefined>;
  isActive: boolean;
  setActive(isActive: boolean): void;
  report(counts: Counts): void;
}

interface ScopeCursorProps<Counts> {
  label: string;
  steps: number;
  inspection: Inspection<Counts>;
  /** The step at a place, given from 0 to 1 across and down. */
  stepAt(place: number[]): number;
  /** Gives nothing for counts that were made with other props. */
  read(counts: Counts, step: number): Reading | undefined;
}

const LINE: CSSProperties = {
  position: 'absolute',
  background: 'rgb(160 165 180 / 80%)',
  pointerEvents: 'none',
};

export function useInspection<Counts>(): Inspection<Counts> {
  const [latest] = useState(() => createStore<Counts | undefined>(() => undefined));
  const [isActive, setActive] = useState(false);
  const report = useEvent((counts: Counts) => latest.setState(counts, true));
  return { latest, isActive, setActive, report };
}

/** Chooses a step of a scope by pointer or keyboard. To a screen reader it is a slider, whose value is that step's figures. */
export function ScopeCursor<Counts>({
  label,
  steps,
  inspection,
  stepAt,
  read,
}: ScopeCursorProps<Counts>): ReactNode {
  const { latest, setActive } = inspection;
  const [chosen, setChosen] = useState<number>();
  const isActive = chosen !== undefined;
  const step = clamp(chosen ?? 0, 0, steps - 1);
  const counts = useStore(latest, (known) => (isActive ? known : undefined));
  const reading = counts && read(counts, step);
  useEffect(() => {
    setActive(isActive);
    return () => setActive(false);
  }, [isActive, setActive]);

  function point(event: PointerEvent): void {
    setChosen(stepAt(placeIn(event.currentTarget, event)));
  }

  function press(event: KeyboardEvent): void {
    const moved = stepsForKey(event.key, steps);
    if (!moved) return;
    event.preventDefault();
    setChosen(step + moved);
  }

  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={steps - 1}
      aria-valuenow={step}
      aria-valuetext={reading && textOf(reading)}
      aria-description={reading?.summary}
      style={{ ...AREA, touchAction: 'pan-y' }}
      onPointerMove={point}
      onPointerDown={point}
      onPointerLeave={() => setChosen(undefined)}
      onFocus={() => setChosen((before) => before ?? Math.floor(steps / 2))}
      onBlur={() => setChosen(undefined)}
      onKeyDown={press}
    >
      {reading && <Readout {...reading} />}
    </div>
  );
}

function Readout({ title, rows, line, across }: Reading): ReactNode {
  const beside =
    across < 50 ? { left: `calc(${across}% + 10px)` } : { right: `calc(${100 - across}% + 10px)` };
  return (
    <>
      <div style={{ ...LINE, ...line }} />
      <div style={{ ...READOUT, ...beside }}>
        <b style={{ gridColumn: 'span 2' }}>{title}</b>
        {rows.map(({ name, value, color }) => (
          <Fragment key={name}>
            <span style={{ textTransform: 'capitalize' }}>
              {color && <span style={{ color }}>● </span>}
              {name}
            </span>
            <span style={{ textAlign: 'right' }}>{value}</span>
          </Fragment>
        ))}
      </div>
    </>
  );
}

function textOf({ title, rows, text }: Reading): string {
  return text ?? `${title}: ${rows.map(({ name, value }) => `${name} ${value}`).join(', ')}`;
}
