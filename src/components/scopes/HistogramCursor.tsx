import {
  useEffect,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { useStore, type StoreApi } from 'zustand';
import { placeIn } from '../gpu/core/pointer/place';
import type { HistogramLook } from '../gpu/histogram/look';
import { CHANNELS, summarize, type Histogram } from '../model/histogram';
import { clamp } from '../model/vector';
import { HistogramReadout } from './HistogramReadout';

export interface HistogramCursorProps {
  latest: StoreApi<Histogram | undefined>;
  bins: number;
  look: HistogramLook;
  /** Counts are wanted, or no longer. */
  onActive(active: boolean): void;
}

// It lies beneath the view's other children.
const AREA: CSSProperties = {
  position: 'absolute',
  inset: 0,
  zIndex: -1,
  outlineOffset: -2,
  touchAction: 'pan-y',
};

/** Chooses a bin by pointer or keyboard. To a screen reader it is a slider, whose value is that bin's counts. */
export function HistogramCursor({ latest, bins, look, onActive }: HistogramCursorProps): ReactNode {
  const [chosen, setChosen] = useState<number>();
  const active = chosen !== undefined;
  const bin = clamp(chosen ?? 0, 0, bins - 1);
  const histogram = useStore(latest, (counts) =>
    active && counts?.red.length === bins ? counts : undefined,
  );
  useEffect(() => {
    onActive(active);
    return () => onActive(false);
  }, [active, onActive]);

  function point(event: PointerEvent): void {
    const [across] = placeIn(event.currentTarget, event);
    setChosen(Math.floor(across * bins));
  }

  function press(event: KeyboardEvent): void {
    const page = Math.ceil(bins / 16);
    const steps = {
      ArrowLeft: -1,
      ArrowDown: -1,
      ArrowRight: 1,
      ArrowUp: 1,
      PageDown: -page,
      PageUp: page,
      Home: -bins,
      End: bins,
    };
    const step = steps[event.key as keyof typeof steps];
    if (!step) return;
    event.preventDefault();
    setChosen(bin + step);
  }

  const channels = CHANNELS.filter((channel) => look.channels?.[channel] !== false);
  const counts = histogram && channels.map((channel) => `${channel} ${histogram[channel][bin]}`).join(', ');
  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label="Bin"
      aria-valuemin={0}
      aria-valuemax={bins - 1}
      aria-valuenow={bin}
      aria-valuetext={counts && `Bin ${bin}: ${counts}`}
      aria-description={histogram && summarize(histogram)}
      style={AREA}
      onPointerMove={point}
      onPointerDown={point}
      onPointerLeave={() => setChosen(undefined)}
      onFocus={() => setChosen((before) => before ?? Math.floor(bins / 2))}
      onBlur={() => setChosen(undefined)}
      onKeyDown={press}
    >
      {histogram && <HistogramReadout histogram={histogram} bin={bin} channels={channels} look={look} />}
    </div>
  );
}
