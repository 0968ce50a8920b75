import {
  forwardRef,
  useEffect,
  useMemo,
  useState,
  type CSSProperties,
  type HTMLAttributes,
  type ReactNode,
} from 'react';
import { useStore } from 'zustand';
import type { Gestures } from '../../../gpu/core/pointer/gate';
import type { ViewHandle } from '../../../gpu/core/coordinator';
import { refuseSrc } from '../../../gpu/core/view/subject';
import type { StreamStatus, VolumeLook } from '../../../gpu/volume/types';
import { useEvent } from '../../../hooks/useEvent';
import { useWarnings } from '../../../hooks/useWarnings';
import { useConfirmLeave } from '../../../hooks/volume/useConfirmLeave';
import { useFreshState } from '../../../hooks/volume/useFreshState';
import { fieldOf, useLinked } from '../../../hooks/volume/useLinked';
import { useLinkedValues, type LinkedProps } from '../../../hooks/volume/useLinkedValues';
import { useOpenedVolume } from '../../../hooks/volume/useOpenedVolume';
import type { GpuViewError, Warning } from '../../../model/errors';
import type { Segmentation } from '../../../model/segmentation/types';
import { isShape } from '../../../model/volume/annotations';
import { findLabelMap } from '../../../model/volume/appearance/overlays';
import { PLANE_NAMES } from '../../../model/volume/planes';
import type { VolumeMode } from '../../../model/volume/viewerState';
import { ErrorMessage } from '../../ErrorMessage';
import type { ViewProps } from '../../GpuView';
import { Readout } from '../parts/Readout';
import { splitProps } from '../splitProps';
import { Notice, NoticeContext, type Messages } from '../Notice';
import { THEMED } from '../theme';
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
    Pick<VolumeViewportProps, 'volume' | 'interactive' | 'confirmLeave' | 'onWarning'>,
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
  /** Adds the tools for regions, probes and notes. Default: where there is a segmentation or one of those. */
  annotate?: boolean;
  /** Called with a segmentation that was among the files of `volume`. It shows unless the prop `segmentation` is set. */
  onSegmentation?(segmentation: Segmentation): void;
  /** For a volume that is drawn from bricks: called with a pane's name as its bricks arrive. */
  onStream?(status: StreamStatus, pane: PaneName): void;
}

const ROOT: CSSProperties = {
  ...THEMED,
  display: 'flex',
  flexDirection: 'column',
  contain: 'layout',
  isolation: 'isolate',
};
/** In a low grid the panes give way to a notice, until they are small. Then the notice does. */
const STAGE: CSSProperties = {
  position: 'relative',
  flex: '1 1000 auto',
  width: '100%',
  minHeight: 'min(100%, 64px)',
};
const PANE: CSSProperties = { height: '100%', minHeight: 0 };
const FOOTER: CSSProperties = { maxHeight: '6em', overflow: 'hidden', padding: '4px 8px' };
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
    confirmLeave = true,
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
  const hasShapes = useStore(viewer, (state) => state.annotations.some(isShape));
  const inLabel = useMemo(() => whole && findLabelMap(whole), [whole]);
  const isLabelMap = inLabel && !appearance.labels && !hasCurve;

  const found = useFoundSegmentation(appearance.segmentation === undefined ? opened : {});
  const segmentation = appearance.segmentation ?? found.value;
  useConfirmLeave(confirmLeave && viewer);
  useConfirmLeave(confirmLeave && segmentation);
  // The tools stay when the last shape is removed.
  const [hadShapes, setHadShapes] = useState(false);
  if (hasShapes && !hadShapes) setHadShapes(true);
  const drawing = useDrawingParts(annotate ?? (Boolean(segmentation) || hadShapes));
  const { DrawingToolbar, DrawingLayer } = drawing.value ?? {};
  const problem = found.error ?? drawing.error;
  const warn = useWarnings(onWarning, source);
  const [messages, setMessages] = useState<Messages>({});
  const announce = useEvent(() => {
    if (found.value) onSegmentation?.(found.value);
    for (const { code, message } of problem ? [problem] : (found.value?.warnings ?? []))
      warn({ code, message });
  });
  useEffect(() => {
    announce();
  }, [announce, found.value, problem]);

  const names: PaneName[] = show3d ? [...PLANE_NAMES, '3d'] : PLANE_NAMES;
  const visible = names.some((name) => name === maximized)
    ? names.filter((name) => name === maximized)
    : names;
  const hasPanes = volume !== undefined && !found.isSearching;
  const hasSrc = 'src' in div && div.src !== undefined;
  const srcError = useMemo(() => (hasSrc ? refuseSrc({ volume: undefined }) : undefined), [hasSrc]);
  const { status, failure, report } = useGridStatus({
    visible,
    hasPanes,
    loadError: srcError ?? opened.error,
    onReady,
    onError,
  });
  const handles = usePaneHandles(ref, {
    visible,
    failure,
    isLoading: Boolean(source) && !hasPanes && !failure,
  });

  function warnFromPane(warning: Warning): void {
    if (warning.code !== 'segmentation-left-out' || !(found.value || found.error)) warn(warning);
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
        confirmLeave={false}
        gestures={gestures}
        style={{ ...PANE, display: visible.includes(name) ? undefined : 'none' }}
        onPositionChange={onPositionChange}
        onWindowChange={onWindowChange}
        onTimePointChange={onTimePointChange}
        onWarning={warnFromPane}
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
        {panes && (
          <div style={layoutFor(visible.length)}>
            <NoticeContext.Provider value={setMessages}>{panes}</NoticeContext.Provider>
          </div>
        )}
        {status === 'loading' && !hasPanes && placeholder}
        {failure && explain(failure, fallback, !children)}
        {children}
      </div>
      <Notice
        messages={[...Object.values(messages), problem?.message].flatMap((some) => some ?? [])}
        style={FOOTER}
      />
    </div>
  );
});

function layoutFor(paneCount: number): CSSProperties {
  const columns = paneCount === 4 ? 2 : paneCount;
  const gridTemplate = `repeat(${paneCount / columns}, minmax(0, 1fr)) / repeat(${columns}, minmax(0, 1fr))`;
  return { position: 'absolute', inset: 0, display: 'grid', gridTemplate, gap: 2 };
}

function explain(failure: GpuViewError, fallback: ViewProps['fallback'], isAlone: boolean): ReactNode {
  if (fallback === undefined) return <ErrorMessage error={failure} isAlone={isAlone} />;
  return typeof fallback === 'function' ? fallback(failure) : fallback;
}
