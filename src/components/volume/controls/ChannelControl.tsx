import type { ReactNode } from 'react';
import { automaticWindow } from '../../../gpu/volume/appearance/automatic';
import { useAsync } from '../../../hooks/useAsync';
import { fieldOf, useLinked } from '../../../hooks/volume/useLinked';
import { useVolumeViewer, type VolumeViewer } from '../../../hooks/volume/useVolumeViewer';
import { streamFor } from '../../../io/streaming/streams';
import {
  MAX_SHOWN_CHANNELS,
  type ChannelInfo,
  type ChannelSetting,
} from '../../../model/volume/appearance/channels';
import type { Pyramid } from '../../../model/volume/pyramid';
import type { VolumeWindow } from '../../../model/volume/appearance/window';
import { ColorField } from './ColorField';
import { NumberField } from './NumberField';
import { ACCENT, CARD, QUIET, RANGE, ROW } from '../theme';
import { withVolume, type Opened, type VolumeControlProps } from './withVolume';

/** Give a `viewer`, or `value` and `onChange`. */
export interface ChannelControlProps extends VolumeControlProps {
  /** The views whose channels it sets. Default: none. */
  viewer?: VolumeViewer;
  /** As a view's `channels`. Default: as the file says. */
  value?: readonly ChannelSetting[];
  /** Called with a setting for every channel. */
  onChange?(channels: readonly ChannelSetting[]): void;
}

/** Sets each channel's colour, window and visibility. It shows nothing for a volume with no channels. */
export function ChannelControl(props: ChannelControlProps): ReactNode {
  return withVolume(Channels, props);
}

function Channels({
  volume,
  viewer,
  value,
  onChange,
  className,
  style,
}: Opened<ChannelControlProps>): ReactNode {
  const own = useVolumeViewer();
  const [given, set] = useLinked(viewer ?? own, fieldOf('channels'), value, onChange);
  const { pyramid } = streamFor(volume);
  if (pyramid.channels.length === 0) return null;

  const settings = pyramid.channels.map(({ visible }, index): ChannelSetting => {
    if (!Array.isArray(given)) return { index, visible };
    return given.find((setting) => setting?.index === index) ?? { index, visible: false };
  });
  const isFull = settings.filter(({ visible = true }) => visible).length >= MAX_SHOWN_CHANNELS;
  return (
    <div role="group" aria-label="Channels" className={className} style={{ ...CARD, gap: 12, ...style }}>
      {settings.map((setting, index) => (
        <Channel
          key={index}
          pyramid={pyramid}
          info={pyramid.channels[index]}
          setting={setting}
          isFull={isFull}
          onChange={(change) =>
            set(settings.map((other) => (other === setting ? { ...setting, ...change } : other)))
          }
        />
      ))}
    </div>
  );
}

interface ChannelProps {
  pyramid: Pyramid;
  info: ChannelInfo;
  setting: ChannelSetting;
  /** No more channels can show. */
  isFull: boolean;
  onChange(change: Partial<ChannelSetting>): void;
}

type Subject = [Pyramid, channel: number];

interface Measured {
  range: readonly number[];
  window: VolumeWindow;
}

async function measure([pyramid, channel]: Subject, signal: AbortSignal): Promise<Measured> {
  const summary = await pyramid.loadSummary({ channel, timePoint: 0 }, signal);
  return { range: summary.range, window: await automaticWindow(summary, true) };
}

function Channel({ pyramid, info, setting, isFull, onChange }: ChannelProps): ReactNode {
  const { index, visible = true, color = info.color } = setting;
  const { value: measured } = useAsync<Subject, Measured>(visible ? [pyramid, index] : undefined, measure);
  const usual = info.window ?? measured?.window;
  return (
    <div role="group" aria-label={info.name} style={{ display: 'grid', gap: 4 }}>
      <div style={ROW}>
        <label style={{ ...ROW, flex: 1, minWidth: 0 }}>
          <input
            type="checkbox"
            checked={visible}
            disabled={isFull && !visible}
            style={{ margin: 0, accentColor: ACCENT }}
            onChange={({ target }) => onChange({ visible: target.checked })}
          />
          <span style={{ overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' }}>
            {info.name}
          </span>
        </label>
        <ColorField
          label={`${info.name} colour`}
          color={color}
          onChange={(next) => onChange({ color: next })}
        />
      </div>
      {visible && usual && (
        <WindowEnds
          name={info.name}
          window={setting.window ?? usual}
          reach={[...endsOf(usual), ...(measured?.range ?? [])]}
          onChange={(window) => onChange({ window })}
        />
      )}
    </div>
  );
}

interface WindowEndsProps {
  name: string;
  window: VolumeWindow;
  /** Values that the sliders must reach. */
  reach: number[];
  onChange(window: VolumeWindow): void;
}

/** A coarse level's range is narrower than the finest's, so the sliders go this much further. */
const HEADROOM = 1.5;

function WindowEnds({ name, window, reach, onChange }: WindowEndsProps): ReactNode {
  const least = Math.min(...reach);
  const span = (Math.max(...reach) - least) * HEADROOM;
  const ends = endsOf(window);

  function move(end: number, value: number): void {
    const [low, high] = end === 0 ? [value, ends[1]] : [ends[0], value];
    if (high > low) onChange({ width: high - low, level: (low + high) / 2 });
  }

  return ['Low', 'High'].map((label, end) => (
    <div key={label} style={ROW}>
      <span aria-hidden style={{ width: 30, color: QUIET }}>
        {label}
      </span>
      <input
        type="range"
        aria-label={`${name} ${label.toLowerCase()}`}
        min={least}
        max={least + span}
        step={span / 200}
        value={ends[end]}
        style={RANGE}
        onChange={({ target }) => move(end, target.valueAsNumber)}
      />
      <NumberField
        label={`Exact ${name} ${label.toLowerCase()}`}
        value={ends[end]}
        span={span}
        onChange={(value) => move(end, value)}
      />
    </div>
  ));
}

function endsOf({ width, level }: VolumeWindow): number[] {
  return [level - width / 2, level + width / 2];
}
