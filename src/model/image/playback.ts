/** Files round their timestamps, a WebM's to this many seconds. A frame that begins so little after a time is the frame at it. */
export const FRAME_TOLERANCE = 0.001;

/** Where a video that loops is at a time. */
export function wrapTime(time: number, duration: number): number {
  if (!Number.isFinite(duration) || duration <= 0) return Math.max(0, time);
  const loops = Math.floor((time + FRAME_TOLERANCE) / duration);
  return Math.max(0, time - loops * duration);
}
