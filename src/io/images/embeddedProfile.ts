// Finds and removes the colour profile of a PNG, a JPEG or a WebP.
import { joinBytes } from '../../model/bytes';
import {
  P3_PRIMARIES,
  SRGB_PRIMARIES,
  withSrgbCurve,
  type ColorProfile,
} from '../../model/image/colorProfile';
import {
  chunksOfJpeg,
  chunksOfPng,
  chunksOfWebp,
  finishWebp,
  PNG_SIGNATURE,
  viewOf,
  WEBP_HEADER_BYTES,
  type Chunk,
  type FileBytes,
} from './chunks';
import { readIcc } from './icc';

interface Format {
  /** The bytes before its first chunk. */
  headerLength: number;
  split(file: FileBytes): Iterable<Chunk>;
  isProfile(chunk: Chunk): boolean;
  /** From the chunks that `isProfile` chose, of which there is at least one. */
  read(chunks: Chunk[]): Promise<ColorProfile | undefined>;
}

const SRGB = /* @__PURE__ */ withSrgbCurve(SRGB_PRIMARIES);
/** The x and y of white, red, green and blue. */
const SRGB_CHROMATICITIES = [0.3127, 0.329, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06];
/** A profile that packs into more than this holds tables, which are left to the browser. */
const MAX_PACKED_BYTES = 2 ** 16;
export const JPEG_ICC_MARK = 'ICC_PROFILE\0';

const PNG: Format = {
  headerLength: PNG_SIGNATURE.length,
  split: chunksOfPng,
  isProfile: ({ type }) => ['cICP', 'iCCP', 'sRGB', 'gAMA', 'cHRM'].includes(type),
  // The specification gives this order of precedence.
  async read(chunks) {
    const { cICP, iCCP, sRGB, gAMA, cHRM } = Object.fromEntries(chunks.map((one) => [one.type, one.content]));
    if (cICP) return { '1,13,0,1': SRGB, '12,13,0,1': withSrgbCurve(P3_PRIMARIES) }[cICP.join()];
    if (!iCCP) return sRGB || !gAMA ? SRGB : readGamma(gAMA, cHRM);
    const packed = iCCP.subarray(iCCP.indexOf(0) + 2);
    if (packed.length > MAX_PACKED_BYTES) return undefined;
    const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate'));
    return readIcc(new Uint8Array(await new Response(unpacked).arrayBuffer()));
  },
};

/** Other primaries than those of sRGB are left to the browser. */
function readGamma(gAMA: FileBytes, cHRM: FileBytes | undefined): ColorProfile | undefined {
  const numberAt = (bytes: FileBytes, index: number): number => viewOf(bytes).getUint32(4 * index) / 100_000;
  const gamma = 1 / numberAt(gAMA, 0);
  const isOther =
    cHRM && SRGB_CHROMATICITIES.some((value, index) => Math.abs(value - numberAt(cHRM, index)) > 0.005);
  if (isOther || gamma === Infinity) return undefined;
  // A gamma of 2.2 is how the specification says to state sRGB in these chunks.
  if (Math.abs(gamma - 2.2) < 0.03) return SRGB;
  return { ...SRGB, curves: SRGB.curves.map(() => (stored: number) => stored ** gamma) };
}

const JPEG: Format = {
  headerLength: 2,
  split: chunksOfJpeg,
  isProfile: ({ type, content }) =>
    type === 'e2' && String.fromCharCode(...content.subarray(0, JPEG_ICC_MARK.length)) === JPEG_ICC_MARK,
  // After the mark, each part has its number and the count of parts.
  async read(chunks) {
    const parts = chunks.map(({ content }) => content.subarray(JPEG_ICC_MARK.length));
    return readIcc(joinBytes(parts.sort((a, b) => a[0] - b[0]).map((part) => part.subarray(2))));
  },
};

const WEBP: Format = {
  headerLength: WEBP_HEADER_BYTES,
  split: chunksOfWebp,
  isProfile: ({ type }) => type === 'ICCP',
  read: async ([{ content }]) => readIcc(content),
};

/** By the first byte of a file. */
const FORMATS: Record<number, Format | undefined> = { 0x89: PNG, 0xff: JPEG, 0x52: WEBP };

/** The chunks of a file's profile, and the file without them. A file of another kind gives `undefined`. */
export function splitOffProfile(
  file: FileBytes,
): { format: Format; chunks: Chunk[]; rest: FileBytes } | undefined {
  const format = FORMATS[file[0]];
  if (!format) return undefined;
  const all = [...format.split(file)];
  const others = all.filter((chunk) => !format.isProfile(chunk)).map(({ bytes }) => bytes);
  const rest = joinBytes([file.subarray(0, format.headerLength), ...others]);
  if (format === WEBP) finishWebp(rest, false);
  return { format, chunks: all.filter((chunk) => format.isProfile(chunk)), rest };
}

/**
 * Parts a file into its profile and a file with none, which no browser can then convert. Gives `undefined` for a file
 * or a profile of another kind, or a damaged one.
 */
export async function takeProfile(file: Blob): Promise<{ profile: ColorProfile; file: Blob } | undefined> {
  try {
    const split = splitOffProfile(new Uint8Array(await file.arrayBuffer()));
    const profile = split?.chunks.length === 0 ? SRGB : await split?.format.read(split.chunks);
    return split && profile && { profile, file: new Blob([split.rest], { type: file.type }) };
  } catch {
    return undefined;
  }
}
