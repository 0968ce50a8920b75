/** How long `waitUntilReady` waits. */
export interface WaitOptions {
  /** In milliseconds. Default: 30,000. */
  timeout?: number;
}

/**
 * Resolves when there is a view in `root` (default: the document), and all of them show their current props. If one
 * fails or time runs out, it rejects with an `Error` that says why. It refers to nothing outside itself, so a driver
 * can send it to a page: `page.evaluate(waitUntilReady)`.
 */
export function waitUntilReady(root?: Element | Document | void, options?: WaitOptions): Promise<void> {
  const within = root ?? document;
  const timeout = options?.timeout ?? 30_000;
  const deadline = performance.now() + timeout;
  const isBusy = (view: HTMLElement): boolean =>
    view.dataset.status === 'loading' || view.querySelector(':scope > canvas[aria-busy]') !== null;
  let hadFrame = false;
  let readySince = Infinity;
  return new Promise((resolve, reject) => {
    const timer = setInterval(() => {
      // An app's own elements may have a status too, but only a view has its canvas straight inside.
      const views = Array.from(
        within.querySelectorAll('[data-status] > canvas, [data-mpr-grid]'),
        (found) => found.closest('[data-status]') as HTMLElement,
      ).filter((view) => within.contains(view));
      // A grid learns that its panes have mended one render after they show it.
      const isBehind = (view: HTMLElement): boolean => {
        const panes = view.hasAttribute('data-mpr-grid')
          ? views.filter((other) => other !== view && view.contains(other))
          : [];
        return (
          view.dataset.status === 'error' &&
          panes.length > 0 &&
          panes.every(({ dataset }) => dataset.status === 'ready')
        );
      };
      const waiting = views.filter((view) => isBusy(view) || isBehind(view));
      // A grid fails with its pane, which has the message and may be on the mend.
      const failed = views.find(
        (view) => view.dataset.status !== 'ready' && !waiting.some((other) => view.contains(other)),
      );
      const isReady = views.length > 0 && waiting.length === 0 && !failed;
      const isLate = performance.now() >= deadline;
      // What has just been prepared is drawn in the next frame.
      if (isReady) requestAnimationFrame(() => (hadFrame = true));
      else hadFrame = false;
      // Firefox can stop animation frames, and views then draw on a timer.
      readySince = isReady ? Math.min(readySince, performance.now()) : Infinity;
      const isDrawn = hadFrame || performance.now() - readySince > 2000;
      if (!isDrawn && !failed && !isLate) return;
      clearInterval(timer);
      if (isReady) return resolve();
      const reason = failed
        ? `A view has the status "${failed.dataset.status}". ${(failed.querySelector('[role=alert]') ?? failed).textContent}`
        : views.length === 0
          ? `No view appeared in ${timeout} ms.`
          : `${waiting.length} of ${views.length} views were still loading after ${timeout} ms. A view needs a source and a size.`;
      reject(new Error(reason));
    }, 20);
  });
}
