// Moves texels between textures, buffers and memory.
import { roundUp, swapRedAndBlue } from '../../../model/bytes';
import { blockOf, hasStencil, isCompressed } from '../formats';
import { GlBuffer } from './buffer';
import { GL, toOrigin, type Context, type Xyz } from './context';
import { bindPlainSampler } from './draw';
import { check, needsWebGpu } from './errors';
import type { GlFormat } from './formats';
import { packingProgramFor } from './packing';
import { bindFramebuffer, GlTexture, type Subresource } from './texture';

/** A box in one level of a texture. */
export interface Region {
  texture: GlTexture;
  level: number;
  origin: Xyz;
  size: Xyz;
}

/** Where a region's rows of blocks lie in memory, in bytes. */
export interface Layout {
  offset: number;
  bytesPerRow: number;
  bytesPerImage: number;
  rowBytes: number;
  rows: number;
  /** From its offset to its last byte. */
  length: number;
}

export function resolveRegion(
  info: GPUTexelCopyTextureInfo,
  size: Xyz,
  use: 'COPY_SRC' | 'COPY_DST',
): Region {
  const { texture, mipLevel: level = 0, aspect } = info;
  check(texture instanceof GlTexture, 'A texture of another device was given, or no texture.');
  texture.checkUsage(use);
  if (aspect === 'stencil-only' || texture.format === 'stencil8') throw needsWebGpu('Copying stencil');
  if (texture.sampleCount > 1) throw needsWebGpu('Copying a multisampled texture');
  if (use === 'COPY_SRC' && isCompressed(texture.format)) throw needsWebGpu('Copying a compressed texture');
  const origin = toOrigin(info.origin);
  const block = blockOf(texture.format);
  const ends = texture.sizeOf(level).map((side, axis) => roundUp(side, [block.width, block.height, 1][axis]));
  const isInside = ends.every((end, axis) => origin[axis] >= 0 && origin[axis] + size[axis] <= end);
  check(
    isInside && level < texture.mipLevelCount,
    `${texture.name} does not hold the region that is copied.`,
  );
  return { texture, level, origin, size };
}

export function resolveLayout({ texture, size }: Region, given: GPUTexelCopyBufferLayout = {}): Layout {
  if (hasStencil(texture.format)) throw needsWebGpu(`Copying the bytes of ${texture.format}`);
  const block = blockOf(texture.format);
  const rowBytes = Math.ceil(size[0] / block.width) * block.bytes;
  const rows = Math.ceil(size[1] / block.height);
  const { offset = 0, bytesPerRow = rowBytes, rowsPerImage = rows } = given;
  check(bytesPerRow >= rowBytes && rowsPerImage >= rows, 'The rows or images of a copy overlap.');
  const bytesPerImage = bytesPerRow * rowsPerImage;
  const length = size.includes(0) ? 0 : bytesPerImage * (size[2] - 1) + bytesPerRow * (rows - 1) + rowBytes;
  return { offset, bytesPerRow, bytesPerImage, rowBytes, rows, length };
}

/** Lets a clear, a copy or a draw of the device's own reach every texel as it is. */
export function resetOutputState(gl: WebGL2RenderingContext): void {
  gl.disable(GL.SCISSOR_TEST);
  gl.colorMask(true, true, true, true);
}

function layerOf({ texture, level, origin }: Region, index: number): Subresource {
  return { texture, level, layer: origin[2] + index };
}

/** Copies a rectangle between attachments of one format, and resolves its samples. */
export function blit(
  gl: WebGL2RenderingContext,
  source: Subresource,
  [x, y]: number[],
  target: Subresource,
  [left, top]: number[],
  [width, height]: number[],
): void {
  const isDepth = source.texture.gl.kind === 'depth';
  const mask = isDepth ? GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT : GL.COLOR_BUFFER_BIT;
  bindFramebuffer(gl, GL.READ_FRAMEBUFFER, [source]);
  bindFramebuffer(gl, GL.DRAW_FRAMEBUFFER, [target]);
  if (!isDepth) gl.drawBuffers([GL.COLOR_ATTACHMENT0]);
  resetOutputState(gl);
  gl.blitFramebuffer(x, y, x + width, y + height, left, top, left + width, top + height, mask, GL.NEAREST);
}

export function copyTexture(context: Context, source: Region, target: Region): void {
  const { texture, size } = source;
  if (texture.format === target.texture.format && texture.gl.isRenderable) {
    for (let index = 0; index < size[2]; index++)
      blit(context.gl, layerOf(source, index), source.origin, layerOf(target, index), target.origin, size);
    return;
  }
  const layout = resolveLayout(source, { bytesPerRow: roundUp(resolveLayout(source).rowBytes, 256) });
  const between = new GlBuffer(context, { size: layout.length, usage: GPUBufferUsage.COPY_DST });
  download(context, source, between, layout);
  upload(context, between, layout, target);
  between.destroy();
}

const ARRAYS: Record<
  GLenum,
  new (buffer: ArrayBufferLike, offset: number, length: number) => ArrayBufferView
> = {
  0x1400: Int8Array,
  0x1401: Uint8Array,
  0x1402: Int16Array,
  0x1403: Uint16Array,
  0x1404: Int32Array,
  0x1406: Float32Array,
  0x140b: Uint16Array,
};

export function upload(
  context: Context,
  source: GlBuffer | Uint8Array,
  layout: Layout,
  region: Region,
): void {
  if (layout.length === 0) return;
  const { format } = region.texture;
  const texelBytes = blockOf(format).bytes;
  const start = source instanceof GlBuffer ? layout.offset : source.byteOffset + layout.offset;
  const isWholeTexels = start % Math.min(4, texelBytes) === 0 && layout.bytesPerRow % texelBytes === 0;
  if (isWholeTexels && !format.startsWith('bgra') && !isCompressed(format))
    return uploadRows(context.gl, source, layout, region);

  const { offset, length, rows, rowBytes, bytesPerRow, bytesPerImage } = layout;
  const padded = source instanceof GlBuffer ? source.read(offset, length) : source.subarray(offset);
  const tight = resolveLayout(region);
  const bytes = new Uint8Array(tight.length);
  for (let row = 0; row < rows * region.size[2]; row++) {
    const from = Math.floor(row / rows) * bytesPerImage + (row % rows) * bytesPerRow;
    bytes.set(padded.subarray(from, from + rowBytes), row * rowBytes);
  }
  if (format.startsWith('bgra')) swapRedAndBlue(new Uint32Array(bytes.buffer));
  if (isCompressed(format)) uploadBlocks(context.gl, bytes, tight, region);
  else uploadRows(context.gl, bytes, tight, region);
}

function uploadRows(
  gl: WebGL2RenderingContext,
  source: GlBuffer | Uint8Array,
  { offset, bytesPerRow, bytesPerImage, length }: Layout,
  { texture, level, origin: [x, y, z], size: [width, height, depth] }: Region,
): void {
  const { layout, type } = texture.gl;
  /** WebGL takes an offset in its buffer, or an array of the texels' own type. */
  function dataFrom(skipped: number): never {
    if (source instanceof GlBuffer) return (offset + skipped) as never;
    const Type = ARRAYS[type] ?? Uint32Array;
    const count = (length - skipped) / Reflect.get(Type, 'BYTES_PER_ELEMENT');
    return new Type(source.buffer, source.byteOffset + offset + skipped, count) as never;
  }

  texture.bind();
  gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, source instanceof GlBuffer ? source.handle : null);
  gl.pixelStorei(GL.UNPACK_ROW_LENGTH, bytesPerRow / blockOf(texture.format).bytes);
  gl.pixelStorei(GL.UNPACK_IMAGE_HEIGHT, bytesPerImage / bytesPerRow);
  if (texture.isDeep) {
    gl.texSubImage3D(texture.target, level, x, y, z, width, height, depth, layout, type, dataFrom(0));
  } else {
    for (let index = 0; index < depth; index++) {
      const data = dataFrom(index * bytesPerImage);
      gl.texSubImage2D(texture.faceTarget(z + index), level, x, y, width, height, layout, type, data);
    }
  }
  gl.pixelStorei(GL.UNPACK_ROW_LENGTH, 0);
  gl.pixelStorei(GL.UNPACK_IMAGE_HEIGHT, 0);
  gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, null);
}

function uploadBlocks(
  gl: WebGL2RenderingContext,
  bytes: Uint8Array,
  { bytesPerImage }: Layout,
  { texture, level, origin: [x, y, z], size }: Region,
): void {
  // WebGPU counts the last blocks whole, and WebGL only as far as the level goes.
  const [width, height] = [x, y].map((start, axis) =>
    Math.min(size[axis], texture.sizeOf(level)[axis] - start),
  );
  const { internal } = texture.gl;
  texture.bind();
  for (let index = 0; index < size[2]; index++) {
    const image = bytes.subarray(index * bytesPerImage, (index + 1) * bytesPerImage);
    const target = texture.faceTarget(z + index);
    if (texture.isDeep)
      gl.compressedTexSubImage3D(target, level, x, y, z + index, width, height, 1, internal, image);
    else gl.compressedTexSubImage2D(target, level, x, y, width, height, internal, image);
  }
}

const PACKED_BYTES = 16;

export function download(context: Context, region: Region, buffer: GlBuffer, layout: Layout): void {
  const { gl } = context;
  const { origin, size } = region;
  const isReadable = layout.length > 0 && canRead(gl, layerOf(region, 0));
  for (let index = 0; index < size[2] && layout.length > 0; index++) {
    const source = layerOf(region, index);
    const offset = layout.offset + index * layout.bytesPerImage;
    if (isReadable) readRows(gl, source, origin, size, buffer, offset, layout.bytesPerRow);
    else downloadPacked(context, source, region, buffer, { ...layout, offset });
  }
  buffer.noteGpuWrite(layout.offset, layout.length);
}

const readableFormats = new WeakMap<WebGL2RenderingContext, Map<GPUTextureFormat, boolean>>();

/** Whether WebGL gives a format's bytes as they are. It does for a few formats everywhere, and may for any other. */
function canRead(gl: WebGL2RenderingContext, source: Subresource): boolean {
  const { format, gl: described } = source.texture;
  if (!described.isRenderable || described.kind === 'depth' || format.startsWith('bgra')) return false;
  if (/^rgba(8unorm|32)/.test(format)) return true;
  const known = readableFormats.get(gl) ?? new Map<GPUTextureFormat, boolean>();
  if (!known.has(format)) {
    bindFramebuffer(gl, GL.READ_FRAMEBUFFER, [source]);
    const offered = [GL.IMPLEMENTATION_COLOR_READ_FORMAT, GL.IMPLEMENTATION_COLOR_READ_TYPE];
    const [layout, type] = offered.map((name) => gl.getParameter(name));
    const isOffered = layout === described.layout && type === described.type;
    readableFormats.set(gl, known.set(format, isOffered && readsOnePixel(gl, described)));
  }
  return known.get(format) as boolean;
}

/** WebKit offers types that it then refuses. */
function readsOnePixel(gl: WebGL2RenderingContext, { layout, type }: GlFormat): boolean {
  const buffer = gl.createBuffer();
  gl.bindBuffer(GL.PIXEL_PACK_BUFFER, buffer);
  gl.bufferData(GL.PIXEL_PACK_BUFFER, PACKED_BYTES, GL.STREAM_COPY);
  gl.readPixels(0, 0, 1, 1, layout, type, 0);
  gl.deleteBuffer(buffer);
  return gl.getError() === GL.NO_ERROR;
}

function readRows(
  gl: WebGL2RenderingContext,
  source: Subresource,
  [x, y]: number[],
  [width, height]: number[],
  buffer: GlBuffer,
  offset: number,
  bytesPerRow: number,
): void {
  const {
    format,
    gl: { layout, type },
  } = source.texture;
  bindFramebuffer(gl, GL.READ_FRAMEBUFFER, [source]);
  gl.bindBuffer(GL.PIXEL_PACK_BUFFER, buffer.handle);
  gl.pixelStorei(GL.PACK_ROW_LENGTH, bytesPerRow / blockOf(format).bytes);
  gl.readPixels(x, y, width, height, layout, type, offset);
  gl.bindBuffer(GL.PIXEL_PACK_BUFFER, null);
}

/** Has a shader write the texels' bytes to a format that can be read. */
function downloadPacked(
  context: Context,
  source: Subresource,
  region: Region,
  buffer: GlBuffer,
  layout: Layout,
): void {
  const { gl } = context;
  const { offset, bytesPerRow, rowBytes, rows } = layout;
  const usage = GPUTextureUsage.COPY_DST;
  const size = [Math.ceil(rowBytes / PACKED_BYTES), rows];
  const packed = {
    texture: new GlTexture(context, { size, format: 'rgba32uint', usage }),
    level: 0,
    layer: 0,
  };
  const temporaries: { destroy(): void }[] = [packed.texture];
  let [read, origin] = [source, region.origin.slice(0, 2)];
  if (source.texture.target === GL.TEXTURE_CUBE_MAP) {
    // A shader cannot load a cube's texels.
    const texture = new GlTexture(context, {
      size: region.size.slice(0, 2),
      format: source.texture.format,
      usage,
    });
    temporaries.push(texture);
    blit(gl, source, origin, { texture, level: 0, layer: 0 }, [0, 0], region.size);
    [read, origin] = [{ texture, level: 0, layer: 0 }, [0, 0]];
  }

  const program = packingProgramFor(gl, read.texture);
  bindFramebuffer(gl, GL.FRAMEBUFFER, [packed]);
  resetOutputState(gl);
  for (const state of [GL.BLEND, GL.CULL_FACE, GL.SAMPLE_ALPHA_TO_COVERAGE]) gl.disable(state);
  gl.viewport(0, 0, size[0], rows);
  gl.useProgram(program);
  gl.uniform3i(gl.getUniformLocation(program, 'origin'), origin[0], origin[1], read.layer);
  gl.activeTexture(GL.TEXTURE0);
  read.texture.bindLevels(read.level, 1);
  bindPlainSampler(context, 0);
  gl.drawArrays(GL.TRIANGLES, 0, 3);

  if (rowBytes % PACKED_BYTES === 0 && offset % 4 === 0) {
    readRows(gl, packed, [0, 0], size, buffer, offset, bytesPerRow);
  } else {
    // What lies between the rows must stay.
    const stride = size[0] * PACKED_BYTES;
    const between = new GlBuffer(context, { size: stride * rows, usage: GPUBufferUsage.COPY_DST });
    temporaries.push(between);
    readRows(gl, packed, [0, 0], size, between, 0, stride);
    for (let row = 0; row < rows; row++)
      buffer.copyFrom(between.handle, row * stride, offset + row * bytesPerRow, rowBytes);
  }
  for (const temporary of temporaries) temporary.destroy();
}
