/** Whether anyone can see a canvas, and whether they want it to move. */
export interface Presence {
  onScreen: boolean;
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
  const motion = matchMedia('(prefers-reduced-motion: reduce)');
  const presence = { onScreen: true, pageHidden: page.hidden, reducedMotion: motion.matches };
  const change = (patch: Partial<Presence>): void => {
    Object.assign(presence, patch);
    onChange();
  };

  page.addEventListener('visibilitychange', () => change({ pageHidden: page.hidden }), { signal });
  motion.addEventListener('change', () => change({ reducedMotion: motion.matches }), { signal });
  const observer = new IntersectionObserver((entries) =>
    change({ onScreen: entries.at(-1)!.isIntersecting }),
  );
  observer.observe(canvas);
  signal.addEventListener('abort', () => observer.disconnect());
  return presence;
}
