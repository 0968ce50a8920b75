// Copies the browser's own pictures to textures.
import { straightBitmaps } from '../../../io/images/bitmaps';
import { classOf, isA } from '../../../model/classes';
import { GL, toOrigin, type Context, type Xyz } from './context';
import { GlTexture } from './texture';
import { copyTexture, resolveRegion, type Region } from './transfers';

export function uploadImage(
  context: Context,
  from: GPUCopyExternalImageSourceInfo,
  to: GPUCopyExternalImageDestInfo,
  size: Xyz,
): void {
  const { errors, timeline } = context;
  let region: Region | undefined;
  errors.attempt(() => {
    const resolved = resolveRegion(to, size, 'COPY_DST');
    resolved.texture.checkUsable();
    region = resolved;
  });
  if (!region || size.includes(0)) return;
  const target = region;
  if (!timeline.isBlocked && !target.texture.isDeep) return uploadNow(context.gl, from, to, target);

  // The picture may have changed, or been closed, by the time that its turn comes.
  const texture = new GlTexture(context, {
    size,
    format: target.texture.format,
    usage: GPUTextureUsage.COPY_SRC,
  });
  const kept: Region = { texture, level: 0, origin: [0, 0, 0], size };
  try {
    uploadNow(context.gl, from, to, kept);
    timeline.run(() => copyTexture(context, kept, target));
  } finally {
    texture.destroy();
  }
}

function uploadNow(
  gl: WebGL2RenderingContext,
  { source: given, origin, flipY = false }: GPUCopyExternalImageSourceInfo,
  { premultipliedAlpha = false, colorSpace = 'srgb' }: GPUCopyExternalImageDestInfo,
  { texture, level, origin: [left, top, layer], size: [width, height] }: Region,
): void {
  let source = given;
  let [x, y] = toOrigin(origin);
  // WebGL uploads a bitmap as it is, and nothing tells whether that is premultiplied. It knows about a canvas.
  const isAsWanted = straightBitmaps.has(given) && !premultipliedAlpha;
  if (flipY || (classOf(given) === 'ImageBitmap' && !isAsWanted)) {
    source = new OffscreenCanvas(width, height);
    const drawing = source.getContext('2d', { colorSpace }) as OffscreenCanvasRenderingContext2D;
    if ('data' in given) drawing.putImageData(given, -x, -y);
    else drawing.drawImage(given, -x, -y);
    [x, y] = [0, 0];
  }
  // Chromium uploads nothing from an ImageData that is larger than a texture can be, but does from its bytes.
  const bytes = isA(source, 'ImageData') && holdsTexelsOf(source, texture, colorSpace) ? source : undefined;
  const setUnpacking = (isOn: boolean): void => {
    gl.pixelStorei(GL.UNPACK_ROW_LENGTH, isOn && bytes ? bytes.width : 0);
    gl.pixelStorei(GL.UNPACK_SKIP_PIXELS, isOn ? x : 0);
    gl.pixelStorei(GL.UNPACK_SKIP_ROWS, isOn ? y : 0);
    gl.pixelStorei(GL.UNPACK_FLIP_Y_WEBGL, isOn && flipY);
    gl.pixelStorei(GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL, isOn && premultipliedAlpha);
  };
  const { layout, type } = texture.gl;
  gl.unpackColorSpace = colorSpace;
  texture.bind();
  setUnpacking(true);
  try {
    const box = [texture.faceTarget(layer), level, left, top, width, height, layout, type] as const;
    if (bytes) gl.texSubImage2D(...box, bytes.data);
    else gl.texSubImage2D(...box, source);
  } finally {
    setUnpacking(false);
  }
}

function holdsTexelsOf(
  { data, colorSpace = 'srgb' }: ImageData,
  { format }: GlTexture,
  wanted: string,
): boolean {
  return data.BYTES_PER_ELEMENT === 1 && format.startsWith('rgba8') && colorSpace === wanted;
}
