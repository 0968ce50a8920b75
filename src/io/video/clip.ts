// Reads a video file frame by frame, through WebCodecs.
import {
  BlobSource,
  EncodedPacketSink,
  getDecodableVideoCodecs,
  Input,
  MATROSKA,
  MP4,
  QTFF,
  UrlSource,
  VideoSampleSink,
  WEBM,
  type InputVideoTrack,
  type VideoSample,
} from 'mediabunny';
import { GpuViewError, messageOf } from '../../model/errors';
import type { Size } from '../../model/geometry/size';
import { clamp } from '../../model/geometry/vector';
import { FRAME_TOLERANCE, wrapTime } from '../../model/image/playback';
import { yuvSpaceOf, type YuvSpace } from '../../model/image/yuv';
import { request } from '../files/http';

/** Up to this many seconds ahead, decoding on is taken to be faster than starting again at a key frame. */
const NEAR_SECONDS = 2;
/** Less than any file can tell apart, in seconds. */
const INSTANT = 1e-6;

/** An encoder fills its last block of sound with up to so many seconds of silence. */
const SOUND_PADDING = 0.1;

/** A video file, and one of its frames. Times are in seconds from the start of the file's first track. */
export class Clip {
  frame!: VideoSample;
  #next: VideoSample | undefined;
  #frames: AsyncGenerator<VideoSample, void> | undefined;
  #isFirst = false;

  private constructor(
    readonly input: Input,
    readonly track: InputVideoTrack,
    readonly name: string,
    /** The timestamp that counts as time 0. */
    readonly start: number,
    readonly duration: number,
    /** The width of a pixel over its height. */
    readonly pixelAspect: number,
    readonly statesMatrix: boolean,
  ) {}

  /** It opens at its first frame. */
  static async open(file: string | Blob, name: string, signal?: AbortSignal): Promise<Clip> {
    const input = new Input({
      source: await sourceOf(file, name, signal),
      formats: [MP4, QTFF, WEBM, MATROSKA],
    });
    try {
      const track = await input.getPrimaryVideoTrack();
      if (!track) throw new Error('it has no picture');
      await checkDecodable(track, name);
      const start = Math.max(0, await input.getFirstTimestamp());
      const { num, den } = await track.getPixelAspectRatio();
      const { matrix } = await track.getColorSpace();
      const duration = (await endOf(input, track, name)) - start;
      const clip = new Clip(input, track, name, start, duration, num / den, Boolean(matrix));
      await clip.#restart(0);
      return clip;
    } catch (thrown) {
      input.dispose();
      throw explain(name, thrown);
    }
  }

  /** When the frame begins. */
  get time(): number {
    return Math.max(0, this.frame.timestamp - this.start);
  }

  /** Of the frame as it is shown: upright, in square pixels. Firefox's frames misstate this. */
  get size(): Size {
    const { visibleRect, rotation } = this.frame;
    const width = Math.round(visibleRect.width * Math.max(1, this.pixelAspect));
    const height = Math.round(visibleRect.height / Math.min(1, this.pixelAspect));
    return rotation % 180 === 0 ? { width, height } : { width: height, height: width };
  }

  /** When the one after it begins, if there is one. */
  get nextTime(): number | undefined {
    return this.#next && this.#next.timestamp - this.start;
  }

  /**
   * That of the frame's planes. Where the file states no matrix, a decoder says BT.709. Such files mostly come from ffmpeg,
   * which writes and reads them as BT.601.
   */
  get planeSpace(): YuvSpace | undefined {
    const found = this.frame.colorSpace.toJSON();
    const isGuess = !this.statesMatrix && (found.matrix ?? 'bt709') === 'bt709';
    return yuvSpaceOf(isGuess ? { ...found, matrix: 'smpte170m' } : found);
  }

  /** Some browsers decode to RGB, and then only the file says what it had. */
  async yuvSpace(): Promise<YuvSpace | undefined> {
    return /^(I4|NV)/.test(this.frame.format ?? '')
      ? this.planeSpace
      : yuvSpaceOf(await this.track.getColorSpace());
  }

  /** Goes to the frame at a time, in a loop. Gives a promise unless it is there already. One seek must end before the next. */
  seek(given: number): Promise<void> | undefined {
    const time = wrapTime(given, this.duration);
    const isPast = !this.#isFirst && time + FRAME_TOLERANCE < this.time;
    if (!isPast && !this.#isBehind(time)) return undefined;
    return this.#moveTo(time, isPast || time > this.time + NEAR_SECONDS).catch((thrown: unknown) => {
      throw explain(this.name, thrown);
    });
  }

  get isClosed(): boolean {
    return this.input.disposed;
  }

  close(): void {
    this.#stopDecoding();
    this.frame.close();
    this.input.dispose();
  }

  #isBehind(time: number): boolean {
    const { nextTime = Infinity } = this;
    return nextTime <= time + FRAME_TOLERANCE && Math.abs(this.time - time) > INSTANT;
  }

  async #moveTo(time: number, restarts: boolean): Promise<void> {
    if (restarts) await this.#restart(time);
    while (this.#isBehind(time)) {
      this.#isFirst = false;
      await this.#take(this.#next as VideoSample);
    }
  }

  async #restart(time: number): Promise<void> {
    this.#stopDecoding();
    this.#frames = new VideoSampleSink(this.track).samples(this.start + time);
    const { value } = await this.#frames.next();
    if (!value) throw new Error('it has no frames');
    this.#isFirst = time === 0 || value.timestamp > this.start + time;
    await this.#take(value);
  }

  async #take(frame: VideoSample): Promise<void> {
    this.frame?.close();
    this.frame = frame;
    this.#next = undefined;
    this.#next = (await this.#frames?.next())?.value ?? undefined;
    if (this.isClosed) this.close();
  }

  #stopDecoding(): void {
    this.#next?.close();
    this.#next = undefined;
    this.#frames?.return().catch(() => undefined);
  }
}

/** From a server that takes ranges, a file is read as it is needed. From any other it is fetched whole. */
async function sourceOf(
  file: string | Blob,
  name: string,
  signal?: AbortSignal,
): Promise<BlobSource | UrlSource> {
  if (typeof file !== 'string') return new BlobSource(file);
  const whole = await request(file, { name, ownHeaders: { range: 'bytes=0-' }, signal }, async (response) => {
    if (!response.headers.has('content-range')) return response.blob();
    await response.body?.cancel();
  });
  if (whole) return new BlobSource(whole);
  const fetchFn: typeof fetch = (_, { headers, signal } = {}) =>
    request(
      file,
      { name, ownHeaders: Object.fromEntries(new Headers(headers)), signal: signal ?? undefined },
      async (response) => response,
    );
  // The client has tried again already.
  return new UrlSource(file, { fetchFn, getRetryDelay: () => null });
}

/** The timestamp at which the picture ends, or the sound if that goes on. */
async function endOf(input: Input, track: InputVideoTrack, name: string): Promise<number> {
  const last = await new EncodedPacketSink(track).getPacket(Infinity);
  if (!last) throw new GpuViewError('file-truncated', `${name} is cut short: its last frame is missing.`);
  // A WebM from a recorder does not say how long its last frame shows.
  const usual = async (): Promise<number> =>
    1 / clamp((await track.computePacketStats(60)).averagePacketRate || 30, 1, 500);
  const end = last.timestamp + (last.duration || (await usual()));
  const soundEnd = (await (await input.getPrimaryAudioTrack())?.computeDuration()) ?? 0;
  return soundEnd > end + SOUND_PADDING ? soundEnd : end;
}

async function checkDecodable(track: InputVideoTrack, name: string): Promise<void> {
  if (await track.canDecode()) return;
  const codec = (await track.getCodecParameterString()) ?? String(await track.getInternalCodecId());
  const known = await getDecodableVideoCodecs();
  const fix =
    known.length > 0
      ? `Convert it to one of: ${known.join(', ')}.`
      : 'Use a browser with WebCodecs, on a secure page.';
  throw new GpuViewError('codec-unsupported', `${name} is in ${codec}, which cannot be decoded here. ${fix}`);
}

function explain(name: string, cause: unknown): GpuViewError {
  if (cause instanceof GpuViewError) return cause;
  const message = `${name} cannot be decoded: ${messageOf(cause).replace(/\.$/, '')}. Use an MP4, MOV, WebM or Matroska file that is whole.`;
  return new GpuViewError('video-failed', message, { cause });
}
