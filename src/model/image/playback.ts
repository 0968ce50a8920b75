/** Files round their timestamps, a WebM's to this many seconds. A frame that begins so little after a time is the frame at it. */
export const FRAME_TOLERANCE = 0.001;

/** Where a video that loops is at a time. At exactly its duration it is still at its end. */
export function wrapTime(time: number, duration: number): number {
  if (time >= 0 && time <= duration) return time;
  return Number.isFinite(duration) && duration > 0 ? ((time % duration) + duration) % duration : 0;
}
