import { forwardRef, type ReactNode } from 'react';
import type { ViewHandle } from '../../gpu/core/coordinator';
import { makeScope } from '../../gpu/scopes/coordinator';
import type { ScopeOptions, WaveformMode } from '../../gpu/scopes/types';
import { useSize } from '../../hooks/useSize';
import type { Rect } from '../../model/geometry/rect';
import {
  describeLevels,
  levelsIn,
  summarizeWaveform,
  waveformPlot,
  type ScopeCounts,
} from '../../model/image/scopes';
import type { Size } from '../../model/geometry/size';
import { GpuView, type ViewProps } from '../GpuView';
import { LABELS } from './labels';
import { ScopeCursor, useInspection, type Inspection, type Reading } from './ScopeCursor';

/** What a `WaveformView` plots, and how it looks. */
export interface WaveformViewProps extends ViewProps, ScopeOptions {
  /** `rgb` lays the three channels over each other, and `parade` puts them side by side. Default: `luma`. */
  mode?: WaveformMode;
  /** Shows the levels of the columns under the pointer, or chosen with the arrow keys. Default: `true`. */
  readout?: boolean;
}

/** The read-out takes the picture in this many strips. */
const STRIPS = 50;
const LUMA = [{ name: 'luma', color: '#d5f2dc' }];
const RGB = [
  { name: 'red', color: '#ff4438' },
  { name: 'green', color: '#34d95c' },
  { name: 'blue', color: '#3d7bff' },
];

/** Plots the levels in each column of an image or a live video, with black at the bottom. */
export const WaveformView = /* @__PURE__ */ forwardRef<ViewHandle, WaveformViewProps>(function WaveformView(
  {
    source,
    mode = 'luma',
    standard,
    brightness,
    grid = true,
    background,
    colorProfile,
    readout = true,
    children,
    ...view
  },
  ref,
) {
  const inspection = useInspection<ScopeCounts>();
  const [measure, size] = useSize();
  const onCounts = inspection.isActive ? inspection.report : undefined;
  const props = { kind: mode, source, standard, brightness, grid, background, colorProfile, onCounts };
  const plot = size && waveformPlot(size, grid);
  return (
    <GpuView ref={ref} make={makeScope} props={props} role="group" aria-label="Waveform" {...view}>
      <div ref={measure} aria-hidden style={LABELS}>
        {source && plot && plot.x > 0 && <LevelLabels plot={plot} />}
      </div>
      {readout && source && size && plot && (
        <StripCursor inspection={inspection} mode={mode} size={size} plot={plot} />
      )}
      {children}
    </GpuView>
  );
});

function LevelLabels({ plot }: { plot: Rect }): ReactNode {
  const every = [10, 20, 50].find((step) => (plot.height * step) / 100 >= 18) ?? 100;
  return Array.from({ length: 100 / every + 1 }, (_, index) => index * every).map((level) => (
    <span
      key={level}
      style={{
        position: 'absolute',
        left: 0,
        width: plot.x - 5,
        textAlign: 'right',
        top: plot.y + plot.height * (1 - level / 100) - 5,
      }}
    >
      {level}
    </span>
  ));
}

interface StripCursorProps {
  inspection: Inspection<ScopeCounts>;
  mode: WaveformMode;
  size: Size;
  plot: Rect;
}

function StripCursor({ inspection, mode, size, plot }: StripCursorProps): ReactNode {
  const channels = mode === 'luma' ? LUMA : RGB;
  const steps = mode === 'parade' ? 3 * STRIPS : STRIPS;

  function read(waveform: ScopeCounts, step: number): Reading | undefined {
    if (waveform.channels !== channels.length) return undefined;
    const strip = step % STRIPS;
    const from = Math.floor((strip * waveform.rows) / STRIPS);
    const to = Math.max(from + 1, Math.floor(((strip + 1) * waveform.rows) / STRIPS));
    const title = `${Math.round((100 * (strip + 0.5)) / STRIPS)}% across`;
    const rows = channels.map((channel, index) => ({
      ...channel,
      value: describeLevels(levelsIn(waveform, index, from, to)),
    }));
    const across = (100 * (plot.x + (plot.width * (step + 0.5)) / steps)) / size.width;
    return {
      title,
      rows,
      summary: summarizeWaveform(
        waveform,
        channels.map(({ name }) => `The ${name}`),
      ),
      line: { top: plot.y, height: plot.height, width: 1, left: `${across}%` },
      across,
    };
  }
  const stepAt = ([across]: number[]): number =>
    Math.floor((steps * (across * size.width - plot.x)) / plot.width);
  return (
    <ScopeCursor
      label="Place across the picture"
      steps={steps}
      inspection={inspection}
      stepAt={stepAt}
      read={read}
    />
  );
}
