import type { ReactNode } from 'react';
import { PictureControl, type PictureControlProps } from '../PictureControl';
import { pictureOf, type GlslChannel, type Sketch } from '../sketch';
import { CHANNEL_KINDS, channelKey, channelOfKind } from './tabs';

interface ChannelControlProps extends Pick<PictureControlProps, 'pictures' | 'onPicture'> {
  sketch: Sketch;
  tab: string;
  index: number;
  onChannel(key: string, channel: GlslChannel): void;
}

const STAND_IN = 'Stand-in for stock media';

/** What one `iChannel` of a tab reads, and how. */
export function ChannelControl({
  sketch,
  tab,
  index,
  pictures,
  onPicture,
  onChannel,
}: ChannelControlProps): ReactNode {
  const label = `iChannel${index}`;
  const key = channelKey(tab, index);
  const channel = sketch.channels[key] ?? channelOfKind('Picture');
  const isKind = ([, { type, path }]: [string, (typeof CHANNEL_KINDS)[string]]): boolean =>
    type === channel.type &&
    (path ? channel.path.includes(path) : /^(picture|keyboard)$/.test(type) || !channel.path);
  const kind = Object.entries(CHANNEL_KINDS).find(isKind)?.[0] ?? STAND_IN;

  const choice = (setting: 'filter' | 'wrap', options: string[]): ReactNode => (
    <select
      aria-label={`${label} ${setting}`}
      value={channel[setting]}
      onChange={({ target }) => onChannel(key, { ...channel, [setting]: target.value })}
    >
      {options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );

  return (
    <div className="channel" role="group" aria-label={label}>
      <div className="row">
        <b>{label}</b>
        <select
          aria-label={`${label} source`}
          value={kind}
          onChange={({ target }) => onChannel(key, channelOfKind(target.value))}
        >
          {kind === STAND_IN && <option>{STAND_IN}</option>}
          {Object.keys(CHANNEL_KINDS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        {choice('filter', ['mipmap', 'linear', 'nearest'])}
        {choice('wrap', ['repeat', 'clamp'])}
        {kind === 'Picture' && (
          <label className="field">
            <input
              type="checkbox"
              checked={channel.flip}
              onChange={({ target }) => onChannel(key, { ...channel, flip: target.checked })}
            />
            flip
          </label>
        )}
      </div>
      {kind === 'Picture' && (
        <PictureControl
          name={key}
          label="Picture"
          picture={pictureOf(sketch, key)}
          pictures={pictures}
          onPicture={onPicture}
        />
      )}
    </div>
  );
}
