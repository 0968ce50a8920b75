import { shorten } from '../../../model/errors';
import { describeChannels, type ChannelInfo } from '../../../model/volume/appearance/channels';
import type { VolumeWindow } from '../../../model/volume/appearance/window';
import { listIn, objectIn, textIn } from '../metadata';

/** From OME's `omero`. It only says how to show things, so whatever in it is amiss is passed over. */
export function channelsOf(omero: unknown, count: number): ChannelInfo[] {
  const listed = listIn(objectIn(omero).channels);
  const given = Array.from({ length: count }, (_, index): Partial<ChannelInfo> => {
    const { label, color, window, active } = objectIn(listed[index]);
    const name = textIn(label);
    return {
      name: name && shorten(name, 100),
      color: colorOf(color),
      window: windowOf(window),
      visible: active !== false,
    };
  });
  return describeChannels(given);
}

function colorOf(color: unknown): string | undefined {
  const digits = /^#?([\da-f]{6})([\da-f]{2})?$/i.exec(textIn(color) ?? '')?.[1];
  return digits && `#${digits.toLowerCase()}`;
}

function windowOf(window: unknown): VolumeWindow | undefined {
  const { start, end } = objectIn(window);
  if (typeof start !== 'number' || typeof end !== 'number') return undefined;
  const width = end - start;
  return width > 0 && width < Infinity ? { width, level: start + width / 2 } : undefined;
}
