/**
 * Ticks until the signal aborts. It returns a function that waits for the next tick, or for that end. In a hidden tab the
 * page's timers slow to one a second, and those of a worker do not.
 */
export function createTicker(
  milliseconds: number,
  signal: AbortSignal,
  onTick: () => void,
): () => Promise<void> {
  let wake = (): void => {};
  function tick(): void {
    onTick();
    wake();
  }
  // This one goes on alone where a Content-Security-Policy bars workers.
  const timer = setInterval(tick, milliseconds);
  const script = `setInterval(() => postMessage(0), ${milliseconds})`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  let worker: Worker | undefined;
  try {
    worker = new Worker(url, { name: 'gpu-views stream' });
    worker.addEventListener('message', () => {
      clearInterval(timer);
      tick();
    });
  } catch {
    // A policy bars a worker either so, or by an error event.
  }
  signal.addEventListener('abort', () => {
    clearInterval(timer);
    worker?.terminate();
    URL.revokeObjectURL(url);
    wake();
  });
  return () => new Promise((resolve) => (signal.aborted ? resolve() : (wake = resolve)));
}
