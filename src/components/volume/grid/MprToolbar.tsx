import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { isSeriesShown } from '../../../hooks/volume/provenance';
import { editAnnotations, historyOf, type VolumeViewer } from '../../../hooks/volume/useVolumeViewer';
import { TOOLS, type Tool, type VolumeMode } from '../../../model/volume/viewerState';
import { toolIn } from '../sliceGestures';
import { buttonStyle, CONTROL, ROW, THEMED, titleOf, type PartProps } from '../theme';
import { handleUndoKeys } from '../undoKeys';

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
  const choose = (next: Tool): void =>
    viewer.setState(({ drawing }) => ({ tool: next, drawing: drawing && { ...drawing, tool: undefined } }));
  const reset = (): void =>
    viewer.setState({ cameras: {}, position: undefined, window: undefined, maximized: undefined });
  return (
    <div
      className={props.className}
      style={{ ...THEMED, ...ROW, flexWrap: 'wrap', padding: 6, ...props.style }}
      onKeyDown={(event) => handleUndoKeys(viewer, event)}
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
      <ClearButton viewer={viewer} />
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

/** Removes the annotations of the series that show, and then offers to bring them back. */
function ClearButton({ viewer }: { viewer: VolumeViewer }): ReactNode {
  const history = historyOf(viewer);
  const [clearedAt, setClearedAt] = useState<number>();
  const hasMarks = useStore(viewer, ({ annotations }) =>
    annotations.some((one) => isSeriesShown(viewer, one)),
  );
  const canRestore = useStore(viewer, () => history.ticks.undo === clearedAt);
  if (!hasMarks && !canRestore) return null;

  function clear(): void {
    editAnnotations(viewer, (all) => all.filter((one) => !isSeriesShown(viewer, one)));
    setClearedAt(history.ticks.undo);
  }
  return (
    <button type="button" style={buttonStyle()} onClick={hasMarks ? clear : () => history.undo()}>
      {hasMarks ? 'Clear' : 'Restore'}
    </button>
  );
}
