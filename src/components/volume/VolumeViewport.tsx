import { forwardRef, useCallback, useState, type ReactNode, type RefAttributes } from 'react';
import type { InputFor } from '../../gpu/core/inputTypes/inputOf';
import type { GestureProps } from '../../gpu/core/pointer/gate';
import type { Include } from '../../gpu/core/library/library';
import type { ViewHandle } from '../../gpu/core/coordinator';
import { makeVolume } from '../../gpu/volume/coordinator';
import type { DisplayedVolume, VolumeDisplay } from '../../gpu/volume/types';
import { useCamera, type CameraProps } from '../../hooks/useCamera';
import { useEvent } from '../../hooks/useEvent';
import { useConfirmLeave } from '../../hooks/volume/useConfirmLeave';
import { useFreshState } from '../../hooks/volume/useFreshState';
import { useLinked, type Field } from '../../hooks/volume/useLinked';
import { useLinkedValues, type LinkedProps } from '../../hooks/volume/useLinkedValues';
import { useProvenance } from '../../hooks/volume/useProvenance';
import { sameValue } from '../../model/equality';
import type { Camera, CameraMove } from '../../model/geometry/camera';
import { openingPositionOf } from '../../model/volume/acquiredSlices';
import { GpuView, type ViewProps } from '../GpuView';
import type { Statics } from '../statics';
import { Notice, useNotice } from './Notice';
import { PaneContext, sliceNumbersOf, type Pane } from './pane';
import { SliceSurface } from './SliceSurface';
import { splitProps } from './splitProps';
import { NOTICE } from './theme';
import { handleUndoKeys } from './undoKeys';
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
  /** Whether the browser asks before the page is left with unsaved annotations or segments. Default: `true`. */
  confirmLeave?: boolean;
}

/** The same props, with an `input` that fits the text of the shader. */
interface CheckedProps<Shader extends string, Includes extends readonly Include[]>
  extends Omit<VolumeViewportProps, 'input' | 'include' | 'ref'>, RefAttributes<ViewHandle> {
  /** WGSL source. Written as a literal, it gives `input` its type. */
  shader?: Shader;
  /** Parts of the WGSL library, and modules of your own, that the shader may call. Default: none. */
  include?: Includes;
  /** Values by the names of the shader's variables and overrides, or a store of them. */
  input?: InputFor<Shader, Includes>;
}

interface VolumeViewportComponent extends Statics<VolumeViewportProps> {
  /** Its `input` is checked against the text of its shader. */
  <Shader extends string = string, const Includes extends readonly Include[] = []>(
    props: CheckedProps<Shader, Includes>,
  ): ReactNode;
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
      confirmLeave = true,
      onKeyDown,
      gestures,
      camera: given,
      onCameraChange,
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
    const noteDrawn = useProvenance(viewer, shown);
    const onShow = useCallback(
      (next: DisplayedVolume | undefined) => {
        noteDrawn(next);
        setShown(next);
      },
      [noteDrawn],
    );
    const mostZoom = shown && Math.max(...shown.volume.dimensions) / FEWEST_VOXELS_SEEN;
    const [camera, moveCamera] = useCamera({ camera: placed, onCameraChange: place }, undefined, mostZoom);
    const { segmentation } = appearance;
    const takesInput = interactive && sameValue(shown?.given, { volume, segmentation });
    const onMove = useEvent((move: CameraMove) => {
      if (takesInput) moveCamera(move);
    });
    useConfirmLeave(confirmLeave && viewer);
    useConfirmLeave(confirmLeave && segmentation);

    const pane: Pane | undefined = shown && {
      ...shown,
      viewer,
      isSlice,
      takesInput,
      timePoint,
      window: window ?? shown.window,
      cursor: position ?? openingPositionOf(shown.volume),
    };
    const picking = usePicking(takesInput ? pane : undefined, onPositionChange);
    const reportStream = useEvent(onStream);
    const between = pane && isSlice ? sliceNumbersOf(pane) : [];
    const messages = useNotice(
      shown?.warnings,
      between.length > 1 ? `Interpolated between slices ${between.join(' and ')}.` : undefined,
    );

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
    const notice = messages.length > 0 && <Notice messages={messages} style={NOTICE} />;
    return (
      <PaneContext.Provider value={pane}>
        <GpuView
          ref={ref}
          make={makeVolume}
          props={props}
          role="group"
          interactive={interactive}
          clearColor={clearColor}
          {...picking}
          {...view}
          onKeyDown={(event) => {
            onKeyDown?.(event);
            if (takesInput) handleUndoKeys(viewer, event);
          }}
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
