import { checkChoice } from '../../model/checks';
import { premultiply, type Color, type Rgba } from '../../model/color';
import { CHANNELS, type Channel } from '../../model/image/histogram';

/** How a histogram is drawn. */
export interface HistogramAppearance {
  /** For each channel a colour, or `false` to leave it out. Default: all four, each in its own colour. */
  channels?: Partial<Record<Channel, Color | boolean>>;
  /** Default: `#17181c`. */
  background?: Color;
  /** Filled curves or bars. Default: `curves`. */
  shape?: 'curves' | 'bars';
  /** Of the vertical axis. Default: `linear`. */
  scale?: 'linear' | 'log';
  /** Marks each end at which a channel has over 0.1% of its pixels. Default: `true`. */
  clipping?: boolean;
  /** Lines at the quarter tones. Default: `true`. */
  grid?: boolean;
}

const DEFAULT_BACKGROUND = '#17181c';
const DEFAULT_COLORS: Record<Channel, string> = {
  red: '#ff4438',
  green: '#34d95c',
  blue: '#3d7bff',
  luminance: '#e6e8ee',
};

/** A channel's colour, or `undefined` if it is off. */
export function channelColor({ channels }: HistogramAppearance, channel: Channel): Color | undefined {
  const choice = channels?.[channel] ?? true;
  return choice === true ? DEFAULT_COLORS[channel] : choice || undefined;
}

/** The parts of `Appearance` in draw.wgsl that come before and after its size and bins. Throws for a bad value. */
export function resolveAppearance(
  appearance: HistogramAppearance,
  resolveColor: (color: Color, name: string) => Rgba,
) {
  const {
    channels = {},
    background = DEFAULT_BACKGROUND,
    shape = 'curves',
    scale = 'linear',
    clipping = true,
    grid = true,
  } = appearance;
  for (const key of Object.keys(channels)) checkChoice('A key of channels', key, CHANNELS);
  const colors = CHANNELS.flatMap((channel) =>
    resolveColor(channelColor(appearance, channel) ?? [0, 0, 0, 0], `channels.${channel}`),
  );
  const bars = checkChoice('shape', shape, ['curves', 'bars']) === 'bars';
  const logarithmic = checkChoice('scale', scale, ['linear', 'log']) === 'log';
  return {
    colors: [...colors, ...premultiply(resolveColor(background, 'background'))],
    switches: [bars, logarithmic, clipping, grid].map(Number),
  };
}
