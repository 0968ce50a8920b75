import { platform } from '../../io/platform';
import { isList } from '../../model/checks';
import { adviseOnBytes, decodeSrgb, isInBytes, parseHex, type Rgba } from '../../model/color';
import { GpuViewError, invalidArgument } from '../../model/errors';
import { createCache } from './cache';

/** What the numbers that a shader writes mean. */
export interface ColorEncoding {
  colorSpace?: PredefinedColorSpace;
  linear?: boolean;
  /** The target holds values far above 1. */
  isUnbounded?: boolean;
}

const ANY_COLOR = 'a CSS colour or [red, green, blue, alpha]';

// A canvas has no element to take these from, and would quietly make them black.
const NEEDS_ELEMENT = /currentcolor|var\(/i;
// These have a value anywhere, but the right one depends on `color-scheme`.
const FOLLOWS_SCHEME = /light-dark\(|canvas|text|field|button|highlight|accent|selecteditem|\bmark\b/i;

const parsed = /* @__PURE__ */ createCache<Rgba | undefined>();
let parser: OffscreenCanvasRenderingContext2D | undefined;

/**
 * Converts a CSS colour to the encoding. Numbers are taken to be in that encoding already.
 * `inPage` gives the computed value of a colour in the place where it is shown.
 */
export function resolveColor(
  name: string,
  color: unknown,
  encoding: ColorEncoding = {},
  inPage?: (text: string) => string | undefined,
): Rgba {
  if (typeof color === 'string') return resolveText(name, color, encoding, inPage);
  const hasChannels = isList(color) && (color.length === 3 || color.length === 4);
  const rgba = hasChannels && ([color[0], color[1], color[2], color[3] ?? 1] as Rgba);
  if (!rgba || !rgba.every(Number.isFinite)) throw invalidArgument(name, ANY_COLOR, color);
  if (!encoding.isUnbounded && isInBytes(rgba))
    throw new GpuViewError('invalid-argument', adviseOnBytes(name, rgba));
  return rgba;
}

function resolveText(
  name: string,
  color: string,
  { colorSpace = 'srgb', linear }: ColorEncoding,
  inPage?: (text: string) => string | undefined,
): Rgba {
  const needsElement = NEEDS_ELEMENT.test(color);
  const text = inPage && (needsElement || FOLLOWS_SCHEME.test(color)) ? inPage(color) : color;
  const rgba = text && parsed(`${colorSpace} ${text}`, () => parseCss(text.trim(), colorSpace));
  if (rgba) return rgba.map((value, index) => (linear && index < 3 ? decodeSrgb(value) : value)) as Rgba;
  if (!needsElement) throw invalidArgument(name, ANY_COLOR, color);
  const expected = inPage
    ? 'a CSS colour whose variables are set where the view is'
    : 'a CSS colour without var() or currentcolor, or [red, green, blue, alpha]';
  throw invalidArgument(name, expected, color);
}

/** Leaves the parsing and converting to the browser, which knows every notation. */
function parseCss(text: string, colorSpace: PredefinedColorSpace): Rgba | undefined {
  const hex = colorSpace === 'srgb' && parseHex(text);
  if (hex) return hex;
  // A worker has no `CSS`.
  if (NEEDS_ELEMENT.test(text) || globalThis.CSS?.supports('color', text) === false) return undefined;

  const relative = `color(from ${text} ${colorSpace} r g b / alpha)`;
  if (platform.computeColor) return channelsOf(platform.computeColor(relative));
  const onCanvas = resolveOnCanvas(relative);
  return (
    channelsOf(onCanvas) ??
    (globalThis.document ? channelsOf(resolveInDocument(relative)) : parseHex(onCanvas))
  );
}

function channelsOf(resolved: string): Rgba | undefined {
  const channels = /^color\(\S+ (.*)\)$/.exec(resolved)?.[1];
  if (!channels) return undefined;
  const [red, green, blue, alpha = 1] = channels.split(/[ /]+/).map((channel) => Number(channel) || 0);
  return [red, green, blue, alpha];
}

function resolveOnCanvas(color: string): string {
  parser ??= new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  // This stays if the text is no colour.
  parser.fillStyle = 'transparent';
  parser.fillStyle = color;
  return String(parser.fillStyle);
}

/** Firefox's canvas rounds every colour to 8-bit sRGB. A computed style is exact, but makes the page restyle. */
function resolveInDocument(color: string): string {
  const element = document.createElement('span');
  element.style.setProperty('display', 'none', 'important');
  element.style.setProperty('forced-color-adjust', 'none', 'important');
  element.style.setProperty('color', color, 'important');
  document.documentElement.append(element);
  const resolved = getComputedStyle(element).color;
  element.remove();
  return resolved;
}
