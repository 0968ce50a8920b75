import { viewsByToken } from './catchUp';
import type { OpenImageOptions, Playhead, Stepper } from './types';

/** A playhead that belongs to no view. Its owner moves it. */
export class ManualPlayhead implements Playhead {
  readonly followers: Playhead['followers'] = new Set();
  stepper: Stepper | undefined;

  /** Unless it `pinsVideos`, they play by themselves. */
  constructor(
    public time: number,
    readonly pinsVideos = true,
  ) {}

  get options(): Playhead['options'] {
    return { time: this.pinsVideos ? this.time : undefined };
  }
}

export function playheadOf({ playhead, onChange, signal }: OpenImageOptions): Playhead | undefined {
  return (
    playhead ?? [onChange, signal].map((token) => token && viewsByToken.get(token)?.pacing).find(Boolean)
  );
}

/** A playhead, and those that lead it. */
export function chainOf(playhead: Playhead | undefined): Playhead[] {
  return playhead ? [playhead, ...chainOf(playhead.leader)] : [];
}

export function isPinned(playhead: Playhead | undefined): boolean {
  return chainOf(playhead).some(({ options }) => options.time !== undefined);
}

/** Whether videos play by themselves, being neither pinned nor paused. */
export function playsFreely(playhead: Playhead | undefined): boolean {
  return !isPinned(playhead) && !chainOf(playhead).some(({ options }) => options.paused);
}

export function stepperOf(playhead: Playhead | undefined): Stepper | undefined {
  return chainOf(playhead).at(-1)?.stepper;
}
