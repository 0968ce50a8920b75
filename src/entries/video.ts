export type { ImageSource } from '../gpu/core/images/types';
export { createStream, type StreamOptions } from '../gpu/video/createStream';
export { decodeVideo } from '../gpu/video/decodeVideo';
export { encodeVideoFile, type VideoFileOptions, type VideoProgress } from '../gpu/video/encodeVideoFile';
export type { VideoCodec, VideoType } from '../io/video/codecs';
export { GpuViewError } from '../model/errors';
