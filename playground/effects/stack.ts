import { EFFECT_NAMES, EFFECTS, KINDS, type EffectName } from '../../demo/effects';

/** One effect in the stack, with the props that were set. */
export interface Layer {
  key: number;
  effect: EffectName;
  props: Record<string, unknown>;
}

/** All that a draft holds. Changing it means a new version, and a migration in `checkDraft`. */
export interface Stack {
  version: 1;
  title: string;
  /** The lowest first. */
  layers: Layer[];
  /** The dropped file that `Picture` shows. With none, it shows the built-in photo. */
  picture?: { id: string; name: string };
}

const LINK = { format: 'gpu-views/effects', version: 1 };
export const MAX_LAYERS = 32;
const COMMON_PROPS = ['preset', 'opacity', 'blend', 'speed', 'mask'];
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
  const texts = picture === undefined ? [title] : [title, picture?.id, picture?.name];
  if (version !== 1 || texts.some((text) => typeof text !== 'string')) throw new Error('It is damaged.');
  return { version, title, layers: checkLayers(layers), picture };
}

/** The values are left for the view to check, which names the effect and the prop. */
function checkLayers(layers: unknown): Layer[] {
  if (!Array.isArray(layers) || layers.length > MAX_LAYERS) throw new Error('It holds no stack of effects.');
  return layers.map((layer: unknown, key) => {
    const { effect, props } = Object(layer);
    if (!EFFECT_NAMES.includes(effect)) throw new Error('It has an effect that this version does not.');
    const { defaults } = EFFECTS[effect as EffectName].definition;
    // A picture's address would have the page fetch whatever the link's author likes.
    const isAllowed = (name: string): boolean =>
      COMMON_PROPS.includes(name) || (Object.hasOwn(defaults, name) && defaults[name] !== null);
    return {
      key,
      effect,
      props: Object.fromEntries(Object.entries(Object(props)).filter(([name]) => isAllowed(name))),
    };
  });
}

export function newLayer(layers: Layer[], effect: EffectName): Layer {
  return { key: 1 + Math.max(0, ...layers.map(({ key }) => key)), effect, props: {} };
}

/** A `Picture` goes over the generators at the bottom, which would hide it, and under all else. */
export function withPictureLayer(layers: Layer[]): Layer[] {
  if (layers.some(({ effect }) => effect === 'Picture')) return layers;
  if (layers.length >= MAX_LAYERS)
    throw new Error(`The stack has ${MAX_LAYERS} layers already. Remove one to make room for the picture.`);
  const isBackdrop = ({ effect, props }: Layer): boolean =>
    !props.mask && KINDS.Generators.some((name) => name === effect);
  const above = layers.findIndex((layer) => !isBackdrop(layer));
  return layers.toSpliced(above < 0 ? layers.length : above, 0, newLayer(layers, 'Picture'));
}

/** The layer's props, less those that the preset sets, since they would win over it. */
export function propsWithPreset({ effect, props }: Layer, preset: string | undefined): Layer['props'] {
  const { presets = {} } = EFFECTS[effect].definition;
  const replaced = ['preset', ...Object.keys(preset ? presets[preset] : {})];
  const kept = Object.fromEntries(Object.entries(props).filter(([name]) => !replaced.includes(name)));
  return preset ? { preset, ...kept } : kept;
}
