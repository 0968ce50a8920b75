// Encodes frames, and writes them to a file with another file's sound.
import {
  AppendOnlyStreamTarget,
  BufferTarget,
  canEncodeVideo,
  Conversion,
  Mp4OutputFormat,
  Output,
  Quality,
  StreamTarget,
  VideoSample,
  VideoSampleSource,
  WebMOutputFormat,
  type Target,
} from 'mediabunny';
import { roundUp } from '../../model/bytes';
import { GpuViewError, messageOf } from '../../model/errors';
import { sizeText, type Size } from '../../model/geometry/size';
import type { Clip } from './clip';
import { CODECS, type VideoCodec, type VideoType } from './codecs';

export interface WriterOptions {
  type: VideoType;
  codec?: VideoCodec;
  /** Bits a second. */
  bitrate?: number;
  /** Set if the frames come at an even rate. */
  fps?: number;
  /** In seconds. */
  duration: number;
  /** The file whose sound is taken. */
  soundOf?: Clip;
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
  /** Takes the frame over, and resolves when the encoder has room for another. */
  add(frame: VideoFrame): Promise<void>;
  /** With a target, the Blob is empty. */
  finish(): Promise<Blob>;
  cancel(): Promise<void>;
}

export async function openWriter(picture: Size, options: WriterOptions): Promise<VideoWriter> {
  const { type, bitrate, fps, duration, soundOf, target } = options;
  const quality = new Quality(bitrate ? { bitrate } : 'very-high');
  const codec = await chooseCodec(picture, quality, options);
  const appendOnly = target?.canSeek === false;
  const format =
    type === 'video/webm'
      ? new WebMOutputFormat({ appendOnly })
      : new Mp4OutputFormat({ fastStart: appendOnly ? 'fragmented' : !target && 'in-memory' });
  const output = new Output({ format, target: targetFor(target) });
  const frames = new VideoSampleSource({ codec, quality });
  output.addVideoTrack(frames, { frameRate: fps });
  const sound = soundOf && (await addSound(output, soundOf, duration));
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
    size: sizeFor(codec, picture),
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
      await Promise.allSettled([sound?.cancel(), output.cancel()]);
    },
  };
}

/** H.264 and H.265 have no odd sides. */
function sizeFor(codec: VideoCodec, { width, height }: Size): Size {
  const step = codec === 'avc' || codec === 'hevc' ? 2 : 1;
  return { width: roundUp(width, step), height: roundUp(height, step) };
}

async function chooseCodec(
  size: Size,
  quality: Quality,
  { type, codec }: WriterOptions,
): Promise<VideoCodec> {
  async function firstOf(codecs: VideoCodec[]): Promise<VideoCodec | undefined> {
    for (const one of codecs) if (await canEncodeVideo(one, { ...sizeFor(one, size), quality })) return one;
    return undefined;
  }
  const found = await firstOf(codec ? [codec] : CODECS[type]);
  if (found) return found;

  const otherType = type === 'video/mp4' ? 'video/webm' : 'video/mp4';
  const [same, other] = [await firstOf(CODECS[type]), await firstOf(CODECS[otherType])];
  let fix =
    'VideoEncoder' in globalThis
      ? 'Make it smaller.'
      : 'It needs a browser with WebCodecs, on a secure page.';
  if (same) fix = `It can encode ${same}.`;
  else if (other) fix = `It can encode ${other}, as ${otherType}.`;
  throw new GpuViewError(
    'codec-unsupported',
    `This browser cannot encode ${codec ?? type} at ${sizeText(size)}. ${fix}`,
  );
}

function targetFor(target: TargetWriter | undefined): Target {
  if (!target) return new BufferTarget();
  const stream = new WritableStream({ write: (chunk) => target.write(chunk) });
  return target.canSeek
    ? new StreamTarget(stream, { chunked: true, chunkSize: 2 ** 20 })
    : new AppendOnlyStreamTarget(stream);
}

/** The sound is copied if the kind of file allows its codec, and otherwise encoded again. */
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
    tracks: 'primary',
    video: { discard: true },
    trim: { start, end: start + duration },
    showWarnings: false,
  });
  if (conversion.utilizedTracks.length > 0) return conversion;
  const codec = (await track.getCodec()) ?? 'an unknown codec';
  throw new GpuViewError(
    'codec-unsupported',
    `The sound of ${name} is in ${codec}, which this browser cannot put into ${output.format.mimeType}. Choose the file's own type, or pass sound: false.`,
  );
}
