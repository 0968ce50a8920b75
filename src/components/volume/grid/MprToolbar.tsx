import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import { TOOLS, type VolumeMode } from '../../model/volume/viewerState';
import { buttonStyle, CONTROL, ROW, titleOf } from './theme';

interface MprToolbarProps {
  viewer: VolumeViewer;
  /** Missing where there is no 3D pane. */
  mode?: VolumeMode;
  onModeChange(mode: VolumeMode): void;
  children: ReactNode;
}

const MODE_TITLES = { composite: '3D', iso: 'Surface', mip: 'MIP', minip: 'MinIP', average: 'Average' };

export function MprToolbar({ viewer, mode, onModeChange, children }: MprToolbarProps): ReactNode {
  const tool = useStore(viewer, (state) => state.tool ?? 'window');
  const hasMeasurements = useStore(viewer, ({ measurements }) => measurements.length > 0);
  return (
    <div style={{ ...ROW, flexWrap: 'wrap', padding: 6 }}>
      <div role="group" aria-label="What a drag does" style={{ ...ROW, gap: 2 }}>
        {TOOLS.map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === tool}
            style={buttonStyle(name === tool)}
            onClick={() => viewer.setState({ tool: name })}
          >
            {titleOf(name)}
          </button>
        ))}
      </div>
      {hasMeasurements && (
        <button type="button" style={buttonStyle()} onClick={() => viewer.setState({ measurements: [] })}>
          Clear
        </button>
      )}
      <div style={{ ...ROW, flex: 1, justifyContent: 'end' }}>
        {children}
        {mode && (
          <select
            aria-label="3D mode"
            value={mode}
            style={CONTROL}
            onChange={({ target }) => onModeChange(target.value as VolumeMode)}
          >
            {Object.entries(MODE_TITLES).map(([name, title]) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </select>
        )}
        <button
          type="button"
          style={buttonStyle()}
          onClick={() =>
            viewer.setState({ cameras: {}, position: undefined, window: undefined, maximized: undefined })
          }
        >
          Reset
        </button>
      </div>
    </div>
  );
}
