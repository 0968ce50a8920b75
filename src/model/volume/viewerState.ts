import { checkCamera, resolveCamera, type Camera } from '../geometry/camera';
import { checkChoice, checkInteger, checkVec3, isList } from '../checks';
import { checkColorShape } from '../color';
import { isPlainObject } from '../equality';
import { invalidArgument, locate } from '../errors';
import { parseStored } from '../stored';
import type { Vec3 } from '../geometry/vector';
import { assignSeries, checkAnnotationsOf, type Annotation, type Drawing } from './annotations';
import { checkChannels, type ChannelSetting } from './appearance/channels';
import { checkGradientOpacity, type GradientOpacity } from './appearance/gradientOpacity';
import { PRESET_NAMES, type PresetName } from './appearance/presets';
import { toStops, type TransferFunction } from './appearance/transferFunction';
import { windowEnds, type VolumeWindow } from './appearance/window';

export const MODES = ['composite', 'mip', 'minip', 'average', 'iso', 'slice'] as const;
export const TOOLS = ['window', 'cursor', 'pan', 'distance', 'angle'] as const;

/** How a view turns a volume into a picture. */
export type VolumeMode = (typeof MODES)[number];
/** What a plain drag does in a slice. */
export type Tool = (typeof TOOLS)[number];

/** What linked views share. Whatever is missing, the data chooses. It holds nothing about the patient but what a note says. */
export interface ViewerState {
  /** In LPS. Every slice goes through it. */
  position?: Vec3;
  /** In real units. Default: the file's, or else the data chooses. */
  window?: VolumeWindow;
  /** Of the 3D views. Default: the data chooses. */
  preset?: PresetName;
  /** In place of `preset`. */
  transferFunction?: TransferFunction;
  /** Scales the opacity of either. Default: none. */
  gradientOpacity?: GradientOpacity;
  /** Of a microscope. Default: as the file says. */
  channels?: readonly ChannelSetting[];
  /** By each view's name. */
  cameras: Readonly<Record<string, Partial<Camera> | undefined>>;
  /** Default: 0. */
  timePoint?: number;
  /** Of an `MprGrid`'s 3D pane. */
  mode?: VolumeMode;
  /** What a plain drag does in a slice. Default: `window`. */
  tool?: Tool;
  /** The name of the pane that fills an `MprGrid`. */
  maximized?: string;
  /** Every mark, from a distance to a note, of every series that was shown. Default: none. */
  annotations: readonly Annotation[];
  /** What the drawing tools are set to. It is not saved. Default: none is chosen. */
  drawing?: Drawing;
}

const FORMAT = { format: 'gpu-views/viewer', version: 3 };

/** A state, and the fingerprints of the volumes that it was saved with. */
export interface SavedViewer {
  state: ViewerState;
  volumes: string[];
}

export function saveViewerState({ state, volumes }: SavedViewer): string {
  const stored = {
    ...FORMAT,
    ...checkViewerState({ ...state, drawing: undefined }),
    volumes: volumes.length > 0 ? volumes : undefined,
  };
  // A colour may be a typed array, which JSON would turn into an object.
  return JSON.stringify(stored, (_, value: unknown) => (isList(value) ? Array.from(value) : value));
}

export function loadViewerState(json: string | object): SavedViewer {
  const stored = parseStored(json, FORMAT);
  try {
    const volumes = Array.isArray(stored.volumes) ? stored.volumes.map(String) : [];
    const state = checkViewerState({ ...stored, drawing: undefined });
    return { state: { ...state, annotations: assignSeries(state.annotations, volumes) }, volumes };
  } catch (thrown) {
    throw locate('the viewer state', thrown, 'file-invalid');
  }
}

/** A whole state with only the known fields. Throws for a bad value. */
export function checkViewerState(given: { [Key in keyof ViewerState]?: unknown }): ViewerState {
  const { cameras = {} } = given;
  const optional = <T>(value: unknown, check: (value: T) => unknown): T | undefined => {
    if (value !== undefined) check(value as T);
    return value as T | undefined;
  };
  if (!isPlainObject(cameras)) throw invalidArgument('cameras', 'an object', cameras);
  for (const camera of Object.values(cameras)) checkCamera(resolveCamera(camera as Partial<Camera>));
  return {
    position: optional<Vec3>(given.position, (position) => checkVec3('position', position)),
    window: optional<VolumeWindow>(given.window, (window) => windowEnds(window, false)),
    preset: optional<PresetName>(given.preset, (preset) => checkChoice('preset', preset, PRESET_NAMES)),
    transferFunction: optional<TransferFunction>(given.transferFunction, (points) =>
      toStops(points, checkColorShape),
    ),
    gradientOpacity: optional<GradientOpacity>(given.gradientOpacity, checkGradientOpacity),
    channels: optional<readonly ChannelSetting[]>(given.channels, checkChannels),
    cameras: cameras as ViewerState['cameras'],
    timePoint: optional<number>(given.timePoint, (timePoint) => checkInteger('timePoint', timePoint, 0)),
    mode: optional<VolumeMode>(given.mode, (mode) => checkChoice('mode', mode, MODES)),
    tool: optional<Tool>(given.tool, (tool) => checkChoice('tool', tool, TOOLS)),
    maximized: optional<string>(given.maximized, (name) =>
      checkChoice('maximized', name, ['axial', 'coronal', 'sagittal', '3d']),
    ),
    annotations: checkAnnotationsOf(given),
    drawing: given.drawing as Drawing | undefined,
  };
}
