import { EFFECT_NAMES, EFFECTS, KINDS, type EffectName } from '../../demo/effects';
import { isViewName, VIEWS, type ViewName } from './views/definitions';

export type LayerName = EffectName | ViewName;

/** A dropped file, which lies in the browser's storage. */
export interface KeptFile {
  id: string;
  name: string;
}

/** One effect or view in the stack, with the props that were set. */
export interface Layer {
  key: number;
  effect: LayerName;
  props: Record<string, unknown>;
  /** What a model or a volume is read from. With none, it is a built-in one. */
  files?: KeptFile[];
}

/** All that a draft holds. Changing it means a new version, and a migration in `checkDraft`. */
export interface Stack {
  version: 1;
  title: string;
  /** The lowest first. */
  layers: Layer[];
  /** The dropped file that `Picture` shows. With none, it shows the built-in photo. */
  picture?: KeptFile;
}

const LINK = { format: 'gpu-views/effects', version: 1 };
export const MAX_LAYERS = 32;
const MIXING_PROPS = ['opacity', 'blend', 'mask'];
const EFFECT_PROPS = ['preset', 'speed', ...MIXING_PROPS];
const DAMAGED = 'It is damaged.';
const NEWER = 'It was made by a newer version. Reload this page and try again.';

export const FIRST_STACK: Stack = {
  version: 1,
  title: 'Glass over text',
  layers: [
    { key: 0, effect: 'MeshGradient', props: {} },
    { key: 1, effect: 'Text', props: {} },
    { key: 2, effect: 'LiquidGlass', props: { center: 'pointer' } },
  ],
};

export const GLOWING_MODEL: Stack = {
  version: 1,
  title: 'A glowing model',
  layers: [
    { key: 0, effect: 'MeshGradient', props: { colors: ['#07061a', '#2a1466', '#0b3a5c', '#5c1348'] } },
    {
      key: 1,
      effect: 'MeshView',
      props: { sample: 'Knot', color: '#ff9a3c', exposure: 1.5, autoRotate: true },
    },
    { key: 2, effect: 'Bloom', props: {} },
  ],
};

export function keptFilesOf({ picture, layers }: Stack): KeptFile[] {
  return [...(picture ? [picture] : []), ...layers.flatMap(({ files = [] }) => files)];
}

export function linkContentsOf({ layers }: Stack): object {
  return { ...LINK, layers: layers.map(({ effect, props }) => ({ effect, props })) };
}

export function checkLink(given: unknown): Stack {
  const { format, version, layers } = Object(given);
  if (format !== LINK.format) throw new Error('It holds no stack of effects.');
  if (version !== LINK.version) throw new Error(NEWER);
  return { version: 1, title: 'Effects from a link', layers: checkLayers(layers) };
}

export function checkDraft(given: unknown): Stack {
  const { version, title, layers, picture } = Object(given);
  if (version > 1) throw new Error(NEWER);
  if (version !== 1 || typeof title !== 'string' || (picture !== undefined && !isKeptFile(picture)))
    throw new Error(DAMAGED);
  const withFiles = checkLayers(layers).map((layer, index) => {
    const { files } = layers[index];
    if (files === undefined) return layer;
    if (!Array.isArray(files) || files.length === 0 || !files.every(isKeptFile)) throw new Error(DAMAGED);
    return { ...layer, files };
  });
  return { version, title, layers: withFiles, picture };
}

function isKeptFile(given: unknown): given is KeptFile {
  const { id, name } = Object(given);
  return typeof id === 'string' && typeof name === 'string';
}

/** The values are left for the view to check, which names the effect and the prop. */
function checkLayers(layers: unknown): Layer[] {
  if (!Array.isArray(layers) || layers.length > MAX_LAYERS) throw new Error('It holds no stack of effects.');
  return layers.map((layer: unknown, key) => {
    const { effect, props } = Object(layer);
    if (!EFFECT_NAMES.includes(effect) && !isViewName(effect))
      throw new Error('It has an effect that this version does not.');
    const allowed = allowedPropsOf(effect);
    return {
      key,
      effect,
      props: Object.fromEntries(Object.entries(Object(props)).filter(([name]) => allowed.includes(name))),
    };
  });
}

/** None takes an address, which would have the page fetch whatever a link's author likes. */
function allowedPropsOf(name: LayerName): string[] {
  if (isViewName(name)) return [...MIXING_PROPS, ...Object.keys(VIEWS[name].defaults)];
  const { defaults } = EFFECTS[name].definition;
  return [...EFFECT_PROPS, ...Object.keys(defaults).filter((prop) => defaults[prop] !== null)];
}

export function newLayer(layers: Layer[], effect: LayerName): Layer {
  const props = isViewName(effect) ? VIEWS[effect].initial : {};
  return { key: 1 + Math.max(0, ...layers.map(({ key }) => key)), effect, props };
}

export function withPictureLayer(layers: Layer[]): Layer[] {
  if (layers.some(({ effect }) => effect === 'Picture')) return layers;
  return withDroppedLayer(layers, newLayer(layers, 'Picture'));
}

/** The files go to the topmost view of that name, or else to a new one. The colour and the preset of what it showed are dropped. */
export function withViewFiles(layers: Layer[], view: ViewName, files: KeptFile[]): Layer[] {
  const index = layers.findLastIndex(({ effect }) => effect === view);
  if (index < 0) return withDroppedLayer(layers, { ...newLayer(layers, view), props: {}, files });
  const props = { ...layers[index].props, color: undefined, preset: undefined };
  return layers.with(index, { ...layers[index], props, files });
}

/** It goes over the generators and the picture at the bottom, which would hide it, and under all else. */
function withDroppedLayer(layers: Layer[], dropped: Layer): Layer[] {
  if (layers.length >= MAX_LAYERS)
    throw new Error(`The stack has ${MAX_LAYERS} layers already. Remove one to make room for the file.`);
  const isBackdrop = ({ effect, props }: Layer): boolean =>
    !props.mask && [...KINDS.Generators, 'Picture'].includes(effect);
  const above = layers.findIndex((layer) => !isBackdrop(layer));
  return layers.toSpliced(above < 0 ? layers.length : above, 0, dropped);
}

/** The layer's props, less those that the preset sets, since they would win over it. */
export function propsWithPreset(
  { effect, props }: { effect: EffectName; props: Layer['props'] },
  preset: string | undefined,
): Layer['props'] {
  const { presets = {} } = EFFECTS[effect].definition;
  const replaced = ['preset', ...Object.keys(preset ? presets[preset] : {})];
  const kept = Object.fromEntries(Object.entries(props).filter(([name]) => !replaced.includes(name)));
  return preset ? { preset, ...kept } : kept;
}
