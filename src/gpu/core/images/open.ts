import { fetchFile } from '../../../io/files/fetch';
import { withMediaType } from '../../../io/images/signature';
import { checkChoice } from '../../../model/checks';
import { classOf, isA } from '../../../model/classes';
import { shorten } from '../../../model/errors';
import { checkDevice } from '../device/checkDevice';
import { decodeBlob, loadSpecial, still } from './feeds/decode';
import { followImage } from './feeds/element';
import { followRef } from './refs';
import { changingAtAnyTime, checkImageSource, isImageNode, isImageRef, isLiveImage, isUrl } from './sources';
import {
  OPEN_FEED,
  OPEN_IMAGE,
  type Feed,
  type GpuImage,
  type ImageNode,
  type ImageRef,
  type ImageSource,
  type OpenImageOptions,
} from './types';
import { uploadFeed } from './upload';
import { followVideo, playStream } from './feeds/video';
import { openVideoFile } from './feeds/videoFile';

/** What a URL holds. A video that is played from its address has no `blob`. */
export interface Download {
  url: string;
  blob?: Blob;
}

/** Puts any `ImageSource` on the GPU. Resolves once it has pixels, which for a video means a first frame. */
export async function openImage(
  device: GPUDevice,
  source: ImageSource,
  options: OpenImageOptions = {},
): Promise<GpuImage> {
  checkDevice(device);
  checkImageSource('source', source);
  if (isImageNode(source)) return source[OPEN_IMAGE](device, options);
  if (isImageRef(source))
    return followRef(device, source, options, (held) => openImage(device, held, options));
  if (source instanceof GPUTexture) return changingAtAnyTime(source);
  return uploadFeed(device, await openFeed(device, source, options), options);
}

async function openFeed(
  device: GPUDevice,
  source: Exclude<ImageSource, GPUTexture | ImageNode | ImageRef>,
  options: OpenImageOptions,
): Promise<Feed> {
  checkColorProfile(options);
  if (isUrl(source)) return openDownload(device, await download(String(source), options), options);
  if (isLiveImage(source)) return source[OPEN_FEED](options);
  if ('byteLength' in source) return openFeed(device, new Blob([source as BufferSource]), options);
  if (isA(source, 'Blob')) {
    const name = isA(source, 'File') ? source.name : 'The Blob';
    return openFile(device, await withMediaType(source), name, options);
  }
  // A canvas gives no sign when it is drawn to, so it is copied for every frame.
  if ('getContext' in source) return { name: 'The canvas', nextPixels: () => source };
  if ('getVideoTracks' in source) return playStream(source, 'The MediaStream', options);
  if ('videoWidth' in source) return followVideo(source, options);
  if ('naturalWidth' in source) return followImage(device, source, options);
  const name = `The ${classOf(source)}`;
  const isP3 = isA(source, 'ImageData') && source.colorSpace === 'display-p3';
  return still(isP3 ? (await loadSpecial()).withGamutFound(source, name) : source, name);
}

export function checkColorProfile({ colorProfile = 'apply' }: OpenImageOptions): void {
  checkChoice('colorProfile', colorProfile, ['apply', 'ignore']);
}

export function download(url: string, options: OpenImageOptions): Promise<Download> {
  return fetchFile(url, options, async (response) => {
    // A video element cannot send headers, so with them the video is fetched whole.
    if (options.headers || !response.headers.get('content-type')?.startsWith('video/'))
      return { url, blob: await withMediaType(await response.blob()) };
    response.body?.cancel();
    return { url };
  });
}

export function openDownload(
  device: GPUDevice,
  { url, blob }: Download,
  options: OpenImageOptions,
): Promise<Feed> {
  return openFile(device, blob ?? url, shorten(url, 200), options);
}

/** Only a video is left as a URL. */
function openFile(
  device: GPUDevice,
  file: string | Blob,
  name: string,
  options: OpenImageOptions,
): Promise<Feed> {
  return typeof file === 'string' || file.type.startsWith('video/')
    ? openVideoFile(file, name, options)
    : decodeBlob(device, file, name, options);
}
