/** Animation frames that are this late on a visible page have stopped. */
export const STALLED_MS = 500;
const STAND_IN_MS = 16;

/**
 * Calls back once for each request, on the next animation frame. Firefox can stop those for good when a device is
 * destroyed, so a timer stands in for as long as none comes.
 */
export function createFrameSource(onFrame: (now: number) => void): { request(): void; cancel(): void } {
  let frameId: number | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isStalled = false;

  function onAnimationFrame(now: number): void {
    frameId = undefined;
    isStalled = false;
    clearTimer();
    onFrame(now);
  }

  function onTimer(): void {
    timer = undefined;
    isStalled = true;
    onFrame(performance.now());
  }

  function clearTimer(): void {
    clearTimeout(timer);
    timer = undefined;
  }

  return {
    request() {
      frameId ??= requestAnimationFrame(onAnimationFrame);
      timer ??= setTimeout(onTimer, isStalled ? STAND_IN_MS : STALLED_MS);
    },
    cancel() {
      if (frameId !== undefined) cancelAnimationFrame(frameId);
      frameId = undefined;
      clearTimer();
    },
  };
}
