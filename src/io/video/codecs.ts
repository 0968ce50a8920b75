export const VIDEO_TYPES = ['video/mp4', 'video/webm'] as const;

/** A kind of video file. */
export type VideoType = (typeof VIDEO_TYPES)[number];

/** `avc` is H.264, and `hevc` is H.265. */
export type VideoCodec = 'avc' | 'hevc' | 'vp9' | 'av1' | 'vp8';

/** What each kind of file can hold. Those that more players know come first. */
export const CODECS: Record<VideoType, VideoCodec[]> = {
  'video/mp4': ['avc', 'hevc', 'vp9', 'av1'],
  'video/webm': ['vp9', 'av1', 'vp8'],
};
