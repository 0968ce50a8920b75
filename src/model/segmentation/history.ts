import { nextTick, type UndoTicks } from '../undo';
import type { Brick } from './mask';

/** One brick of one segment, before and after an edit. A missing brick is empty. */
export interface BrickChange {
  segment: number;
  timePoint: number;
  key: number;
  before?: Brick;
  after?: Brick;
}

/** What one undo takes back. */
export interface Step<Removed> {
  /** One for each brick, by its segment, time point and key. */
  changes: Map<string, BrickChange>;
  /** The segment that it took off the list, if any. */
  removed?: Removed;
  /** When it was last made, undone or redone. */
  tick: number;
}

/** About 256 MB. Past it the oldest steps are forgotten, though never the last. */
const MOST_CHANGES = 2 ** 18;

/** The steps that can be undone and redone. Each holds only the bricks that it changed. */
export class History<Removed> {
  readonly done: Step<Removed>[] = [];
  readonly undone: Step<Removed>[] = [];
  /** The step that a stroke may still add to. */
  #open: Step<Removed> | undefined;
  #changes = 0;
  #lastEdit = 0;

  get ticks(): UndoTicks {
    return { undo: this.done.at(-1)?.tick ?? 0, redo: this.undone.at(-1)?.tick ?? 0, edit: this.#lastEdit };
  }

  /** With `continues` the changes join the step before, if nothing has come between. */
  record(changes: BrickChange[], { continues, removed }: { continues?: boolean; removed?: Removed }): void {
    if (!continues) this.#open = undefined;
    if (changes.length === 0 && !removed) return;
    for (const step of this.undone.splice(0)) this.#changes -= step.changes.size;
    this.#lastEdit = nextTick();
    if (!this.#open) {
      this.#open = { changes: new Map(), removed, tick: this.#lastEdit };
      this.done.push(this.#open);
    }
    for (const change of changes) {
      const name = `${change.segment} ${change.timePoint} ${change.key}`;
      const earlier = this.#open.changes.get(name);
      if (!earlier) this.#changes++;
      this.#open.changes.set(name, earlier ? { ...change, before: earlier.before } : change);
    }
    while (this.#changes > MOST_CHANGES && this.done.length > 1)
      this.#changes -= this.done.shift()?.changes.size ?? 0;
  }

  undo(): Step<Removed> | undefined {
    return this.#move(this.done, this.undone);
  }

  redo(): Step<Removed> | undefined {
    return this.#move(this.undone, this.done);
  }

  #move(from: Step<Removed>[], to: Step<Removed>[]): Step<Removed> | undefined {
    this.#open = undefined;
    const step = from.pop();
    if (step) to.push({ ...step, tick: nextTick() });
    return step;
  }
}
