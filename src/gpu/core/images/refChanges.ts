// React says nothing when it fills a ref, so each view says when it has been committed.

export const refWatchers = /* @__PURE__ */ new Set<() => void>();

let isAnnouncing = false;

/** Calls the watchers once the commit is over. */
export function announceRefs(): void {
  if (isAnnouncing || refWatchers.size === 0) return;
  isAnnouncing = true;
  queueMicrotask(() => {
    isAnnouncing = false;
    for (const watch of refWatchers) watch();
  });
}
