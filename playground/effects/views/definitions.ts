// This is loaded with the page, so it imports only types from the mesh and volume entries.
import type { PresetName, VolumeMode } from 'gpu-views/volume';
import rings from '../../../demo/shaders/rings.wgsl?raw';

type Props = Record<string, unknown>;

/** The props of a view that the page has controls for. */
export interface ViewDefinition {
  /** What people call it. */
  label: string;
  /** What a control shows while its prop is not set. */
  defaults: Props;
  /** The props that a new layer is given. */
  initial: Props;
  ranges?: Record<string, readonly [min: number, max: number]>;
  choices?: Record<string, readonly string[] | undefined>;
}

/** What the component of a view's layer is given. */
export interface ViewLayerProps {
  props: Props;
  /** What was dropped, in place of the built-in sample. */
  files?: File[];
}

/** The function of `gpu-views/mesh` that makes each built-in model. */
export const MODEL_SAMPLES = {
  Teapot: 'createTeapot',
  Knot: 'createTorusKnot',
  Sphere: 'createSphere',
  Cube: 'createCube',
} as const;

export const PHANTOM_SIZE = 128;

export type ViewName = 'MeshView' | 'ShaderView' | 'VolumeViewport';

export const VIEWS: Record<ViewName, ViewDefinition> = {
  MeshView: {
    label: 'Model',
    defaults: {
      sample: 'Teapot',
      color: '#cccccc',
      exposure: 1,
      autoRotate: false,
      wireframe: false,
      shadow: false,
      interactive: true,
    },
    initial: { color: '#6ea8ff', autoRotate: true },
    ranges: { exposure: [0.1, 4] },
    choices: { sample: Object.keys(MODEL_SAMPLES) },
  },
  ShaderView: { label: 'Shader', defaults: { shader: rings }, initial: { shader: rings } },
  VolumeViewport: {
    label: 'Volume',
    defaults: { preset: 'default', mode: 'composite', interactive: true },
    initial: { preset: 'ctBone' },
    choices: {
      preset: [
        'default',
        'ctBone',
        'ctSoftTissue',
        'ctArteries',
        'ctEntire',
        'mrBrain',
        'mrAngio',
      ] satisfies (PresetName | 'default')[],
      mode: ['composite', 'mip'] satisfies VolumeMode[],
    },
  },
};

export const VIEW_NAMES = Object.keys(VIEWS) as ViewName[];

export function isViewName(name: unknown): name is ViewName {
  return VIEW_NAMES.includes(name as ViewName);
}

/** A link may name a sample that there is not, which shows as the teapot. */
export function modelMakerOf(sample: unknown): (typeof MODEL_SAMPLES)[keyof typeof MODEL_SAMPLES] {
  return Object.entries(MODEL_SAMPLES).find(([name]) => name === sample)?.[1] ?? MODEL_SAMPLES.Teapot;
}

export function shaderOf({ shader }: Props): string {
  return typeof shader === 'string' ? shader : rings;
}
