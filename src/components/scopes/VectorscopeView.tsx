import { forwardRef, type ReactNode } from 'react';
import type { ViewHandle } from '../../gpu/core/coordinator';
import { makeScope, type ScopeProps } from '../../gpu/scopes/coordinator';
import type { ScopeOptions } from '../../gpu/scopes/types';
import { useSize } from '../../hooks/useSize';
import {
  huesOf,
  MOST_CHROMA,
  nameOfHue,
  summarizeVectorscope,
  vectorscopePlot,
  type ScopeCounts,
} from '../../model/image/scopes';
import type { Size } from '../../model/geometry/size';
import { BARS, chromaOf, LUMA_WEIGHTS, type VideoStandard } from '../../model/image/video';
import { GpuView, type ViewProps } from '../GpuView';
import { LABELS } from './labels';
import { ScopeCursor, useInspection, type Inspection, type Reading } from './ScopeCursor';

/** What a `VectorscopeView` plots, and how it looks. */
export interface VectorscopeViewProps extends ViewProps, ScopeOptions {
  /** Shows how much of the picture has the hue under the pointer, or chosen with the arrow keys. Default: `true`. */
  readout?: boolean;
}

interface PartProps {
  size: Size;
  standard: VideoStandard;
}

/** The read-out takes hues ten degrees at a time. */
const SECTORS = 36;
/** In CSS pixels: a smaller scope has no room for labels. */
const LEAST_LABELLED = 110;

/** Plots the colours of an image or a live video by their chroma: Cb to the right, Cr up, and grey in the middle. */
export const VectorscopeView = /* @__PURE__ */ forwardRef<ViewHandle, VectorscopeViewProps>(
  function VectorscopeView(
    {
      source,
      standard = 'bt709',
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
    const [measure, measured] = useSize();
    const size = source && Object.hasOwn(LUMA_WEIGHTS, standard) ? measured : undefined;
    const onCounts = inspection.isActive ? inspection.report : undefined;
    const props: ScopeProps = {
      kind: 'vectorscope',
      source,
      standard,
      brightness,
      grid,
      background,
      colorProfile,
      onCounts,
    };
    return (
      <GpuView ref={ref} make={makeScope} props={props} role="group" aria-label="Vectorscope" {...view}>
        <div ref={measure} aria-hidden style={LABELS}>
          {grid && size && <TargetLabels size={size} standard={standard} />}
        </div>
        {readout && size && <HueCursor inspection={inspection} size={size} standard={standard} />}
        {children}
      </GpuView>
    );
  },
);

/** Each stands beside its box, a little further round. */
function TargetLabels({ size, standard }: PartProps): ReactNode {
  const { width } = vectorscopePlot(size);
  if (width < LEAST_LABELLED) return null;
  return BARS.map(({ letters, color }) => {
    const [cb, cr] = chromaOf(color, standard);
    const outward = (0.75 * width) / (2 * MOST_CHROMA);
    const aside = (0.03 * width + 9) / Math.hypot(cb, cr);
    const left = size.width / 2 + cb * outward + cr * aside;
    const top = size.height / 2 - cr * outward + cb * aside;
    return (
      <span key={letters} style={{ position: 'absolute', left, top, translate: '-50% -50%' }}>
        {letters}
      </span>
    );
  });
}

function HueCursor({
  inspection,
  size,
  standard,
}: PartProps & { inspection: Inspection<ScopeCounts> }): ReactNode {
  function read(counts: ScopeCounts, sector: number): Reading {
    const hues = huesOf(counts, SECTORS);
    const degrees = (360 * sector) / SECTORS;
    const title = `${degrees}°, near ${nameOfHue(degrees, standard)}`;
    const rows = [
      { name: 'pixels', value: `${(100 * hues[sector].share).toFixed(1)}%` },
      { name: 'strongest', value: `${Math.round(100 * hues[sector].chroma)}%` },
    ];
    const radius = vectorscopePlot(size).width / 2;
    return {
      title,
      rows,
      summary: summarizeVectorscope(hues, standard),
      line: {
        left: '50%',
        top: '50%',
        width: radius,
        height: 1,
        transformOrigin: 'left',
        rotate: `${-degrees}deg`,
      },
      across: degrees > 90 && degrees < 270 ? 100 : 0,
    };
  }
  function stepAt([across, down]: number[]): number {
    const turns = Math.atan2((0.5 - down) * size.height, (across - 0.5) * size.width) / (2 * Math.PI);
    return (Math.round(turns * SECTORS) + SECTORS) % SECTORS;
  }
  return <ScopeCursor label="Hue" steps={SECTORS} inspection={inspection} stepAt={stepAt} read={read} />;
}
