// The little that every view needs to know of playheads.
import type { Playhead } from './types';

/** The view behind each callback and signal that a coordinator was given, and so behind each image that is opened with one. */
export const viewsByToken = /* @__PURE__ */ new WeakMap<object, { readonly pacing: Playhead }>();

/** Sends all that follows a playhead to its time. Gives a promise unless all is there. Ask again when that resolves. */
export function catchUp({ followers }: Playhead): Promise<unknown> | undefined {
  const waiting = [...followers].flatMap((follow) => follow() ?? []);
  return waiting.length > 0 ? Promise.all(waiting) : undefined;
}
