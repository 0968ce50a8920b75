import type { ReactNode } from 'react';
import { useAsync } from '../../../hooks/useAsync';
import { clamp, type Vec3 } from '../../../model/geometry/vector';
import { isBlendedAt } from '../../../model/volume/acquiredSlices';
import { isStreamed, type StreamedVolume } from '../../../model/volume/streamedVolume';
import type { Volume } from '../../../model/volume/volume';
import { usePane, type Pane } from '../pane';
import { CAPTION, formatValue, type PartProps } from '../theme';
import { lengthUnitOf, unitSuffix } from '../../../model/volume/units';

/** The cursor's place and the value there. Put it inside a `VolumeViewport`. */
export function Readout({ className, style }: PartProps): ReactNode {
  const pane = usePane();
  if (!pane) return null;
  return (
    <output
      className={className}
      style={{
        ...CAPTION,
        left: 4,
        bottom: 32,
        padding: '1px 4px',
        borderRadius: 4,
        background: 'rgb(0 0 0 / 55%)',
        ...style,
      }}
    >
      {describePlace(pane)}
      {'\n'}
      {isStreamed(pane.volume) ? (
        <StreamedValue pane={pane} volume={pane.volume} />
      ) : (
        describeValue(pane.volume.valueAt(pane.cursor, pane.timePoint), pane.volume)
      )}
      {isBlendedAt(pane.volume, pane.cursor) && ', interpolated'}
    </output>
  );
}

/** With enough decimals to tell one voxel from the next. */
function describePlace({ cursor, volume }: Pane): string {
  const decimals = clamp(Math.ceil(-Math.log10(Math.min(...volume.spacing))), 1, 9);
  const coordinates = cursor.map((at, axis) =>
    volume.hasAnatomy === false
      ? `${'xyz'[axis]} ${at.toFixed(decimals)}`
      : `${(at < 0 ? 'RAI' : 'LPS')[axis]} ${Math.abs(at).toFixed(decimals)}`,
  );
  return `${coordinates.join('  ')} ${lengthUnitOf(volume)}`;
}

type Probe = [StreamedVolume, point: Vec3, timePoint: number, channels: number[]];

const readValues = (
  [volume, point, timePoint, channels]: Probe,
  signal: AbortSignal,
): Promise<(number | undefined)[]> =>
  Promise.all(channels.map((channel) => volume.readValue(point, { channel, timePoint, signal })));

/** The finest level's value, whichever level is drawn, in each channel that shows. */
function StreamedValue({ pane, volume }: { pane: Pane; volume: StreamedVolume }): ReactNode {
  const { cursor, timePoint, summary, channels = [0] } = pane;
  const { value: values, error } = useAsync<Probe, (number | undefined)[]>(
    [volume, cursor, timePoint, channels],
    readValues,
  );
  if (!values) return error ? 'Not read' : '…';
  return values.includes(undefined)
    ? 'Outside'
    : values.map((value) => describeValue(value, summary)).join('  ');
}

function describeValue(value: number | undefined, volume: Volume): string {
  if (value === undefined) return 'Outside';
  const real = formatValue(value, (volume.range[1] - volume.range[0]) / 100) + unitSuffix(volume);
  return volume.suvFactor ? `SUV ${(value * volume.suvFactor).toFixed(2)}  (${real})` : real;
}
