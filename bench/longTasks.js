/**
 * Runs the work, and gives its result, its milliseconds, and its longest task. Chromium reports none below 50 ms.
 * Firefox reports none at all, which gives NaN.
 */
export async function watchMainThread(work) {
  const durations = [PerformanceObserver.supportedEntryTypes.includes('longtask') ? 0 : NaN];
  const nextTask = () => new Promise((resolve) => setTimeout(resolve, 20));
  await nextTask();
  const observer = new PerformanceObserver((list) =>
    durations.push(...list.getEntries().map(({ duration }) => duration)),
  );
  observer.observe({ type: 'longtask' });
  const started = performance.now();
  const result = await work();
  const time = performance.now() - started;
  await nextTask();
  observer.disconnect();
  return { result, time, longest: Math.max(...durations) };
}
