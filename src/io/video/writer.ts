// Encodes frames, and writes them to a file with another file's sound.
import {
  AppendOnlyStreamTarget,
  BufferTarget,
  Conversion,
  getFirstEncodableAudioCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  type ConversionAudioOptions,
  type InputAudioTrack,
  type Target,
} from 'mediabunny';
import { roundUp } from '../../model/bytes';
import { GpuViewError, messageOf } from '../../model/errors';
import { type Size } from '../../model/geometry/size';
import { clamp } from '../../model/geometry/vector';
import { type YuvSpace } from '../../model/image/yuv';
import type { Clip } from './clip';
import { type VideoCodec, type VideoType } from './codecs';
import { chooseCodec, chooseSpace, stateSpace } from './encoders';

export interface WriterOptions {
  type: VideoType;
  codec?: VideoCodec;
  /** Bits a second. */
  bitrate?: number;
  /** Set if the frames come at an even rate. */
  fps?: number;
  /** In seconds. */
  duration: number;
  /** The file whose colour space and rate of frames are kept. */
  original?: Clip;
  /** Whether its sound is kept too. */
  sound: boolean;
  target?: TargetWriter;
}

/** A stream that someone else locks, closes and aborts. */
export interface TargetWriter {
  /** Whether it takes writes at a position, as a file does. */
  canSeek: boolean;
  write(chunk: unknown): Promise<void>;
}

export interface VideoWriter {
  /** What the frames must measure, in pixels. */
  size: Size;
  /** What their colours must be in. */
  space: YuvSpace;
  /** Takes the frame over, and resolves when the encoder has room for another. */
  add(frame: VideoFrame): Promise<void>;
  /** With a target, the Blob is empty. */
  finish(): Promise<Blob>;
  cancel(): Promise<void>;
}

/** At 1080p and 30 frames a second, this is 15.6 Mbit/s. */
const BITS_A_PIXEL = 0.25;
const LEAST_BITRATE = 1e6;

export async function openWriter(picture: Size, options: WriterOptions): Promise<VideoWriter> {
  const { type, fps, duration, original, target } = options;
  // Colour is stored for squares of four pixels.
  const size = { width: roundUp(picture.width, 2), height: roundUp(picture.height, 2) };
  const rate = fps ?? (await original?.track.computePacketStats(60))?.averagePacketRate;
  const bitrate =
    options.bitrate ??
    Math.max(LEAST_BITRATE, BITS_A_PIXEL * size.width * size.height * clamp(rate || 0, 24, 120));
  const quality = new Quality({ bitrate: Math.round(bitrate) });
  const codec = await chooseCodec(size, quality, options);
  const space = await chooseSpace(codec, size, quality, original).catch(explain);
  const appendOnly = target?.canSeek === false;
  const format =
    type === 'video/webm'
      ? new WebMOutputFormat({ appendOnly })
      : new Mp4OutputFormat({ fastStart: appendOnly ? 'fragmented' : !target && 'in-memory' });
  const output = new Output({ format, target: targetFor(target) });
  const frames = new VideoSampleSource({
    codec,
    quality,
    onEncodedPacket: (packet, meta) => stateSpace(codec, space, packet, meta),
  });
  output.addVideoTrack(frames, { frameRate: fps });
  const sound = original && options.sound ? await addSound(output, original, duration) : undefined;
  await output.start();

  function explain(cause: unknown): never {
    if (cause instanceof GpuViewError) throw cause;
    throw new GpuViewError(
      'video-failed',
      `The video could not be encoded as ${codec}: ${messageOf(cause)}`,
      { cause },
    );
  }

  return {
    size,
    space,
    async add(frame) {
      const sample = new VideoSample(frame);
      try {
        await frames.add(sample).catch(explain);
        // The tracks are interleaved, so one that ran ahead would have to be held in memory.
        if (sound && sound.state !== 'done') await sound.execute({ until: sample.timestamp }).catch(explain);
      } finally {
        sample.close();
      }
    },
    async finish() {
      frames.close();
      if (sound && sound.state !== 'done') await sound.execute().catch(explain);
      await output.finalize().catch(explain);
      const bytes = output.target instanceof BufferTarget && output.target.buffer;
      return new Blob(bytes ? [bytes] : [], { type });
    },
    async cancel() {
      await Promise.allSettled([sound?.state !== 'canceled' && sound?.cancel(), output.cancel()]);
    },
  };
}

function targetFor(target: TargetWriter | undefined): Target {
  if (!target) return new BufferTarget();
  const stream = new WritableStream({ write: (chunk) => target.write(chunk) });
  return target.canSeek
    ? new StreamTarget(stream, { chunked: true, chunkSize: 2 ** 20 })
    : new AppendOnlyStreamTarget(stream);
}

/** The sound is copied if players expect its codec in this kind of file, and otherwise encoded again. */
async function addSound(
  output: Output,
  { input, start, name }: Clip,
  duration: number,
): Promise<Conversion | undefined> {
  const track = await input.getPrimaryAudioTrack();
  if (!track) return undefined;
  const conversion = await Conversion.init({
    input,
    output,
    composable: true,
    audio: (one) => recodingFor(one, output),
    video: { discard: true },
    trim: { start, end: start + duration },
    showWarnings: false,
  });
  if (conversion.utilizedTracks.includes(track)) return conversion;
  const codec = (await track.getCodec()) ?? 'an unknown codec';
  throw new GpuViewError(
    'codec-unsupported',
    `The sound of ${name} is in ${codec}, which this browser cannot put into ${output.format.mimeType}. Choose the file's own type, or pass sound: false.`,
  );
}

/** An MP4 can hold more codecs than most players will play from one. */
async function recodingFor(track: InputAudioTrack, { format }: Output): Promise<ConversionAudioOptions> {
  const isUnusual =
    format instanceof Mp4OutputFormat && /^(vorbis|flac|pcm|ulaw|alaw)/.test((await track.getCodec()) ?? '');
  const codec =
    isUnusual && (await track.canDecode()) && (await getFirstEncodableAudioCodec(['aac', 'opus']));
  return codec ? { codec } : {};
}
