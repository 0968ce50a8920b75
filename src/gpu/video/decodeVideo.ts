import { toInput } from '../../io/files/inputs';
import type { Clip } from '../../io/video/clip';
import { isA } from '../../model/classes';
import { invalidArgument } from '../../model/errors';
import { createCache } from '../core/cache';
import { followPlayhead, type Player } from '../core/images/feeds/videoFile';
import { isUrl } from '../core/images/sources';
import {
  OPEN_FEED,
  type CustomPixels,
  type Feed,
  type LiveImage,
  type OpenImageOptions,
} from '../core/images/types';
import { loadCode } from '../core/loadCode';
import { FrameUploader } from './upload';

class DecodedVideo implements LiveImage {
  readonly isSeekable = true;

  constructor(readonly file: string | Blob) {}

  [OPEN_FEED](options: OpenImageOptions): Promise<Feed> {
    const { file } = this;
    const { name } = toInput(file);
    return followPlayhead(file, name, options, () => openDecoder(file, name, options));
  }
}

const ofBlobs = /* @__PURE__ */ new WeakMap<Blob, DecodedVideo>();
const ofUrls = /* @__PURE__ */ createCache<DecodedVideo>();

/**
 * A video file as an `ImageSource` that WebCodecs decodes, in place of a `<video>`. It works in a worker, and keeps ten bits
 * and values beyond white where the browser gives them. It may be written inline.
 */
export function decodeVideo(source: string | URL | Blob): LiveImage {
  if (isUrl(source)) return ofUrls(String(source), () => new DecodedVideo(String(source)));
  if (!isA(source, 'Blob')) throw invalidArgument('source', 'the URL or Blob of a video file', source);
  const video = ofBlobs.get(source) ?? new DecodedVideo(source);
  ofBlobs.set(source, video);
  return video;
}

/** It plays no faster than its frames are taken, so a video that no view draws costs nothing. */
export async function openDecoder(
  file: string | Blob,
  name: string,
  options: OpenImageOptions,
): Promise<Player & { clip: Clip }> {
  const { Clip } = await loadCode('video', import('../../io/video/clip'));
  const clip = await Clip.open(file, name, options.signal);
  const uploader = new FrameUploader(name);
  let pixels: CustomPixels | undefined;
  let failure: unknown;
  /** While it plays: the moment at which it was at time 0, in seconds. */
  let epoch: number | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let seeking: Promise<unknown> | undefined;

  async function prepare(): Promise<void> {
    const prepared = await uploader.prepare(clip, options);
    if (!clip.isClosed) pixels = prepared;
  }

  function seek(time: number): Promise<unknown> | undefined {
    if (seeking) return seeking;
    const moving = clip.seek(time);
    if (moving) pixels = undefined;
    return (seeking = moving?.then(prepare).finally(() => (seeking = undefined)));
  }

  function awaitNextFrame(): void {
    clearTimeout(timer);
    if (epoch === undefined) return;
    const now = (): number => (performance.now() / 1000 - (epoch as number)) % clip.duration;
    const wait = now() < clip.time ? 0 : (clip.nextTime ?? clip.duration) - now();
    timer = setTimeout(() => {
      const moving = seek(now());
      if (moving) moving.catch((thrown: unknown) => (failure = thrown)).then(options.onChange);
      else awaitNextFrame();
    }, 1000 * wait);
  }

  function close(): void {
    epoch = pixels = undefined;
    clearTimeout(timer);
    clip.close();
    uploader.destroy();
  }

  await prepare().catch((thrown: unknown) => {
    close();
    throw thrown;
  });
  return {
    name,
    clip,
    seek,
    timeNow: () => clip.time,
    close,
    setPlaying(isPlaying) {
      if (isPlaying === (epoch !== undefined)) return;
      epoch = isPlaying ? performance.now() / 1000 - clip.time : undefined;
      awaitNextFrame();
    },
    nextPixels() {
      if (failure) throw failure;
      const fresh = pixels;
      pixels = undefined;
      if (fresh) awaitNextFrame();
      return fresh;
    },
  };
}
