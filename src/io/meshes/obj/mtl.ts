import { decodeSrgb } from '../../../model/color';
import type { Material } from '../../../model/mesh/material';
import type { Work } from '../../../model/work';
import { eachLine, parseNumber } from '../../files/text';

/** The part of an MTL material that is drawn. */
export interface MtlEntry {
  diffuse?: number[];
  opacity?: number;
  transparency?: number;
  texture?: TextureStatement;
  opacityMap?: TextureStatement;
  /** The keywords of what it has and is not drawn. */
  notShown?: string[];
}

export interface TextureStatement {
  file: string;
  clamp: boolean;
  scale: number[];
  offset: number[];
}

/** The most values that each option of a texture takes. */
const OPTIONS = new Map(
  Object.entries({
    '-o': 3,
    '-s': 3,
    '-t': 3,
    '-mm': 2,
    '-clamp': 1,
    '-blendu': 1,
    '-blendv': 1,
    '-bm': 1,
    '-boost': 1,
    '-cc': 1,
    '-imfchan': 1,
    '-texres': 1,
    '-type': 1,
    '-colorspace': 1,
  }),
);

const NOT_SHOWN = /^(ke|map_(ks|ke|ns|bump|pr|pm)|bump|norm|disp|decal|refl)$/;

export function withoutComment(text: string): string {
  return text.replace(/(^|\s)#.*/s, '').trim();
}

export function* parseMtl(bytes: Uint8Array, name: string): Work<Map<string, MtlEntry>> {
  const entries = new Map<string, MtlEntry>();
  let entry: MtlEntry = {};
  yield* eachLine(bytes, name, (text, line) => {
    const [first, ...all] = text.split(/\s+/);
    const words = withoutComment(all.join(' ')).split(' ').filter(Boolean);
    const keyword = first.toLowerCase();
    const number = (word: string | undefined): number => parseNumber(word, name, line);
    if (keyword === 'newmtl') {
      entry = {};
      // A # may begin a comment, or be part of a name such as "Material #25". The whole name comes first.
      entries.set(all.join(' '), entry);
      if (!entries.has(words.join(' '))) entries.set(words.join(' '), entry);
    } else if (keyword === 'kd' && !/^(spectral|xyz)$/.test(words[0]))
      entry.diffuse = [0, 1, 2].map((at) => number(words[words.length === 1 ? 0 : at]));
    else if (keyword === 'd') entry.opacity = number(words.at(-1));
    else if (keyword === 'tr') entry.transparency = number(words[0]);
    else if (keyword === 'map_kd' && words.length > 0) entry.texture = parseTexture(all);
    else if (keyword === 'map_d' && words.length > 0) entry.opacityMap = parseTexture(all);
    else if (NOT_SHOWN.test(keyword) && words.some((word) => Number(word) !== 0))
      (entry.notShown ??= []).push(first);
  });
  return entries;
}

export function toMaterial(
  { diffuse, opacity, transparency = 0, texture: statement }: MtlEntry,
  texture: Blob | undefined,
  cutOut: Blob | undefined,
): Material {
  // Exporters disagree on which way Tr runs, and nobody means a model to be invisible.
  const alpha = opacity ?? (1 - transparency || 1);
  // Some write black beside a texture, meaning the texture alone.
  const [red, green, blue] =
    statement && !diffuse?.some(Boolean) ? [1, 1, 1] : (diffuse ?? [0.8, 0.8, 0.8]).map(decodeSrgb);
  const wrap = statement?.clamp ? 'clamp-to-edge' : 'repeat';
  return {
    color: [red, green, blue, alpha],
    texture,
    wrap: [wrap, wrap],
    alpha: alpha < 1 || cutOut ? 'blend' : 'opaque',
    // The colour's own picture needs no second reading: its alpha is the mask.
    ...(cutOut && cutOut !== texture && { maps: { opacity: { image: cutOut } } }),
  };
}

/** Options may stand before or after the name, which may have spaces and a # in it. */
function parseTexture(words: string[]): TextureStatement {
  const options = new Map<string, string[]>();
  const name: string[] = [];
  for (let at = 0; at < words.length;) {
    const word = words[at++];
    if (word.startsWith('#') && /\.\w+"?$/.test(name.at(-1) ?? '')) break;
    if (!OPTIONS.has(word) || at === words.length) {
      name.push(word);
      continue;
    }
    const values = [words[at++]];
    while (values.length < Number(OPTIONS.get(word)) && Number.isFinite(Number(words[at])))
      values.push(words[at++]);
    options.set(word, values);
  }
  const pair = (option: string, fallback: number): number[] =>
    [0, 1].map((axis) => Number(options.get(option)?.[axis] ?? fallback) || fallback);
  return {
    file: name.join(' ').replace(/^"(.*)"$/, '$1'),
    clamp: options.get('-clamp')?.[0] === 'on',
    scale: pair('-s', 1),
    offset: pair('-o', 0),
  };
}
