import type { CSSProperties, ReactNode } from 'react';
import type { GpuViewError } from '../model/errors';
import { PLAIN_TEXT } from './plainText';

const PANEL: CSSProperties = {
  position: 'absolute',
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
const OVER_PICTURE: CSSProperties = {
  ...PANEL,
  inset: 'auto 0 0',
  maxHeight: '35%',
  borderTop: '2px solid #f26d6d',
};
const ALONE: CSSProperties = { ...PANEL, inset: 0, display: 'grid', placeContent: 'safe center' };

/** The default fallback. It leaves a last good picture in sight. */
export function ErrorMessage({ error, hasPicture }: { error: GpuViewError; hasPicture: boolean }): ReactNode {
  return (
    // It can scroll, so the keyboard must be able to reach it.
    <div role="alert" tabIndex={0} style={hasPicture ? OVER_PICTURE : ALONE}>
      <div style={hasPicture ? undefined : { maxWidth: '60ch' }}>{error.message}</div>
    </div>
  );
}
