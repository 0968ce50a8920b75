import { forwardRef } from 'react';
import type { ViewHandle } from '../../../gpu/core/coordinator';
import type { PlaneName } from '../../../model/volume/planes';
import { Crosshair } from '../parts/Crosshair';
import { Measurements } from '../parts/Measurements';
import { OrientationLabels } from '../parts/OrientationLabels';
import { ScaleBar } from '../parts/ScaleBar';
import { VolumeViewport, type VolumeViewportProps } from '../VolumeViewport';
import { PaneHeader } from './PaneHeader';

/** One of the panes of a grid. */
export type PaneName = PlaneName | '3d';

/** Which pane an `MprPane` is. The rest is as for a `VolumeViewport`, but `mode` is only the 3D pane's. */
export interface MprPaneProps extends Omit<VolumeViewportProps, 'name' | 'plane'> {
  /** A slice's plane, or `3d`. */
  name: PaneName;
  /** Shows a button that sets the viewer's `maximized`. Default: `false`. */
  maximizable?: boolean;
}

const HOME = { azimuth: 30, elevation: 10, zoom: 1.3 };

/** A view with a grid's parts in it: its title, the crosshair, the patient's sides, a scale and the measurements. */
export const MprPane = /* @__PURE__ */ forwardRef<ViewHandle, MprPaneProps>(function MprPane(
  { name, maximizable = false, mode, align, defaults, children, ...view },
  ref,
) {
  const isSlice = name !== '3d';
  return (
    <VolumeViewport
      ref={ref}
      aria-label={`${name} pane`}
      {...view}
      mode={isSlice ? 'slice' : mode}
      plane={isSlice ? name : undefined}
      align={isSlice ? (align ?? 'scan') : align}
      defaults={{ camera: isSlice ? undefined : HOME, ...defaults }}
    >
      <Crosshair />
      <OrientationLabels />
      <ScaleBar />
      <Measurements />
      {children}
      <PaneHeader name={name} maximizable={maximizable} />
    </VolumeViewport>
  );
});
