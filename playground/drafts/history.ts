/** A value, with the steps that undo and redo go through. */
export interface History<T> {
  past: T[];
  present: T;
  future: T[];
  /** The last change, which the next may join. */
  last?: { group?: string; time: number };
}

const MAX_STEPS = 500;
const PAUSE_MS = 1000;

export function startHistory<T>(present: T): History<T> {
  return { past: [], present, future: [] };
}

/** Changes of one `group` with no pause between them, such as those of a drag, are one step. */
export function record<T>(history: History<T>, value: T, group?: string, time = Date.now()): History<T> {
  const { past, present, last } = history;
  const joins = group !== undefined && group === last?.group && time - last.time < PAUSE_MS;
  return {
    past: joins ? past : [...past, present].slice(-MAX_STEPS),
    present: value,
    future: [],
    last: { group, time },
  };
}

export function undo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function redo<T>(history: History<T>): History<T> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}
