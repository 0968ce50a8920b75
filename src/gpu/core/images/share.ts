import { isSvg } from '../../../io/images/signature';
import { sharedBy, type Share } from '../resources/shared';
import type { Destroyable } from '../resources/tracking';
import { checkColorProfile, download, openDownload, openImage } from './open';
import { isUrl } from './sources';
import type { Feed, GpuImage, ImageSource, OpenImageOptions } from './types';
import { imageLike, uploadFeed } from './upload';

/** A view's options. Its share lasts until it is destroyed or the signal aborts. */
export type ShareOptions = OpenImageOptions & Required<Pick<OpenImageOptions, 'signal' | 'onChange'>>;

const shareDownload = /* @__PURE__ */ sharedBy(async (_, url: string, signal) => ({
  ...(await download(url, { signal })),
  destroy() {},
}));

let svgCount = 0;

/** Makes a function by which all views of one URL share one download and, if their options agree, one upload. */
export function sharedByUrl<Opened extends Destroyable>(
  upload: (device: GPUDevice, feed: Feed, options: OpenImageOptions) => Promise<Opened>,
): (device: GPUDevice, url: string | URL, options: ShareOptions) => Promise<Share<Opened>> {
  const shareUpload = sharedBy(async (device, key: string, signal) => {
    const { url, options } = JSON.parse(key) as { url: string; options: OpenImageOptions };
    const listeners = new Set<{ onChange(): void }>();
    const onChange = (): void => listeners.forEach((listener) => listener.onChange());
    const file = await shareDownload(device, url, signal);
    const feed = await openDownload(device, file.value, { ...options, signal, onChange });
    const opened = await upload(device, feed, options);
    return { opened, listeners, destroy: () => opened.destroy() };
  });

  return async (device, given, { signal, onChange, ...options }) => {
    checkColorProfile(options);
    const url = URL.canParse(given, document.baseURI) ? new URL(given, document.baseURI).href : String(given);
    const file = await shareDownload(device, url, signal);
    // Each view draws an SVG at its own size.
    const copy = file.value.blob && isSvg(file.value.blob) ? ++svgCount : 0;
    const share = await shareUpload(device, JSON.stringify({ url, options, copy }), signal).finally(
      file.destroy,
    );
    const listener = { onChange };
    share.value.listeners.add(listener);
    return {
      value: share.value.opened,
      destroy() {
        share.value.listeners.delete(listener);
        share.destroy();
      },
    };
  };
}

const shareUrl = /* @__PURE__ */ sharedByUrl(uploadFeed);

/** As `openImage`, for a view, which only reads the texture. */
export async function shareImage(
  device: GPUDevice,
  source: ImageSource,
  options: ShareOptions,
): Promise<GpuImage> {
  if (!isUrl(source)) return openImage(device, source, options);
  const { value: image, destroy } = await shareUrl(device, source, options);
  return imageLike(image, { destroy });
}
