import type { CSSProperties, ReactNode } from 'react';
import type { GpuViewError } from '../model/errors';
import { PLAIN_TEXT } from './plainText';

const PANEL: CSSProperties = {
  position: 'absolute',
  // Beneath the view's children, which must stay in sight and in reach.
  zIndex: -1,
  boxSizing: 'border-box',
  overflow: 'auto',
  padding: '10px 14px',
  background: 'rgb(24 24 30 / 92%)',
  color: '#f4e4e4',
  ...PLAIN_TEXT,
  font: '13px/1.5 system-ui, sans-serif',
  whiteSpace: 'pre-wrap',
  overflowWrap: 'anywhere',
};
const STRIP: CSSProperties = {
  ...PANEL,
  inset: 'auto 0 0',
  maxHeight: '35%',
  borderTop: '2px solid #f26d6d',
};
const ALONE: CSSProperties = { ...PANEL, inset: 0, display: 'grid', placeContent: 'safe center' };

/** The default fallback. Unless it is alone in the view, it keeps to a strip at the bottom. */
export function ErrorMessage({ error, isAlone }: { error: GpuViewError; isAlone: boolean }): ReactNode {
  return (
    // It can scroll, so the keyboard must be able to reach it.
    <div role="alert" tabIndex={0} style={isAlone ? ALONE : STRIP}>
      <div style={isAlone ? { maxWidth: '60ch' } : undefined}>{error.message}</div>
    </div>
  );
}
