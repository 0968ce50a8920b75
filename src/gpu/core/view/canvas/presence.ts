/** Whether anyone can see a canvas, and whether they want it to move. */
export interface Presence {
  onScreen: boolean;
  /** It is laid out, and more than a screen's length from showing. */
  isFar: boolean;
  isPrinting: boolean;
  pageHidden: boolean;
  reducedMotion: boolean;
}

/** Keeps a `Presence` up to date until the signal aborts. */
export function watchPresence(
  canvas: HTMLCanvasElement,
  signal: AbortSignal,
  onChange: () => void,
): Presence {
  const page = canvas.ownerDocument;
  const frame = page.defaultView ?? window;
  const motion = matchMedia('(prefers-reduced-motion: reduce)');
  // An observer first reports after a frame, by when a far view would have drawn.
  const isFar = liesFar(canvas.getBoundingClientRect(), frame);
  const presence = {
    onScreen: !isFar,
    isFar,
    isPrinting: false,
    pageHidden: page.hidden,
    reducedMotion: motion.matches,
  };
  const change = (patch: Partial<Presence>): void => {
    Object.assign(presence, patch);
    onChange();
  };

  page.addEventListener('visibilitychange', () => change({ pageHidden: page.hidden }), { signal });
  motion.addEventListener('change', () => change({ reducedMotion: motion.matches }), { signal });
  frame.addEventListener('beforeprint', () => change({ isPrinting: true }), { signal });
  frame.addEventListener('afterprint', () => change({ isPrinting: false }), { signal });

  function observe(report: (entry: IntersectionObserverEntry) => void, options?: object): void {
    const observer = new IntersectionObserver((entries) => report(entries[entries.length - 1]), options);
    observer.observe(canvas);
    signal.addEventListener('abort', () => observer.disconnect());
  }
  observe(({ isIntersecting }) => change({ onScreen: isIntersecting }));
  // In a frame, margins count only around its own document.
  observe(
    ({ isIntersecting, boundingClientRect }) =>
      change({ isFar: !isIntersecting && boundingClientRect.width > 0 }),
    { root: page, rootMargin: '100%', scrollMargin: '100%' },
  );
  return presence;
}

function liesFar({ top, bottom, left, right }: DOMRect, { innerWidth, innerHeight }: Window): boolean {
  return top > 2 * innerHeight || bottom < -innerHeight || left > 2 * innerWidth || right < -innerWidth;
}
