// From what a user gives as a channel to what a `ShaderView` takes.
import { withoutQuery } from '../../../io/files/fetch';
import { CHANNEL_COUNT, usualSampling, type Channel, type MediaType } from '../../../io/shadertoy/project';
import { checkChoice, checkOptionNames } from '../../../model/checks';
import { classOf, isA } from '../../../model/classes';
import { isPlainObject } from '../../../model/equality';
import { invalidArgument, type Warning } from '../../../model/errors';
import { createAudioInput, type AudioSource } from '../../core/audio/input';
import { checkImageSource, isLiveImage, isUrl } from '../../core/images/sources';
import type { ImageSource } from '../../core/images/types';
import { LiveChannel, VolumeChannel } from './liveChannels';
import type { ChannelOptions, MediaOptions, ResolveMedia, ShadertoyMedia } from './types';

const TYPES: MediaType[] = [
  'picture',
  'video',
  'camera',
  'cube',
  'volume',
  'sound',
  'microphone',
  'keyboard',
];

/** One of the `channels` prop. */
export interface GivenChannel {
  channel: Channel;
  source?: ShadertoyMedia;
}

export function readChannels(channels: MediaOptions['channels'] = []): (GivenChannel | undefined)[] {
  if (!Array.isArray(channels) || channels.length > CHANNEL_COUNT)
    throw invalidArgument('channels', `a list of at most ${CHANNEL_COUNT}`, channels);
  return Array.from(channels, (given: unknown, index) => {
    if (given === undefined || given === null) return undefined;
    const name = `channels[${index}]`;
    const options = (isPlainObject(given) ? given : { source: given }) as ChannelOptions;
    const { source } = checkOptionNames(name, options, ['source', 'type', 'filter', 'wrap', 'flip']);
    const type = checkChoice(`${name}.type`, options.type ?? typeOf(source), TYPES);
    const usual = usualSampling(type);
    const channel: Channel = {
      type,
      texture: `iChannel${index}`,
      filter: checkChoice(`${name}.filter`, options.filter ?? usual.filter, ['nearest', 'linear', 'mipmap']),
      wrap: checkChoice(`${name}.wrap`, options.wrap ?? usual.wrap, ['repeat', 'clamp']),
      flip: checkChoice(`${name}.flip`, options.flip ?? usual.flip, [true, false]) && type !== 'volume',
    };
    return { channel, source };
  });
}

function typeOf(source: unknown): MediaType {
  if (Array.isArray(source)) return source.length === 6 ? 'cube' : 'volume';
  if (isLiveImage(source) || /^(HTMLAudioElement|AnalyserNode)$/.test(classOf(source))) return 'sound';
  if (isA(source, 'MediaStream')) return source.getVideoTracks().length > 0 ? 'camera' : 'microphone';
  if (classOf(source) === 'GPUTexture') {
    const { dimension, depthOrArrayLayers } = source as GPUTexture;
    return dimension === '3d' ? 'volume' : depthOrArrayLayers === 6 ? 'cube' : 'picture';
  }
  const name = isUrl(source) ? withoutQuery(String(source)) : isA(source, 'File') ? source.name : '';
  const mimeType = isA(source, 'Blob') ? source.type : (/^data:(.*?)[;,]/.exec(name)?.[1] ?? '');
  if (/\.bin$/i.test(name)) return 'volume';
  if (/\.(mp3|wav|ogg|oga|m4a|aac|flac|opus)$/i.test(name) || mimeType.startsWith('audio/')) return 'sound';
  const isVideo = /\.(mp4|webm|ogv|mov|m4v)$/i.test(name) || mimeType.startsWith('video/');
  return isVideo || classOf(source) === 'HTMLVideoElement' ? 'video' : 'picture';
}

/** Asks the app for what JSON names. Shadertoy keeps the faces of a cube as `a.png`, `a_1.png` and so on to `a_5.png`. */
export async function resolve(
  { type, path }: Channel,
  resolveMedia?: ResolveMedia,
): Promise<ShadertoyMedia | undefined> {
  if (path === undefined || type === 'keyboard') return undefined;
  const ask = async (file: string): Promise<ShadertoyMedia | undefined> =>
    (await resolveMedia?.(file, type as MediaType)) ?? undefined;
  const first = await ask(path);
  // An app that maps every path to its own server has no camera there.
  if ((type === 'camera' || type === 'microphone') && isUrl(first) && String(first).endsWith(path))
    return undefined;
  if (type !== 'cube' || !first || Array.isArray(first) || classOf(first) === 'GPUTexture') return first;
  const others = await Promise.all(
    [1, 2, 3, 4, 5].map((face) => ask(path.replace(/(\.\w+)?$/, `_${face}$1`))),
  );
  return others.includes(undefined) ? undefined : ([first, ...others] as ImageSource[]);
}

/** The source of a channel's texture, or `undefined` if it needs a stand-in. */
export function toTextureSource(
  { type, texture }: Channel,
  media: ShadertoyMedia | undefined,
  warn: (warning: Warning) => void,
): ImageSource | readonly ImageSource[] | undefined {
  if (type === 'keyboard') return new LiveChannel(type);
  if (media === undefined)
    return type === 'camera' || type === 'microphone' ? new LiveChannel(type, undefined, warn) : undefined;
  if (Array.isArray(media))
    return media.map((layer, index) => checkImageSource(`${texture}[${index}]`, layer));

  const file = isUrl(media) ? String(media) : isA(media, 'Blob') ? media : undefined;
  if (type === 'volume' && file) return new VolumeChannel(file);
  if (type !== 'sound' && type !== 'microphone') return checkImageSource(texture, media);
  if (file) return new LiveChannel('sound', file);
  const isHeard = /^(HTML(Audio|Video)Element|AnalyserNode|MediaStream)$/.test(classOf(media));
  return isHeard ? createAudioInput(media as AudioSource) : checkImageSource(texture, media);
}
