import { checkChoice, checkInteger } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { checkDevice } from '../device/checkDevice';
import { named } from './buffers';
import { checkFormat, hasDepth, hasStencil, isCompressed } from '../formats';
import { track } from './tracking';

/** What a texture is for. Every texture can also be sampled and, unless multisampled, copied. */
export type TextureUse = 'sample' | 'render' | 'storage';
/** How a shader sees a texture. */
export type TextureKind = '2d' | '2d-array' | 'cube' | '3d';

/** What `createTexture` makes. */
export interface TextureOptions {
  /** In texels. */
  width: number;
  /** In texels. */
  height: number;
  /** Slices of a `3d` texture, or layers of a `2d-array`. Default: 1. */
  depth?: number;
  /** Default: `2d`. A `cube` has six layers. */
  kind?: TextureKind;
  /** Default: `rgba8unorm`. */
  format?: GPUTextureFormat;
  /** Default: `sample`. */
  use?: TextureUse | readonly TextureUse[];
  /** `true` for a full chain of levels, or how many. `generateMipmaps` fills them. Default: `false`. */
  mipmaps?: boolean | number;
  /** 4 for a multisampled target. Default: 1. */
  sampleCount?: number;
  /** Names the texture in GPU errors. */
  label?: string;
}

/** A texture that can be written, copied and read back. The caller destroys it. */
export function createTexture(device: GPUDevice, options: TextureOptions): GPUTexture {
  checkDevice(device);
  const { format = 'rgba8unorm', use = 'sample', mipmaps = false, sampleCount = 1, label = '' } = options;
  const kind = checkChoice<TextureKind>('kind', options.kind ?? '2d', ['2d', '2d-array', 'cube', '3d']);
  const size = checkSize(device, kind, options);
  checkFormat(device, format);
  const fullChain = 1 + Math.floor(Math.log2(Math.max(...size.slice(0, kind === '3d' ? 3 : 2))));
  const mipLevelCount = mipmaps === true ? fullChain : checkInteger('mipmaps', mipmaps || 1, 1, fullChain);

  const uses = [use].flat().map((one) => checkChoice('use', one, ['sample', 'render', 'storage']));
  // Mip levels are filled by drawing, and so are parts of a depth texture.
  const drawnInto = (mipLevelCount > 1 && isRenderable(format)) || hasDepth(format) || hasStencil(format);
  let usage = GPUTextureUsage.TEXTURE_BINDING;
  if (sampleCount === 1) usage |= GPUTextureUsage.COPY_SRC | GPUTextureUsage.COPY_DST;
  if (uses.includes('render') || drawnInto || sampleCount > 1) usage |= GPUTextureUsage.RENDER_ATTACHMENT;
  if (uses.includes('storage')) usage |= GPUTextureUsage.STORAGE_BINDING;

  const dimension = kind === '3d' ? '3d' : '2d';
  return track(
    device,
    device.createTexture({
      label,
      size,
      dimension,
      format,
      usage,
      mipLevelCount,
      sampleCount,
      textureBindingViewDimension: kind,
    }),
  );
}

function isRenderable(format: GPUTextureFormat): boolean {
  return !isCompressed(format) && !/snorm|ufloat/.test(format);
}

function checkSize(device: GPUDevice, kind: TextureKind, options: TextureOptions): number[] {
  const width = checkInteger('width', options.width, 1);
  const height = checkInteger('height', options.height, 1);
  const fixedDepth = { '2d': 1, cube: 6 }[kind as string];
  const depth = checkInteger(
    `depth of a ${kind} texture`,
    options.depth ?? fixedDepth ?? 1,
    fixedDepth ?? 1,
    fixedDepth,
  );
  const what = named('The texture', options.label ?? '');
  if (kind === 'cube' && width !== height) {
    throw new GpuViewError(
      'invalid-argument',
      `${what} is a cube, so it must be square, not ${width} × ${height}.`,
    );
  }

  const { maxTextureDimension2D, maxTextureDimension3D, maxTextureArrayLayers } = device.limits;
  const side = kind === '3d' ? maxTextureDimension3D : maxTextureDimension2D;
  const layers = kind === '3d' ? side : maxTextureArrayLayers;
  if (width > side || height > side || depth > layers) {
    const size = [width, height, ...(depth > 1 ? [depth] : [])].join(' × ');
    const limit = depth > layers && kind !== '3d' ? `${layers} layers` : `${side} a side`;
    throw new GpuViewError('limit-exceeded', `${what} is ${size}, above this GPU's ${limit}.`);
  }
  return [width, height, depth];
}

type Extent = Pick<GPUTexture, 'width' | 'height' | 'depthOrArrayLayers' | 'dimension'>;

/** Width, height and depth or layers of one mip level. */
export function levelSize(texture: Extent, level: number): [number, number, number] {
  const halve = (side: number): number => Math.max(1, side >> level);
  const depth = texture.depthOrArrayLayers;
  return [halve(texture.width), halve(texture.height), texture.dimension === '3d' ? halve(depth) : depth];
}

/** Throws unless a shader can read the texture as one 2D picture of floats. */
export function checkPicture(name: string, texture: GPUTexture): GPUTexture {
  const { format, dimension, depthOrArrayLayers, sampleCount, usage } = texture;
  const flaw =
    dimension !== '2d' || depthOrArrayLayers > 1
      ? 'is not a single 2D layer'
      : sampleCount > 1
        ? 'is multisampled'
        : format.endsWith('int') || hasStencil(format)
          ? `has the format ${format}`
          : !(usage & GPUTextureUsage.TEXTURE_BINDING) && 'lacks the usage TEXTURE_BINDING';
  if (!flaw) return texture;
  throw new GpuViewError(
    'invalid-argument',
    `${name} must be a 2D texture of floats that a shader can read, but it ${flaw}.`,
  );
}
