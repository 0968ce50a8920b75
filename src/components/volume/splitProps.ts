import type { VolumeLook } from '../../gpu/volume/types';
import type { LinkedProps } from '../../hooks/volume/useLinkedValues';
import { pickProps } from '../pickProps';

// prettier-ignore
const LOOK = [
  'lighting', 'isoValue', 'isoColor', 'align', 'slab', 'interpolation', 'labels', 'fusion', 'step', 'quality', 'debug',
  'clipPlanes', 'crop', 'layers', 'shader', 'include', 'input', 'shadows', 'ambientOcclusion', 'lightDirection',
  'segmentation',
] as const;
// prettier-ignore
const LINKED = [
  'viewer', 'position', 'window', 'preset', 'transferFunction', 'gradientOpacity', 'channels', 'timePoint',
  'onPositionChange', 'onWindowChange', 'onTimePointChange',
] as const;

/** Parts a component's props into how the volume looks, what is linked, and the rest. */
export function splitProps<Props extends VolumeLook & LinkedProps>(props: Props) {
  const [, rest] = pickProps(props, [...LOOK, ...LINKED]);
  return [
    pickProps<VolumeLook, (typeof LOOK)[number]>(props, LOOK)[0],
    pickProps<LinkedProps, (typeof LINKED)[number]>(props, LINKED)[0],
    rest,
  ] as const;
}
