import { GpuViewError, shorten } from '../../../../model/errors';
import type { Feed, OpenImageOptions } from '../types';

/** How often, and how long, to ask for a frame that a video has announced and does not have yet. */
const RETRY_MS = 20;
const MAX_RETRIES = 250;

export async function playStream(
  stream: MediaStream,
  name: string,
  options: OpenImageOptions,
): Promise<Feed> {
  if (!stream.getVideoTracks().some(({ readyState }) => readyState === 'live'))
    throw new GpuViewError('video-failed', `${name} has no live video track. Ask for the camera again.`);
  const video = createVideo(name);
  video.srcObject = stream;
  play(video);
  return followOwnVideo(video, name, options);
}

/** An element that plays silently and in a loop. */
export function createVideo(name: string): HTMLVideoElement {
  if (!globalThis.document)
    throw new GpuViewError(
      'video-failed',
      `${name} is a video. Node plays none, and a worker needs decodeVideo.`,
    );
  return Object.assign(document.createElement('video'), {
    muted: true,
    loop: true,
    playsInline: true,
    preload: 'auto',
    crossOrigin: 'anonymous',
  });
}

/** Where the browser refuses to play, the first frame still shows. A bad file reports through `error`. */
export function play(video: HTMLVideoElement): void {
  video.play().catch(() => undefined);
}

/** As `followVideo`, for an element that ends with the feed. */
export async function followOwnVideo(
  video: HTMLVideoElement,
  name: string,
  options: OpenImageOptions,
): Promise<Feed> {
  function stop(): void {
    video.srcObject = null;
    video.removeAttribute('src');
    video.load();
  }
  try {
    const feed = await followVideo(video, options, name);
    return {
      ...feed,
      close() {
        feed.close?.();
        stop();
      },
    };
  } catch (thrown) {
    stop();
    throw thrown;
  }
}

/** Follows a video element through play, seeks and new sources. Between frames it has nothing new to give. */
export async function followVideo(
  video: HTMLVideoElement,
  options: OpenImageOptions,
  givenName?: string,
): Promise<Feed> {
  const life = new AbortController();
  const name = (): string => givenName ?? (shorten(video.currentSrc || video.src, 200) || 'The <video>');
  let isNew = true;
  let notify = (): void => {};
  let callback = 0;
  let isProven = false;
  let retries = 0;

  function hasFrame(): boolean {
    if (video.readyState < video.HAVE_CURRENT_DATA || video.videoWidth === 0) return false;
    // Past the last retry, the copy says what is wrong.
    isProven ||= givesFrame(video) || ++retries > MAX_RETRIES;
    if (!isProven) setTimeout(changed, RETRY_MS);
    return isProven;
  }
  function startOver(): void {
    isProven = false;
    retries = 0;
  }

  function check(): void {
    const soundOnly =
      video.readyState >= video.HAVE_CURRENT_DATA && !video.srcObject && video.videoWidth === 0;
    if (!video.error && !soundOnly) return;
    const reason = soundOnly ? 'it has no picture' : video.error?.message || 'it did not load';
    throw new GpuViewError(
      'video-failed',
      `${name()} cannot be played: ${reason}. Check its address and format.`,
    );
  }
  function changed(): void {
    isNew = true;
    if (!life.signal.aborted) notify();
  }
  function awaitFrame(): void {
    callback = video.requestVideoFrameCallback(() => {
      awaitFrame();
      changed();
    });
  }
  function close(): void {
    life.abort();
    video.cancelVideoFrameCallback(callback);
  }

  awaitFrame();
  // The frame callback can come while a seek or load is still under way, and never comes in a hidden tab.
  for (const type of ['loadeddata', 'seeked', 'error'])
    video.addEventListener(type, changed, { signal: life.signal });
  video.addEventListener('emptied', startOver, { signal: life.signal });
  options.signal?.addEventListener('abort', () => notify(), { signal: life.signal });

  try {
    for (;;) {
      options.signal?.throwIfAborted();
      check();
      if (hasFrame()) break;
      await new Promise<void>((resolve) => (notify = resolve));
    }
  } catch (thrown) {
    close();
    throw thrown;
  }
  notify = () => options.onChange?.();

  return {
    get name() {
      return name();
    },
    nextPixels() {
      check();
      // In a hidden tab, nothing says when there is a new frame.
      isNew ||= document.hidden && !video.paused;
      if (!isNew || !hasFrame()) return undefined;
      isNew = false;
      return video;
    },
    close,
  };
}

/** Chromium can report a video as loaded a moment before its first frame can be copied. */
function givesFrame(video: HTMLVideoElement): boolean {
  try {
    new VideoFrame(video, { timestamp: 0 }).close();
    return true;
  } catch (thrown) {
    return (thrown as Error).name !== 'InvalidStateError';
  }
}
