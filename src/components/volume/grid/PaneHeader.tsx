import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { VolumeViewer } from '../../../hooks/volume/useVolumeViewer';
import type { VolumeWindow } from '../../../model/volume/appearance/window';
import { sliceNumbersOf, slicesOf, usePane } from '../pane';
import { buttonStyle, CAPTION, formatValue, titleOf } from '../theme';

interface PaneHeaderProps {
  name: string;
  maximizable: boolean;
}

/** A pane's name, slice number and window, and the button that maximises it. */
export function PaneHeader({ name, maximizable }: PaneHeaderProps): ReactNode {
  const pane = usePane();
  const title = name === '3d' ? '3D' : titleOf(name);
  // Several channels each have a window of their own.
  const window = pane?.isSlice && (pane.channels?.length ?? 1) === 1 ? pane.window : undefined;
  return (
    <>
      <div style={{ ...CAPTION, top: 6, left: 8, maxWidth: 'calc(50% - 18px)', whiteSpace: 'pre-wrap' }}>
        <b>{title}</b>
        {pane?.isSlice && ` ${sliceNumbersOf(pane).join('–')}/${slicesOf(pane).count}`}
        {window && `\n${describeWindow(window, pane?.summary.suvFactor)}`}
      </div>
      {pane && maximizable && <MaximizeButton viewer={pane.viewer} name={name} title={title} />}
    </>
  );
}

function MaximizeButton({
  viewer,
  name,
  title,
}: {
  viewer: VolumeViewer;
  name: string;
  title: string;
}): ReactNode {
  const isMaximized = useStore(viewer, ({ maximized }) => maximized === name);
  return (
    <button
      type="button"
      aria-label={`Maximise ${title}`}
      aria-pressed={isMaximized}
      style={{
        ...buttonStyle(),
        position: 'absolute',
        top: 4,
        right: 4,
        width: 26,
        padding: 6,
        opacity: 0.85,
      }}
      onClick={() => viewer.setState({ maximized: isMaximized ? undefined : name })}
    >
      <svg aria-hidden viewBox="0 0 14 14" style={{ display: 'block' }}>
        <path
          d={isMaximized ? 'M1 5h4V1M13 9H9v4M9 1v4h4M5 13V9H1' : 'M1 5V1h4M13 9v4H9M9 1h4v4M5 13H1V9'}
          fill="none"
          stroke="currentColor"
          strokeWidth={1.5}
        />
      </svg>
    </button>
  );
}

function describeWindow(window: VolumeWindow, suvFactor: number | undefined): string {
  const [width, level] = [window.width, window.level].map((value) => value * (suvFactor ?? 1));
  return `W ${formatValue(width, width * 10)} L ${formatValue(level, width * 10)}${suvFactor ? ' SUV' : ''}`;
}
