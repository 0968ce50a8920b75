import { forwardRef, useState, type ReactNode, type RefAttributes } from 'react';
import { createStore } from 'zustand/vanilla';
import type { InputFor } from '../gpu/core/inputTypes/inputOf';
import type { GestureProps } from '../gpu/core/pointer/gate';
import type { Include } from '../gpu/core/library/library';
import type { ViewHandle } from '../gpu/core/coordinator';
import { makeMesh } from '../gpu/mesh/coordinator';
import type { Locate, MeshDisplay, MeshPick } from '../gpu/mesh/types';
import { useCamera, type CameraProps } from '../hooks/useCamera';
import { useEvent } from '../hooks/useEvent';
import { GpuView, type ViewProps } from './GpuView';
import { PlacesContext } from './Hotspot';
import type { Statics } from './statics';
import { pickProps } from './pickProps';

/** The model that a `MeshView` shows, its look and its camera. */
export interface MeshViewProps extends Omit<ViewProps, 'color'>, MeshDisplay, CameraProps, GestureProps {
  /** `false` leaves the pointer, the wheel and the keys to the page. Default: `true`. */
  interactive?: boolean;
  /** Called for a click or a tap on the model, and for Enter with what is in the middle. */
  onPick?(pick: MeshPick): void;
}

/** The same props, with an `input` that fits the text of the shader. */
interface CheckedProps<Shader extends string, Includes extends readonly Include[]>
  extends Omit<MeshViewProps, 'input' | 'include' | 'ref'>, RefAttributes<ViewHandle> {
  /** WGSL source. Written as a literal, it gives `input` its type. */
  shader?: Shader;
  /** Parts of the WGSL library, and modules of your own, that the shader may call. Default: none. */
  include?: Includes;
  /** Values by the names of the shader's variables and overrides, or a store of them. */
  input?: InputFor<Shader, Includes>;
}

interface MeshViewComponent extends Statics<MeshViewProps> {
  /** Its `input` is checked against the text of its shader. */
  <Shader extends string = string, const Includes extends readonly Include[] = []>(
    props: CheckedProps<Shader, Includes>,
  ): ReactNode;
}

/** From a little above and to the side, where a shape is easiest to read. */
export const HOME = { azimuth: 30, elevation: 18 };
const DISPLAY = [
  'mesh',
  'color',
  'texture',
  'wireframe',
  'autoRotate',
  'up',
  'animation',
  'variant',
  'environment',
  'exposure',
  'shadow',
  'pointSize',
  'shader',
  'include',
  'input',
  'vertexEntry',
  'fragmentEntry',
] as const;

/** Shows one model, framed and lit, which a drag turns. */
export const MeshView = /* @__PURE__ */ forwardRef<ViewHandle, MeshViewProps>(function MeshView(all, ref) {
  const [display, rest] = pickProps(all, DISPLAY);
  const {
    camera: given,
    onCameraChange,
    interactive = true,
    gestures,
    onPick,
    depth = true,
    sampleCount = 4,
    ...view
  } = rest;
  const [camera, onMove] = useCamera({ camera: given, onCameraChange }, HOME);
  const [places] = useState(() => createStore<{ locate?: Locate }>(() => ({})));
  const handlePick = useEvent(onPick);
  const props = {
    ...display,
    camera,
    gestures,
    onMove: interactive ? onMove : undefined,
    clearColor: view.clearColor,
    onPick: onPick && handlePick,
    onPlace: useEvent((locate: Locate | undefined) => places.setState({ locate })),
  };
  return (
    <PlacesContext.Provider value={places}>
      <GpuView
        ref={ref}
        make={makeMesh}
        props={props}
        role="group"
        interactive={interactive || onPick !== undefined}
        depth={depth}
        sampleCount={sampleCount}
        {...view}
      />
    </PlacesContext.Provider>
  );
}) as MeshViewComponent;
