import { classOf, isA } from '../../../model/classes';
import { invalidArgument } from '../../../model/errors';
import { OPEN_FEED, type Feed, type LiveImage, type OpenImageOptions } from '../images/types';
import { listenTo, type Hearing } from './analyser';

/** What `createAudioInput` listens to. */
export type AudioSource = HTMLMediaElement | MediaStream | AnalyserNode;

/** After an element stops, its picture goes on for this many frames, in which the smoothed spectrum dies away. */
const FRAMES_TO_FADE = 120;

/** A class, since props that are plain objects are compared by content, and all sounds would be alike. */
class AudioInput implements LiveImage {
  readonly #source: AudioSource;

  constructor(source: AudioSource) {
    this.#source = source;
  }

  async [OPEN_FEED](options: OpenImageOptions): Promise<Feed> {
    return openSound(this.#source, options);
  }
}

const inputs = new WeakMap<AudioSource, LiveImage>();

/**
 * Sound as an `ImageSource` of two rows: the spectrum in row 0, from low to high, and the wave in row 1, where silence
 * is 0.5. It is 512 wide, or as wide as an analyser has bins. One source always gives the same object.
 */
export function createAudioInput(source: AudioSource): LiveImage {
  if (!isA(source, 'MediaStream') && !/^(HTML(Audio|Video)Element|AnalyserNode)$/.test(classOf(source)))
    throw invalidArgument('source', 'an <audio>, a <video>, a MediaStream or an AnalyserNode', source);
  if (!inputs.has(source)) inputs.set(source, new AudioInput(source));
  return inputs.get(source) as LiveImage;
}

function openSound(source: AudioSource, { onChange }: OpenImageOptions): Feed {
  const life = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let framesSinceSound = FRAMES_TO_FADE;

  function askForFrame(): void {
    clearTimeout(timer);
    if (onChange) timer = setTimeout(onChange);
  }

  const { analyser, check }: Hearing =
    'fftSize' in source ? { analyser: source, check() {} } : listenTo(source, life.signal, askForFrame);
  analyser.context.addEventListener('statechange', askForFrame, { signal: life.signal });

  return {
    name: 'The sound',
    nextPixels() {
      check();
      const isSounding = analyser.context.state === 'running' && isPlaying(source);
      framesSinceSound = isSounding ? 0 : framesSinceSound + 1;
      // Each picture asks for the next, so a view that does not draw costs nothing.
      if (framesSinceSound < FRAMES_TO_FADE) askForFrame();
      return pictureOf(analyser);
    },
    close() {
      life.abort();
      clearTimeout(timer);
    },
  };
}

function isPlaying(source: AudioSource): boolean {
  if ('paused' in source) return !source.paused;
  return !('active' in source) || source.active;
}

function pictureOf(analyser: AnalyserNode): ImageData {
  const width = analyser.frequencyBinCount;
  const levels = new Uint8Array(width * 2);
  analyser.getByteFrequencyData(levels.subarray(0, width));
  analyser.getByteTimeDomainData(levels.subarray(width));
  const picture = new ImageData(width, 2);
  picture.data.fill(255);
  for (const [index, level] of levels.entries()) picture.data.fill(level, index * 4, index * 4 + 3);
  return picture;
}
