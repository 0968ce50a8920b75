import type { LinkedValues } from '../../gpu/volume/types';
import type { Vec3 } from '../../model/geometry/vector';
import type { PresetName } from '../../model/volume/appearance/presets';
import type { VolumeWindow } from '../../model/volume/appearance/window';
import { fieldOf, useLinked, type Field } from './useLinked';
import { useVolumeViewer, type VolumeViewer } from './useVolumeViewer';

/** The values that linked views share, and their handlers. */
export interface LinkedProps extends LinkedValues {
  /** Links this to every other view and control that has the same one. Default: one of its own. */
  viewer?: VolumeViewer;
  /** Called as the cursor is moved. With `position` it makes that controlled. */
  onPositionChange?(position: Vec3): void;
  /** Called as the window is changed. With `window` it makes that controlled. */
  onWindowChange?(window: VolumeWindow): void;
  /** Called as the time point is changed. With `timePoint` it makes that controlled. */
  onTimePointChange?(timePoint: number): void;
}

/** Choosing a preset gives up a curve that was edited. */
export const PRESET: Field<PresetName> = {
  read: ({ preset }) => preset,
  write: (preset) => ({ preset, transferFunction: undefined }),
};

/** The props with every shared value filled in from the viewer, and with handlers that change it there. */
export function useLinkedValues(
  props: LinkedProps,
): LinkedValues & Required<Omit<LinkedProps, keyof LinkedValues>> {
  const own = useVolumeViewer();
  const { viewer = own } = props;
  const [position, onPositionChange] = useLinked(
    viewer,
    fieldOf('position'),
    props.position,
    props.onPositionChange,
  );
  const [window, onWindowChange] = useLinked(viewer, fieldOf('window'), props.window, props.onWindowChange);
  const [timePoint, onTimePointChange] = useLinked(
    viewer,
    fieldOf('timePoint'),
    props.timePoint,
    props.onTimePointChange,
  );
  const [preset] = useLinked(viewer, PRESET, props.preset);
  const [transferFunction] = useLinked(viewer, fieldOf('transferFunction'), props.transferFunction);
  const [gradientOpacity] = useLinked(viewer, fieldOf('gradientOpacity'), props.gradientOpacity);
  const [channels] = useLinked(viewer, fieldOf('channels'), props.channels);
  return {
    viewer,
    position,
    window,
    timePoint,
    preset,
    transferFunction,
    gradientOpacity,
    channels,
    onPositionChange,
    onWindowChange,
    onTimePointChange,
  };
}
