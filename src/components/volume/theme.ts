import type { CSSProperties } from 'react';
import { PLAIN_TEXT } from '../plainText';

/** What every part takes. */
export interface PartProps {
  /** Of its root. Default: none. */
  className?: string;
  /** Of its root. Default: none. */
  style?: CSSProperties;
}

export const ACCENT = 'var(--gpu-views-accent, #6ea8ff)';
export const PANEL = 'var(--gpu-views-panel, #14161c)';
export const RAISED = 'var(--gpu-views-raised, #242833)';
export const TEXT = 'var(--gpu-views-text, #e6e8ee)';
export const QUIET = 'var(--gpu-views-quiet, #a3abbd)';
export const MEASURE = 'var(--gpu-views-measure, #ffd166)';
export const FONT = 'var(--gpu-views-font, 12px/1.4 system-ui, sans-serif)';

export const THEMED: CSSProperties = {
  background: PANEL,
  color: TEXT,
  ...PLAIN_TEXT,
  font: FONT,
  colorScheme: 'var(--gpu-views-scheme, dark)',
};
export const CARD: CSSProperties = {
  display: 'grid',
  alignContent: 'start',
  gap: 8,
  padding: 10,
  borderRadius: 8,
  ...THEMED,
};
export const ROW: CSSProperties = { display: 'flex', alignItems: 'center', gap: 6 };
export const CONTROL: CSSProperties = {
  boxSizing: 'border-box',
  height: 26,
  padding: '0 9px',
  border: 0,
  borderRadius: 5,
  background: RAISED,
  color: TEXT,
  font: 'inherit',
};
export const RANGE: CSSProperties = { flex: 1, minWidth: 0, margin: 0, accentColor: ACCENT };

export function buttonStyle(isPressed = false): CSSProperties {
  return { ...CONTROL, cursor: 'pointer', ...(isPressed && { background: ACCENT, color: PANEL }) };
}

/** Covers a view, and leaves the pointer to it. */
export const OVERLAY: CSSProperties = {
  position: 'absolute',
  inset: 0,
  width: '100%',
  height: '100%',
  pointerEvents: 'none',
};
/** Readable on black and on white. */
export const CAPTION: CSSProperties = {
  position: 'absolute',
  color: 'var(--gpu-views-caption, #e6e8ee)',
  ...PLAIN_TEXT,
  font: FONT,
  fontVariantNumeric: 'tabular-nums',
  textShadow: '0 0 2px #000, 0 0 3px #000, 0 1px 2px #000',
  whiteSpace: 'pre',
  pointerEvents: 'none',
};

/** A message across the top of a view. */
export const NOTICE: CSSProperties = {
  ...CAPTION,
  inset: '26px 8px auto',
  color: MEASURE,
  whiteSpace: 'normal',
  textAlign: 'center',
};

/** Enough digits to tell apart values this far from each other. */
export function formatValue(value: number, span: number): string {
  return String(Number(value.toFixed(Math.max(0, Math.min(20, 2 - Math.floor(Math.log10(span || 1)))))));
}

/** `ctSoftTissue` as "CT soft tissue". */
export function titleOf(name: string): string {
  return name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^(ct|mr)\b|^./, (start) => start.toUpperCase());
}
