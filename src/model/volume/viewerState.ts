import { checkCamera, resolveCamera, type Camera } from '../geometry/camera';
import { checkChoice, checkInteger, checkVec3, isList } from '../checks';
import { checkColorShape } from '../color';
import { isPlainObject } from '../equality';
import { invalidArgument, locate } from '../errors';
import { parseStored } from '../stored';
import { dot, length, normalize, clamp, subtract, type Vec3 } from '../geometry/vector';
import { checkAnnotation, type Annotation, type Drawing } from './annotations';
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

/** Points in LPS: two for a distance, and three for an angle at the second. One with fewer is still being made. */
export interface Measurement {
  /** What is measured. */
  kind: 'distance' | 'angle';
  /** In LPS millimetres. */
  points: readonly Vec3[];
}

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
  /** Distances and angles. */
  measurements: readonly Measurement[];
  /** Regions, probes, diameters and notes. Default: none. */
  annotations?: readonly Annotation[];
  /** What the drawing tools are set to. It is not saved. Default: none is chosen. */
  drawing?: Drawing;
}

const FORMAT = { format: 'gpu-views/viewer', version: 2 };
const POINTS_NEEDED = { distance: 2, angle: 3 };

/** A state, and the fingerprints of the volumes that it was saved with. */
export interface SavedViewer {
  state: ViewerState;
  volumes: string[];
}

export function saveViewerState({ state, volumes }: SavedViewer): string {
  const stored = {
    ...FORMAT,
    // Version 2 added annotations. A state with none still opens in older releases.
    version: state.annotations?.length ? 2 : 1,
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
    return { state: checkViewerState({ ...stored, drawing: undefined }), volumes };
  } catch (thrown) {
    throw locate('the viewer state', thrown, 'file-invalid');
  }
}

/** A whole state with only the known fields. Throws for a bad value. */
export function checkViewerState(given: { [Key in keyof ViewerState]?: unknown }): ViewerState {
  const { cameras = {}, measurements = [], annotations } = given;
  const optional = <T>(value: unknown, check: (value: T) => unknown): T | undefined => {
    if (value !== undefined) check(value as T);
    return value as T | undefined;
  };
  if (annotations !== undefined && !Array.isArray(annotations))
    throw invalidArgument('annotations', 'a list', annotations);
  if (!isPlainObject(cameras)) throw invalidArgument('cameras', 'an object', cameras);
  for (const camera of Object.values(cameras)) checkCamera(resolveCamera(camera as Partial<Camera>));
  if (!Array.isArray(measurements)) throw invalidArgument('measurements', 'a list', measurements);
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
    measurements: measurements.map(checkMeasurement),
    annotations: annotations?.map((one, index) => checkAnnotation(one, `annotations[${index}]`)),
    drawing: given.drawing as Drawing | undefined,
  };
}

/** In millimetres or degrees, or `undefined` while points are missing. */
export function measure({ kind, points }: Measurement): number | undefined {
  if (points.length < POINTS_NEEDED[kind]) return undefined;
  const [first, second] = [points[0], points[2] ?? points[0]].map((point) => subtract(point, points[1]));
  return kind === 'distance'
    ? length(first)
    : (Math.acos(clamp(dot(normalize(first), normalize(second)), -1, 1)) * 180) / Math.PI;
}

/** The measurements with a point added: to the last if that is unfinished, or else to a new one. */
export function addPoint(
  measurements: readonly Measurement[],
  kind: Measurement['kind'],
  point: Vec3,
): Measurement[] {
  const last = measurements.at(-1);
  const finished = measurements.filter((one) => measure(one) !== undefined);
  const before = last?.kind === kind && measure(last) === undefined ? last.points : [];
  return [
    ...finished,
    {
      kind,
      points:
        before.length > 0 && length(subtract(point, before[before.length - 1])) === 0
          ? before
          : [...before, point],
    },
  ];
}

function checkMeasurement(value: Partial<Measurement> | undefined, index: number): Measurement {
  const name = `measurements[${index}]`;
  const kind = checkChoice(`${name}.kind`, value?.kind, ['distance', 'angle'] as const);
  const points = value?.points;
  if (!Array.isArray(points) || points.length === 0 || points.length > POINTS_NEEDED[kind])
    throw invalidArgument(`${name}.points`, `a list of 1 to ${POINTS_NEEDED[kind]}`, points);
  return { kind, points: points.map((point, at) => checkVec3(`${name}.points[${at}]`, point)) };
}
