// One undo over several histories. Each notes when its steps were made, and the latest of all goes first.

/** Readings of `nextTick`, or 0 where there is no such step. */
export interface UndoTicks {
  /** When the step that `undo` would take back was made or redone. */
  undo: number;
  /** When the step that `redo` would make again was undone. */
  redo: number;
  /** When the last new step was made. */
  edit: number;
}

export interface Undoable {
  readonly ticks: UndoTicks;
  undo(): void;
  redo(): void;
}

let lastTick = 0;

export function nextTick(): number {
  return ++lastTick;
}

export function nextToUndo(all: Undoable[]): Undoable | undefined {
  const latest = Math.max(0, ...all.map(({ ticks }) => ticks.undo));
  return latest > 0 ? all.find(({ ticks }) => ticks.undo === latest) : undefined;
}

/** A new step in any of them ends the redoing in all. */
export function nextToRedo(all: Undoable[]): Undoable | undefined {
  const latest = Math.max(0, ...all.map(({ ticks }) => ticks.redo));
  if (all.some(({ ticks }) => ticks.edit >= latest)) return undefined;
  return all.find(({ ticks }) => ticks.redo === latest);
}
