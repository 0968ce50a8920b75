// Shadertoy's JSON. The site's export and its API spell the same things in two ways.
import { isPlainObject } from '../../../model/equality';
import { describe, GpuViewError, shorten, type Warning } from '../../../model/errors';
import {
  CHANNEL_COUNT,
  PASS_NAMES,
  textureOfPass,
  usualSampling,
  type Channel,
  type MediaType,
  type Pass,
  type PassName,
  type Project,
} from '../project';

type Json = Record<string, unknown>;

const MEDIA_TYPES = new Map<unknown, MediaType>([
  ['texture', 'picture'],
  ['video', 'video'],
  ['webcam', 'camera'],
  ['cubemap', 'cube'],
  ['volume', 'volume'],
  ['music', 'sound'],
  ['musicstream', 'sound'],
  ['mic', 'microphone'],
  ['keyboard', 'keyboard'],
]);

/** What each spelling calls the output of a pass, in the order of `PASS_NAMES`. */
const OUTPUT_IDS = [
  ['4dXGR8', '257'],
  ['XsXGR8', '258'],
  ['4sXGR8', '259'],
  ['XdfGR8', '260'],
  ['4dX3Rr', '41'],
];
const BUFFER_NAMES = PASS_NAMES.slice(0, 4);
const MAX_TABS = 64;

function invalid(problem: string): GpuViewError {
  return new GpuViewError('file-invalid', `This is not a shader from Shadertoy: ${problem}.`);
}

function objectsIn(value: unknown): Json[] {
  return Array.isArray(value) ? value.slice(0, MAX_TABS).filter(isPlainObject) : [];
}

export function readJson(json: unknown): Project {
  const warnings: Warning[] = [];
  const { info, renderpass } = unwrap(json, warnings);
  const tabs = objectsIn(renderpass);
  if (tabs.some(({ code }) => typeof code !== 'string')) throw invalid('a renderpass has no code');
  if (tabs.some((tab) => kindOf(tab) === 'sound'))
    warnings.push({ code: 'data-left-out', message: 'The Sound tab is not played.' });

  const named = nameTabs(tabs);
  const readChannels = createChannelReader(named, warnings);
  const passes = PASS_NAMES.flatMap((name): Pass[] => {
    const tab = named.get(name);
    return tab ? [{ name, code: tab.code as string, channels: readChannels(name, tab) }] : [];
  });
  const common = tabs.find((tab) => kindOf(tab) === 'common')?.code as string | undefined;
  return { credit: creditOf(info), common: common ?? '', passes, warnings };
}

/** The API wraps one shader in `Shader`, and an export may be a list. */
function unwrap(json: unknown, warnings: Warning[]): Json {
  const wrapper = isPlainObject(json) ? json : {};
  if (typeof wrapper.Error === 'string') throw invalid(`the site answered "${shorten(wrapper.Error, 200)}"`);
  const shaders = [wrapper.Shader ?? wrapper.shaders ?? json].flat();
  if (shaders.length > 1)
    warnings.push({
      code: 'files-left-out',
      message: `The JSON has ${shaders.length} shaders. The first is shown.`,
    });
  const [first] = shaders;
  const shader = isPlainObject(first) ? (first.Shader ?? first) : first;
  if (isPlainObject(shader) && Array.isArray(shader.renderpass)) return shader;
  throw invalid(`it is ${describe(json)} with no renderpass`);
}

function kindOf({ type, name }: Json): string {
  const word = String(type ?? name ?? 'image').toLowerCase();
  return /^buf/.test(word) ? 'buffer' : /^cube/.test(word) ? 'cubemap' : word;
}

function outputOf(tab: Json): string {
  return String(objectsIn(tab.outputs)[0]?.id);
}

function passWithId(id: string): PassName | undefined {
  return PASS_NAMES[OUTPUT_IDS.findIndex((ids) => ids.includes(id))];
}

function nameTabs(tabs: Json[]): Map<PassName, Json> {
  const named = new Map<PassName, Json>();
  for (const tab of tabs) {
    const kind = kindOf(tab);
    if (kind === 'common' || kind === 'sound') continue;
    const byTitle = BUFFER_NAMES.find((name) => String(tab.name).endsWith(name.slice(-2)));
    const firstFree = BUFFER_NAMES.find((name) => !named.has(name));
    const bufferName = passWithId(outputOf(tab)) ?? byTitle ?? firstFree;
    const name = kind === 'image' ? 'Image' : kind === 'cubemap' ? 'Cube A' : kind === 'buffer' && bufferName;
    if (!name) throw invalid(`it has a renderpass too many, of the type "${shorten(kind, 40)}"`);
    if (named.has(name)) throw invalid(`it has two tabs for ${name}`);
    named.set(name, tab);
  }
  if (!named.has('Image')) throw invalid('it has no Image tab');
  return named;
}

function createChannelReader(
  named: Map<PassName, Json>,
  warnings: Warning[],
): (name: PassName, tab: Json) => Pass['channels'] {
  const textures = new Map<string, string>();
  const warn = (message: string): unknown => warnings.push({ code: 'data-left-out', message });

  /** The pass that an input reads, whether or not the shader has it. */
  function passOf(input: Json, kind: unknown, path: string): PassName | undefined {
    const id = String(input.id);
    if (kind === 'cubemap')
      return /cubemap00/.test(path) || passWithId(id) === 'Cube A' ? 'Cube A' : undefined;
    if (kind !== 'buffer') return undefined;
    const byOutput = BUFFER_NAMES.find(
      (name) => input.id !== undefined && outputOf(named.get(name) ?? {}) === id,
    );
    return (
      byOutput ??
      BUFFER_NAMES.find((name, index) => name === passWithId(id) || path.includes(`buffer0${index}`))
    );
  }

  function readChannel(place: string, input: Json): Channel | undefined {
    const kind = input.type ?? input.ctype;
    const path = String(input.filepath ?? input.src ?? '');
    const pass = passOf(input, kind, path);
    if (pass) {
      if (!named.has(pass)) warn(`${place} reads ${pass}, which the shader does not have, and is black.`);
      const type = pass === 'Cube A' ? 'cubeBuffer' : 'buffer';
      return { ...samplingOf(type, input.sampler), type, texture: textureOfPass(pass) };
    }
    const type = MEDIA_TYPES.get(kind);
    if (!type) {
      warn(
        kind === 'buffer'
          ? `${place} is left empty: its id ${describe(input.id)} is no buffer's. Give it the id of that buffer's output.`
          : `${place} is left empty: it is of the type ${describe(kind)}. The types are buffer, ${[...MEDIA_TYPES.keys()].join(', ')}.`,
      );
      return undefined;
    }
    const key = `${type} ${path}`;
    const texture = textures.get(key) ?? `iMedia${textures.size}`;
    textures.set(key, texture);
    return { ...samplingOf(type, input.sampler), type, texture, path };
  }

  return (name, tab) => {
    const stray = Object.keys(tab).find(
      (key) => !/^(inputs|outputs)$/.test(key) && objectsIn([tab[key]].flat()).some(isInput),
    );
    if (stray) warn(`${name} has channels under ${describe(stray)}, which are left out. Write "inputs".`);
    if (isPlainObject(tab.inputs)) warn(`The inputs of ${name} are left out, since they are not a list.`);
    const channels: Pass['channels'] = Array.from({ length: CHANNEL_COUNT });
    const taken = new Set<number>();
    for (const input of objectsIn(tab.inputs)) {
      const index = channels.findIndex((_, at) => String(at) === String(input.channel));
      if (index < 0 || taken.has(index))
        warn(
          `An input of ${name} is left out: its "channel" is ${describe(input.channel)}, and must be a free one from 0 to 3.`,
        );
      else channels[index] = readChannel(`iChannel${index} of ${name}`, input);
      taken.add(index);
    }
    return channels;
  };
}

function isInput(value: Json): boolean {
  return 'channel' in value && ('type' in value || 'ctype' in value);
}

function samplingOf(type: Channel['type'], sampler: unknown): Pick<Channel, 'filter' | 'wrap' | 'flip'> {
  const usual = usualSampling(type);
  const { filter, wrap, vflip } = isPlainObject(sampler) ? sampler : ({} as Json);
  // The site stores a flip for every channel, and heeds it only for what comes from a picture.
  const canFlip = usual.flip || type === 'cube';
  return {
    filter: filter === 'nearest' || filter === 'linear' || filter === 'mipmap' ? filter : usual.filter,
    wrap: wrap === 'repeat' || wrap === 'clamp' ? wrap : usual.wrap,
    flip: canFlip && String(vflip ?? usual.flip) === 'true',
  };
}

function creditOf(info: unknown): string[] {
  const { name, username, id } = isPlainObject(info) ? info : ({} as Json);
  const title = [name && `"${name}"`, username && `by ${username}`].filter(Boolean).join(' ');
  const address = typeof id === 'string' && /^\w{6}$/.test(id) ? `https://www.shadertoy.com/view/${id}` : '';
  return [shorten(title, 400), address].filter(Boolean);
}
