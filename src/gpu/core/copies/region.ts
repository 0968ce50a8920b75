import { roundUp } from '../../../model/bytes';
import { checkInteger } from '../../../model/checks';
import { GpuViewError } from '../../../model/errors';
import { named } from '../resources/buffers';
import { blockOf, hasDepth, hasStencil, type Block } from '../formats';
import { levelSize } from '../resources/textures';

export type Triple = [x: number, y: number, z: number];

/** A place in a texture. */
export interface TextureLocation {
  /** The texture that is meant. */
  texture: GPUTexture;
  /** In texels. The third number is the layer, cube face or depth slice. Default: 0, 0, 0. */
  origin?: readonly number[];
  /** Default: 0. */
  mipLevel?: number;
  /** Which half of a depth and stencil format. Default: `all`. */
  aspect?: GPUTextureAspect;
}

/** A box of texels. */
export interface TextureRegion extends TextureLocation {
  /** Width, height and layers. Each defaults to all that remains. */
  size?: readonly number[];
}

/** How texels lie in bytes. By default they are tightly packed. */
export interface DataLayout {
  /** Default: 0. */
  offset?: number;
  /** From one row of texels, or of compressed blocks, to the next. Default: with no gap. */
  bytesPerRow?: number;
  /** From one layer to the next. Default: with no gap. */
  rowsPerImage?: number;
}

/** A region with every default filled in, known to lie inside its texture. */
export interface Box {
  texture: GPUTexture;
  mipLevel: number;
  aspect: GPUTextureAspect;
  origin: Triple;
  /** Rounded up to whole blocks. */
  size: Triple;
  block: Block;
  /** The bytes in one row of blocks. */
  rowBytes: number;
  /** The rows of blocks in one layer. */
  rows: number;
}

export function resolveRegion(region: GPUTexture | TextureRegion): Box {
  const given: TextureRegion = region instanceof GPUTexture ? { texture: region } : region;
  const { texture, aspect = 'all' } = given;
  const what = named('the texture', texture.label);
  const mipLevel = checkInteger('mipLevel', given.mipLevel ?? 0, 0);
  if (mipLevel >= texture.mipLevelCount) {
    throw new GpuViewError(
      'out-of-bounds',
      `Mip level ${mipLevel} is outside ${what}, which has ${texture.mipLevelCount}.`,
    );
  }

  const block = blockOf(texture.format, aspect);
  const steps = [block.width, block.height, 1];
  const level = levelSize(texture, mipLevel);
  const origin = level.map((_, axis) =>
    checkInteger(`origin[${axis}]`, given.origin?.[axis] ?? 0, 0),
  ) as Triple;
  const size = level.map((side, axis) =>
    checkInteger(`size[${axis}]`, given.size?.[axis] ?? Math.max(1, side - origin[axis]), 1),
  );
  const account = `${size.join(' × ')} at ${origin.join(', ')}`;
  // A small level of a compressed texture still takes up whole blocks.
  if (level.some((side, axis) => origin[axis] + size[axis] > roundUp(side, steps[axis]))) {
    throw new GpuViewError(
      'out-of-bounds',
      `The region ${account} is outside level ${mipLevel} of ${what}, which is ${level.join(' × ')}.`,
    );
  }
  if (
    steps.some(
      (step, axis) => origin[axis] % step || (size[axis] % step && origin[axis] + size[axis] < level[axis]),
    )
  ) {
    throw new GpuViewError(
      'invalid-argument',
      `The region ${account} cuts through the ${block.width} × ${block.height} blocks of ${texture.format}.`,
    );
  }

  const whole = size.map((side, axis) => roundUp(side, steps[axis])) as Triple;
  const rowBytes = (whole[0] / block.width) * block.bytes;
  return { texture, mipLevel, aspect, origin, size: whole, block, rowBytes, rows: whole[1] / block.height };
}

/** A region that is to be turned into bytes or made from them, which takes a single aspect. */
export function resolveDataRegion(region: GPUTexture | TextureRegion): Box {
  const box = resolveRegion(region);
  const { format } = box.texture;
  if (box.aspect !== 'all' || !hasDepth(format) || !hasStencil(format)) return box;
  throw new GpuViewError(
    'invalid-argument',
    `${format} has two aspects. Set aspect to depth-only or stencil-only.`,
  );
}

export interface Layout extends Required<DataLayout> {
  /** One past the last byte. */
  end: number;
}

/** Fills in a layout, and checks that it fits in the `available` bytes. */
export function resolveLayout(box: Box, layout: DataLayout, available = Infinity): Layout {
  const offset = checkInteger('offset', layout.offset ?? 0, 0);
  const bytesPerRow = checkInteger('bytesPerRow', layout.bytesPerRow ?? box.rowBytes, box.rowBytes);
  const rowsPerImage = checkInteger('rowsPerImage', layout.rowsPerImage ?? box.rows, box.rows);
  const end = offset + ((box.size[2] - 1) * rowsPerImage + box.rows - 1) * bytesPerRow + box.rowBytes;
  if (end <= available) return { offset, bytesPerRow, rowsPerImage, end };
  throw new GpuViewError(
    'out-of-bounds',
    `The region ${box.size.join(' × ')} of ${box.texture.format} needs bytes ${offset} to ${end}, but there are ${available}.`,
  );
}

/** The layout that WebGPU asks of a buffer. */
export function alignedLayout(box: Box): Layout {
  return resolveLayout(box, { bytesPerRow: roundUp(box.rowBytes, 256) });
}

export function rowOffset({ offset, bytesPerRow, rowsPerImage }: Layout, row: number, layer: number): number {
  return offset + (layer * rowsPerImage + row) * bytesPerRow;
}
