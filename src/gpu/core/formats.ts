import { GpuViewError } from '../../model/errors';

/** The smallest unit of a format: one texel, or one block of a compressed format. */
export interface Block {
  width: number;
  height: number;
  bytes: number;
}

export const DEPTH_FORMATS = [
  'depth16unorm',
  'depth24plus',
  'depth32float',
  'depth24plus-stencil8',
  'depth32float-stencil8',
  'stencil8',
] as const;

export function hasDepth(format: GPUTextureFormat): boolean {
  return format.startsWith('depth');
}

export function hasStencil(format: GPUTextureFormat): boolean {
  return format.endsWith('stencil8');
}

export function isCompressed(format: GPUTextureFormat): boolean {
  return /^(bc|etc2|eac|astc)/.test(format);
}

/** Throws for a format that needs a feature which the device lacks. */
export function checkFormat(device: GPUDevice, format: GPUTextureFormat): void {
  const family = /^(bc|etc2|eac|astc)/.exec(format)?.[1].replace('eac', 'etc2');
  const feature = family ? `texture-compression-${family}` : format === 'depth32float-stencil8' && format;
  if (!feature || device.features.has(feature)) return;
  throw new GpuViewError(
    'missing-feature',
    `${format} needs ${feature}, which this device lacks. Use another format.`,
  );
}

/** The block of a format, or of one aspect of it. 24-bit depth counts as a 32-bit float. */
export function blockOf(format: GPUTextureFormat, aspect: GPUTextureAspect = 'all'): Block {
  const astc = /^astc-(\d+)x(\d+)/.exec(format);
  if (astc) return { width: Number(astc[1]), height: Number(astc[2]), bytes: 16 };
  if (isCompressed(format)) {
    return { width: 4, height: 4, bytes: /^(bc[14]-|etc2-rgb8|eac-r11)/.test(format) ? 8 : 16 };
  }
  return { width: 1, height: 1, bytes: texelBytes(format, aspect) };
}

function texelBytes(format: GPUTextureFormat, aspect: GPUTextureAspect): number {
  if (hasDepth(format) || hasStencil(format)) {
    const depth = hasDepth(format) && aspect !== 'stencil-only' ? (format === 'depth16unorm' ? 2 : 4) : 0;
    return depth + (hasStencil(format) && aspect !== 'depth-only' ? 1 : 0);
  }
  if (/^(rgb9e5|rgb10a2|rg11b10)/.test(format)) return 4;
  const [, channels, bits] = /^(r|rg|rgba|bgra)(8|16|32)/.exec(format) ?? [];
  if (!channels) throw new GpuViewError('invalid-argument', `${format} is not a WebGPU texture format.`);
  return (channels.length * Number(bits)) / 8;
}
