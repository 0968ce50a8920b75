import { forwardRef, useState } from 'react';
import { createStore } from 'zustand/vanilla';
import type { ColorProfileOptions, ImageSource } from '../gpu/core/images/types';
import type { ViewHandle } from '../gpu/core/view/types';
import { makeHistogram } from '../gpu/histogram/coordinator';
import type { HistogramOptions } from '../gpu/histogram/generator';
import type { HistogramLook } from '../gpu/histogram/look';
import { useEvent } from '../hooks/useEvent';
import type { Histogram } from '../model/histogram';
import type { Rect } from '../model/rect';
import { GpuView, type ViewProps } from './GpuView';
import { HistogramCursor } from './HistogramCursor';

/** What a `HistogramView` counts, and how it looks. */
export interface HistogramViewProps extends ViewProps, HistogramOptions, ColorProfileOptions, HistogramLook {
  /** With none, the view shows its placeholder. */
  source: ImageSource | null | undefined;
  /** The pixels to count. Default: all. */
  region?: Rect;
  /** Shows the counts of the bin under the pointer, or chosen with the arrow keys. Default: `true`. */
  readout?: boolean;
  /** Called with each histogram that is drawn. Without it, counts leave the GPU only for the read-out. */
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
      readout = true,
      onHistogram,
      children,
      ...rest
    },
    ref,
  ) {
    const { channels, background, shape, scale, clipping, grid, ...view } = rest;
    const look = { channels, background, shape, scale, clipping, grid };
    const [latest] = useState(() => createStore<Histogram | undefined>(() => undefined));
    const [inspecting, setInspecting] = useState(false);
    const report = useEvent((histogram: Histogram) => {
      latest.setState(histogram, true);
      onHistogram?.(histogram);
    });
    const props = {
      source,
      bins,
      linear,
      colorProfile,
      region,
      look,
      onHistogram: inspecting || onHistogram ? report : undefined,
    };

    return (
      <GpuView
        ref={ref}
        make={makeHistogram}
        props={props}
        role={readout || children || view.alt ? 'group' : 'img'}
        aria-label={`Histogram in ${bins} bins`}
        {...view}
      >
        {readout && source && (
          <HistogramCursor latest={latest} bins={bins} look={look} onActive={setInspecting} />
        )}
        {children}
      </GpuView>
    );
  },
);
