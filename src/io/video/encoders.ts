// Finds an encoder, and a colour space that it will state truly.
import {
  canEncodeVideo,
  MkvOutputFormat,
  NullTarget,
  Output,
  VideoSample,
  VideoSampleSource,
  type EncodedPacket,
  type Quality,
} from 'mediabunny';
import { sameValue } from '../../model/equality';
import { GpuViewError } from '../../model/errors';
import { sizeText, type Size } from '../../model/geometry/size';
import { HD_SPACE, type YuvSpace } from '../../model/image/yuv';
import type { Clip } from './clip';
import { CODECS, type VideoCodec, type VideoType } from './codecs';

export async function chooseCodec(
  size: Size,
  quality: Quality,
  { type, codec }: { type: VideoType; codec?: VideoCodec },
): Promise<VideoCodec> {
  async function firstOf(codecs: VideoCodec[]): Promise<VideoCodec | undefined> {
    for (const one of codecs) if (await canEncodeVideo(one, { ...size, quality })) return one;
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

/** That of the original where it can be kept. */
export async function chooseSpace(
  codec: VideoCodec,
  size: Size,
  quality: Quality,
  original?: Clip,
): Promise<YuvSpace> {
  // VP8 has no other.
  if (codec === 'vp8') return { ...HD_SPACE, matrix: 'smpte170m' };
  const wanted = (await original?.yuvSpace()) ?? HD_SPACE;
  return sameValue(wanted, HD_SPACE) || (await keepsSpace(codec, size, quality, wanted)) ? wanted : HD_SPACE;
}

/** Whether the encoder says of a frame what it was told. Firefox's call every frame limited BT.709. */
async function keepsSpace(
  codec: VideoCodec,
  size: Size,
  quality: Quality,
  space: YuvSpace,
): Promise<boolean> {
  let stated: VideoColorSpaceInit | undefined;
  const output = new Output({ format: new MkvOutputFormat(), target: new NullTarget() });
  const source = new VideoSampleSource({
    codec,
    quality,
    onEncodedPacket: (_, meta) => (stated ??= meta?.decoderConfig?.colorSpace),
  });
  output.addVideoTrack(source);
  await output.start();
  const frame = {
    format: 'NV12',
    codedWidth: size.width,
    codedHeight: size.height,
    timestamp: 0,
    colorSpace: space,
  } as const;
  const sample = new VideoSample(new Uint8Array(size.width * size.height * 1.5), frame);
  await source.add(sample).finally(() => sample.close());
  await output.finalize();
  return stated?.matrix === space.matrix && stated.fullRange === space.fullRange;
}

/** Firefox's encoders leave the colour space out, and players then guess. */
export function stateSpace(
  codec: VideoCodec,
  space: YuvSpace,
  { type, data }: EncodedPacket,
  meta?: EncodedVideoChunkMetadata,
): void {
  if (meta?.decoderConfig) meta.decoderConfig.colorSpace = space;
  // A key frame of VP9's profile 0 has it in the top three bits of its fifth byte, where 0 is unknown and 2 is BT.709.
  const isUnstated = codec === 'vp9' && type === 'key' && data[0] >> 3 === 0b10000 && data[4] >> 5 === 0;
  if (isUnstated && space.matrix === 'bt709') data[4] |= 2 << 5;
}
