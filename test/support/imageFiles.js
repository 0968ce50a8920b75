// Picture files with exactly the given values, which a browser's encoders would not keep.
import { zlibSync } from 'fflate';

const ascii = (text) => [...new TextEncoder().encode(text)];
const bigEndian = (number, bytes = 4) =>
  Array.from({ length: bytes }, (_, index) => (number >>> (8 * (bytes - 1 - index))) & 255);
const littleEndian = (number, bytes) => bigEndian(number, bytes).reverse();

function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

function pngChunk(type, content) {
  const body = [...ascii(type), ...content];
  return [...bigEndian(content.length), ...body, ...bigEndian(crc32(body))];
}

const COLOR_TYPE_BY_CHANNELS = { 1: 0, 2: 4, 3: 2, 4: 6 };
/** The pass that holds each pixel of a tile of 8 × 8. */
const ADAM7 = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];

function predict(filter, left, up, corner) {
  const distance = (value) => Math.abs(left + up - corner - value);
  const [paeth] = [left, up, corner].sort((a, b) => distance(a) - distance(b));
  return [0, left, up, (left + up) >> 1, paeth][filter];
}

/** `chunks` go before the pixels. Rows take the `filters` in turn. */
export function writePng(
  { data, width, height },
  { depth = 8, channels = 4, interlaced = false, filters = [0], chunks = {} } = {},
) {
  const pixelBytes = (channels * depth) / 8;
  const stream = [];
  for (const pass of interlaced ? '1234567' : '1') {
    let above = [];
    for (let y = 0; y < height; y++) {
      const row = [];
      for (let x = 0; x < width; x++) {
        if (interlaced && ADAM7[y % 8][x % 8] !== pass) continue;
        for (let channel = 0; channel < channels; channel++)
          row.push(...bigEndian(data[(y * width + x) * channels + channel], depth / 8));
      }
      if (row.length === 0) continue;
      const filter = filters[y % filters.length];
      const guess = (at) =>
        predict(filter, row[at - pixelBytes] ?? 0, above[at] ?? 0, above[at - pixelBytes] ?? 0);
      stream.push(filter, ...row.map((byte, at) => byte - guess(at)));
      above = row;
    }
  }
  const layout = [depth, COLOR_TYPE_BY_CHANNELS[channels], 0, 0, Number(interlaced)];
  const bytes = [
    ...[137, 80, 78, 71, 13, 10, 26, 10],
    ...pngChunk('IHDR', [...bigEndian(width), ...bigEndian(height), ...layout]),
    ...Object.entries(chunks).flatMap(([type, content]) => pngChunk(type, content)),
    ...pngChunk('IDAT', zlibSync(Uint8Array.from(stream))),
    ...pngChunk('IEND', []),
  ];
  return new Blob([Uint8Array.from(bytes)], { type: 'image/png' });
}

/** Chunks that state the primaries of Display P3, and a gamma of 2.2. */
export const WIDE_GAMUT_CHUNKS = {
  gAMA: bigEndian(45455),
  cHRM: [31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000].flatMap((value) => bigEndian(value)),
};

export function exifWith(orientation) {
  const entry = [
    ...bigEndian(0x112, 2),
    ...bigEndian(3, 2),
    ...bigEndian(1),
    ...bigEndian(orientation, 2),
    0,
    0,
  ];
  return [...ascii('MM'), 0, 42, ...bigEndian(8), ...bigEndian(1, 2), ...entry, ...bigEndian(0)];
}

/** One pixel that shows each colour in turn. */
export function writeGif(colors, { milliseconds = 100, loops = true } = {}) {
  const frameOf = ([red, green, blue]) => [
    ...[0x21, 0xf9, 4, 0, ...littleEndian(milliseconds / 10, 2), 0, 0],
    ...[0x2c, 0, 0, 0, 0, 1, 0, 1, 0, 0x80],
    ...[red, green, blue, 0, 0, 0],
    // The LZW codes for clear, colour 0 and end.
    ...[2, 2, 0x44, 0x01, 0],
  ];
  const bytes = [
    ...[...ascii('GIF89a'), 1, 0, 1, 0, 0, 0, 0],
    ...(loops ? [0x21, 0xff, 11, ...ascii('NETSCAPE2.0'), 3, 1, 0, 0, 0] : []),
    ...colors.flatMap(frameOf),
    0x3b,
  ];
  return new Blob([Uint8Array.from(bytes)], { type: 'image/gif' });
}

function riffChunk(type, content) {
  return [...ascii(type), ...littleEndian(content.length, 4), ...content, ...(content.length % 2 ? [0] : [])];
}

/** One lossless pixel, each of whose five prefix codes has one symbol. */
function losslessPixel([red, green, blue]) {
  const bitsOf = (value, count) => Array.from({ length: count }, (_, bit) => (value >> bit) & 1);
  const codes = [green, red, blue, 255, 0].flatMap((symbol) => [1, 0, 1, ...bitsOf(symbol, 8)]);
  // The size, the version and the flags for transforms, cache and meta codes are all zero.
  const bits = [...bitsOf(0x2f, 8), ...Array(35).fill(0), ...codes];
  const bytes = Array(Math.ceil(bits.length / 8)).fill(0);
  bits.forEach((bit, index) => (bytes[index >> 3] |= bit << (index % 8)));
  return bytes;
}

/** One pixel that shows each colour in turn, for ever. */
export function writeWebp(colors, { milliseconds = 100 } = {}) {
  const frameOf = (color) =>
    riffChunk('ANMF', [
      ...Array(12).fill(0),
      ...littleEndian(milliseconds, 3),
      0,
      ...riffChunk('VP8L', losslessPixel(color)),
    ]);
  const bytes = riffChunk('RIFF', [
    ...ascii('WEBP'),
    ...riffChunk('VP8X', [2, ...Array(9).fill(0)]),
    ...riffChunk('ANIM', Array(6).fill(0)),
    ...colors.flatMap(frameOf),
  ]);
  return new Blob([Uint8Array.from(bytes)], { type: 'image/webp' });
}

export function writeSvg(attributes, content) {
  const text = `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${content}</svg>`;
  return new Blob([text], { type: 'image/svg+xml' });
}

/** Red, green and blue in XYZ under D50, as published for each space. */
const COLORANTS = {
  srgb: [0.43607, 0.22249, 0.01392, 0.38515, 0.71687, 0.09708, 0.14307, 0.06061, 0.7141],
  adobe: [0.60974, 0.31111, 0.01947, 0.20528, 0.62567, 0.06087, 0.14919, 0.06322, 0.74457],
  p3: [0.51512, 0.2412, -0.00105, 0.29198, 0.69225, 0.04189, 0.1571, 0.06657, 0.78407],
};
const srgbToLight = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/** An ICC profile of version 2: `srgb` or `p3` with a sampled curve, or `adobe` with a gamma. */
export function writeProfile(space) {
  const fixed = (values) => values.flatMap((value) => bigEndian(Math.round(value * 65536)));
  const xyz = (values) => [...ascii('XYZ '), ...bigEndian(0), ...fixed(values)];
  const entries =
    space === 'adobe'
      ? [563]
      : Array.from({ length: 64 }, (_, at) => Math.round(65535 * srgbToLight(at / 63)));
  const curve = [...ascii('curv'), ...bigEndian(0), ...bigEndian(entries.length)];
  curve.push(...entries.flatMap((entry) => bigEndian(entry, 2)), ...(entries.length % 2 ? [0, 0] : []));
  const white = [0.9642, 1, 0.8249];
  const tags = [['wtpt', xyz(white)]];
  for (const [at, channel] of [...'rgb'].entries())
    tags.push([`${channel}XYZ`, xyz(COLORANTS[space].slice(3 * at, 3 * at + 3))], [`${channel}TRC`, curve]);
  let end = 132 + 12 * tags.length;
  const table = tags.flatMap(([name, { length }]) => [
    ...ascii(name),
    ...bigEndian((end += length) - length),
    ...bigEndian(length),
  ]);
  const header = [
    ...bigEndian(end),
    ...bigEndian(0),
    2,
    0x10,
    0,
    0,
    ...ascii('mntrRGB XYZ '),
    ...Array(12).fill(0),
  ];
  header.push(...ascii('acsp'), ...Array(28).fill(0), ...fixed(white), ...Array(48).fill(0));
  return Uint8Array.from([
    ...header,
    ...bigEndian(tags.length),
    ...table,
    ...tags.flatMap(([, data]) => data),
  ]);
}

export const profileChunks = (space) => ({ iCCP: [...ascii(space), 0, 0, ...zlibSync(writeProfile(space))] });

/** A JPEG from the browser's encoder, with a profile in two segments in place of any that it had. */
export async function writeJpeg(image, space) {
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d').putImageData(image, 0, 0);
  const bytes = new Uint8Array(
    await (await canvas.convertToBlob({ type: 'image/jpeg', quality: 1 })).arrayBuffer(),
  );
  let tables = 2;
  while (bytes[tables + 1] >= 0xe0) tables += 2 + bytes[tables + 2] * 256 + bytes[tables + 3];
  const profile = writeProfile(space);
  const segments = [profile.subarray(0, 100), profile.subarray(100)].map((part, at) =>
    Uint8Array.from([
      0xff,
      0xe2,
      ...bigEndian(part.length + 16, 2),
      ...ascii('ICC_PROFILE\0'),
      at + 1,
      2,
      ...part,
    ]),
  );
  return new Blob([bytes.subarray(0, 2), ...segments, bytes.subarray(tables)], { type: 'image/jpeg' });
}

/** One still pixel, under a profile. */
export function writeStillWebp(color, space) {
  const chunks = [
    ...riffChunk('VP8X', [0x20, ...Array(9).fill(0)]),
    ...riffChunk('ICCP', writeProfile(space)),
    ...riffChunk('VP8L', losslessPixel(color)),
  ];
  return new Blob([Uint8Array.from(riffChunk('RIFF', [...ascii('WEBP'), ...chunks]))], {
    type: 'image/webp',
  });
}
