import { forwardRef, useCallback, useEffect, useState, type ReactNode, type RefAttributes } from 'react';
import type { InputFor } from '../../gpu/core/inputTypes/inputOf';
import type { GestureProps } from '../../gpu/core/pointer/gate';
import type { ViewHandle } from '../../gpu/core/coordinator';
import { makeVolume } from '../../gpu/volume/coordinator';
import type { DisplayedVolume, VolumeDisplay } from '../../gpu/volume/types';
import { useCamera, type CameraProps } from '../../hooks/useCamera';
import { useEvent } from '../../hooks/useEvent';
import { useFreshState } from '../../hooks/volume/useFreshState';
import { useLinked, type Field } from '../../hooks/volume/useLinked';
import { useLinkedValues, type LinkedProps } from '../../hooks/volume/useLinkedValues';
import { useProvenance } from '../../hooks/volume/useProvenance';
import type { Camera } from '../../model/geometry/camera';
import type { Warning } from '../../model/errors';
import { middleVoxelOf } from '../../model/volume/grid';
import { GpuView, type ViewProps } from '../GpuView';
import type { Statics } from '../statics';
import { PaneContext, type Pane } from './pane';
import { SliceSurface } from './SliceSurface';
import { splitProps } from './splitProps';
import { NOTICE } from './theme';
import { usePicking } from './usePicking';

/** The volume that a `VolumeViewport` shows, its look and its camera. */
export interface VolumeViewportProps
  extends ViewProps, VolumeDisplay, LinkedProps, CameraProps, GestureProps {
  /** Views of one viewer that have the same name share a camera. Default: the plane's name, or `3d`. */
  name?: string;
  /** What to use while neither a prop nor the viewer has a value. */
  defaults?: Pick<VolumeDisplay, 'position' | 'transferFunction'> & Pick<CameraProps, 'camera'>;
  /** `false` leaves the pointer, the wheel and the keys to the page. Default: `true`. */
  interactive?: boolean;
  /** Called with each of the volume's `warnings`, and when the view shows it reduced or in part, which it also says itself. */
  onWarning?(warning: Warning): void;
}

/** The same props, with an `input` that fits the text of the shader. */
interface CheckedProps<Shader extends string>
  extends Omit<VolumeViewportProps, 'input' | 'ref'>, RefAttributes<ViewHandle> {
  /** WGSL source. Written as a literal, it gives `input` its type. */
  shader?: Shader;
  /** Values by the names of the shader's variables and overrides, or a store of them. */
  input?: InputFor<Shader>;
}

interface VolumeViewportComponent extends Statics<VolumeViewportProps> {
  /** Its `input` is checked against the text of its shader. */
  <Shader extends string = string>(props: CheckedProps<Shader>): ReactNode;
}

/** However large a volume is, it can be magnified until a picture shows about this many voxels across. */
const FEWEST_VOXELS_SEEN = 16;

function cameraNamed(name: string): Field<Partial<Camera>> {
  return {
    read: ({ cameras }) => cameras[name],
    write: (camera, { cameras }) => ({ cameras: { ...cameras, [name]: camera } }),
  };
}

/** Shows a medical volume: ray cast in 3D, or as a slice. Parts such as `Crosshair` go inside it. */
export const VolumeViewport = /* @__PURE__ */ forwardRef<ViewHandle, VolumeViewportProps>(
  function VolumeViewport(all, ref) {
    const [appearance, linked, rest] = splitProps(all);
    const {
      volume,
      mode,
      plane = 'axial',
      name,
      defaults,
      interactive = true,
      gestures,
      camera: given,
      onCameraChange,
      onWarning,
      onStream,
      clearColor = '#000',
      children,
      ...view
    } = rest;
    const {
      viewer,
      onPositionChange,
      onWindowChange,
      position = defaults?.position,
      window,
      preset,
      transferFunction,
      gradientOpacity,
      channels,
      timePoint = 0,
    } = useLinkedValues(linked);
    const isSlice = mode === 'slice';
    const field = cameraNamed(name ?? (!isSlice ? '3d' : typeof plane === 'string' ? plane : 'oblique'));
    const [placed = defaults?.camera ?? {}, place] = useLinked(
      viewer,
      field,
      given,
      onCameraChange as (camera: Partial<Camera>) => void,
    );
    const [shown, setShown] = useState<DisplayedVolume>();
    useFreshState(viewer, { source: volume, opened: shown?.volume }, linked);
    const noteDrawn = useProvenance(viewer);
    const onShow = useCallback(
      (next: DisplayedVolume | undefined) => {
        noteDrawn(next?.volume);
        setShown(next);
      },
      [noteDrawn],
    );
    const mostZoom = shown && Math.max(...shown.volume.dimensions) / FEWEST_VOXELS_SEEN;
    const [camera, onMove] = useCamera({ camera: placed, onCameraChange: place }, undefined, mostZoom);

    const pane: Pane | undefined = shown && {
      ...shown,
      viewer,
      isSlice,
      timePoint,
      window: window ?? shown.window,
      cursor: position ?? middleVoxelOf(shown.volume),
    };
    const picking = usePicking(interactive ? pane : undefined, onPositionChange);
    const warning = shown?.warnings[0];
    const warn = useEvent(onWarning);
    const reportStream = useEvent(onStream);
    const ofFile = shown?.volume.warnings;
    useEffect(() => ofFile?.forEach((one) => warn(one)), [ofFile, warn]);
    const { code, message } = warning ?? {};
    useEffect(() => {
      if (code && message) warn({ code, message });
    }, [code, message, warn]);

    // Each mode gets only the values that it draws, so that a change to another's costs it nothing.
    const used = isSlice
      ? { position, window, plane }
      : mode === undefined || mode === 'composite'
        ? {
            preset,
            gradientOpacity,
            transferFunction: transferFunction ?? (preset ? undefined : defaults?.transferFunction),
          }
        : mode === 'iso'
          ? {}
          : { window };
    const props = {
      ...appearance,
      ...used,
      volume,
      mode,
      channels,
      timePoint,
      camera,
      gestures,
      onShow,
      onStream: reportStream,
      onMove: interactive ? onMove : undefined,
    };
    const surface = interactive && isSlice && pane && (
      <SliceSurface
        pane={pane}
        gestures={gestures}
        onPositionChange={onPositionChange}
        onWindowChange={onWindowChange}
        onMove={onMove}
      />
    );
    const notice = warning && (
      <div role="status" style={NOTICE}>
        {warning.message}
      </div>
    );
    return (
      <PaneContext.Provider value={pane}>
        <GpuView
          ref={ref}
          make={makeVolume}
          props={props}
          role="group"
          clearColor={clearColor}
          onWarning={onWarning}
          {...picking}
          {...view}
        >
          {(surface || notice || children) && (
            <>
              {surface}
              {notice}
              {children}
            </>
          )}
        </GpuView>
      </PaneContext.Provider>
    );
  },
) as VolumeViewportComponent;
