// A video file that follows its reader: it plays, holds while the reader is paused, and shows the frame at a given time.
import { fetchFile } from '../../../../io/files/fetch';
import { pause } from '../../../../io/pacing/waiting';
import { GpuViewError } from '../../../../model/errors';
import { wrapTime, FRAME_TOLERANCE } from '../../../../model/image/playback';
import { isPinned, playheadOf, playsFreely, stepperOf } from '../playhead';
import type { Feed, OpenImageOptions, SeekableFeed, Stepper } from '../types';
import { createVideo, followOwnVideo, play } from './video';

/** A video that can also play by itself. */
export interface Player extends SeekableFeed {
  setPlaying(isPlaying: boolean): void;
  /** In seconds. */
  timeNow(): number;
}

/** How long a frame may take to show after a seek has ended. */
const PRESENTING_MS = 250;

/** The players that views share, by their files. A view that leaves one goes on from where it was. */
const sharedPlayers = /* @__PURE__ */ new Map<string | Blob, Player>();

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
  /** The decoder and a failure are forgotten when it changes. */
  let stepper: Stepper | undefined;
  let decoder: SeekableFeed | undefined;
  let busy: Promise<unknown> | undefined;
  let failure: unknown;
  /** It has moved to another frame, which shows even if it is paused. */
  let hasMoved = false;
  let isClosed = false;

  async function startPlayer(): Promise<void> {
    const start = sharedPlayers.get(file)?.timeNow();
    const opened = await openPlayer();
    if (isClosed) return opened.close?.();
    player = opened;
    if (!playhead) sharedPlayers.set(file, player);
    else if (start && !isPinned(playhead)) await player.seek(start)?.catch(() => undefined);
  }

  function nextTask(): Promise<unknown> | undefined {
    const { time = 0 } = playhead ?? {};
    player?.setPlaying(playsFreely(playhead));
    if (decoder) return decoder.seek(time);
    if (stepper?.openDecoder)
      return stepper.openDecoder(file, name, { ...options, playhead }).then((opened) => (decoder = opened));
    if (!player) return startPlayer();
    return isPinned(playhead) ? player.seek(time) : undefined;
  }

  function follow(): Promise<unknown> | undefined {
    if (isClosed || busy) return busy;
    if (stepper !== stepperOf(playhead))
      [stepper, decoder, failure] = [stepperOf(playhead), undefined, undefined];
    if (failure) return undefined;
    return (busy = nextTask()
      ?.catch((thrown: unknown) => (failure = thrown))
      .then(() => {
        busy = undefined;
        hasMoved = true;
        if (playhead?.followers.has(follow)) playhead.redraw?.();
      }));
  }

  const feed: Feed = {
    name,
    nextPixels() {
      if (failure && stepper === stepperOf(playhead)) throw failure;
      // While the time keeps changing, each frame that is reached is shown on the way.
      const pixels =
        !busy && (hasMoved || playsFreely(playhead)) ? (decoder ?? player)?.nextPixels() : undefined;
      if (pixels) hasMoved = false;
      // The pixels are copied before any task could change them.
      if (pixels) queueMicrotask(follow);
      else follow();
      return pixels;
    },
    close() {
      isClosed = true;
      playhead?.followers.delete(follow);
      if (sharedPlayers.get(file) === player) sharedPlayers.delete(file);
      player?.close?.();
    },
  };
  for (let waiting = follow(); waiting; waiting = follow()) await waiting;
  if (failure) {
    feed.close?.();
    throw failure;
  }
  playhead?.followers.add(follow);
  return feed;
}

async function openElement(file: string | Blob, name: string, options: OpenImageOptions): Promise<Player> {
  const { signal } = options;
  const video = createVideo(name);
  let address = typeof file === 'string' ? undefined : URL.createObjectURL(file);
  let isPlaying = playsFreely(playheadOf(options));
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
    // Chromium counts from such a file's own timestamps, and may not reach its end.
    if ((await start) > 1)
      throw new GpuViewError('video-failed', `${name} does not begin at time 0. To pin it, use decodeVideo.`);
    // From a server that takes no ranges, an element cannot seek. WebKit's says that it can, and then fails.
    const canSeek = !video.error && (time === 0 || (video.seekable.length > 0 && video.seekable.end(0) > 0));
    if (!address && !canSeek) {
      video.src = address = URL.createObjectURL(
        await fetchFile(file as string, { signal }, (response) => response.blob()),
      );
      await until('loadeddata');
    }
    const presented = whenShown(video);
    video.currentTime = Math.min(
      wrapTime(time, video.duration) + FRAME_TOLERANCE,
      video.duration - FRAME_TOLERANCE,
    );
    if (!video.error) await until('seeked');
    if (video.error && !address) return moveTo(time);
    // The frame before can still be the one that is copied. In a hidden tab, nothing says when that ends.
    await Promise.race([presented, pause(PRESENTING_MS)]);
  }

  function revoke(): void {
    if (address) URL.revokeObjectURL(address);
  }

  const start = until('loadeddata').then(() => video.currentTime);
  video.src = address ?? (file as string);
  if (isPlaying) play(video);
  const feed = await followOwnVideo(video, name, options).catch((thrown: unknown) => {
    revoke();
    throw thrown;
  });

  return {
    ...feed,
    timeNow: () => video.currentTime,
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

/** A video that has just loaded may first show the frame that it began with. */
async function whenShown(video: HTMLVideoElement): Promise<void> {
  const { mediaTime } = await new Promise<VideoFrameCallbackMetadata>((resolve) =>
    video.requestVideoFrameCallback((_, shown) => resolve(shown)),
  );
  if (mediaTime === 0 && video.currentTime > 2 * FRAME_TOLERANCE)
    await new Promise((resolve) => video.requestVideoFrameCallback(resolve));
}
