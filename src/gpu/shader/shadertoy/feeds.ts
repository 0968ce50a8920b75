// Channels that the view opens for itself, and closes when it is done.
import { isA } from '../../../model/classes';
import { GpuViewError, messageOf, type Warning } from '../../../model/errors';
import { createAudioInput } from '../../core/audio/input';
import { OPEN_FEED, type Feed, type OpenImageOptions } from '../../core/images/types';
import { playStream } from '../../core/images/feeds/video';

/** Plays a sound in a loop. A browser lets it begin only once the user has touched the page. */
export async function playSound(source: string | Blob, options: OpenImageOptions): Promise<Feed> {
  const life = new AbortController();
  const audio = Object.assign(new Audio(), { loop: true, crossOrigin: 'anonymous' });
  audio.src = isA(source, 'Blob') ? URL.createObjectURL(source) : source;
  const feed = await createAudioInput(audio)[OPEN_FEED](options);

  function play(): void {
    audio.play().catch(() => undefined);
  }
  for (const type of ['pointerup', 'keydown']) addEventListener(type, play, life);
  audio.addEventListener('error', () => options.onChange?.(), life);
  play();

  return {
    name: feed.name,
    nextPixels() {
      if (!audio.error) return feed.nextPixels();
      throw new GpuViewError(
        'audio-failed',
        'The sound cannot be played. Check its address, its format and its CORS headers.',
      );
    },
    close() {
      life.abort();
      feed.close?.();
      if (isA(source, 'Blob')) URL.revokeObjectURL(audio.src);
      audio.removeAttribute('src');
      audio.load();
    },
  };
}

/** Asks for the camera or the microphone. It is black until the user allows it, and stays so with a warning if not. */
export function openCapture(
  type: 'camera' | 'microphone',
  options: OpenImageOptions,
  warn?: (warning: Warning) => void,
): Feed {
  const name = `The ${type}`;
  let blank: ImageData | undefined = type === 'camera' ? new ImageData(640, 480) : new ImageData(512, 2);
  let stream: MediaStream | undefined;
  let feed: Feed | undefined;
  let isClosed = false;

  function close(): void {
    isClosed = true;
    feed?.close?.();
    for (const track of stream?.getTracks() ?? []) track.stop();
  }

  async function begin(): Promise<void> {
    stream = await navigator.mediaDevices.getUserMedia(type === 'camera' ? { video: true } : { audio: true });
    if (!isClosed)
      feed = await (type === 'camera'
        ? playStream(stream, name, options)
        : createAudioInput(stream)[OPEN_FEED](options));
    if (isClosed) close();
    else options.onChange?.();
  }

  begin().catch((thrown: unknown) => {
    if (!isClosed)
      warn?.({ code: 'media-missing', message: `${name} is not available: ${messageOf(thrown)}` });
    close();
  });

  return {
    name,
    nextPixels() {
      const pixels = feed?.nextPixels() ?? blank;
      blank = undefined;
      return pixels;
    },
    close,
  };
}
