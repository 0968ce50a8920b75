import type { ViewHandle } from 'gpu-views';
import type { View } from './check';

/** Shows a view, in place of the one before, and gives its handle. */
export type Show = (view: View, side: number) => Promise<ViewHandle>;

/** Makes a place for views, which lasts until the signal aborts. */
export type Stage = (signal: AbortSignal) => Show;

const TIME_LIMIT_SECONDS = 60;

/** Lends the work a place for views, and clears it afterwards. It rejects if the work takes too long. */
export async function onStage<T>(
  stage: Stage,
  work: (show: Show, signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const life = new AbortController();
  const late = new Promise<never>((_, reject) => {
    const timer = setTimeout(
      reject,
      TIME_LIMIT_SECONDS * 1000,
      new Error(`No answer came in ${TIME_LIMIT_SECONDS} seconds.`),
    );
    life.signal.addEventListener('abort', () => clearTimeout(timer));
  });
  try {
    return await Promise.race([work(stage(life.signal), life.signal), late]);
  } finally {
    life.abort();
  }
}
