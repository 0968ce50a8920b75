import { checkInteger } from '../../checks';
import { checkColorShape, type Color } from '../../color';
import { invalidArgument, locate } from '../../errors';
import { windowEnds, type VolumeWindow } from './window';

/** The most channels that a picture mixes. */
export const MAX_SHOWN_CHANNELS = 8;

/** One channel of a microscope, as its file describes it. */
export interface ChannelInfo {
  /** Default: "Channel" and its number from 1. */
  name: string;
  /** A CSS colour. Default: white for the only channel, and otherwise one of its own. */
  color: string;
  /** In the channel's own values. Default: none, and the data chooses. */
  window?: VolumeWindow;
  /** Whether it shows while nothing else is asked for. Default: the first eight do. */
  visible: boolean;
}

/** How one channel is shown. */
export interface ChannelSetting {
  /** Its place among the volume's channels, from 0. */
  index: number;
  /** What the top of its window is shown as. Default: the file's. */
  color?: Color;
  /** In the channel's own values. Default: the file's, or else the data chooses. */
  window?: VolumeWindow;
  /** Default: `true`. */
  visible?: boolean;
}

/** They add up to white in pairs, and stay apart for most who are colour-blind. */
const COLORS = ['#00ff00', '#ff00ff', '#0080ff', '#ff8000', '#00ffff', '#ff0000', '#ffff00', '#8080ff'];

/** Fills in what a file does not say of its channels. */
export function describeChannels(given: Partial<ChannelInfo>[]): ChannelInfo[] {
  const active = given.filter(({ visible = true }) => visible);
  const shown = new Set((active.length > 0 ? active : given).slice(0, MAX_SHOWN_CHANNELS));
  return given.map((channel, index) => ({
    name: channel.name ?? `Channel ${index + 1}`,
    color: channel.color ?? (given.length === 1 ? '#ffffff' : COLORS[index % COLORS.length]),
    window: channel.window,
    visible: shown.has(channel),
  }));
}

/** `count` is how many channels the volume has. */
export function checkChannels(
  settings: readonly ChannelSetting[],
  count = Infinity,
): readonly ChannelSetting[] {
  if (!Array.isArray(settings)) throw invalidArgument('channels', 'a list', settings);
  for (const [at, setting] of (settings as (ChannelSetting | undefined)[]).entries()) {
    checkInteger(`channels[${at}].index`, setting?.index, 0, count - 1);
    if (setting?.color !== undefined) checkColorShape(setting.color, `channels[${at}].color`);
    try {
      if (setting?.window !== undefined) windowEnds(setting.window, false);
    } catch (thrown) {
      throw locate(`channels[${at}]`, thrown, 'invalid-argument');
    }
  }
  if (settings.filter(({ visible = true }) => visible).length > MAX_SHOWN_CHANNELS)
    throw invalidArgument('channels', `a list in which at most ${MAX_SHOWN_CHANNELS} are visible`, settings);
  return settings;
}

/** The channels that show, with what the file says wherever the settings are silent. */
export function visibleChannels(
  channels: readonly ChannelInfo[],
  settings: readonly ChannelSetting[] = channels.map(({ visible }, index) => ({ index, visible })),
): (ChannelSetting & { color: Color })[] {
  return checkChannels(settings, channels.length)
    .filter(({ visible = true }) => visible)
    .map(({ index, color = channels[index].color, window = channels[index].window }) => ({
      index,
      color,
      window,
    }));
}
