// A video file that follows its reader: it plays, holds while the reader is paused, and shows the frame at a given time.
import { fetchFile } from '../../../../io/files/fetch';
import { wrapTime, FRAME_TOLERANCE } from '../../../../model/image/playback';
import { isPaused, isPinned, playheadOf, stepperOf } from '../playhead';
import type { Feed, OpenImageOptions, SeekableFeed } from '../types';
import { createVideo, followOwnVideo, play } from './video';

/** A video that can also play by itself. */
export interface Player extends SeekableFeed {
  setPlaying(isPlaying: boolean): void;
}

/** The elements that views share, by their files. A view that leaves one goes on from where it was. */
const sharedElements = /* @__PURE__ */ new Map<string | Blob, HTMLVideoElement>();

export function openVideoFile(file: string | Blob, name: string, options: OpenImageOptions): Promise<Feed> {
  return followPlayhead(file, name, options, () => openElement(file, name, options));
}

/** While the playhead has a stepper with a decoder, that stands in for the player. */
export async function followPlayhead(
  file: string | Blob,
  name: string,
  options: OpenImageOptions,
  openPlayer: () => Promise<Player>,
): Promise<Feed> {
  const playhead = playheadOf(options);
  let player: Player | undefined;
  let decoder: { feed: SeekableFeed; owner: object } | undefined;
  let busy: Promise<unknown> | undefined;
  let failure: { thrown: unknown } | undefined;
  /** It has moved to another frame, which shows even if it is paused. */
  let hasMoved = false;
  let isClosed = false;

  function nextTask(): Promise<unknown> | undefined {
    const stepper = stepperOf(playhead);
    const { time = 0 } = playhead ?? {};
    if (decoder && decoder.owner !== stepper) decoder = undefined;
    player?.setPlaying(!isPinned(playhead) && !isPaused(playhead));
    if (decoder) return decoder.feed.seek(time);
    if (stepper?.openDecoder)
      return stepper
        .openDecoder(file, name, { ...options, playhead })
        .then((feed) => (decoder = { feed, owner: stepper }));
    if (!player) return openPlayer().then((opened) => (isClosed ? opened.close?.() : (player = opened)));
    return isPinned(playhead) ? player.seek(time) : undefined;
  }

  function follow(): Promise<unknown> | undefined {
    if (isClosed || failure) return undefined;
    return (busy ??= nextTask()
      ?.catch((thrown: unknown) => (failure = { thrown }))
      .then(() => {
        busy = undefined;
        hasMoved = true;
        if (playhead?.followers.has(follow)) playhead.redraw?.();
      }));
  }

  const feed: Feed = {
    name,
    nextPixels() {
      if (failure) throw failure.thrown;
      // While the time keeps changing, each frame that is reached is shown on the way.
      const holds = isPinned(playhead) || isPaused(playhead);
      const pixels = !busy && (hasMoved || !holds) ? (decoder?.feed ?? player)?.nextPixels() : undefined;
      if (pixels) hasMoved = false;
      // The pixels are copied before any task could change them.
      if (pixels) queueMicrotask(follow);
      else follow();
      return pixels;
    },
    close() {
      isClosed = true;
      playhead?.followers.delete(follow);
      player?.close?.();
    },
  };
  for (let waiting = follow(); waiting; waiting = follow()) await waiting;
  if (!failure) playhead?.followers.add(follow);
  else {
    feed.close?.();
    throw failure.thrown;
  }
  return feed;
}

async function openElement(file: string | Blob, name: string, options: OpenImageOptions): Promise<Player> {
  const { signal } = options;
  const playhead = playheadOf(options);
  const video = createVideo(name);
  const start = sharedElements.get(file)?.currentTime;
  let address = typeof file === 'string' ? undefined : URL.createObjectURL(file);
  let isPlaying = !isPinned(playhead) && !isPaused(playhead);
  let reached: number | undefined;

  async function until(type: string): Promise<void> {
    const listening = new AbortController();
    await new Promise((resolve) => {
      for (const one of [type, 'error']) video.addEventListener(one, resolve, listening);
      signal?.addEventListener('abort', resolve, listening);
    });
    listening.abort();
  }

  async function moveTo(time: number): Promise<void> {
    // From a server that takes no ranges, an element cannot seek.
    if (!address && time > 0 && !(video.seekable.length > 0 && video.seekable.end(0) > 0)) {
      video.src = address = URL.createObjectURL(
        await fetchFile(file as string, { signal }, (response) => response.blob()),
      );
      await until('loadeddata');
    }
    video.currentTime = Math.min(
      wrapTime(time, video.duration) + FRAME_TOLERANCE,
      video.duration - FRAME_TOLERANCE,
    );
    if (!video.error) await until('seeked');
  }

  function revoke(): void {
    if (address) URL.revokeObjectURL(address);
    if (sharedElements.get(file) === video) sharedElements.delete(file);
  }

  video.src = address ?? (file as string);
  if (isPlaying) play(video);
  const feed = await followOwnVideo(video, name, options).catch((thrown: unknown) => {
    revoke();
    throw thrown;
  });
  if (!playhead) sharedElements.set(file, video);
  else if (start && !isPinned(playhead)) await moveTo(start);

  return {
    ...feed,
    seek: (time) => (time === reached ? undefined : moveTo((reached = time))),
    setPlaying(wanted) {
      if (wanted === isPlaying) return;
      isPlaying = wanted;
      reached = undefined;
      if (wanted) play(video);
      else video.pause();
    },
    close() {
      feed.close?.();
      revoke();
    },
  };
}
