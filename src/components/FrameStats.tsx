import { Fragment, type CSSProperties, type HTMLAttributes, type ReactNode } from 'react';
import { useFrameStats } from '../hooks/useFrameStats';
import { shorten } from '../model/errors';
import { PLAIN_TEXT } from './plainText';

const PANEL: CSSProperties = {
  position: 'absolute',
  top: 8,
  right: 8,
  display: 'grid',
  gridTemplateColumns: 'auto 9ch',
  columnGap: 10,
  margin: 0,
  padding: '6px 10px',
  borderRadius: 6,
  background: 'rgb(14 15 20 / 88%)',
  color: '#e8eaf0',
  ...PLAIN_TEXT,
  font: '11px/1.5 ui-monospace, monospace',
  pointerEvents: 'none',
};

/** Shows `useFrameStats` in a corner. Put it inside a view. */
export function FrameStats({ style, ...list }: HTMLAttributes<HTMLDListElement>): ReactNode {
  const { fps, cpuTime, gpuTime, passTimes = {}, buffers, textures, bytes } = useFrameStats();
  const rows = {
    Frames: `${fps.toFixed(0)} /s`,
    CPU: `${cpuTime.toFixed(2)} ms`,
    GPU: gpuTime === undefined ? 'unknown' : `${gpuTime.toFixed(2)} ms`,
    ...Object.fromEntries(
      Object.entries(passTimes).map(([label, time]) => [`· ${shorten(label, 24)}`, `${time.toFixed(2)} ms`]),
    ),
    Buffers: buffers,
    Textures: textures,
    Memory: bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`,
  };
  return (
    <dl {...list} style={{ ...PANEL, ...style }}>
      {Object.entries(rows).map(([name, value]) => (
        <Fragment key={name}>
          <dt style={{ color: '#aab0c0' }}>{name}</dt>
          <dd style={{ margin: 0, textAlign: 'right' }}>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
