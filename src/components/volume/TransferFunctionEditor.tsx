import { useState, type ReactNode } from 'react';
import { resolveColor } from '../../gpu/core/color';
import { automaticTransferFunction } from '../../gpu/volume/appearance/automatic';
import { volumeStatistics } from '../../gpu/volume/voxels/statistics';
import { useAsync } from '../../hooks/useAsync';
import { useGpu } from '../../hooks/useGpu';
import { fieldOf, useLinked } from '../../hooks/volume/useLinked';
import { PRESET } from '../../hooks/volume/useLinkedValues';
import { useVolumeViewer, type VolumeViewer } from '../../hooks/volume/useVolumeViewer';
import { messageOf } from '../../model/errors';
import { clamp } from '../../model/vector';
import { PRESET_NAMES, type PresetName } from '../../model/volume/presets';
import {
  sampleStops,
  toStops,
  type Stop,
  type TransferFunction,
  type TransferPoint,
} from '../../model/volume/transferFunction';
import type { Volume } from '../../model/volume/volume';
import { NumberField } from './NumberField';
import { buttonStyle, CARD, CONTROL, formatValue, QUIET, ROW, titleOf } from './theme';
import { ToneGraph } from './ToneGraph';
import { withVolume, type Loaded, type VolumeControlProps } from './withVolume';

/** Give a `viewer`, or `value` and `onChange`. */
export interface TransferFunctionEditorProps extends VolumeControlProps {
  viewer?: VolumeViewer;
  value?: TransferFunction;
  onChange?(transferFunction: TransferFunction): void;
}

type Subject = [device: GPUDevice, volume: Volume, preset?: PresetName];

const findStatistics = ([device, volume]: Subject) => volumeStatistics(volume, { device });
const findPreset = (subject: Subject): Promise<TransferFunction> => automaticTransferFunction(...subject);

/** Edits colour and opacity over the volume's histogram, starting from a preset. */
export function TransferFunctionEditor(props: TransferFunctionEditorProps): ReactNode {
  return withVolume(Editor, props);
}

function Editor({
  volume,
  viewer,
  value,
  onChange,
  className,
  style,
}: Loaded<TransferFunctionEditorProps>): ReactNode {
  const own = useVolumeViewer();
  const { device } = useGpu();
  const [preset, setPreset] = useLinked<PresetName | undefined>(viewer ?? own, PRESET, undefined);
  const [edited, set] = useLinked(viewer ?? own, fieldOf('transferFunction'), value, onChange);
  const { value: statistics } = useAsync<Subject, Awaited<ReturnType<typeof findStatistics>>>(
    device && [device, volume],
    findStatistics,
  );
  const { value: unedited } = useAsync<Subject, TransferFunction>(
    device && [device, volume, preset],
    findPreset,
  );
  const given = edited ?? unedited;
  const stops = given && stopsOrProblem(given);

  function choose(name: PresetName | undefined): void {
    setPreset(name);
    if (onChange && device) void findPreset([device, volume, name]).then(onChange);
  }

  return (
    <div role="group" aria-label="Transfer function" className={className} style={{ ...CARD, ...style }}>
      <select
        aria-label="3D preset"
        value={edited ? 'custom' : (preset ?? '')}
        style={CONTROL}
        onChange={({ target }) => choose((target.value || undefined) as PresetName)}
      >
        {edited && <option value="custom">Custom</option>}
        <option value="">Automatic</option>
        {PRESET_NAMES.map((name) => (
          <option key={name} value={name}>
            {titleOf(name)}
          </option>
        ))}
      </select>
      {typeof stops === 'string' ? (
        <div role="alert">{stops}</div>
      ) : given && stops ? (
        <Points
          points={given.toSorted((a, b) => a.value - b.value)}
          stops={stops}
          range={statistics?.count ? [statistics.min, statistics.max] : volume.range}
          histogram={statistics?.histogram}
          onChange={set}
        />
      ) : (
        <div style={{ height: 'calc(var(--gpu-views-graph-height, 120px) + 104px)' }} />
      )}
    </div>
  );
}

interface PointsProps extends Pick<Parameters<typeof ToneGraph>[0], 'points' | 'stops' | 'histogram'> {
  range: readonly number[];
  onChange(points: TransferFunction): void;
}

function Points({ points, stops, range, histogram, onChange }: PointsProps): ReactNode {
  const [chosen, setChosen] = useState(0);
  const selected = Math.min(chosen, points.length - 1);
  const point = points[selected];
  const [low, high] = [range[0], range[1] > range[0] ? range[1] : range[0] + 1];
  const smooth = points.every((one) => one.smooth);
  const colorAt = (value: number): string =>
    `#${sampleStops(stops, value, value, 2)[0]
      .slice(0, 3)
      .map((channel) =>
        Math.round(clamp(channel, 0, 1) * 255)
          .toString(16)
          .padStart(2, '0'),
      )
      .join('')}`;
  const change = (index: number, patch: Partial<TransferPoint>): void =>
    onChange(points.with(index, { ...points[index], ...patch }));

  /** A point stays between its neighbours, so that it keeps its place in the list and with it the focus. */
  function move(index: number, value: number, opacity: number): void {
    change(index, {
      value: clamp(value, points[index - 1]?.value ?? -Infinity, points[index + 1]?.value ?? Infinity),
      opacity: clamp(opacity, 0, 1),
    });
  }

  function add(value: number, opacity = sampleStops(stops, value, value, 2)[0][3]): void {
    const index = points.filter((one) => one.value <= value).length;
    onChange(
      points.toSpliced(index, 0, { value, opacity, color: colorAt(value), ...(smooth && { smooth }) }),
    );
    setChosen(index);
  }

  const remove = (index: number): void => void (points.length > 1 && onChange(points.toSpliced(index, 1)));

  return (
    <>
      <ToneGraph
        {...{ points, stops, histogram, selected }}
        domain={[low, high]}
        onSelect={setChosen}
        onMove={move}
        onAdd={add}
        onRemove={remove}
      />
      <div aria-hidden style={{ ...ROW, justifyContent: 'space-between', marginTop: -4, color: QUIET }}>
        <span>{formatValue(low, high - low)}</span>
        <span>{formatValue(high, high - low)}</span>
      </div>
      <div style={ROW}>
        <input
          type="color"
          aria-label="Colour of the point"
          value={colorAt(point.value)}
          style={{ ...CONTROL, width: 32, padding: 2 }}
          onChange={({ target }) => change(selected, { color: target.value })}
        />
        <NumberField
          label="Value of the point"
          value={point.value}
          span={high - low}
          onChange={(value) => move(selected, value, point.opacity)}
        />
        <NumberField
          label="Opacity of the point"
          value={point.opacity}
          span={0.1}
          onChange={(opacity) => move(selected, point.value, opacity)}
        />
        <span aria-hidden style={{ color: QUIET }}>
          per mm
        </span>
      </div>
      <div style={ROW}>
        <button
          type="button"
          style={buttonStyle()}
          onClick={() =>
            add((point.value + (points[selected + 1]?.value ?? Math.max(high, point.value))) / 2)
          }
        >
          Add point
        </button>
        <button type="button" style={buttonStyle()} onClick={() => remove(selected)}>
          Remove
        </button>
        <button
          type="button"
          aria-pressed={smooth}
          style={buttonStyle(smooth)}
          onClick={() => onChange(points.map((one) => ({ ...one, smooth: !smooth })))}
        >
          Smooth
        </button>
      </div>
    </>
  );
}

function stopsOrProblem(points: TransferFunction): Stop[] | string {
  try {
    return toStops(points, (color, name) => resolveColor(name, color));
  } catch (thrown) {
    return messageOf(thrown);
  }
}
