import {
  forwardRef,
  useEffect,
  useMemo,
  type CSSProperties,
  type HTMLAttributes,
  type ReactNode,
} from 'react';
import { useStore } from 'zustand';
import type { Gestures } from '../../../gpu/core/pointer/gate';
import type { ViewHandle } from '../../../gpu/core/coordinator';
import type { StreamStatus, VolumeLook } from '../../../gpu/volume/types';
import { useEvent } from '../../../hooks/useEvent';
import { useFreshState } from '../../../hooks/volume/useFreshState';
import { fieldOf, useLinked } from '../../../hooks/volume/useLinked';
import { useLinkedValues, type LinkedProps } from '../../../hooks/volume/useLinkedValues';
import { useOpenedVolume } from '../../../hooks/volume/useOpenedVolume';
import type { GpuViewError, Warning } from '../../../model/errors';
import type { Segmentation } from '../../../model/segmentation/types';
import { findLabelMap } from '../../../model/volume/appearance/overlays';
import { PLANE_NAMES } from '../../../model/volume/planes';
import type { VolumeMode } from '../../../model/volume/viewerState';
import { ErrorMessage } from '../../ErrorMessage';
import type { ViewProps } from '../../GpuView';
import { Readout } from '../parts/Readout';
import { splitProps } from '../splitProps';
import { NOTICE, THEMED } from '../theme';
import { TimeControl } from '../controls/TimeControl';
import type { VolumeViewportProps } from '../VolumeViewport';
import { MprPane, type PaneName } from './MprPane';
import { MprToolbar } from './MprToolbar';
import { useDrawingParts, useFoundSegmentation } from './useDrawingParts';
import { useGridStatus } from './useGridStatus';
import { usePaneHandles } from './usePaneHandles';

/** The volume that an `MprGrid` shows, its look and its panes. */
export interface MprGridProps
  extends
    Omit<HTMLAttributes<HTMLDivElement>, 'onError'>,
    Pick<ViewProps, 'placeholder' | 'fallback' | 'onReady' | 'onError' | 'pixelRatio'>,
    Pick<VolumeViewportProps, 'volume' | 'interactive' | 'onWarning'>,
    VolumeLook,
    LinkedProps {
  /** As a view's, but the default is `greedy` in any page. */
  gestures?: Gestures;
  /** Whether there is a 3D pane. Default: `true`. */
  show3d?: boolean;
  /** Of the 3D pane. Default: `composite`. */
  mode?: VolumeMode;
  /** Called when the toolbar sets another mode. */
  onModeChange?(mode: VolumeMode): void;
  /** Whether there are tools above the panes. Default: `true`. */
  toolbar?: boolean;
  /** Adds the tools for regions, probes and notes. Default: where there is a segmentation or an annotation. */
  annotate?: boolean;
  /** Called with a segmentation that was among the files of `volume`. It shows unless the prop `segmentation` is set. */
  onSegmentation?(segmentation: Segmentation): void;
  /** For a volume that is drawn from bricks: called with a pane's name as its bricks arrive. */
  onStream?(status: StreamStatus, pane: PaneName): void;
}

const ROOT: CSSProperties = { ...THEMED, display: 'flex', flexDirection: 'column', contain: 'layout' };
const STAGE: CSSProperties = { position: 'relative', flex: '1 1 auto', width: '100%', minHeight: 0 };
const PANE: CSSProperties = { height: '100%', minHeight: 0 };
/** A label map by itself is all labels, with no tissue to hide them. */
const CLEAR = [{ value: 0, color: '#000', opacity: 0 }];

/** Axial, coronal and sagittal slices and a 3D view, linked, with a clinical viewer's tools. */
export const MprGrid = /* @__PURE__ */ forwardRef<ViewHandle, MprGridProps>(function MprGrid(all, ref) {
  const [appearance, linkedProps, rest] = splitProps(all);
  const {
    volume: source,
    show3d = true,
    toolbar = true,
    annotate,
    mode: givenMode,
    onModeChange,
    placeholder,
    fallback,
    onReady,
    onError,
    onWarning,
    onStream,
    onSegmentation,
    pixelRatio,
    interactive,
    gestures = 'greedy',
    style,
    children,
    ...div
  } = rest;
  const opened = useOpenedVolume(source);
  const { volume, whole } = opened;
  const { viewer, onPositionChange, onWindowChange, onTimePointChange, position, window, timePoint } =
    useLinkedValues(linkedProps);
  useFreshState(viewer, { source: volume, opened: volume }, linkedProps);
  const [mode = 'composite', setMode] = useLinked(viewer, fieldOf('mode'), givenMode, onModeChange);
  const maximized = useStore(viewer, (state) => state.maximized);
  const hasCurve = useStore(viewer, (state) => Boolean(state.preset ?? state.transferFunction));
  const hasAnnotations = useStore(viewer, (state) => state.annotations !== undefined);
  const inLabel = useMemo(() => whole && findLabelMap(whole), [whole]);
  const isLabelMap = inLabel && !appearance.labels && !hasCurve;

  const found = useFoundSegmentation(appearance.segmentation === undefined ? opened : {});
  const segmentation = appearance.segmentation ?? found.value;
  const drawing = useDrawingParts(annotate ?? (Boolean(segmentation) || hasAnnotations));
  const { DrawingToolbar, DrawingLayer } = drawing.value ?? {};
  const problem = found.error ?? drawing.error;
  const announce = useEvent(() => {
    if (found.value) onSegmentation?.(found.value);
    for (const { code, message } of problem ? [problem] : (found.value?.warnings ?? []))
      onWarning?.({ code, message });
  });
  useEffect(() => {
    announce();
  }, [announce, found.value, problem]);

  const names: PaneName[] = show3d ? [...PLANE_NAMES, '3d'] : PLANE_NAMES;
  const visible = names.some((name) => name === maximized)
    ? names.filter((name) => name === maximized)
    : names;
  const hasPanes = volume !== undefined && !found.isSearching;
  const { status, failure, report } = useGridStatus({
    visible,
    hasPanes,
    loadError: opened.error,
    onReady,
    onError,
  });
  const handles = usePaneHandles(ref, {
    visible,
    failure,
    isLoading: Boolean(source) && !hasPanes && !failure,
  });

  function warnFrom(name: PaneName, warning: Warning): void {
    if (warning.code === 'segmentation-left-out' && (found.value || found.error)) return;
    if (name === visible[0] || warning.code === 'chunks-failed') onWarning?.(warning);
  }

  const panes =
    hasPanes &&
    !failure &&
    names.map((name) => (
      <MprPane
        key={name}
        ref={(handle) => {
          handles.set(name, handle);
        }}
        name={name}
        maximizable
        {...appearance}
        volume={volume}
        segmentation={segmentation}
        labels={whole && isLabelMap ? { volume: whole, opacity: 1, outline: false } : appearance.labels}
        defaults={{ position: inLabel, transferFunction: isLabelMap ? CLEAR : undefined }}
        mode={mode}
        viewer={viewer}
        position={position}
        window={window}
        timePoint={timePoint}
        fallback={fallback}
        pixelRatio={pixelRatio}
        interactive={interactive}
        gestures={gestures}
        style={{ ...PANE, display: visible.includes(name) ? undefined : 'none' }}
        onPositionChange={onPositionChange}
        onWindowChange={onWindowChange}
        onTimePointChange={onTimePointChange}
        onWarning={(warning) => warnFrom(name, warning)}
        onStream={(stream) => onStream?.(stream, name)}
        onReady={() => report(name, 'ready')}
        onError={(error) => report(name, error)}
      >
        {name === visible[0] && <Readout />}
        {DrawingLayer && <DrawingLayer />}
      </MprPane>
    ));

  return (
    <div
      role="group"
      aria-label="Volume viewer"
      {...div}
      data-mpr-grid
      data-status={status}
      style={{ ...ROOT, ...style }}
    >
      {toolbar && (
        <MprToolbar viewer={viewer} mode={show3d ? mode : undefined} onModeChange={setMode}>
          <TimeControl
            volume={whole ?? volume}
            viewer={viewer}
            value={timePoint}
            onChange={onTimePointChange}
            style={{ flex: 1, minWidth: 180, padding: 0 }}
          />
        </MprToolbar>
      )}
      {toolbar && DrawingToolbar && (
        <DrawingToolbar
          viewer={viewer}
          volume={whole ?? volume}
          segmentation={segmentation}
          style={{ paddingTop: 0 }}
        />
      )}
      <div style={{ ...STAGE, aspectRatio: show3d ? '4 / 3' : '3 / 1' }}>
        <div style={layoutFor(visible.length)}>{panes}</div>
        {status === 'loading' && !hasPanes && placeholder}
        {problem && (
          <div role="status" style={NOTICE}>
            {problem.message}
          </div>
        )}
        {failure && explain(failure, fallback)}
        {children}
      </div>
    </div>
  );
});

function layoutFor(paneCount: number): CSSProperties {
  const columns = paneCount === 4 ? 2 : paneCount;
  const gridTemplate = `repeat(${paneCount / columns}, minmax(0, 1fr)) / repeat(${columns}, minmax(0, 1fr))`;
  return { position: 'absolute', inset: 0, display: 'grid', gridTemplate, gap: 2 };
}

function explain(failure: GpuViewError, fallback: ViewProps['fallback']): ReactNode {
  if (fallback === undefined) return <ErrorMessage error={failure} hasPicture={false} />;
  return typeof fallback === 'function' ? fallback(failure) : fallback;
}
