// A GLSL sketch's tabs and channels, and Shadertoy's JSON for them.
import { createSketch, isChannel, type GlslChannel, type GlslTab, type Sketch } from '../sketch';

export const TAB_NAMES = ['Common', 'Buffer A', 'Buffer B', 'Buffer C', 'Buffer D', 'Cube A'];

/** What a channel can be set to. The stock paths are only names, which choose a generated stand-in. */
export const CHANNEL_KINDS: Record<string, Pick<GlslChannel, 'type' | 'path'>> = {
  Picture: { type: 'picture', path: '' },
  'Buffer A': { type: 'buffer', path: 'buffer00' },
  'Buffer B': { type: 'buffer', path: 'buffer01' },
  'Buffer C': { type: 'buffer', path: 'buffer02' },
  'Buffer D': { type: 'buffer', path: 'buffer03' },
  'Cube A': { type: 'cubemap', path: 'cubemap00' },
  Keyboard: { type: 'keyboard', path: '' },
  Noise: { type: 'texture', path: 'tex16' },
  '3D noise': { type: 'volume', path: '' },
  'Sky cube': { type: 'cubemap', path: '' },
  Beat: { type: 'music', path: '' },
};

const BUFFER_IDS = [/^(257|4dXGR8)$/, /^(258|XsXGR8)$/, /^(259|4sXGR8)$/, /^(260|XdfGR8)$/];

export function channelOfKind(kind: string): GlslChannel {
  const { type, path } = CHANNEL_KINDS[kind];
  const isPicture = type === 'picture' || type === 'texture';
  const repeats = isPicture || type === 'volume';
  return {
    type,
    path,
    filter: isPicture ? 'mipmap' : 'linear',
    wrap: repeats ? 'repeat' : 'clamp',
    flip: type === 'picture',
  };
}

/** The key of a channel in a sketch's `channels` and `pictures`. */
export function channelKey(tab: string, index: number): string {
  return tab === 'Image' ? `iChannel${index}Texture` : `${tab} iChannel${index}`;
}

export function allTabs({ tabs, shader }: Pick<Sketch, 'tabs' | 'shader'>): GlslTab[] {
  return [...tabs, { name: 'Image', code: shader }];
}

/** The channels that a tab may read. */
export function channelsMentioned(tabs: GlslTab[], { name, code }: GlslTab): number[] {
  const common = tabs.find((tab) => tab.name === 'Common')?.code ?? '';
  return name === 'Common'
    ? []
    : [0, 1, 2, 3].filter((index) => (common + code).includes(`iChannel${index}`));
}

/** A picture of the playground's has its key for a path. With no `fallback`, a channel that was never set is left out. */
export function toJson(
  sketch: Pick<Sketch, 'tabs' | 'shader' | 'channels' | 'origin'>,
  fallback?: GlslChannel,
): object {
  const renderpass = allTabs(sketch).map(({ name, code }) => {
    const inputs = [0, 1, 2, 3].flatMap((index) => {
      const key = channelKey(name, index);
      const isMentioned = channelsMentioned(sketch.tabs, { name, code }).includes(index);
      const channel = sketch.channels[key] ?? (isMentioned ? fallback : undefined);
      if (!channel) return [];
      const { type, path, filter, wrap, flip } = channel;
      const media =
        type === 'picture' ? { type: 'texture', filepath: `picture:${key}` } : { type, filepath: path };
      return { ...media, channel: index, sampler: { filter, wrap, vflip: flip } };
    });
    return { name, code, inputs };
  });
  return { info: sketch.origin, renderpass };
}

interface ImportedTab {
  name?: string;
  type?: string;
  code: string;
  outputs?: { id?: unknown }[];
  inputs?: {
    id?: unknown;
    channel: number;
    type?: string;
    ctype?: string;
    filepath?: string;
    src?: string;
    sampler?: { filter?: string; wrap?: string; vflip?: unknown };
  }[];
}

/** A sketch of Shadertoy's JSON in either spelling, or `undefined` for other text. */
export function fromJson(text: string): Sketch | undefined {
  try {
    const parsed = JSON.parse(text.trim());
    const { info, renderpass } = [parsed.Shader ?? parsed.shaders ?? parsed].flat()[0];
    const [name, username, id] = [info?.name, info?.username, info?.id].map((value) => String(value ?? ''));
    const sketch = createSketch(name || 'From Shadertoy', '', {
      language: 'glsl',
      origin: { name, username, id },
    });
    for (const tab of renderpass as ImportedTab[]) importTab(sketch, tab);
    sketch.tabs.sort((one, other) => TAB_NAMES.indexOf(one.name) - TAB_NAMES.indexOf(other.name));
    return sketch;
  } catch {
    return undefined;
  }
}

function bufferIndexOf(id: unknown): number {
  return BUFFER_IDS.findIndex((pattern) => pattern.test(String(id)));
}

function importTab(
  sketch: Sketch,
  { type = 'image', name: title, code, inputs = [], outputs }: ImportedTab,
): void {
  const letter = 'ABCD'[bufferIndexOf(outputs?.[0]?.id)] ?? title?.slice(-1);
  const name = { image: 'Image', common: 'Common', cubemap: 'Cube A', buffer: `Buffer ${letter}` }[type];
  if (!name) return;
  if (name === 'Image') sketch.shader = String(code);
  else sketch.tabs.push({ name, code: String(code) });

  for (const input of inputs) {
    const key = channelKey(name, input.channel);
    const kind = String(input.type ?? input.ctype);
    const buffer = kind === 'buffer' ? bufferIndexOf(input.id) : -1;
    // The playground uses the camera only after a click, and never the microphone.
    if (kind === 'webcam') sketch.pictures[key] = { kind: 'camera' };
    const channel = {
      type: kind === 'webcam' ? 'picture' : /^(mic|musicstream)$/.test(kind) ? 'music' : kind,
      path: buffer < 0 ? String(input.filepath ?? input.src ?? '') : `buffer0${buffer}`,
      filter: String(input.sampler?.filter ?? 'linear'),
      wrap: String(input.sampler?.wrap ?? 'clamp'),
      flip: String(input.sampler?.vflip) === 'true',
    };
    if (isChannel(channel)) sketch.channels[key] = channel;
  }
}
