import type { ReactNode } from 'react';
import { resolveColor } from '../../../gpu/core/color';
import { automaticTransferFunction } from '../../../gpu/volume/appearance/automatic';
import { volumeStatistics } from '../../../gpu/volume/voxels/statistics';
import { useAsync } from '../../../hooks/useAsync';
import { fieldOf, useLinked } from '../../../hooks/volume/useLinked';
import { PRESET } from '../../../hooks/volume/useLinkedValues';
import { useVolumeViewer, type VolumeViewer } from '../../../hooks/volume/useVolumeViewer';
import { messageOf } from '../../../model/errors';
import type { GradientOpacity } from '../../../model/volume/appearance/gradientOpacity';
import { PRESET_NAMES, type PresetName } from '../../../model/volume/appearance/presets';
import { toStops, type Stop, type TransferFunction } from '../../../model/volume/appearance/transferFunction';
import { lengthUnitOf } from '../../../model/volume/units';
import type { Volume } from '../../../model/volume/volume';
import { CurveEditor } from './CurveEditor';
import { GradientOpacityEditor } from './GradientOpacityEditor';
import { CARD, CONTROL, titleOf } from '../theme';
import { withValues, type Loaded, type VolumeControlProps } from './withVolume';

/** Give a `viewer`, or `value` and `onChange`. */
export interface TransferFunctionEditorProps extends VolumeControlProps {
  /** The one whose curve it sets. Default: one of its own. */
  viewer?: VolumeViewer;
  /** The curve. Default: the viewer's. */
  value?: TransferFunction;
  /** Called with each new curve. */
  onChange?(transferFunction: TransferFunction): void;
  /** Without a `viewer`, its curve is offered only with `onGradientOpacityChange`. Default: none. */
  gradientOpacity?: GradientOpacity;
  /** Called with no points when it is turned off. */
  onGradientOpacityChange?(gradientOpacity: GradientOpacity): void;
}

type Subject = [volume: Volume, preset?: PresetName];

/** The gradient graph ends where the whole range of values is crossed in this many voxels. */
const EDGE_VOXELS = 10;

const findStatistics = (volume: Volume) => volumeStatistics(volume);
const findPreset = (subject: Subject): Promise<TransferFunction> => automaticTransferFunction(...subject);

/** Edits colour and opacity over the volume's histogram, starting from a preset. */
export function TransferFunctionEditor(props: TransferFunctionEditorProps): ReactNode {
  return withValues(Editor, props);
}

function Editor({
  volume,
  viewer,
  value,
  onChange,
  gradientOpacity: givenGradientOpacity,
  onGradientOpacityChange,
  className,
  style,
}: Loaded<TransferFunctionEditorProps>): ReactNode {
  const own = useVolumeViewer();
  const [preset, setPreset] = useLinked<PresetName | undefined>(viewer ?? own, PRESET, undefined);
  const [edited, set] = useLinked(viewer ?? own, fieldOf('transferFunction'), value, onChange);
  const [gradientOpacity = [], setGradientOpacity] = useLinked(
    viewer ?? own,
    fieldOf('gradientOpacity'),
    givenGradientOpacity,
    onGradientOpacityChange,
  );
  const { value: statistics } = useAsync(volume, findStatistics);
  const { value: unedited } = useAsync<Subject, TransferFunction>([volume, preset], findPreset);
  const given = edited ?? unedited;
  const stops = given && stopsOrProblem(given);
  const range = statistics?.count ? [statistics.min, statistics.max] : volume.range;
  const steepest = (range[1] - range[0] || 1) / (EDGE_VOXELS * Math.min(...volume.spacing));

  function choose(name: PresetName | undefined): void {
    setPreset(name);
    if (onChange) findPreset([volume, name]).then(onChange);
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
        <CurveEditor
          points={given.toSorted((a, b) => a.value - b.value)}
          stops={stops}
          range={range}
          unit={lengthUnitOf(volume)}
          histogram={statistics?.histogram}
          onChange={set}
        />
      ) : (
        <div style={{ height: 'calc(var(--gpu-views-graph-height, 120px) + 104px)' }} />
      )}
      {(viewer || onGradientOpacityChange) && (
        <GradientOpacityEditor
          value={gradientOpacity}
          steepest={steepest}
          unit={lengthUnitOf(volume)}
          onChange={setGradientOpacity}
        />
      )}
    </div>
  );
}

function stopsOrProblem(points: TransferFunction): Stop[] | string {
  try {
    return toStops(points, (color, name) => resolveColor(name, color));
  } catch (thrown) {
    return messageOf(thrown);
  }
}
