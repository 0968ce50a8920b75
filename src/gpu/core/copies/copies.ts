import { GpuViewError } from '../../../model/errors';
import { checkDevice } from '../device/checkDevice';
import { hasDepth, hasStencil } from '../formats';
import { temporary } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { createTwin, needsTwin, readTwin, writeTwin } from './depthStencil';
import {
  resolveDataRegion,
  resolveLayout,
  resolveRegion,
  rowOffset,
  type Box,
  type DataLayout,
  type TextureLocation,
  type TextureRegion,
} from './region';

/** Texels in a buffer. */
export interface BufferRegion extends DataLayout {
  /** The buffer that holds the texels. */
  buffer: GPUBuffer;
}

/** Records a copy of texels into a buffer, tightly packed unless `to` gives strides. */
export function copyTextureToBuffer(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  from: GPUTexture | TextureRegion,
  to: GPUBuffer | BufferRegion,
): void {
  checkDevice(device);
  const box = resolveDataRegion(from);
  const pieces = splitCopy(box, to);
  const source = needsTwin(box) ? readTwin(device, encoder, box) : box;
  for (const { data, shift, size } of pieces) encoder.copyTextureToBuffer(shifted(source, shift), data, size);
}

/** Records a copy of a buffer's texels, tightly packed unless `from` gives strides, into a texture. */
export function copyBufferToTexture(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  from: GPUBuffer | BufferRegion,
  to: GPUTexture | TextureRegion,
): void {
  checkDevice(device);
  const box = resolveDataRegion(to);
  const pieces = splitCopy(box, from);
  const target = needsTwin(box) ? createTwin(device, encoder, box) : box;
  for (const { data, shift, size } of pieces) encoder.copyBufferToTexture(data, shifted(target, shift), size);
  if (target !== box) writeTwin(device, encoder, target, box);
}

/** Records a copy between textures of one format, or within one texture, where the regions may overlap. */
export function copyTextureToTexture(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  from: GPUTexture | TextureRegion,
  to: GPUTexture | TextureLocation,
): void {
  checkDevice(device);
  const source = resolveRegion(from);
  const location = to instanceof GPUTexture ? { texture: to } : to;
  const target = resolveRegion({ aspect: source.aspect, ...location, size: source.size });
  const { format, dimension, sampleCount } = source.texture;
  if (
    format.replace('-srgb', '') !== target.texture.format.replace('-srgb', '') ||
    source.aspect !== target.aspect
  ) {
    throw new GpuViewError(
      'invalid-argument',
      `A copy cannot turn ${format} (${source.aspect}) into ${target.texture.format} (${target.aspect}). Draw it instead.`,
    );
  }

  if (needsTwin(source) && sampleCount === 1) {
    const both = source.aspect === 'all' && hasDepth(format) && hasStencil(format);
    for (const aspect of both ? (['depth-only', 'stencil-only'] as const) : [source.aspect]) {
      const twin = readTwin(device, encoder, resolveRegion({ ...source, aspect }));
      writeTwin(device, encoder, twin, resolveRegion({ ...target, aspect }));
    }
  } else if (source.texture === target.texture && source.mipLevel === target.mipLevel) {
    // WebGPU refuses to read and write one layer in one copy.
    const [width, height, depth] = source.size;
    const kind = dimension === '3d' ? '3d' : '2d-array';
    const between = {
      texture: temporary(encoder, createTexture(device, { kind, width, height, depth, format })),
    };
    encoder.copyTextureToTexture(source, between, source.size);
    encoder.copyTextureToTexture(between, target, source.size);
  } else {
    encoder.copyTextureToTexture(source, target, source.size);
  }
}

interface Piece {
  data: GPUTexelCopyBufferInfo;
  /** From the region's origin, in texels. */
  shift: number[];
  size: number[];
}

/** WebGPU wants rows 256 bytes apart. A copy of one row has no distance between rows, so other strides go by row. */
function splitCopy(box: Box, region: GPUBuffer | BufferRegion): Piece[] {
  const { buffer, ...given } = region instanceof GPUBuffer ? { buffer: region } : region;
  const layout = resolveLayout(box, given, buffer.size);
  const { width, height, bytes } = box.block;
  if (layout.offset % bytes !== 0 || layout.bytesPerRow % bytes !== 0) {
    throw new GpuViewError(
      'invalid-argument',
      `In a buffer, offset (${layout.offset}) and bytesPerRow (${layout.bytesPerRow}) must be multiples of the ${bytes} bytes of a ${width > 1 ? 'block' : 'texel'}.`,
    );
  }
  if (layout.bytesPerRow % 256 === 0)
    return [{ data: { buffer, ...layout }, shift: [0, 0, 0], size: box.size }];

  return Array.from({ length: box.rows * box.size[2] }, (_, index) => {
    const [row, layer] = [index % box.rows, Math.floor(index / box.rows)];
    const data = { buffer, offset: rowOffset(layout, row, layer) };
    return { data, shift: [0, row * height, layer], size: [box.size[0], height, 1] };
  });
}

function shifted(box: Box, shift: number[]): GPUTexelCopyTextureInfo {
  return { ...box, origin: box.origin.map((start, axis) => start + shift[axis]) };
}
