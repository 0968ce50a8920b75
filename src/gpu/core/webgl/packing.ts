// The shaders that turn texels into their bytes, 16 to a pixel. WebGL reads back few formats as they are.
import { blockOf } from '../formats';
import { GL } from './context';
import { needsWebGpu } from './errors';
import { plainPartsOf } from './formats';
import { startLinking } from './program';
import type { GlTexture } from './texture';

const COVER = `#version 300 es
void main() { gl_Position = vec4(vec2(gl_VertexID & 1, gl_VertexID >> 1) * 4.0 - 1.0, 0, 1); }`;

const half = (value: string): string => `packHalf2x16(vec2(${value}, 0))`;
const tenTenTenTwo = (channels: string): string =>
  ['x', 'y << 10', 'z << 20', 'w << 30'].map((part) => `${channels}.${part}`).join(' | ');

/** The bits of a whole `texel`. */
const WHOLE_TEXELS: Partial<Record<GPUTextureFormat, string>> = {
  depth16unorm: 'uint(texel.r * 65535.0 + 0.5)',
  depth32float: 'floatBitsToUint(texel.r)',
  rgb10a2unorm: tenTenTenTwo('uvec4(texel * vec4(1023, 1023, 1023, 3) + 0.5)'),
  rgb10a2uint: tenTenTenTwo('texel'),
  rg11b10ufloat: `${half('texel.r')} >> 4 | ${half('texel.g')} >> 4 << 11 | ${half('texel.b')} >> 5 << 22`,
};

/** The bits of one `channel` of a `texel`, and how many channels there are. */
function encodingOf(format: GPUTextureFormat): [expression: string, channelCount: number] {
  const parts = plainPartsOf(format);
  const whole = WHOLE_TEXELS[format];
  if (whole) return [whole, 1];
  if (!parts) throw needsWebGpu(`Reading ${format} back`);
  const { channels, bits, number, isSrgb } = parts;
  const stored = `texel.${channels}${channels.length > 1 ? '[channel]' : ''}`;
  const encoded = `(channel == 3 ? ${stored} : ${stored} <= 0.0031308 ? 12.92 * ${stored} : 1.055 * pow(max(${stored}, 0.0), 1.0 / 2.4) - 0.055)`;
  const value = isSrgb ? encoded : stored;
  const expressions = {
    unorm: `uint(${value} * 255.0 + 0.5)`,
    snorm: `uint(int(round(${value} * 127.0)))`,
    uint: value,
    sint: `uint(${value})`,
    float: bits === 16 ? half(value) : `floatBitsToUint(${value})`,
  };
  return [expressions[number], channels.length];
}

function sourceOf({ format, gl: { kind }, target, isDeep }: GlTexture): string {
  const [expression, channelCount] = encodingOf(format);
  const bits = (8 * blockOf(format).bytes) / channelCount;
  const prefix = { float: '', depth: '', sint: 'i', uint: 'u' }[kind];
  const shape = target === GL.TEXTURE_3D ? '3D' : isDeep ? '2DArray' : '2D';
  return `#version 300 es
precision highp float;
precision highp int;
uniform highp ${prefix}sampler${shape} source;
uniform ivec3 origin;
out uvec4 bytes;
void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  uvec4 words = uvec4(0);
  for (int part = 0; part < ${128 / bits}; part++) {
    int index = pixel.x * ${128 / bits} + part;
    int channel = index % ${channelCount};
    ivec3 at = origin + ivec3(index / ${channelCount}, pixel.y, 0);
    ${prefix}vec4 texel = texelFetch(source, at${isDeep ? '' : '.xy'}, 0);
    words[part * ${bits} / 32] |= ((${expression}) & ${2 ** bits - 1}u) << (part * ${bits} % 32);
  }
  bytes = words;
}`;
}

const programs = new WeakMap<WebGL2RenderingContext, Map<string, WebGLProgram>>();

/** It reads unit 0, from the uniform `origin` on. */
export function packingProgramFor(gl: WebGL2RenderingContext, texture: GlTexture): WebGLProgram {
  const known = programs.get(gl) ?? new Map<string, WebGLProgram>();
  const source = sourceOf(texture);
  const program = known.get(source) ?? startLinking(gl, COVER, source);
  programs.set(gl, known.set(source, program));
  return program;
}
