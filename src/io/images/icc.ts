// ICC profiles that are a matrix and tone curves, as those of cameras, phones and editors are. The sections are ICC.1's.
import { joinBytes } from '../../model/bytes';
import { basis, invert, transform, vec3, type Basis } from '../../model/geometry/vector';
import { SRGB_PRIMARIES, type ColorProfile, type ToneCurve } from '../../model/image/colorProfile';

const HEADER_BYTES = 128;
const TAG_ENTRY_BYTES = 12;
const CHANNELS = ['r', 'g', 'b'];
/** A profile states its colours in XYZ under this white. */
const D50 = [0.9642, 1, 0.8249];
// prettier-ignore
const SRGB_IN_XYZ: Basis = [[0.436041, 0.222485, 0.01392], [0.385113, 0.716905, 0.097067], [0.143046, 0.06061, 0.713913]];
/** The sRGB curve as a parametric one of type 3. */
const SRGB_PARAMETERS = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];

const textAt = (bytes: DataView, at: number): string =>
  String.fromCharCode(...[0, 1, 2, 3].map((index) => bytes.getUint8(at + index)));
const fixedAt = (bytes: DataView, at: number): number => bytes.getInt32(at) / 65536;

/** Gives `undefined` for a profile of another kind. A damaged one throws a `RangeError`. */
export function readIcc({ buffer, byteOffset, byteLength }: Uint8Array): ColorProfile | undefined {
  const icc = new DataView(buffer, byteOffset, byteLength);
  const offsets = new Map<string, number>();
  for (let index = 0; index < icc.getUint32(HEADER_BYTES); index++) {
    const entry = HEADER_BYTES + 4 + index * TAG_ENTRY_BYTES;
    offsets.set(textAt(icc, entry), icc.getUint32(entry + 4));
  }
  const isGrey = textAt(icc, 16) === 'GRAY';
  const curveTags = CHANNELS.map((channel) => `${isGrey ? 'k' : channel}TRC`);
  const colorTags = isGrey ? [] : CHANNELS.map((channel) => `${channel}XYZ`);
  if (textAt(icc, 20) !== 'XYZ ' || ![...curveTags, ...colorTags].every((tag) => offsets.has(tag)))
    return undefined;

  const curves = curveTags.map((tag) => readCurve(icc, offsets.get(tag) as number));
  if (isGrey) return { curves, primaries: SRGB_PRIMARIES };
  const [red, green, blue] = colorTags.map((tag) => {
    const xyz = vec3((axis) => fixedAt(icc, (offsets.get(tag) as number) + 8 + 4 * axis));
    return transform(invert(SRGB_IN_XYZ), xyz);
  });
  // The file's numbers are rounded, and white must stay white.
  const white = vec3((row) => red[row] + green[row] + blue[row]);
  if (white.some((value) => Math.abs(value - 1) > 0.05)) return undefined;
  return {
    curves,
    primaries: basis((column) => vec3((row) => [red, green, blue][column][row] / white[row])),
  };
}

function readCurve(icc: DataView, at: number): ToneCurve {
  if (textAt(icc, at) === 'para') return readParametricCurve(icc, at);
  if (textAt(icc, at) !== 'curv') throw new RangeError('A curve is of no known type.');
  // Section 10.6: no entry is a straight line, and one is a gamma.
  const count = icc.getUint32(at + 8);
  const entries: number[] = [];
  for (let index = 0; index < count; index++) entries.push(icc.getUint16(at + 12 + 2 * index));
  if (count < 2) return (stored) => stored ** ((entries[0] ?? 256) / 256);
  return (stored) => {
    const place = stored * (count - 1);
    const low = Math.min(Math.floor(place), count - 2);
    return (entries[low] + (entries[low + 1] - entries[low]) * (place - low)) / 65535;
  };
}

/** Section 10.18. */
function readParametricCurve(icc: DataView, at: number): ToneCurve {
  const type = icc.getUint16(at + 8);
  const length = [1, 3, 4, 5, 7][type];
  if (!length) throw new RangeError('A curve is of no known type.');
  const [gamma, a = 1, b = 0, c = 0, d = 0, e = 0, f = 0] = Array.from({ length }, (_, index) =>
    fixedAt(icc, at + 12 + 4 * index),
  );
  const power = (stored: number): number => Math.max(0, a * stored + b) ** gamma;
  if (type < 3) return (stored) => power(stored) + c;
  return (stored) => (stored >= d ? power(stored) + e : c * stored + f);
}

const ascii = (text: string): Uint8Array => new TextEncoder().encode(text);
const words = (...values: number[]): Uint8Array =>
  Uint8Array.from(values.flatMap((value) => [24, 16, 8, 0].map((shift) => value >> shift)));
const fixed = (values: readonly number[]): Uint8Array =>
  words(...values.map((value) => Math.round(value * 65536)));
const tagOf = (type: string, ...content: Uint8Array[]): Uint8Array =>
  joinBytes([ascii(type), words(0), ...content]);

/** The text needs an even length, since tags begin at multiples of four bytes. */
function textTag(text: string): Uint8Array {
  const utf16 = ascii(text.replace(/./g, '\0$&'));
  return tagOf('mluc', words(1, 12), ascii('enUS'), words(utf16.length, 28), utf16);
}

/** A display profile of version 4, with these primaries and the sRGB curve. */
export function writeIcc(primaries: Basis): Uint8Array<ArrayBuffer> {
  const tags: [name: string, content: Uint8Array][] = [
    ['desc', textTag('Wide gamut')],
    ['cprt', textTag('No copyright')],
    ['wtpt', tagOf('XYZ ', fixed(D50))],
  ];
  for (const [index, channel] of CHANNELS.entries()) {
    tags.push([`${channel}XYZ`, tagOf('XYZ ', fixed(transform(SRGB_IN_XYZ, primaries[index])))]);
    tags.push([`${channel}TRC`, tagOf('para', words(3 << 16), fixed(SRGB_PARAMETERS))]);
  }
  let size = HEADER_BYTES + 4 + tags.length * TAG_ENTRY_BYTES;
  const entries = tags.flatMap(([name, content]) => {
    size += content.length;
    return [ascii(name), words(size - content.length, content.length)];
  });
  const header = new Uint8Array(HEADER_BYTES);
  header.set(words(size, 0, 0x04000000));
  header.set(ascii('mntrRGB XYZ '), 12);
  header.set(ascii('acsp'), 36);
  header.set(fixed(D50), 68);
  return joinBytes([header, words(tags.length), ...entries, ...tags.map(([, content]) => content)]);
}
