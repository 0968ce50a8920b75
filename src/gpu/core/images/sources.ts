import { classOf } from '../../../model/classes';
import { isRef } from '../../../model/equality';
import { invalidArgument } from '../../../model/errors';
import {
  OPEN_FEED,
  OPEN_IMAGE,
  type FullSizeImage,
  type GpuImage,
  type ImageNode,
  type ImageRef,
  type ImageSlot,
  type ImageSource,
  type LiveImage,
  type OpenImageOptions,
} from './types';

// prettier-ignore
const IMAGE_CLASSES = [
  'Blob', 'File', 'ImageData', 'ImageBitmap', 'HTMLImageElement', 'HTMLCanvasElement', 'HTMLVideoElement',
  'OffscreenCanvas', 'VideoFrame', 'MediaStream', 'CanvasCaptureMediaStream', 'GPUTexture', 'Uint8Array', 'ArrayBuffer',
];

export function isImageNode(value: unknown): value is ImageNode {
  return typeof value === 'object' && value !== null && OPEN_IMAGE in value;
}

export function isImageRef(value: unknown): value is ImageRef {
  return isRef(value);
}

export function isLiveImage(value: unknown): value is LiveImage {
  return typeof value === 'object' && value !== null && OPEN_FEED in value;
}

export function isUrl(value: unknown): value is string | URL {
  return typeof value === 'string' || classOf(value) === 'URL';
}

export function isImageSource(value: unknown): value is ImageSource {
  return (
    isUrl(value) ||
    isImageNode(value) ||
    isLiveImage(value) ||
    isRef(value) ||
    IMAGE_CLASSES.includes(classOf(value))
  );
}

export function checkImageSource(name: string, value: unknown): ImageSource {
  if (isImageSource(value)) return value;
  throw invalidArgument(
    name,
    'an image: a URL, file, ImageData, bitmap, element, frame, stream, texture, view or kernel result',
    value,
  );
}

/** A source, and all that kernels make it from. */
export function sourcesIn(root: unknown): Set<unknown> {
  const reached = new Set([root]);
  // A Set's iterator also visits what is added on the way.
  for (const source of reached)
    if (isImageNode(source)) source.inputs?.forEach((input) => reached.add(input));
  return reached;
}

export function wantsDisplayP3({ colorSpace, colorProfile }: OpenImageOptions): boolean {
  return colorSpace === 'display-p3' && colorProfile !== 'ignore';
}

/** The same slot each time. */
export function slotIn({ owner, inner }: ImageSlot, name: string | number): ImageSlot {
  const slot = inner.get(name) ?? { owner, inner: new Map() };
  inner.set(name, slot);
  return slot;
}

/** Brings an image up to date, and gives it with all its pixels. */
export function wholeOf(image: GpuImage, encoder: GPUCommandEncoder): GPUTexture | FullSizeImage {
  if (image.refreshWhole) return image.refreshWhole(encoder);
  const texture = image.refresh(encoder);
  return image.fullSize ?? texture;
}

/** An image that follows another, with some members of its own. */
export function imageLike(other: () => GpuImage, own: Partial<GpuImage>): GpuImage {
  return new Proxy(own, { get: (_, key) => Reflect.get(key in own ? own : other(), key) }) as GpuImage;
}

/** The app may draw to its own texture at any time, so each look at it counts as a new version. */
export function changingAtAnyTime<Texture>(texture: Texture) {
  const image = {
    version: 0,
    refresh(): Texture {
      image.version++;
      return texture;
    },
    destroy(): void {},
  };
  return image;
}
