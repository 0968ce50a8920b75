import { GpuViewError, shorten } from '../../../model/errors';

/** 512 bins, and as many samples of the wave. */
const FFT_SIZE = 1024;

let context: AudioContext | undefined;
/** An element can be connected only once, and for good. */
const elementSources = new WeakMap<HTMLMediaElement, MediaElementAudioSourceNode>();

/** An analyser that hears a source, or will as soon as the browser allows it. */
export interface Hearing {
  analyser: AnalyserNode;
  /** Throws if the source turned out to be one that cannot be heard. */
  check(): void;
}

/** Listens until the signal aborts. `onChange` is called when there may be something new to hear or to throw. */
export function listenTo(
  source: HTMLMediaElement | MediaStream,
  signal: AbortSignal,
  onChange: () => void,
): Hearing {
  if ('getAudioTracks' in source && source.getAudioTracks().length === 0) {
    throw new GpuViewError(
      'audio-failed',
      'The MediaStream has no audio track. Ask getUserMedia for { audio: true }.',
    );
  }
  const audio = (context ??= new AudioContext());
  const analyser = new AnalyserNode(audio, { fftSize: FFT_SIZE });
  let node: AudioNode | undefined;
  let failure: unknown;

  function connect(): void {
    // A browser starts audio only after the user has touched the page.
    if (audio.state !== 'running') audio.resume().catch(() => undefined);
    try {
      if (!node) {
        node = 'getAudioTracks' in source ? audio.createMediaStreamSource(source) : nodeOf(source, audio);
        node?.connect(analyser);
      }
      failure = undefined;
    } catch (thrown) {
      failure = thrown;
    }
    onChange();
  }

  for (const type of ['pointerup', 'keydown']) addEventListener(type, connect, { signal, capture: true });
  for (const type of ['loadedmetadata', 'playing']) source.addEventListener(type, connect, { signal });
  audio.addEventListener('statechange', connect, { signal });
  signal.addEventListener('abort', () => node?.disconnect(analyser));
  connect();

  return {
    analyser,
    check() {
      if (failure) throw failure;
    },
  };
}

/** A connected element sounds only through the context, so it is left alone for as long as that would silence it. */
function nodeOf(element: HTMLMediaElement, audio: AudioContext): AudioNode | undefined {
  if (element.readyState === element.HAVE_NOTHING) return undefined;
  const stream = element.srcObject as MediaStream | null;
  if (stream?.getAudioTracks?.().length) return audio.createMediaStreamSource(stream);
  checkOrigin(element);
  if (audio.state !== 'running') return undefined;

  if (!elementSources.has(element)) {
    const node = takeOver(element, audio);
    node.connect(audio.destination);
    elementSources.set(element, node);
  }
  return elementSources.get(element);
}

function checkOrigin({ currentSrc, crossOrigin }: HTMLMediaElement): void {
  if (crossOrigin !== null || !/^https?:/.test(currentSrc) || new URL(currentSrc).origin === origin) return;
  throw new GpuViewError(
    'cross-origin',
    `${shorten(currentSrc, 200)} comes from another origin, without CORS. Serve it with Access-Control-Allow-Origin, and set crossOrigin="anonymous" on its element.`,
  );
}

function takeOver(element: HTMLMediaElement, audio: AudioContext): MediaElementAudioSourceNode {
  try {
    return audio.createMediaElementSource(element);
  } catch (cause) {
    const message =
      'The element is part of another audio graph. Give createAudioInput an AnalyserNode of that graph.';
    throw new GpuViewError('audio-failed', message, { cause });
  }
}
