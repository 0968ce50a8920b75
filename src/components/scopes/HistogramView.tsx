import { forwardRef } from 'react';
import type { ColorProfileOptions, ImageSource } from '../../gpu/core/images/types';
import type { ViewHandle } from '../../gpu/core/coordinator';
import { makeHistogram } from '../../gpu/histogram/coordinator';
import type { HistogramOptions } from '../../gpu/histogram/generator';
import type { HistogramAppearance } from '../../gpu/histogram/appearance';
import { useControlled } from '../../hooks/useControlled';
import { useEvent } from '../../hooks/useEvent';
import type { Histogram, ValueRange } from '../../model/image/histogram';
import type { Levels } from '../../model/image/levels';
import type { Rect } from '../../model/geometry/rect';
import { GpuView, type ViewProps } from '../GpuView';
import { HistogramCursor } from './HistogramCursor';
import { LevelHandles } from './LevelHandles';
import { useInspection } from './ScopeCursor';

/** What a `HistogramView` counts, and how it looks. */
export interface HistogramViewProps
  extends ViewProps, HistogramOptions, ColorProfileOptions, HistogramAppearance {
  /** With none, the view shows its placeholder. */
  source: ImageSource | null | undefined;
  /** The pixels to count. Default: all. */
  region?: Rect;
  /** The values of the first and the last bin, for HDR and other floats. Default: 0 and 1. */
  range?: ValueRange;
  /** Black, grey and white points, which can be dragged. With `onLevelsChange` they are controlled. Default: none. */
  levels?: Levels;
  /** Called as a point is moved, with what the kernel `levels` takes. By itself it shows the points too. */
  onLevelsChange?(levels: Required<Levels>): void;
  /** Shows the counts of the bin under the pointer, or chosen with the arrow keys. Default: `true`. */
  readout?: boolean;
  /** Called with each histogram that is drawn, but of a view or kernels only when it differs. Without it, counts leave the GPU only for the read-out. */
  onHistogram?(histogram: Histogram): void;
}

/** Draws the red, green, blue and luminance histogram of an image or a live video. */
export const HistogramView = /* @__PURE__ */ forwardRef<ViewHandle, HistogramViewProps>(
  function HistogramView(
    {
      source,
      bins = 256,
      linear = false,
      colorProfile,
      region,
      range,
      levels: givenLevels,
      onLevelsChange,
      readout = true,
      onHistogram,
      children,
      ...rest
    },
    ref,
  ) {
    const { channels, background, shape, scale, clipping, grid, ...view } = rest;
    const appearance = { channels, background, shape, scale, clipping, grid };
    const inspection = useInspection<Histogram>();
    const onChange = onLevelsChange as ((levels: Levels) => void) | undefined;
    const [levels, setLevels] = useControlled(givenLevels ?? {}, onChange, givenLevels !== undefined);
    const hasLevels = Boolean(givenLevels ?? onLevelsChange);
    const report = useEvent((histogram: Histogram) => {
      inspection.report(histogram);
      onHistogram?.(histogram);
    });
    const props = {
      source,
      bins,
      linear,
      colorProfile,
      region,
      range,
      appearance,
      onHistogram: inspection.isActive || onHistogram ? report : undefined,
    };

    return (
      <GpuView
        ref={ref}
        make={makeHistogram}
        props={props}
        role={readout || hasLevels || children || view.alt ? 'group' : 'img'}
        aria-label={`Histogram in ${bins} bins`}
        {...view}
      >
        {readout && source && (
          <HistogramCursor inspection={inspection} bins={bins} range={range} appearance={appearance} />
        )}
        {hasLevels && source && <LevelHandles levels={levels} range={range ?? [0, 1]} onChange={setLevels} />}
        {children}
      </GpuView>
    );
  },
);
