import type { ReactNode } from 'react';
import { channelColor, type HistogramAppearance } from '../../gpu/histogram/appearance';
import { toCss } from '../../model/color';
import { CHANNELS, summarize, type Histogram, type ValueRange } from '../../model/image/histogram';
import { ScopeCursor, type Inspection, type Reading } from './ScopeCursor';

interface HistogramCursorProps {
  inspection: Inspection<Histogram>;
  bins: number;
  range?: ValueRange;
  appearance: HistogramAppearance;
}

/** Reads out the counts of one bin. */
export function HistogramCursor({ inspection, bins, range, appearance }: HistogramCursorProps): ReactNode {
  function read(histogram: Histogram, bin: number): Reading | undefined {
    if (histogram.red.length !== bins) return undefined;
    const channels = CHANNELS.filter((channel) => appearance.channels?.[channel] !== false);
    const value = range && Number((range[0] + ((range[1] - range[0]) * bin) / (bins - 1)).toPrecision(4));
    const title = range ? `Bin ${bin}, at ${value}` : `Bin ${bin}`;
    const across = (100 * (bin + 0.5)) / bins;
    return {
      title,
      rows: channels.map((channel) => ({
        name: channel,
        value: histogram[channel][bin].toLocaleString(),
        color: toCss(channelColor(appearance, channel) ?? 'gray'),
      })),
      text: `${title}: ${channels.map((channel) => `${channel} ${histogram[channel][bin]}`).join(', ')}`,
      summary: summarize(histogram),
      line: { top: 0, bottom: 0, width: 1, left: `${across}%` },
      across,
    };
  }
  return (
    <ScopeCursor
      label="Bin"
      steps={bins}
      inspection={inspection}
      stepAt={([across]) => Math.floor(across * bins)}
      read={read}
    />
  );
}
