// The WGSL that reads a channel as WebGL would.
import type { Dimension } from '../../glsl/typing/types';
import type { Module, TextureOperation } from '../../glsl/writing/module';
import type { Channel } from '../project';
import filtering from './filtering.wgsl?raw';

export function dimensionOf({ type }: Channel): Dimension {
  if (type === 'cube' || type === 'cubeBuffer') return 'cube';
  return type === 'volume' ? '3d' : '2d';
}

export function declareTexture(module: Module, channel: Channel): string {
  const { texture } = channel;
  return module.declare(texture, () => `var ${texture}: texture_${dimensionOf(channel)}<f32>;`);
}

/** The WGSL sampler that a channel is read with, which `input` has to fill. A buffer needs none. */
export function samplerOf({ type, filter, wrap }: Channel): { name: string; options: object } | undefined {
  if (type === 'buffer') return undefined;
  const isNearest = filter === 'nearest';
  const repeats = wrap === 'repeat';
  return {
    name: `i${isNearest ? 'Nearest' : 'Linear'}${repeats ? 'Repeat' : 'Clamp'}`,
    options: { filter: isNearest ? 'nearest' : 'linear', wrap: repeats ? 'repeat' : 'clamp-to-edge' },
  };
}

/** Declares one operation on a sampler, and gives its name. With no channel it reads opaque black, as in WebGL. */
export function declareOperation(
  module: Module,
  sampler: string,
  dimension: Dimension,
  channel: Channel | undefined,
  operation: TextureOperation,
): string {
  const point = dimension === '2d' ? 'vec2f' : 'vec3f';
  const texel = dimension === '3d' ? 'vec3i' : 'vec2i';
  const signature = {
    sample: `(point: ${point}, bias: f32) -> vec4f`,
    level: `(point: ${point}, level: f32) -> vec4f`,
    gradient: `(point: ${point}, alongX: ${point}, alongY: ${point}) -> vec4f`,
    fetch: `(at: ${texel}, level: i32) -> vec4f`,
    size: `(level: i32) -> ${texel}`,
  }[operation];

  function writeResult(): string {
    if (!channel) return operation === 'size' ? `${texel}(0)` : 'vec4f(0, 0, 0, 1)';
    const texture = declareTexture(module, channel);
    if (operation === 'size') return `${texel}(textureDimensions(${texture}, level))`;
    const isRed = ['sound', 'microphone', 'keyboard'].includes(channel.type);
    const color =
      operation === 'fetch' ? writeFetch(channel, texel) : writeSample(module, channel, operation);
    return isRed ? `${color} * vec4f(1, 0, 0, 1)` : color;
  }

  const name = `gl_${sampler}_${operation}`;
  return module.declare(name, () => `fn ${name}${signature} {\n  return ${writeResult()};\n}`);
}

/** Outside the texture WebGL gives zeros, and WebGPU may give any texel. */
function writeFetch({ texture, flip }: Channel, texel: string): string {
  const size = `${texel}(textureDimensions(${texture}, level))`;
  const at = flip ? `vec2i(at.x, ${size}.y - 1 - at.y)` : 'at';
  const isInside = `all(at >= ${texel}(0)) && all(at < ${size}) && u32(level) < textureNumLevels(${texture})`;
  return `select(vec4f(0), textureLoad(${texture}, ${at}, level), ${isInside})`;
}

function writeSample(module: Module, channel: Channel, operation: 'sample' | 'level' | 'gradient'): string {
  const { texture, filter, flip, type } = channel;
  const sampler = samplerOf(channel)?.name;
  if (!sampler) return writeBufferSample(module, channel, operation);
  module.declare(sampler, () => `var ${sampler}: sampler;`);
  const flipped = type === 'cube' ? 'point * vec3f(1, -1, 1)' : 'vec2f(point.x, 1 - point.y)';
  const common = `${texture}, ${sampler}, ${flip ? flipped : 'point'}`;
  if (filter !== 'mipmap') return `textureSampleLevel(${common}, 0)`;
  if (operation === 'sample') return `textureSampleBias(${common}, clamp(bias, -16, 15.99))`;
  return operation === 'level'
    ? `textureSampleLevel(${common}, level)`
    : `textureSampleGrad(${common}, alongX, alongY)`;
}

function writeBufferSample(
  module: Module,
  channel: Channel,
  operation: 'sample' | 'level' | 'gradient',
): string {
  const { texture, filter } = channel;
  const repeats = channel.wrap === 'repeat';
  module.declare('gl_filtering', () => filtering.trim());
  if (filter === 'nearest') return `gl_nearest(${texture}, point, ${repeats})`;
  if (filter === 'linear') return `gl_bilinear(${texture}, point, 0, ${repeats})`;
  const detail = {
    sample: `gl_detail(${texture}, dpdx(point), dpdy(point)) + bias`,
    level: 'level',
    gradient: `gl_detail(${texture}, alongX, alongY)`,
  }[operation];
  return `gl_trilinear(${texture}, point, ${detail}, ${repeats})`;
}
