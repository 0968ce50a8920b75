import { isCompressed } from '../formats';
import { constantOf, GL, type Context } from './context';
import { check, needsWebGpu } from './errors';

/** How WebGL holds a texture format. */
export interface GlFormat {
  internal: GLenum;
  /** `layout` and `type` describe its texels in memory. */
  layout: GLenum;
  type: GLenum;
  /** What a shader reads from it. */
  kind: 'float' | 'sint' | 'uint' | 'depth';
  isFilterable: boolean;
  isRenderable: boolean;
}

const PLAIN = /^(r|rg|rgba|bgra)(8|16|32)(unorm|snorm|uint|sint|float)(-srgb)?$/;
const SUFFIXES = { unorm: '', snorm: '_SNORM', uint: 'UI', sint: 'I', float: 'F' };

/** The names of their internal format, layout and type. WebGL has no texture of stencil alone. */
const OTHERS: Partial<Record<GPUTextureFormat, string>> = {
  rgb10a2unorm: 'RGB10_A2 RGBA UNSIGNED_INT_2_10_10_10_REV',
  rgb10a2uint: 'RGB10_A2UI RGBA_INTEGER UNSIGNED_INT_2_10_10_10_REV',
  rg11b10ufloat: 'R11F_G11F_B10F RGB UNSIGNED_INT_10F_11F_11F_REV',
  rgb9e5ufloat: 'RGB9_E5 RGB UNSIGNED_INT_5_9_9_9_REV',
  depth16unorm: 'DEPTH_COMPONENT16 DEPTH_COMPONENT UNSIGNED_SHORT',
  depth24plus: 'DEPTH_COMPONENT24 DEPTH_COMPONENT UNSIGNED_INT',
  depth32float: 'DEPTH_COMPONENT32F DEPTH_COMPONENT FLOAT',
  'depth24plus-stencil8': 'DEPTH24_STENCIL8 DEPTH_STENCIL UNSIGNED_INT_24_8',
  'depth32float-stencil8': 'DEPTH32F_STENCIL8 DEPTH_STENCIL FLOAT_32_UNSIGNED_INT_24_8_REV',
  stencil8: 'DEPTH24_STENCIL8 DEPTH_STENCIL UNSIGNED_INT_24_8',
};

const ASTC_BLOCKS = '4x4 5x4 5x5 6x5 6x6 8x5 8x6 8x8 10x5 10x6 10x8 10x10 12x10 12x12'.split(' ');

/** Runs of compressed formats whose constants follow each other, each with its first. */
const COMPRESSED: [first: GLenum, formats: string[]][] = [
  [0x83f1, ['bc1-rgba-unorm', 'bc2-rgba-unorm', 'bc3-rgba-unorm']],
  [0x8c4d, ['bc1-rgba-unorm-srgb', 'bc2-rgba-unorm-srgb', 'bc3-rgba-unorm-srgb']],
  [0x8dbb, ['bc4-r-unorm', 'bc4-r-snorm', 'bc5-rg-unorm', 'bc5-rg-snorm']],
  [0x8e8c, ['bc7-rgba-unorm', 'bc7-rgba-unorm-srgb', 'bc6h-rgb-float', 'bc6h-rgb-ufloat']],
  [0x9270, ['eac-r11unorm', 'eac-r11snorm', 'eac-rg11unorm', 'eac-rg11snorm']],
  [0x9274, ['rgb8', 'rgb8a1', 'rgba8'].flatMap((one) => [`etc2-${one}unorm`, `etc2-${one}unorm-srgb`])],
  [0x93b0, ASTC_BLOCKS.map((block) => `astc-${block}-unorm`)],
  [0x93d0, ASTC_BLOCKS.map((block) => `astc-${block}-unorm-srgb`)],
];

/** The parts of a format whose channels are alike, such as `rg16float`. */
export function plainPartsOf(
  format: GPUTextureFormat,
): { channels: string; bits: number; number: keyof typeof SUFFIXES; isSrgb: boolean } | undefined {
  const [, channels, bits, number, srgb] = PLAIN.exec(format) ?? [];
  if (!channels) return undefined;
  return { channels, bits: Number(bits), number: number as keyof typeof SUFFIXES, isSrgb: Boolean(srgb) };
}

export function glFormatOf({ extensions, features }: Context, format: GPUTextureFormat): GlFormat {
  const [internal, layout, type] = constantsOf(format);
  if (!internal) throw needsWebGpu(`The format ${format}`);
  const kind = /^(depth|stencil)/.test(format) ? 'depth' : (/[su]int$/.exec(format)?.[0] ?? 'float');
  const rendersFloats =
    extensions.has('EXT_color_buffer_float') ||
    (format.endsWith('16float') && extensions.has('EXT_color_buffer_half_float'));
  const isStoredOnly = isCompressed(format) || /snorm|rgb9e5/.test(format);
  return {
    internal,
    layout,
    type,
    kind: kind as GlFormat['kind'],
    isFilterable: kind === 'float' && (!format.endsWith('32float') || features.has('float32-filterable')),
    isRenderable: !isStoredOnly && (kind === 'depth' || !format.endsWith('float') || rendersFloats),
  };
}

function constantsOf(format: GPUTextureFormat): GLenum[] {
  const run = COMPRESSED.find(([, formats]) => formats.includes(format));
  if (run) return [run[0] + run[1].indexOf(format)];
  const parts = plainPartsOf(format);
  if (!parts) {
    check(format in OTHERS, `${format} is not a texture format.`);
    return (OTHERS[format] as string).split(' ').map(constantOf);
  }
  const { bits, number, isSrgb } = parts;
  // Blue and red change places only on the way to memory and back.
  const channels = parts.channels.replace('bgra', 'rgba');
  return [
    isSrgb ? GL.SRGB8_ALPHA8 : constantOf(channels + bits + SUFFIXES[number]),
    constantOf((channels === 'r' ? 'red' : channels) + (number.endsWith('int') ? '_integer' : '')),
    numberTypeOf(number, bits),
  ];
}

/** The type of one channel, for a `number` such as `unorm` or `float`. */
export function numberTypeOf(number: string, bits: number): GLenum {
  if (number === 'float') return bits === 16 ? GL.HALF_FLOAT : GL.FLOAT;
  return constantOf(
    (number.startsWith('u') ? 'unsigned_' : '') + { 8: 'byte', 16: 'short', 32: 'int' }[bits],
  );
}
