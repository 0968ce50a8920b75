import { EFFECT_NAMES, EFFECTS, type EffectName } from '../../demo/effects';
import { packLink, unpackLink } from '../parts/links';

/** One effect in the stack, with the props that were set. */
export interface Item {
  key: number;
  effect: EffectName;
  props: Record<string, unknown>;
}

const FORMAT = { format: 'gpu-views/effects', version: 1 };
const PREFIX = '#/effects?link=';
export const MAX_ITEMS = 32;
const COMMON_PROPS = ['preset', 'opacity', 'blend', 'speed', 'mask'];

export const FIRST_STACK: Item[] = [
  { key: 0, effect: 'MeshGradient', props: {} },
  { key: 1, effect: 'Text', props: {} },
  { key: 2, effect: 'LiquidGlass', props: { center: 'pointer' } },
];

export function isLink(hash: string): boolean {
  return hash.startsWith(PREFIX);
}

export function toLink(items: Item[]): Promise<string | undefined> {
  return packLink(PREFIX, { ...FORMAT, layers: items.map(({ effect, props }) => ({ effect, props })) });
}

/** The values are left for the view to check, which names the effect and the prop. */
export async function fromLink(hash: string): Promise<Item[]> {
  const { format, version, layers } = Object(await unpackLink(PREFIX, hash));
  if (format !== FORMAT.format || !Array.isArray(layers) || layers.length > MAX_ITEMS)
    throw new Error('It holds no stack of effects.');
  if (version !== FORMAT.version) throw new Error('It was made by a newer version.');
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

export function toJsx(items: Item[]): string {
  const names = [...new Set(['Effects', ...items.map(({ effect }) => effect)])].sort();
  const elements = items.map(({ effect, props }) => {
    const all = effect === 'Picture' ? { source: '/photo.jpg', ...props } : props;
    const attributes = Object.entries(all).flatMap(([name, value]) =>
      value === undefined ? [] : attributeOf(name, value),
    );
    return `    <${[effect, ...attributes].join(' ')} />\n`;
  });
  return `import { ${names.join(', ')} } from 'gpu-views/effects';\n\nexport const Background = () => (\n  <Effects>\n${elements.join('')}  </Effects>\n);\n`;
}

function attributeOf(name: string, value: unknown): string {
  if (value === true) return name;
  const isPlainText = typeof value === 'string' && /^[\w #,.:%/+*@-]*$/.test(value);
  return isPlainText ? `${name}="${value}"` : `${name}={${JSON.stringify(value)}}`;
}
