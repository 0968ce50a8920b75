import type { VolumeSource } from '../../io/volumes/loadVolume';
import type { CameraFrame } from '../../model/geometry/camera';
import type { Color } from '../../model/color';
import type { Warning } from '../../model/errors';
import type { Segmentation } from '../../model/segmentation/types';
import type { Size } from '../../model/geometry/size';
import type { Vec3 } from '../../model/geometry/vector';
import type { ChannelSetting } from '../../model/volume/appearance/channels';
import type { Clipping } from '../../model/volume/appearance/clipping';
import type { GradientOpacity } from '../../model/volume/appearance/gradientOpacity';
import type { FusionOverlay, LabelOverlay } from '../../model/volume/appearance/overlays';
import type { Alignment, Plane } from '../../model/volume/planes';
import type { PresetName } from '../../model/volume/appearance/presets';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import type { TransferFunction } from '../../model/volume/appearance/transferFunction';
import type { VolumeMode } from '../../model/volume/viewerState';
import type { Volume } from '../../model/volume/volume';
import type { VolumeWindow } from '../../model/volume/appearance/window';
import type { Include } from '../core/library/library';

/** A further volume, in its own grid. */
export interface VolumeLayer {
  /** A loaded volume. It follows `timePoint` as far as it has them. */
  volume: Volume;
  /** Default: the data chooses. */
  preset?: PresetName;
  /** In place of `preset`. */
  transferFunction?: TransferFunction;
}

/** How a volume is drawn, apart from what linked views share. */
export interface VolumeLook extends Clipping {
  /** For `composite` and `iso`. Default: `true`. */
  lighting?: boolean;
  /** For `composite` and `iso`: matter shades what lies behind it from the key light. Default: `false`. */
  shadows?: boolean;
  /** For `composite` and `iso`: hollows and folds get less light. Default: `false`. */
  ambientOcclusion?: boolean;
  /** Towards the key light, in LPS. Default: above the camera and to its left, turning with it. */
  lightDirection?: Vec3;
  /** For `iso`: the value of the surface. Default: bone for a CT, and otherwise a fifth of the usual range. */
  isoValue?: number;
  /** For `iso`. Default: ivory. */
  isoColor?: Color;
  /** For `slice`. Default: `patient`. */
  align?: Alignment;
  /** For `slice`: a slab this many millimetres thick, by its `max` (default), `min` or `mean`. */
  slab?: { thickness: number; mode?: 'max' | 'min' | 'mean' };
  /** Between voxels. Default: `linear`. */
  interpolation?: 'linear' | 'nearest';
  /** A label map over the volume. Default: none. */
  labels?: LabelOverlay;
  /** A second volume, through a colour map. Default: none. */
  fusion?: FusionOverlay;
  /** From `gpu-views/segmentation`: filled and outlined in a slice, and as surfaces in 3D. Default: none. */
  segmentation?: Segmentation | null;
  /** For `composite` and `iso`: up to four more volumes, mixed with the first along each ray. Default: none. */
  layers?: readonly VolumeLayer[];
  /** For `composite` and `iso`: WGSL with `fn classify(point: VolumePoint) -> vec4f`, which gives colour and opacity. Default: none. */
  shader?: string;
  /** Parts of the WGSL library that `shader` may call. Default: none. */
  include?: readonly Include[];
  /** Values by the names of the shader's variables and overrides, or a store of them. Default: all zero. */
  input?: object;
  /** Between a ray's samples, in voxels along the axis nearest to it, from 0.05 to 4. Opacity does not depend on it. Default: 0.5. */
  step?: number;
  /** `adaptive` draws coarsely while things move, if it must. `cinematic` also traces light at rest. Default: `adaptive`. */
  quality?: 'adaptive' | 'full' | 'cinematic';
  /** Turns optimisations off, to compare pictures. Default: all are on. */
  debug?: {
    /** Samples empty space too. The picture is the same, and slower. Default: `false`. */
    plainMarch?: boolean;
    /** Casts a ray for every pixel, even where a voxel covers many and the picture is smooth. Default: `false`. */
    everyRay?: boolean;
  };
}

/** What linked views share. */
export interface LinkedValues {
  /** The cursor, in LPS millimetres. A slice goes through it. Default: the middle of the middle acquired slice. */
  position?: Vec3;
  /** For `slice` and the projections. Default: the file's, or else the data chooses. */
  window?: VolumeWindow;
  /** For `composite`. Default: the data chooses. */
  preset?: PresetName;
  /** For `composite`, in place of `preset`. */
  transferFunction?: TransferFunction;
  /** For `composite`: scales opacity by how fast the values change, which shows boundaries. Default: none. */
  gradientOpacity?: GradientOpacity;
  /** The channels of a microscope to mix, at most eight. Default: as the file says. */
  channels?: readonly ChannelSetting[];
  /** Default: 0. */
  timePoint?: number;
}

/** What a `VolumeViewport` shows, and how. */
export interface VolumeDisplay extends VolumeLook, LinkedValues {
  /** A `Volume`, a `StreamedVolume`, or anything that `loadVolume` takes. With none, the view shows its placeholder. */
  volume: Volume | StreamedVolume | VolumeSource | null | undefined;
  /** Default: `composite`. */
  mode?: VolumeMode;
  /** For `slice`. Default: `axial`. */
  plane?: Plane;
  /** For a volume that is drawn from bricks: called as they arrive, and as the camera asks for others. */
  onStream?(status: StreamStatus): void;
}

/** How far a view has come with the bricks of its picture. */
export interface StreamStatus {
  /** The level that the picture is drawn from. 0 is the finest. */
  level: number;
  /** How many bricks of that level the picture needs. */
  bricks: number;
  /** How many of those are not there, and are drawn from a coarser level. */
  missing: number;
  /** In bytes: what the view holds of the volume on the GPU. */
  gpuBytes: number;
}

/** What a texture holds of a volume: values to filter, red, green and blue, or labels. */
export type Content = 'values' | 'colors' | 'labels';

export interface VoxelsRequest {
  volume: Volume;
  timePoint: number;
  content: Content;
}

/** What a view has drawn, for the parts that lie over it. */
export interface DisplayedVolume {
  volume: Volume | StreamedVolume;
  /** The props that it was drawn for. While they are not the view's, the next picture is still loading. */
  given: Pick<VolumeDisplay, 'volume' | 'segmentation'>;
  /** Tells its series from any other. */
  fingerprint: string;
  /** The volume, or for one that streams, a part of it that tells its units and its usual values. */
  summary: Volume;
  /** The indices of the channels that show, for a volume that has any. */
  channels?: number[];
  /** The one that is in this picture, which is what a stroke on it is meant for. */
  segmentation?: Segmentation;
  frame: CameraFrame;
  /** In CSS pixels. */
  size: Size;
  /** Missing in the modes that use none. */
  window?: VolumeWindow;
  warnings: Warning[];
  /** The point of the volume that is seen at a place in the picture, given from 0 to 1 across and down. */
  pick(place: readonly number[]): Vec3 | undefined;
}
