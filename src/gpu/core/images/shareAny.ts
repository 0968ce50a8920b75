// Lets the views that look at one picture, such as a set of scopes, share one upload of it and one run of its kernels.
import { isSvg } from '../../../io/images/signature';
import { classOf, isA } from '../../../model/classes';
import { sharedBy } from '../resources/shared';
import { openImage } from './open';
import { shareImage, type ShareOptions } from './share';
import { isImageNode, isImageSource, isUrl } from './sources';
import type { GpuImage, ImageSource, OpenImageOptions } from './types';
import { imageLike } from './upload';

/** The views that are told when a shared picture changes. */
interface Audience {
  listeners: Set<{ onChange(): void }>;
  onChange(): void;
}

/** One source with one set of options. */
interface Showing {
  source: ImageSource;
  options: OpenImageOptions;
  audience: Audience;
  /** Set while other views may join it. */
  isOpen: boolean;
}

/** These stay the same or say when they change, so a view that comes later gets the right pixels too. */
const DEPENDABLE = ['HTMLVideoElement', 'MediaStream', 'Blob', 'File', 'ImageBitmap', 'VideoFrame'];

const showings = /* @__PURE__ */ new WeakMap<object, Map<string, Showing>>();
/** Graphs keep their sources for as long as they have one listener, so each view leads all its graphs with the same. */
const audiences = /* @__PURE__ */ new WeakMap<object, Audience>();

const shareShowing = /* @__PURE__ */ sharedBy(async (device, showing: Showing, signal) => {
  const { source, options, audience } = showing;
  signal.addEventListener('abort', () => (showing.isOpen = false));
  const image = await openImage(device, source, { ...options, signal, onChange: audience.onChange });
  showing.isOpen &&= DEPENDABLE.includes(classOf(source));
  const isCanvas = ['HTMLCanvasElement', 'OffscreenCanvas'].includes(classOf(source));
  return isCanvas ? oncePerFrame(image) : image;
});

/** As `shareImage`, but for any source. One that may be changed unnoticed is shared by the views that open it together. */
export async function shareAnyImage(
  device: GPUDevice,
  source: ImageSource,
  given: ShareOptions,
): Promise<GpuImage> {
  if (!isImageSource(source) || isUrl(source) || isDrawnToSize(source))
    return shareImage(device, source, given);
  const { signal, onChange, ...options } = given;
  const showing = showingOf(source, options, onChange);
  const { value: image, destroy } = await shareShowing(device, showing, signal);
  const listener = { onChange };
  showing.audience.listeners.add(listener);
  return imageLike(image, {
    destroy() {
      showing.audience.listeners.delete(listener);
      destroy();
    },
  });
}

function showingOf(source: ImageSource & object, options: OpenImageOptions, leader: object): Showing {
  const { colorProfile = 'apply', colorSpace = 'srgb', precision } = options;
  const key = [colorProfile, colorSpace, isImageNode(source) ? '' : precision].join();
  const known = showings.get(source) ?? new Map<string, Showing>();
  showings.set(source, known);
  const open = known.get(key);
  if (open?.isOpen) return open;

  const listeners: Audience['listeners'] = new Set();
  const audience = audiences.get(leader) ?? {
    listeners,
    onChange: () => listeners.forEach((one) => one.onChange()),
  };
  audiences.set(leader, audience);
  const showing = { source, options, audience, isOpen: true };
  known.set(key, showing);
  return showing;
}

/** Each view draws an SVG at its own size. An element, or a file with no type, may be one. */
function isDrawnToSize(source: ImageSource): boolean {
  return (
    classOf(source) === 'HTMLImageElement' ||
    (isA(source, 'Blob') && (isSvg(source) || !/^(image|video)\//.test(source.type)))
  );
}

/** A canvas is copied each time that it is asked for. All views of a frame draw in one task, and need one copy. */
function oncePerFrame(image: GpuImage): GpuImage {
  let fresh: GPUTexture | undefined;
  return imageLike(image, {
    refresh(encoder) {
      if (!fresh) queueMicrotask(() => (fresh = undefined));
      fresh ??= image.refresh(encoder);
      return fresh;
    },
  });
}
