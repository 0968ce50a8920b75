import { Clock } from './clock';
import type { Presence } from '../canvas/presence';
import type { Playhead } from '../../images/types';
import type { ViewOptions } from '../../coordinator';

/** Frame times jitter, so a frame that is this close to due is drawn rather than put off. */
const EARLY_MS = 2;

/** Decides when a view draws, and what time it is when it does. */
export class Pacing implements Playhead {
  readonly clock = new Clock();
  options: ViewOptions = {};
  /** Something changed since the last frame. */
  dirty = true;
  /** The last frame read the clock. */
  readsClock = false;
  /** The last frame failed, so only a change is a reason to try again. */
  stalled = false;
  /** Set for a view that follows another's clock, in seconds. It draws only when that view reads it. */
  followedTime: number | undefined;
  leader: Playhead | undefined;
  readonly followers: Playhead['followers'] = new Set();
  #dueAt = -Infinity;

  constructor(readonly redraw: () => void) {}

  /** In seconds, after `timeWrap`. A time that is given counts before a frame has been drawn at it. */
  get time(): number {
    const { timeWrap, time = this.followedTime ?? this.clock.time } = this.options;
    if (!timeWrap) return time;
    const rest = time % timeWrap;
    return rest < 0 ? rest + timeWrap : rest;
  }

  /** Whether its clock runs while it is seen. */
  get isAnimated(): boolean {
    const { frameloop = 'auto', paused, time, speed, onFrame } = this.options;
    if (paused || this.stalled) return false;
    if (frameloop !== 'auto') return true;
    return (onFrame !== undefined || (this.readsClock && speed !== 0)) && time === undefined;
  }

  /** Whether to ask the loop for a frame. One that `isAwaited` is drawn off screen too. */
  wantsFrame(presence: Presence, isAwaited: boolean): boolean {
    const running = this.#isRunning(presence);
    if (!running || this.options.speed === 0) this.clock.hold();
    if (running && this.options.frameloop !== 'demand') return true;
    const isSeen = presence.onScreen && this.followedTime === undefined;
    return this.dirty && !presence.pageHidden && (isSeen || isAwaited);
  }

  isDue(now: number): boolean {
    return this.options.maxFps === undefined || now >= this.#dueAt - EARLY_MS;
  }

  /** Sets the clock for a frame that is about to be drawn. */
  beginFrame(now: number, presence: Presence): void {
    const { time = this.followedTime, frameloop, speed = 1, maxFps = Infinity } = this.options;
    const isMoving = speed !== 0 && this.#isRunning(presence) && (this.dirty || frameloop !== 'demand');
    if (time !== undefined) this.clock.pin(time);
    else if (isMoving) this.clock.run(now, speed);
    else this.clock.repeat();

    // Counting from when the frame was due keeps the average rate, whatever the display's.
    const interval = 1000 / maxFps;
    const onSchedule = now >= this.#dueAt - EARLY_MS && now < this.#dueAt + interval;
    this.#dueAt = (onSchedule ? this.#dueAt : now) + interval;
  }

  #isRunning({ onScreen, pageHidden, reducedMotion }: Presence): boolean {
    if (!onScreen || pageHidden || this.followedTime !== undefined) return false;
    return this.isAnimated && (!reducedMotion || (this.options.frameloop ?? 'auto') !== 'auto');
  }
}
