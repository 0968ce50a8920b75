import type { Feed, OpenImageOptions } from '../types';

/** Browsers show a frame that asks for 10 ms or less for this long. */
const FALLBACK_MS = 100;

interface Decoded {
  feed: Feed;
  milliseconds: number;
}

/**
 * Plays an animated picture. The next frame is decoded only once this one has been taken, so a picture that no view
 * draws costs nothing. Gives `undefined` for a file that has one frame, or that `ImageDecoder` does not take.
 */
export async function playAnimation(
  blob: Blob,
  type: string,
  decodeFrame: (frame: VideoFrame) => Promise<Feed>,
  { colorProfile, onChange }: OpenImageOptions,
): Promise<Feed | undefined> {
  const colorSpaceConversion = colorProfile === 'ignore' ? 'none' : 'default';
  const file = { data: await blob.arrayBuffer(), type, colorSpaceConversion } as const;
  let decoder = new ImageDecoder(file);

  async function decode(frameIndex: number): Promise<Decoded> {
    const { image } = await decoder.decode({ frameIndex });
    const milliseconds = (image.duration ?? 0) / 1000;
    const feed = await decodeFrame(image).finally(() => image.close());
    return { feed, milliseconds: milliseconds > 10 ? milliseconds : FALLBACK_MS };
  }

  /** Firefox gives a frame only once: it keeps the frame that it gave, and which has been closed since. */
  function rewind(): void {
    decoder.close();
    decoder = new ImageDecoder(file);
  }

  try {
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    const first = await decode(0);
    const { frameCount = 0, repetitionCount = 0 } = decoder.tracks.selectedTrack ?? {};
    const decodeStep = (step: number): Promise<Decoded> => {
      if (step % frameCount === 0) rewind();
      return decode(step % frameCount);
    };
    if (frameCount > 1)
      return play(first, frameCount * (repetitionCount + 1), decodeStep, onChange, () => decoder.close());
    first.feed.close?.();
  } catch {
    // What is wrong with the file comes up again when it is decoded as a still.
  }
  decoder.close();
  return undefined;
}

function play(
  first: Decoded,
  steps: number,
  decodeStep: (step: number) => Promise<Decoded>,
  onChange: OpenImageOptions['onChange'],
  onClose: () => void,
): Feed {
  let shown = first;
  let step = 0;
  let dueAt = -Infinity;
  let isClosed = false;

  async function advance(): Promise<void> {
    // Counting from when the frame was due keeps the pace, unless the view has stood still.
    const now = performance.now();
    dueAt = (now - dueAt < shown.milliseconds ? dueAt : now) + shown.milliseconds;
    const due = new Promise((resolve) => setTimeout(resolve, dueAt - now));
    // As in an <img>, a damaged frame ends the animation.
    const next = await decodeStep(step).catch(() => undefined);
    await due;
    if (!next || isClosed) return next?.feed.close?.();
    shown.feed.close?.();
    shown = next;
    onChange?.();
  }

  return {
    name: first.feed.name,
    nextPixels() {
      const pixels = shown.feed.nextPixels();
      if (pixels && ++step < steps) advance();
      return pixels;
    },
    close() {
      isClosed = true;
      shown.feed.close?.();
      onClose();
    },
  };
}
