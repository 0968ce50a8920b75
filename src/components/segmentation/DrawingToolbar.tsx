import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import type { Segmentation } from '../../model/segmentation/types';
import type { DrawingTool } from '../../model/volume/annotations';
import { finestSpacingOf } from '../../model/volume/grid';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import { lengthUnitOf } from '../../model/volume/units';
import { isVolume, type Volume } from '../../model/volume/volume';
import { NumberField } from '../volume/controls/NumberField';
import { ACCENT, CONTROL, formatValue, RANGE, ROW, THEMED, type PartProps } from '../volume/theme';
import { handleUndoKeys } from '../volume/undoKeys';
import { chosenSegment, listedSegments, radiusFor, setDrawing, useSegmentation } from './drawing';
import { BRUSHES } from './drawingGestures';
import { IconButton } from './IconButton';

/** The viewer whose drawing tool a `DrawingToolbar` sets, and what is drawn on. */
export interface DrawingToolbarProps extends PartProps {
  /** The one that the panes have. */
  viewer: VolumeViewer;
  /** For limiting the brushes to a range of its values. Default: they cannot be limited. */
  volume?: Volume | StreamedVolume | null;
  /** Default: there are only the tools that measure. */
  segmentation?: Segmentation | null;
}

type Titles = Partial<Record<DrawingTool, string>>;

const SEGMENT_TOOLS: Titles = {
  brush: 'Round brush',
  ball: 'Spherical brush',
  eraser: 'Eraser',
  outline: 'Fill a polygon',
  grow: 'Grow a region',
};
const MEASURING_TOOLS: Titles = {
  ellipse: 'Ellipse',
  rectangle: 'Rectangle',
  polygon: 'Polygon',
  sphere: 'Sphere',
  probe: 'Probe',
  diameters: 'Two diameters',
  note: 'Note',
};
const MOST_BRUSH_VOXELS = 50;

/** Chooses a tool that draws in a segment or measures, and sets it up. Each slice needs a `DrawingLayer`. */
export function DrawingToolbar({
  viewer,
  volume,
  segmentation,
  className,
  style,
}: DrawingToolbarProps): ReactNode {
  const tool = useStore(viewer, (state) => state.drawing?.tool);
  const canUndo = useStore(viewer, () => viewer.canUndo);
  const canRedo = useStore(viewer, () => viewer.canRedo);
  const groupOf = (label: string, titles: Titles): ReactNode => (
    <div role="group" aria-label={label} style={{ ...ROW, gap: 2 }}>
      {(Object.entries(titles) as [DrawingTool, string][]).map(([name, title]) => (
        <IconButton
          key={name}
          icon={name}
          label={title}
          isPressed={name === tool}
          onClick={() => setDrawing(viewer, { tool: name === tool ? undefined : name })}
        />
      ))}
    </div>
  );
  return (
    <div
      className={className}
      style={{ ...THEMED, ...ROW, flexWrap: 'wrap', columnGap: 12, padding: 6, ...style }}
      onKeyDown={(event) => handleUndoKeys(viewer, event)}
    >
      {groupOf('Measure', MEASURING_TOOLS)}
      {segmentation && groupOf('Draw in a segment', SEGMENT_TOOLS)}
      <div style={{ ...ROW, gap: 2 }}>
        <IconButton icon="undo" label="Undo" disabled={!canUndo} onClick={viewer.undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo} onClick={viewer.redo} />
      </div>
      {segmentation && tool && tool in SEGMENT_TOOLS && (
        <Settings
          viewer={viewer}
          volume={isVolume(volume) ? volume : undefined}
          segmentation={segmentation}
        />
      )}
    </div>
  );
}

interface SettingsProps {
  viewer: VolumeViewer;
  volume?: Volume;
  segmentation: Segmentation;
}

function Settings({ viewer, volume, segmentation }: SettingsProps): ReactNode {
  const drawing = useStore(viewer, (state) => state.drawing);
  const segments = useSegmentation(segmentation, (one) => one.segments) ?? [];
  const chosen = chosenSegment(segmentation, drawing);
  const voxel = finestSpacingOf([segmentation.grid]);
  const radius = radiusFor(segmentation.grid, drawing);
  return (
    <>
      {segments.length > 1 && (
        <select
          aria-label="Segment to draw in"
          value={chosen?.id}
          style={{ ...CONTROL, maxWidth: 130 }}
          onChange={({ target }) => setDrawing(viewer, { segment: Number(target.value) })}
        >
          {listedSegments(segments, chosen).map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </select>
      )}
      {BRUSHES.includes(drawing?.tool) && (
        <label style={ROW}>
          <input
            type="range"
            aria-label="Brush radius"
            min={voxel / 2}
            max={MOST_BRUSH_VOXELS * voxel}
            step={voxel / 2}
            value={radius}
            style={{ ...RANGE, flex: 'none', width: 80 }}
            onChange={({ target }) => setDrawing(viewer, { radius: target.valueAsNumber })}
          />
          <span style={{ minWidth: 48 }}>
            {formatValue(radius, 10 * radius)} {lengthUnitOf(volume ?? segmentation)}
          </span>
        </label>
      )}
      <Switch
        label="Overlap"
        isOn={Boolean(drawing?.overlap)}
        onChange={(overlap) => setDrawing(viewer, { overlap })}
      />
      {volume && <RangeLimit viewer={viewer} volume={volume} />}
    </>
  );
}

function RangeLimit({ viewer, volume }: { viewer: VolumeViewer; volume: Volume }): ReactNode {
  const range = useStore(viewer, (state) => state.drawing?.range);
  const [least, greatest] = volume.range;
  const span = (greatest - least) / 10;
  const setRange = (next?: readonly [number, number]): void => setDrawing(viewer, { range: next });
  return (
    <div style={ROW}>
      <Switch
        label="Only values"
        isOn={range !== undefined}
        onChange={(isOn) => setRange(isOn ? [(least + greatest) / 2, greatest] : undefined)}
      />
      {range && (
        <>
          <NumberField
            label="Least value"
            value={range[0]}
            span={span}
            onChange={(min) => setRange([min, range[1]])}
          />
          to
          <NumberField
            label="Greatest value"
            value={range[1]}
            span={span}
            onChange={(max) => setRange([range[0], max])}
          />
        </>
      )}
    </div>
  );
}

function Switch({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange(isOn: boolean): void;
}): ReactNode {
  return (
    <label style={{ ...ROW, gap: 4 }}>
      <input
        type="checkbox"
        checked={isOn}
        style={{ margin: 0, accentColor: ACCENT }}
        onChange={({ target }) => onChange(target.checked)}
      />
      {label}
    </label>
  );
}
