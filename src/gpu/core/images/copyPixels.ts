import { isA } from '../../../model/classes';
import { GpuViewError, messageOf } from '../../../model/errors';
import type { Rect } from '../../../model/geometry/rect';
import type { Size } from '../../../model/geometry/size';
import type { Basis } from '../../../model/geometry/vector';
import { temporary } from '../resources/recording';
import { createTexture } from '../resources/textures';
import { importVideo } from './importVideo';
import { isImageNode } from './sources';
import type { ImageSource, OpenImageOptions, Pixels } from './types';

/** The part of a source to copy, which is as large as the texture. */
export interface PixelsAt<Source = GPUCopyExternalImageSource> {
  source: Source;
  /** Default: 0, 0. */
  origin?: [x: number, y: number];
}

/** The classes of source that this browser's `copyExternalImageToTexture` does not know. Firefox has three. */
const refusedClasses = new Set<unknown>();
let relay: OffscreenCanvasRenderingContext2D | undefined;

/** The format of a texture for these pixels. */
export function formatFor(device: GPUDevice, source: Pixels, options: OpenImageOptions): GPUTextureFormat {
  const isExact = options.precision === 'exact';
  if ('write' in source && source.isDeep)
    return isExact || device.features.has('float32-filterable') ? 'rgba32float' : 'rgba16float';
  if (isExact && wideGamutOf(source)) return 'rgba16float';
  return options.linear ? 'rgba8unorm-srgb' : 'rgba8unorm';
}

export function wideGamutOf(source: Pixels): Basis | undefined {
  return 'write' in source ? source.wideGamut : undefined;
}

/** A part of the pixels, in a texture that lasts until the encoder is submitted. */
export function uploadRegion(
  device: GPUDevice,
  encoder: GPUCommandEncoder,
  { source, name, options }: { source: Pixels; name: string; options: OpenImageOptions },
  { x, y, width, height }: Rect,
): GPUTexture {
  // An upload happens before all of the encoder's commands, so no two can share a texture.
  const format = formatFor(device, source, options);
  const texture = temporary(
    encoder,
    createTexture(device, { width, height, format, use: 'render', label: name }),
  );
  copyPixels(device, name, { source, origin: [x, y] }, texture, options);
  return texture;
}

/** Fills the whole of a texture that has the `formatFor` the source. `name` is what an error calls the source. */
export function copyPixels(
  device: GPUDevice,
  name: string,
  { source, origin = [0, 0] }: PixelsAt<Pixels>,
  texture: GPUTexture,
  options: OpenImageOptions = {},
): void {
  if ('write' in source) return source.write(device, texture, origin, options);
  const from = { source, origin };
  const to = { texture, premultipliedAlpha: options.premultiply };
  try {
    if (('videoWidth' in source || 'codedWidth' in source) && importVideo(device, source, texture)) return;
    if (copyDirectly(device, from, to)) return;
    if (isA(from.source, 'ImageData')) writeImageData(device, from.source, from, to);
    else copyThroughCanvas(device, from.source, from, to);
  } catch (cause) {
    throw explain(name, cause);
  }
}

/** Returns whether the browser takes such a source. */
function copyDirectly(device: GPUDevice, from: PixelsAt, to: GPUCopyExternalImageDestInfo): boolean {
  if (refusedClasses.has(from.source.constructor)) return false;
  try {
    device.queue.copyExternalImageToTexture(from, to, [to.texture.width, to.texture.height]);
    return true;
  } catch (thrown) {
    if (!(thrown instanceof TypeError)) throw thrown;
    refusedClasses.add(from.source.constructor);
    return false;
  }
}

/** A canvas would multiply by alpha, and lose the colour of what is nearly clear. */
function writeImageData(
  device: GPUDevice,
  image: ImageData,
  { origin: [x, y] = [0, 0] }: PixelsAt,
  { texture, premultipliedAlpha }: GPUCopyExternalImageDestInfo,
): void {
  const bytesPerRow = image.width * 4;
  const rows = image.data.subarray(y * bytesPerRow, (y + texture.height) * bytesPerRow);
  const bytes = premultipliedAlpha ? premultiplied(rows) : rows;
  device.queue.writeTexture({ texture }, bytes, { offset: x * 4, bytesPerRow }, [
    texture.width,
    texture.height,
  ]);
}

function premultiplied(straight: Uint8ClampedArray): Uint8ClampedArray<ArrayBuffer> {
  const bytes = new Uint8ClampedArray(straight);
  for (let at = 0; at < bytes.length; at += 4) {
    const alpha = bytes[at + 3] / 255;
    for (let channel = 0; channel < 3; channel++) bytes[at + channel] *= alpha;
  }
  return bytes;
}

function copyThroughCanvas(
  device: GPUDevice,
  source: CanvasImageSource,
  { origin: [x, y] = [0, 0] }: PixelsAt,
  to: GPUCopyExternalImageDestInfo,
): void {
  const { width, height } = to.texture;
  const context =
    relay ?? (new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D);
  // A source from another origin spoils a canvas for good, so the canvas is kept only if the copy works.
  relay = undefined;
  const { canvas } = context;
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  context.globalCompositeOperation = 'copy';
  context.drawImage(source, -x, -y);
  device.queue.copyExternalImageToTexture({ source: canvas }, to, [width, height]);
  relay = context;
}

function explain(name: string, cause: unknown): GpuViewError {
  if ((cause as Error).name === 'SecurityError') {
    const fix = 'Serve it with Access-Control-Allow-Origin, and set crossOrigin="anonymous" on its element.';
    return new GpuViewError('cross-origin', `${name} comes from another origin, without CORS. ${fix}`, {
      cause,
    });
  }
  return new GpuViewError('image-decode', `${name} could not be copied to the GPU: ${messageOf(cause)}`, {
    cause,
  });
}

/** Whether a source can be copied as it is, with nothing to wait for. */
export function isPixels(source: ImageSource): source is GPUCopyExternalImageSource {
  if (typeof source !== 'object' || isImageNode(source)) return false;
  return 'width' in source ? !('usage' in source) : 'displayWidth' in source;
}

export function sizeOfPixels(source: Pixels, name: string): Size {
  const size = sizeOf(source);
  if (size.width > 0 && size.height > 0) return size;
  throw new GpuViewError(
    'image-decode',
    `${name} has no pixels. It is empty, still loading, or has been closed.`,
  );
}

function sizeOf(source: Pixels): Size {
  if ('naturalWidth' in source) return { width: source.naturalWidth, height: source.naturalHeight };
  if ('videoWidth' in source) return { width: source.videoWidth, height: source.videoHeight };
  if ('displayWidth' in source) return { width: source.displayWidth, height: source.displayHeight };
  return { width: source.width, height: source.height };
}
