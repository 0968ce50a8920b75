import { useEffect } from 'react';

/** A viewer or a segmentation. */
interface Work {
  readonly hasUnsavedWork: boolean;
  subscribe(onChange: () => void): () => void;
}

/** Has the browser ask before the page is left with this unsaved. */
export function useConfirmLeave(work: Work | null | undefined | false): void {
  useEffect(() => {
    // Only a page can be left.
    if (!globalThis.document) return;
    // The view refuses what is no segmentation.
    if (!work || typeof work.subscribe !== 'function') return;
    const ask = (event: Event): void => event.preventDefault();
    // A listener can keep a page out of the back-forward cache, so there is one only while it is needed.
    const follow = (): void =>
      work.hasUnsavedWork ? addEventListener('beforeunload', ask) : removeEventListener('beforeunload', ask);
    follow();
    const stopFollowing = work.subscribe(follow);
    return () => {
      stopFollowing();
      removeEventListener('beforeunload', ask);
    };
  }, [work]);
}
