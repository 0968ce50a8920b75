// Whose clock a view follows: that of its stack or of the reader that owns it, or else that of whoever steps it.
import { GpuViewError } from '../../../../model/errors';
import { catchUp } from '../../images/catchUp';
import { isPinned, stepperOf } from '../../images/playhead';
import type { Playhead } from '../../images/types';
import type { Drawer } from '../drawer';
import type { Pacing } from '../timing/pacing';
import { ScaledTime } from '../timing/scaledTime';

interface Led {
  readonly pacing: Pacing;
  readonly drawer: Drawer | undefined;
}

/** A reader that steps a view which has a clock of its own. */
interface Takeover {
  link: object;
  playhead: Playhead;
  time: ScaledTime;
  /** Seconds that the view is ahead of the reader. */
  offset: number;
  /** What the view followed before, if it is a layer. */
  before: Pick<Pacing, 'leader' | 'followedTime'>;
}

export class Leading {
  readonly #view: Led;
  readonly #time = new ScaledTime();
  #takeover: Takeover | undefined;

  constructor(view: Led) {
    this.#view = view;
  }

  /** For the view's stack or owner. */
  lead(leader: Playhead): void {
    if (this.#takeover) return;
    const { paused, speed = 1 } = this.#view.pacing.options;
    this.#follow(leader, this.#time.read(leader, paused ? 0 : speed));
  }

  /** For any other reader, which leads only while it has a stepper. A file starts at 0, and a stream where the view is. */
  step(link: object, playhead: Playhead): void {
    if (!stepperOf(playhead)) return this.release(link);
    const { pacing } = this.#view;
    const { speed = 1 } = pacing.options;
    const other = this.#takeover?.playhead;
    if (!other || (isPinned(playhead) && !isPinned(other))) {
      const before = this.#takeover?.before ?? { leader: pacing.leader, followedTime: pacing.followedTime };
      const time = new ScaledTime();
      const offset = isPinned(playhead) ? 0 : pacing.clock.time - time.read(playhead, speed);
      this.#takeover = { link, playhead, time, offset, before };
    }
    const takeover = this.#takeover as Takeover;
    if (takeover.link !== link) return;
    const holds = pacing.options.paused && !isPinned(playhead);
    this.#follow(playhead, takeover.offset + takeover.time.read(playhead, holds ? 0 : speed));
  }

  /** A view can be at only one time. */
  checkFreeFor(playhead: Playhead): void {
    const stepper = stepperOf(this.#takeover?.playhead);
    if (stepper?.openDecoder && stepperOf(playhead)?.openDecoder && stepper !== stepperOf(playhead))
      throw new GpuViewError(
        'invalid-argument',
        'The view is already being written to a video file. Wait for that, or use offscreen.',
      );
  }

  /** The view goes on from where it was stepped to. */
  release(link: object): void {
    if (this.#takeover?.link !== link) return;
    const { pacing, drawer } = this.#view;
    Object.assign(pacing, this.#takeover.before);
    this.#takeover = undefined;
    catchUp(pacing);
    drawer?.invalidate();
  }

  #follow(leader: Playhead, time: number): void {
    const { pacing } = this.#view;
    if (time !== pacing.followedTime && isLedByClock(pacing)) pacing.dirty = true;
    pacing.followedTime = time;
    pacing.leader = leader;
    catchUp(pacing);
  }
}

export function isLedByClock(pacing: Pacing): boolean {
  return pacing.isAnimated && pacing.options.frameloop !== 'demand';
}
