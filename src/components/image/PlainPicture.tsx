import { useEffect, useMemo, useRef, type CSSProperties, type ReactNode } from 'react';
import {
  isImageNode,
  isImageRef,
  isImageSource,
  isLiveImage,
  isUrl,
  sourcesIn,
} from '../../gpu/core/images/sources';
import type { ImageSource } from '../../gpu/core/images/types';
import { isBytes } from '../../model/bytes';
import { classOf, isA } from '../../model/classes';
import type { Fit } from '../../model/image/viewport';

const VIDEO_URL = /\.(mp4|webm|mov|m4v|ogv)($|[?#])|^data:video/i;

/** What a page can show of a source with no GPU: the source itself, or the first that its kernels read. */
export function plainSourceOf(source: unknown): ImageSource | undefined {
  const needsGpu = (one: ImageSource): boolean =>
    isImageNode(one) || isImageRef(one) || isLiveImage(one) || classOf(one) === 'GPUTexture';
  return [...sourcesIn(source)].filter(isImageSource).find((one) => !needsGpu(one));
}

/** Shows what `plainSourceOf` gave in an element of the page's own, which fills its parent. */
export function PlainPicture({ source: given, fit }: { source: ImageSource; fit: Fit }): ReactNode {
  const source = useMemo(() => (isBytes(given) ? new Blob([given as BufferSource]) : given), [given]);
  const style: CSSProperties = { display: 'block', width: '100%', height: '100%', objectFit: fit };
  const element = useRef<HTMLImageElement & HTMLVideoElement & HTMLCanvasElement>(null);
  useEffect(() => (element.current ? attach(element.current, source) : undefined), [source]);

  const src = isUrl(source) ? String(source) : undefined;
  const isVideo = isA(source, 'Blob') ? source.type.startsWith('video/') : VIDEO_URL.test(src ?? '');
  if (isVideo || isA(source, 'MediaStream'))
    return <video ref={element} src={src} muted autoPlay loop playsInline style={style} />;
  if (src !== undefined || isA(source, 'Blob')) return <img ref={element} src={src} alt="" style={style} />;
  return <canvas ref={element} style={style} />;
}

/** Gives the element a source that no attribute can name. Returns what undoes that. */
function attach(
  element: HTMLVideoElement & HTMLCanvasElement,
  source: ImageSource,
): (() => void) | undefined {
  if (isUrl(source)) return undefined;
  if (isA(source, 'Blob')) {
    const url = (element.src = URL.createObjectURL(source));
    return () => URL.revokeObjectURL(url);
  }
  if (isA(source, 'MediaStream')) {
    element.srcObject = source;
    return () => (element.srcObject = null);
  }
  const life = new AbortController();
  async function paint(): Promise<void> {
    // One that has no pixels yet is painted when it says that it has.
    const bitmap = await createImageBitmap(source as ImageBitmapSource).catch(() => undefined);
    if (life.signal.aborted) return bitmap?.close();
    if (bitmap) {
      Object.assign(element, { width: bitmap.width, height: bitmap.height });
      element.getContext('bitmaprenderer')?.transferFromImageBitmap(bitmap);
    }
    if ('requestVideoFrameCallback' in Object(source))
      (source as HTMLVideoElement).requestVideoFrameCallback(paint);
  }
  if (classOf(source) === 'HTMLImageElement')
    (source as HTMLImageElement).addEventListener('load', paint, { signal: life.signal });
  paint();
  return () => life.abort();
}
