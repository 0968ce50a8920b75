import { isSvg } from '../../../../io/images/signature';
import { shorten } from '../../../../model/errors';
import { decodeSpecially, decodeStill, decodeUnknownColors, explainAs } from './decode';
import type { Feed, OpenImageOptions } from '../types';
import { rasterize } from './vector';

const SVG_URL = /^data:image\/svg|^[^?#]*\.svgz?($|[?#])/i;
/** Files whose motion, depth or colours an element does not give away, and URLs that are read with no request. */
const WORTH_READING = /^(blob|data):|^[^?#]*\.(gif|webp|a?png|avif|jpe?g)($|[?#])/i;

/** Follows an `<img>` through changes of its source. The last picture stays while the next one loads. */
export async function followImage(
  device: GPUDevice,
  element: HTMLImageElement,
  options: OpenImageOptions,
): Promise<Feed> {
  const life = new AbortController();
  let current = await openElement(device, element, options);
  let failure: unknown;
  let attempts = 0;

  async function reopen(): Promise<void> {
    if (!failure && element.currentSrc === current.url && attempts === 0) return;
    const attempt = ++attempts;
    const [outcome] = await Promise.allSettled([openElement(device, element, options)]);
    const next = outcome.status === 'fulfilled' ? outcome.value : undefined;
    if (attempt !== attempts || life.signal.aborted) return next?.feed.close?.();
    failure = outcome.status === 'rejected' ? outcome.reason : undefined;
    if (next) {
      current.feed.close?.();
      current = next;
    }
    options.onChange?.();
  }

  for (const type of ['load', 'error'])
    element.addEventListener(type, () => reopen(), { signal: life.signal });
  if (element.complete) reopen();

  return {
    get name() {
      return current.feed.name;
    },
    nextPixels(scaleFor) {
      if (failure) throw failure;
      return current.feed.nextPixels(scaleFor);
    },
    onUploaded: () => current.feed.onUploaded?.(),
    close() {
      life.abort();
      current.feed.close?.();
    },
  };
}

async function openElement(
  device: GPUDevice,
  element: HTMLImageElement,
  options: OpenImageOptions,
): Promise<{ url: string; feed: Feed }> {
  const name = (): string => shorten(element.src, 200) || 'The <img>';
  await untilDecoded(element).catch((cause: unknown) => explainAs(name())(cause));
  const url = element.currentSrc;
  if (SVG_URL.test(url)) return { url, feed: rasterize(device, element, name()) };

  const file = WORTH_READING.test(url) ? await readFile(element, options.signal) : undefined;
  if (file && isSvg(file)) return { url, feed: rasterize(device, element, name()) };
  // The element has decoded, so it can stand in where reading its file fails.
  const special = file && (await decodeSpecially(device, file, name(), options).catch(() => undefined));
  // Only an SVG with no size decodes and yet gives no bitmap.
  const decode = file ? decodeStill : decodeUnknownColors;
  const feed = special ?? (await decode(device, element, name(), options).catch(() => undefined));
  if (feed) return { url, feed };
  return element.complete
    ? { url, feed: rasterize(device, element, name()) }
    : openElement(device, element, options);
}

/** `decode` fails if the source changes meanwhile. */
async function untilDecoded(element: HTMLImageElement): Promise<void> {
  const { src, srcset } = element;
  try {
    await element.decode();
  } catch (thrown) {
    if (element.src === src && element.srcset === srcset) throw thrown;
    await untilDecoded(element);
  }
}

/** The element's file, from the browser's cache where it is there. Another origin is asked only if the element did so with CORS. */
async function readFile(element: HTMLImageElement, signal?: AbortSignal): Promise<Blob | undefined> {
  const { currentSrc, crossOrigin } = element;
  const mode = crossOrigin === null ? 'same-origin' : 'cors';
  const credentials = crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
  try {
    const response = await fetch(currentSrc, { cache: 'force-cache', mode, credentials, signal });
    return response.ok ? await response.blob() : undefined;
  } catch {
    return undefined;
  }
}
