// The stepped clock of a video that is being written, and the files that follow it.
import { unlessAborted } from '../../io/pacing/waiting';
import type { Clip } from '../../io/video/clip';
import { FRAME_TOLERANCE } from '../../model/image/playback';
import { catchUp } from '../core/images/catchUp';
import { chainOf, ManualPlayhead } from '../core/images/playhead';
import type { Playhead } from '../core/images/types';
import { openDecoder } from './decodeVideo';

export class Timeline {
  readonly playhead = new ManualPlayhead(0);
  readonly #signal: AbortSignal;
  /** In the order in which they were asked for, which decides between two of one length. */
  readonly #files: { playhead?: Playhead; clip?: Clip }[] = [];

  /** The files stay open until the signal aborts. */
  constructor(signal: AbortSignal) {
    this.#signal = signal;
    this.playhead.stepper = {
      openDecoder: async (file, name, options) => {
        const entry: { playhead?: Playhead; clip?: Clip } = { playhead: options.playhead };
        this.#files.push(entry);
        const decoder = await openDecoder(file, name, options);
        if (signal.aborted) decoder.close?.();
        else signal.addEventListener('abort', () => decoder.close?.());
        entry.clip = decoder.clip;
        return decoder;
      },
    };
  }

  /** The longest of the files that run at the timeline's own rate, if there is one. */
  get mainClip(): Clip | undefined {
    const clips = this.#files.flatMap(({ playhead, clip }) => (clip && isInStep(playhead) ? clip : []));
    return clips.sort((a, b) => b.duration - a.duration)[0];
  }

  /** Resolves when all that the source reads is at that time, in seconds. */
  async moveTo(time: number): Promise<void> {
    this.playhead.time = time;
    this.#signal.throwIfAborted();
    for (let waiting = catchUp(this.playhead); waiting; waiting = catchUp(this.playhead))
      await unlessAborted(waiting, this.#signal);
  }
}

function isInStep(playhead: Playhead | undefined): boolean {
  const views = chainOf(playhead).slice(0, -1);
  return views.every(({ options: { time, speed = 1 } }) => time === undefined && speed === 1);
}

/** When a frame begins, and a function that says when it ends once the timeline is there. */
export interface Moment {
  time: number;
  end(): number;
}

export function* evenMoments(fps: number, duration: number): Generator<Moment> {
  // The tolerance keeps a count that is whole, but for rounding, from gaining a frame.
  const count = Math.max(1, Math.ceil(duration * fps - 0.01));
  for (let index = 0; index < count; index++) yield { time: index / fps, end: () => (index + 1) / fps };
}

/** One for each frame of a file, which loops. */
export function* momentsOf(clip: Clip, duration: number): Generator<Moment> {
  const first = clip.time;
  let [loops, within] = [0, first];
  do {
    const start = loops * clip.duration;
    yield {
      time: start + within,
      end: () => Math.min(duration, start + (clip.nextTime ?? clip.duration)),
    };
    if (clip.nextTime === undefined) loops++;
    within = clip.nextTime ?? first;
  } while (loops * clip.duration + within < duration - FRAME_TOLERANCE);
}
