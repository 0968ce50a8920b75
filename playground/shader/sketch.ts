import type { ShaderPass } from 'gpu-views';

export type SketchPass = Pick<ShaderPass, 'name' | 'shader' | 'format' | 'scale' | 'size' | 'count'>;
export type Value = number | string | number[];

/** Where a texture comes from. With none, it is the built-in photo. */
export type Picture =
  { kind: 'camera' } | { kind: 'url'; url: string } | { kind: 'file'; id: string; name: string };

/** A tab of a GLSL sketch, by Shadertoy's name for it. */
export interface GlslTab {
  name: string;
  code: string;
}

/** In the words of Shadertoy's JSON. The type `picture` is one of the sketch's own. */
export interface GlslChannel {
  type: string;
  path: string;
  filter: string;
  wrap: string;
  flip: boolean;
}

const CHANNEL_TYPES = ['picture', 'texture', 'video', 'cubemap', 'volume', 'music', 'keyboard', 'buffer'];

/** All that a draft or a link holds. Changing it means a new version, and a migration in `checkSketch`. */
export interface Sketch {
  version: 2;
  title: string;
  language: 'wgsl' | 'glsl';
  shader: string;
  /** For WGSL. */
  passes: SketchPass[];
  /** For GLSL: every tab but Image, which is `shader`. */
  tabs: GlslTab[];
  /** For GLSL, by `channelKey`. */
  channels: Record<string, GlslChannel>;
  /** The Shadertoy shader that it was imported from. */
  origin?: { name: string; username: string; id: string };
  /** By path, such as `light.color`. */
  values: Record<string, Value>;
  pictures: Record<string, Picture>;
}

export function createSketch(title: string, shader: string, more: Partial<Sketch> = {}): Sketch {
  return {
    version: 2,
    title,
    language: 'wgsl',
    shader,
    passes: [],
    tabs: [],
    channels: {},
    values: {},
    pictures: {},
    ...more,
  };
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isNumbers = (value: unknown): boolean => [value].flat().every(Number.isFinite);

/** Throws, with a message for the person at the screen, for what is no sketch of a known version. */
export function checkSketch(given: unknown): Sketch {
  // Version 1 has no tabs and no channels.
  const {
    version,
    title,
    language,
    shader,
    passes,
    values,
    pictures,
    tabs = [],
    channels = {},
    origin,
  } = isObject(given) ? given : ({} as Record<string, unknown>);
  if (typeof version === 'number' && version > 2)
    throw new Error('It was made by a newer playground. Reload this page and try again.');
  const isSound =
    (version === 1 || version === 2) &&
    isText(title) &&
    isText(shader) &&
    (language === 'wgsl' || language === 'glsl') &&
    Array.isArray(passes) &&
    passes.length <= 64 &&
    passes.every(isPass) &&
    Array.isArray(tabs) &&
    tabs.every((tab) => isObject(tab) && isText(tab.name) && isText(tab.code)) &&
    isObject(channels) &&
    Object.values(channels).every(isChannel) &&
    (origin === undefined || (isObject(origin) && Object.values(origin).every(isText))) &&
    isObject(values) &&
    Object.values(values).every((value) => isText(value) || isNumbers(value)) &&
    isObject(pictures) &&
    Object.values(pictures).every(isPicture);
  if (!isSound) throw new Error('It is damaged.');
  const known = (passes as SketchPass[]).map(({ name, shader, format, scale, size, count }) => ({
    name,
    shader,
    format,
    scale,
    size,
    count,
  }));
  return {
    version: 2,
    title,
    language,
    shader,
    passes: known,
    tabs,
    channels,
    origin,
    values,
    pictures,
  } as Sketch;
}

function isPass(pass: unknown): boolean {
  return (
    isObject(pass) &&
    isText(pass.name) &&
    isText(pass.shader) &&
    isText(pass.format ?? '') &&
    [pass.scale, pass.size, pass.count].every((one) => one === undefined || isNumbers(one))
  );
}

export function isChannel(channel: unknown): boolean {
  if (!isObject(channel)) return false;
  const { type, path, filter, wrap, flip } = channel;
  return (
    CHANNEL_TYPES.includes(type as string) && [path, filter, wrap].every(isText) && typeof flip === 'boolean'
  );
}

function isPicture(picture: unknown): boolean {
  if (!isObject(picture)) return false;
  return (
    picture.kind === 'camera' ||
    (picture.kind === 'url'
      ? isText(picture.url)
      : picture.kind === 'file' && isText(picture.id) && isText(picture.name))
  );
}

export function pictureOf({ pictures }: Sketch, name: string): Picture | undefined {
  return Object.hasOwn(pictures, name) ? pictures[name] : undefined;
}
