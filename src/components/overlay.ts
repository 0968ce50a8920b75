// How the parts over a picture or a scope look.
import type { CSSProperties } from 'react';
import { PLAIN_TEXT } from './plainText';

/** Takes the pointer over all of a view, beneath the view's other children. */
export const AREA: CSSProperties = { position: 'absolute', inset: 0, zIndex: -1, outlineOffset: -2 };

/** Holds handles that slide across a view, and lets the pointer through beside them. */
export const TRACK: CSSProperties = {
  position: 'absolute',
  inset: 0,
  overflow: 'clip',
  pointerEvents: 'none',
};

/** Holds a read-out's figures. */
export const READOUT: CSSProperties = {
  position: 'absolute',
  top: 8,
  display: 'grid',
  gridTemplateColumns: 'auto auto',
  columnGap: 12,
  padding: '5px 9px',
  borderRadius: 6,
  background: 'rgb(10 11 14 / 90%)',
  boxShadow: '0 0 0 1px rgb(255 255 255 / 12%)',
  color: '#e8eaf0',
  ...PLAIN_TEXT,
  font: '11px/1.45 system-ui, sans-serif',
  fontVariantNumeric: 'tabular-nums',
  whiteSpace: 'nowrap',
  pointerEvents: 'none',
};

/** How far an arrow, Page, Home or End key moves a slider that has so many steps. Other keys give nothing. */
export function stepsForKey(key: string, count: number): number | undefined {
  const page = Math.ceil(count / 16);
  const steps: Record<string, number | undefined> = {
    ArrowLeft: -1,
    ArrowDown: -1,
    ArrowRight: 1,
    ArrowUp: 1,
    PageDown: -page,
    PageUp: page,
    Home: -count,
    End: count,
  };
  return steps[key];
}
