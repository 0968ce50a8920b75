import { forwardRef, useEffect, useMemo, useState, type CSSProperties, type HTMLAttributes } from 'react';
import { useStore } from 'zustand';
import type { Gestures } from '../../gpu/core/pointer/gate';
import type { ViewHandle } from '../../gpu/core/view/types';
import type { StreamStatus, VolumeLook } from '../../gpu/volume/types';
import { useEvent } from '../../hooks/useEvent';
import { useGpu } from '../../hooks/useGpu';
import { useFreshState } from '../../hooks/volume/useFreshState';
import { fieldOf, useLinked } from '../../hooks/volume/useLinked';
import { useLinkedValues, type LinkedProps } from '../../hooks/volume/useLinkedValues';
import { useOpenedVolume } from '../../hooks/volume/useOpenedVolume';
import type { GpuViewError } from '../../model/errors';
import { findLabelMap } from '../../model/volume/overlays';
import { PLANE_NAMES } from '../../model/volume/planes';
import type { VolumeMode } from '../../model/volume/viewerState';
import { ErrorMessage } from '../ErrorMessage';
import type { ViewProps } from '../GpuView';
import { Crosshair } from './Crosshair';
import { Measurements } from './Measurements';
import { MprToolbar } from './MprToolbar';
import { OrientationLabels } from './OrientationLabels';
import { PaneHeader } from './PaneHeader';
import { Readout } from './Readout';
import { ScaleBar } from './ScaleBar';
import { splitProps } from './splitProps';
import { FONT, PANEL, TEXT } from './theme';
import { TimeControl } from './TimeControl';
import { usePaneHandles } from './usePaneHandles';
import { VolumeViewport, type VolumeViewportProps } from './VolumeViewport';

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
  /** Default: `true`. */
  show3d?: boolean;
  /** Of the 3D pane. Default: `composite`. */
  mode?: VolumeMode;
  onModeChange?(mode: VolumeMode): void;
  /** Default: `true`. */
  toolbar?: boolean;
  /** For a volume that is drawn from bricks: called with a pane's name as its bricks arrive. */
  onStream?(status: StreamStatus, pane: 'axial' | 'coronal' | 'sagittal' | '3d'): void;
}

const ROOT: CSSProperties = {
  display: 'flex',
  flexDirection: 'column',
  contain: 'layout',
  background: PANEL,
  color: TEXT,
  font: FONT,
  colorScheme: 'var(--gpu-views-scheme, dark)',
};
const PANE: CSSProperties = { height: '100%', minHeight: 0 };
/** A label map by itself is all labels, with no tissue to hide them. */
const CLEAR = [{ value: 0, color: '#000', opacity: 0 }];
const HOME = { azimuth: 30, elevation: 10, zoom: 1.3 };

/** Axial, coronal and sagittal slices and a 3D view, linked, with a clinical viewer's tools. */
export const MprGrid = /* @__PURE__ */ forwardRef<ViewHandle, MprGridProps>(function MprGrid(all, ref) {
  const [look, linkedProps, rest] = splitProps(all);
  const {
    volume: source,
    show3d = true,
    toolbar = true,
    mode: givenMode,
    onModeChange,
    placeholder,
    fallback,
    onReady,
    onError,
    onWarning,
    onStream,
    pixelRatio,
    interactive,
    gestures = 'greedy',
    style,
    children,
    ...div
  } = rest;
  const { volume, whole, error: loadError } = useOpenedVolume(source);
  const { viewer, onPositionChange, onWindowChange, onTimePointChange, position, window, timePoint } =
    useLinkedValues(linkedProps);
  useFreshState(viewer, volume, linkedProps);
  const [mode = 'composite', setMode] = useLinked(viewer, fieldOf('mode'), givenMode, onModeChange);
  const maximized = useStore(viewer, (state) => state.maximized);
  const hasCurve = useStore(viewer, (state) => Boolean(state.preset ?? state.transferFunction));
  const inLabel = useMemo(() => whole && findLabelMap(whole), [whole]);
  const isLabelMap = inLabel && !look.labels && !hasCurve;

  const names = [...PLANE_NAMES, ...(show3d ? (['3d'] as const) : [])];
  const visible = names.filter((name) => name === maximized || !names.some((other) => other === maximized));

  const gpu = useGpu();
  const [outcomes, setOutcomes] = useState<Record<string, GpuViewError | 'ready' | undefined>>({});
  // Without a volume there are no panes, and the next ones start afresh.
  if (!volume && Object.keys(outcomes).length > 0) setOutcomes({});
  const failure = gpu.error ?? loadError;
  const handles = usePaneHandles(ref, {
    visible,
    failure,
    isLoading: Boolean(source) && !volume && !failure,
  });
  const error =
    failure ??
    (volume && visible.map((name) => outcomes[name]).find((outcome) => typeof outcome === 'object'));
  const status =
    gpu.status === 'unsupported'
      ? 'unsupported'
      : error
        ? 'error'
        : volume && visible.every((name) => outcomes[name])
          ? 'ready'
          : 'loading';
  const notify = useEvent(() => (error ? onError?.(error) : status === 'ready' && onReady?.()));
  useEffect(() => void notify(), [notify, status, error]);

  const columns = visible.length === 4 ? 2 : visible.length;
  const grid = `repeat(${visible.length / columns}, minmax(0, 1fr)) / repeat(${columns}, minmax(0, 1fr))`;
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
          {volume && (
            <TimeControl
              volume={whole ?? volume}
              viewer={viewer}
              value={timePoint}
              onChange={onTimePointChange}
              style={{ flex: 1, minWidth: 180, padding: 0 }}
            />
          )}
        </MprToolbar>
      )}
      <div
        style={{
          position: 'relative',
          flex: '1 1 auto',
          width: '100%',
          minHeight: 0,
          aspectRatio: show3d ? '4 / 3' : '3 / 1',
        }}
      >
        <div style={{ position: 'absolute', inset: 0, display: 'grid', gridTemplate: grid, gap: 2 }}>
          {volume &&
            !failure &&
            names.map((name) => (
              <VolumeViewport
                key={name}
                ref={(handle) => void handles.set(name, handle)}
                {...{
                  ...look,
                  volume,
                  viewer,
                  position,
                  window,
                  timePoint,
                  onPositionChange,
                  onWindowChange,
                  onTimePointChange,
                  fallback,
                  pixelRatio,
                  interactive,
                  gestures,
                }}
                {...(name === '3d' ? { mode } : { mode: 'slice', plane: name, align: look.align ?? 'scan' })}
                {...(whole && isLabelMap && { labels: { volume: whole, opacity: 1, outline: false } })}
                defaults={{
                  camera: name === '3d' ? HOME : undefined,
                  position: inLabel,
                  transferFunction: isLabelMap ? CLEAR : undefined,
                }}
                aria-label={`${name} pane`}
                style={{ ...PANE, display: visible.includes(name) ? undefined : 'none' }}
                onWarning={(warning) =>
                  (name === visible[0] || warning.code === 'chunks-failed') && onWarning?.(warning)
                }
                onStream={(status) => onStream?.(status, name)}
                onReady={() => setOutcomes((before) => ({ ...before, [name]: 'ready' }))}
                onError={(found) => setOutcomes((before) => ({ ...before, [name]: found }))}
              >
                <Crosshair />
                <OrientationLabels />
                <ScaleBar />
                <Measurements />
                {name === visible[0] && <Readout />}
                <PaneHeader
                  name={name}
                  isMaximized={name === maximized}
                  onToggle={() => viewer.setState({ maximized: name === maximized ? undefined : name })}
                />
              </VolumeViewport>
            ))}
        </div>
        {status === 'loading' && !volume && placeholder}
        {failure &&
          (fallback === undefined ? (
            <ErrorMessage error={failure} hasPicture={false} />
          ) : typeof fallback === 'function' ? (
            fallback(failure)
          ) : (
            fallback
          ))}
        {children}
      </div>
    </div>
  );
});
