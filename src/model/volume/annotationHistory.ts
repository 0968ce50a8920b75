import { nextTick, type Undoable, type UndoTicks } from '../undo';
import type { Annotation } from './annotations';

/** The list that a history changes. */
export interface AnnotationList {
  read(): readonly Annotation[];
  write(annotations: readonly Annotation[]): void;
  /** Whether its series is in a view. Undo leaves the others alone. */
  isShown(annotation: Annotation): boolean;
}

/** Annotations with their places in the list, in order. */
type Entries = [index: number, annotation: Annotation][];

interface Change {
  removed: Entries;
  added: Entries;
  /** When it was last made, undone or redone. */
  tick: number;
}

/** Past this the oldest changes are forgotten. */
const MOST_CHANGES = 1000;

/** The changes to a list of annotations. Each holds only what it changed, so a program may change the rest. */
export class AnnotationHistory implements Undoable {
  #done: Change[] = [];
  #undone: Change[] = [];
  #lastEdit = 0;

  constructor(private readonly list: AnnotationList) {}

  get ticks(): UndoTicks {
    const [undo, redo] = [this.#done, this.#undone].map((stack) => this.#nextOf(stack)?.tick ?? 0);
    return { undo, redo, edit: this.#lastEdit };
  }

  /** If `continues` is an annotation that the last change made, the two become one. */
  edit(after: readonly Annotation[], continues?: Annotation): void {
    let before = this.list.read();
    const last = this.#done.at(-1);
    if (last?.added.some(([, annotation]) => annotation === continues)) {
      this.#done.pop();
      before = revert(before, last);
    }
    this.#lastEdit = nextTick();
    const change = { removed: onlyIn(before, after), added: onlyIn(after, before), tick: this.#lastEdit };
    this.#done = [...this.#done, change].slice(-MOST_CHANGES);
    this.#undone = [];
    this.list.write(after);
  }

  undo(): void {
    this.#move(this.#done, this.#undone);
  }

  redo(): void {
    this.#move(this.#undone, this.#done);
  }

  clear(): void {
    this.#done = [];
    this.#undone = [];
  }

  /** Taking a change back is a change too, and redoing takes that back. */
  #move(from: Change[], to: Change[]): void {
    const change = this.#nextOf(from);
    if (!change) return;
    from.splice(from.indexOf(change), 1);
    to.push({ removed: change.added, added: change.removed, tick: nextTick() });
    this.list.write(revert(this.list.read(), change));
  }

  #nextOf(stack: Change[]): Change | undefined {
    const present = new Set(this.list.read());
    return stack.findLast(
      ({ removed, added }) =>
        added.every(([, annotation]) => present.has(annotation)) &&
        removed.every(([, annotation]) => !present.has(annotation)) &&
        [...removed, ...added].some(([, annotation]) => this.list.isShown(annotation)),
    );
  }
}

function onlyIn(list: readonly Annotation[], other: readonly Annotation[]): Entries {
  const shared = new Set(other);
  return [...list.entries()].filter(([, annotation]) => !shared.has(annotation));
}

function revert(list: readonly Annotation[], { removed, added }: Change): Annotation[] {
  const gone = new Set(added.map(([, annotation]) => annotation));
  const reverted = list.filter((annotation) => !gone.has(annotation));
  for (const [index, annotation] of removed) reverted.splice(index, 0, annotation);
  return reverted;
}
