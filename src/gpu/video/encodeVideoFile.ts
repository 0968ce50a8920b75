import { unlessAborted } from '../../io/pacing/waiting';
import { CODECS, VIDEO_TYPES, type VideoCodec, type VideoType } from '../../io/video/codecs';
import type { TargetWriter, VideoWriter } from '../../io/video/writer';
import { checkChoice, checkNumber, checkOptionNames, checkPositive } from '../../model/checks';
import type { Color } from '../../model/color';
import { GpuViewError, invalidArgument, messageOf } from '../../model/errors';
import { sizeText } from '../../model/geometry/size';
import { resolveColor } from '../core/color';
import { getDevice } from '../core/device/status';
import { openImage } from '../core/images/open';
import { checkImageSource } from '../core/images/sources';
import type { GpuImage, ImageSource } from '../core/images/types';
import { loadCode } from '../core/loadCode';
import { submit } from '../core/resources/recording';
import { FramePacker } from './pack';
import { evenMoments, momentsOf, Timeline } from './timeline';

/** How far a video has been written. */
export interface VideoProgress {
  /** How many frames are done. */
  frames: number;
  /** From 0 to 1. */
  fraction: number;
}

/** What kind of file `encodeVideoFile` writes, and where to. */
export interface VideoFileOptions {
  /** In seconds, up to a day. Default: that of the video file that the source reads. */
  duration?: number;
  /** Frames a second, up to 1000. Default: that file's own frames at their own times, or else 30. */
  fps?: number;
  /** Default: `video/mp4`. */
  type?: VideoType;
  /** Default: the first that the browser has, of H.264, H.265, VP9 and AV1, and for a WebM of VP9, AV1 and VP8. */
  codec?: VideoCodec;
  /** Bits a second. Default: a quarter of a bit for each pixel, and at least a million. */
  bitrate?: number;
  /** Whether to keep the sound of the video file that the source reads. Default: `true`. */
  sound?: boolean;
  /** What shows where the source is clear. Default: black. */
  background?: Color;
  /** Takes the file as it is written. It is closed at the end, and aborted after a failure. Default: none. */
  target?: WritableStream;
  /** Default: the device that views share. */
  device?: GPUDevice;
  /** Cancels the work. Default: none. */
  signal?: AbortSignal;
  /** Called after each frame. */
  onProgress?(progress: VideoProgress): void;
}

// prettier-ignore
const OPTION_NAMES = [
  'duration', 'fps', 'type', 'codec', 'bitrate', 'sound', 'background', 'target', 'device', 'signal', 'onProgress',
];
const MOST_SECONDS = 86_400;
const MOST_FPS = 1000;
const DEFAULT_FPS = 30;

/** Writes any image as a video, on a stepped clock: every frame once and in order. With a `target`, the Blob is empty. */
export async function encodeVideoFile(source: ImageSource, options: VideoFileOptions = {}): Promise<Blob> {
  checkImageSource('source', source);
  checkOptions(options);
  const { target, signal } = options;
  const stream = target?.getWriter();
  const life = new AbortController();
  const abort = (): void => life.abort(signal?.reason);
  signal?.addEventListener('abort', abort);
  try {
    signal?.throwIfAborted();
    const writer = stream && {
      canSeek: 'seek' in (target as object),
      write: (chunk: unknown) => stream.write(chunk).catch(explainWriting),
    };
    const file = await unlessAborted(encode(source, options, writer, life.signal), life.signal);
    await stream?.close().catch(explainWriting);
    return file;
  } catch (thrown) {
    // Closing would put half of a video in the place of the file that was there.
    stream?.abort(thrown).catch(() => undefined);
    throw thrown;
  } finally {
    signal?.removeEventListener('abort', abort);
    life.abort();
  }
}

function checkOptions(options: VideoFileOptions): void {
  const {
    duration,
    fps,
    type = 'video/mp4',
    codec,
    bitrate,
    target,
  } = checkOptionNames('options', options, OPTION_NAMES);
  if (duration !== undefined) checkNumber('duration', checkPositive('duration', duration), 0, MOST_SECONDS);
  if (fps !== undefined) checkNumber('fps', checkPositive('fps', fps), 0, MOST_FPS);
  checkChoice('type', type, VIDEO_TYPES);
  if (codec !== undefined) checkChoice(`codec for ${type}`, codec, CODECS[type]);
  if (bitrate !== undefined) checkNumber('bitrate', bitrate, 1000);
  if (target !== undefined && target?.locked !== false)
    throw invalidArgument('target', 'a WritableStream that is not locked', target);
}

function explainWriting(cause: unknown): never {
  throw new GpuViewError('write-failed', `The target did not take the video: ${messageOf(cause)}`, { cause });
}

/** All that it opens ends when the signal aborts. */
async function encode(
  source: ImageSource,
  options: VideoFileOptions,
  target: TargetWriter | undefined,
  signal: AbortSignal,
): Promise<Blob> {
  const { type = 'video/mp4', codec, bitrate, sound = true, device = await getDevice() } = options;
  const background = resolveColor('background', options.background ?? '#000');
  const timeline = new Timeline(signal);
  let image: GpuImage | undefined;
  let writer: VideoWriter | undefined;
  let packer: FramePacker | undefined;
  try {
    const how = { precision: 'exact', premultiply: true, playhead: timeline.playhead, signal } as const;
    const { refresh } = (image = await openImage(device, source, how));
    // The caller hears of a cancel before this function ends, and may at once write the same view again.
    signal.addEventListener('abort', () => image?.destroy());
    await timeline.moveTo(0);
    const { width, height } = await submit(device, refresh);
    if (image.fullSize)
      throw new GpuViewError(
        'limit-exceeded',
        `A video of ${sizeText(image.fullSize)} is above this GPU's ${device.limits.maxTextureDimension2D} a side.`,
      );

    const clip = timeline.mainClip;
    const { duration = clip?.duration, fps = clip ? undefined : DEFAULT_FPS } = options;
    if (!duration)
      throw new GpuViewError(
        'invalid-argument',
        'Give a duration, in seconds. The source reads no video file to take one from.',
      );
    const { openWriter } = await loadCode('video', import('../../io/video/writer'));
    const picture = { width, height };
    writer = await openWriter(picture, {
      type,
      codec,
      bitrate,
      fps,
      duration,
      target,
      sound,
      original: clip,
    });
    const { size, space } = writer;
    packer = new FramePacker(device, {
      picture,
      size,
      space,
      background,
      keepsHeadroom: clip !== undefined && !space.fullRange,
    });

    // The GPU draws one frame while the encoder takes the one before.
    let adding = Promise.resolve();
    let frames = 0;
    for (const { time, end } of clip && !fps
      ? momentsOf(clip, duration)
      : evenMoments(fps as number, duration)) {
      await timeline.moveTo(time);
      const read = await submit(device, (encoder) =>
        (packer as FramePacker).record(encoder, refresh(encoder)),
      );
      const [timestamp, until] = [time, end()].map((seconds) => Math.round(seconds * 1e6));
      await adding;
      adding = read({ timestamp, duration: until - timestamp })
        .then(writer.add)
        .then(() => {
          if (!signal.aborted)
            options.onProgress?.({
              frames: ++frames,
              fraction: Math.min(1, until / Math.round(duration * 1e6)),
            });
        });
      // A failure is met when the next frame waits for this one.
      adding.catch(() => undefined);
    }
    await adding;
    signal.throwIfAborted();
    return await writer.finish();
  } catch (thrown) {
    await writer?.cancel();
    throw thrown;
  } finally {
    packer?.destroy();
    image?.destroy();
    image = undefined;
  }
}
