import { useState, type ReactNode } from 'react';
import { fieldOf, useLinked } from '../../../hooks/volume/useLinked';
import { usePlayback } from '../../../hooks/volume/usePlayback';
import { useVolumeViewer, type VolumeViewer } from '../../../hooks/volume/useVolumeViewer';
import type { FourthAxis } from '../../../model/volume/volume';
import { buttonStyle, CARD, QUIET, RANGE, ROW } from '../theme';
import { withVolume, type Opened, type VolumeControlProps } from './withVolume';

/** Give a `viewer`, or `value` and `onChange`. */
export interface TimeControlProps extends VolumeControlProps {
  /** The one whose time point it sets. Default: one of its own. */
  viewer?: VolumeViewer;
  /** The time point. Default: the viewer's. */
  value?: number;
  /** Called with each new time point. */
  onChange?(timePoint: number): void;
  /** Time points a second while it plays. Default: 8. */
  fps?: number;
}

/** Chooses and plays a volume's time points. It shows nothing for a volume with one. */
export function TimeControl(props: TimeControlProps): ReactNode {
  return withVolume(Player, props);
}

function Player({
  volume,
  viewer,
  value,
  onChange,
  fps = 8,
  className,
  style,
}: Opened<TimeControlProps>): ReactNode {
  const own = useVolumeViewer();
  const [timePoint = 0, set] = useLinked(viewer ?? own, fieldOf('timePoint'), value, onChange);
  const [playing, setPlaying] = useState(false);
  usePlayback(volume, timePoint, playing && volume.timePoints > 1 ? fps : 0, set);
  if (volume.timePoints < 2) return null;
  const meaning = volume.fourthAxis && describeStep(volume.fourthAxis, timePoint);
  return (
    <div role="group" aria-label="Time" className={className} style={{ ...CARD, ...ROW, ...style }}>
      <button
        type="button"
        style={{ ...buttonStyle(playing), width: 56 }}
        onClick={() => setPlaying(!playing)}
      >
        {playing ? 'Pause' : 'Play'}
      </button>
      <input
        type="range"
        aria-label="Time point"
        min={1}
        max={volume.timePoints}
        value={timePoint + 1}
        style={RANGE}
        onChange={({ target }) => set(target.valueAsNumber - 1)}
      />
      <span style={{ minWidth: '6ch', fontVariantNumeric: 'tabular-nums' }}>
        {timePoint + 1} / {volume.timePoints}
      </span>
      {meaning && (
        <span style={{ color: QUIET, whiteSpace: 'nowrap', fontVariantNumeric: 'tabular-nums' }}>
          {meaning}
        </span>
      )}
    </div>
  );
}

/** Such as "2.5 s", "b = 1000 s/mm²", "DAPI, 2.5 s" or "component". Plain time needs no word. */
function describeStep(
  { kind, values, unit = '', channels, perChannel }: FourthAxis,
  timePoint: number,
): string {
  if (channels?.length) {
    const step = Math.floor(timePoint / channels.length);
    const when =
      perChannel && (perChannel.values ? describeStep(perChannel, step) : `${perChannel.kind} ${step + 1}`);
    return [channels[timePoint % channels.length].name, when].filter(Boolean).join(', ');
  }
  const value = values?.[timePoint];
  if (value === undefined) return kind === 'time' ? '' : kind;
  return `${kind === 'b-value' ? 'b = ' : ''}${Number(value.toFixed(3))} ${unit}`.trim();
}
