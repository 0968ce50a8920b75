import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { VolumeViewer } from '../../../hooks/volume/useVolumeViewer';
import { TOOLS, type Tool, type VolumeMode } from '../../../model/volume/viewerState';
import { toolIn } from '../sliceGestures';
import { buttonStyle, CONTROL, ROW, THEMED, titleOf, type PartProps } from '../theme';

/** The viewer that an `MprToolbar` sets, and what else it shows. */
export interface MprToolbarProps extends PartProps {
  /** The one that the panes have. */
  viewer: VolumeViewer;
  /** Of the 3D pane. Default: there is no menu for it. */
  mode?: VolumeMode;
  /** Called when another mode is chosen. Default: it is set in the viewer. */
  onModeChange?(mode: VolumeMode): void;
  /** Further controls, which go before that menu. */
  children?: ReactNode;
}

const MODE_TITLES = { composite: '3D', iso: 'Surface', mip: 'MIP', minip: 'MinIP', average: 'Average' };

/** Chooses what a drag does in a viewer's slices, and resets its views. */
export function MprToolbar(props: MprToolbarProps): ReactNode {
  const { viewer, mode, onModeChange = (next) => viewer.setState({ mode: next }) } = props;
  const tool = useStore(viewer, toolIn);
  const hasMarks = useStore(
    viewer,
    (state) => state.measurements.length > 0 || Boolean(state.annotations?.length),
  );
  const choose = (next: Tool): void =>
    viewer.setState(({ drawing }) => ({ tool: next, drawing: drawing && { ...drawing, tool: undefined } }));
  const clear = (): void => viewer.setState({ measurements: [], annotations: undefined });
  const reset = (): void =>
    viewer.setState({ cameras: {}, position: undefined, window: undefined, maximized: undefined });
  return (
    <div
      className={props.className}
      style={{ ...THEMED, ...ROW, flexWrap: 'wrap', padding: 6, ...props.style }}
    >
      <div role="group" aria-label="What a drag does" style={{ ...ROW, gap: 2 }}>
        {TOOLS.map((name) => (
          <button
            key={name}
            type="button"
            aria-pressed={name === tool}
            style={buttonStyle(name === tool)}
            onClick={() => choose(name)}
          >
            {titleOf(name)}
          </button>
        ))}
      </div>
      {hasMarks && (
        <button type="button" style={buttonStyle()} onClick={clear}>
          Clear
        </button>
      )}
      <div style={{ ...ROW, flex: 1, justifyContent: 'end' }}>
        {props.children}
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
        <button type="button" style={buttonStyle()} onClick={reset}>
          Reset
        </button>
      </div>
    </div>
  );
}
