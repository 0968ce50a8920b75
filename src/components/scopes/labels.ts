import type { CSSProperties } from 'react';
import { PLAIN_TEXT } from '../plainText';

/** Holds a graticule's labels, and has the size of the view. */
export const LABELS: CSSProperties = {
  position: 'absolute',
  inset: 0,
  zIndex: -1,
  color: 'var(--gpu-views-graticule, #c9ab66)',
  ...PLAIN_TEXT,
  font: '10px/1 system-ui, sans-serif',
  fontVariantNumeric: 'tabular-nums',
  pointerEvents: 'none',
  userSelect: 'none',
};
