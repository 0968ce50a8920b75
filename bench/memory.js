import { readFileSync } from 'node:fs';

/**
 * Gives a page `watchMemory()`, and `peakMemory()`: how many bytes its process has grown by since. `heapBytes()` is its
 * JavaScript heap with its array buffers, after a collection. Chromium on Linux only.
 */
export async function offerMemory(browser, page) {
  const session =
    browser.browserType().name() === 'chromium' ? await browser.newBrowserCDPSession() : undefined;
  const statusOf = (id, field) =>
    Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1]) * 1024;
  let [start, peak, timer] = [0, 0];
  await page.exposeFunction('watchMemory', async () => {
    if (!session || process.platform !== 'linux') return;
    await (await page.context().newCDPSession(page)).send('HeapProfiler.collectGarbage');
    await page.waitForTimeout(1500);
    const renderers = (await session.send('SystemInfo.getProcessInfo')).processInfo.filter(
      ({ type }) => type === 'renderer',
    );
    const resident = () => renderers.reduce((sum, { id }) => sum + statusOf(id, 'VmRSS'), 0);
    start = peak = resident();
    timer = setInterval(() => (peak = Math.max(peak, resident())), 10);
  });
  await page.exposeFunction('heapBytes', async () => {
    if (!session) return NaN;
    const ofPage = await page.context().newCDPSession(page);
    await ofPage.send('HeapProfiler.collectGarbage');
    await page.waitForTimeout(300);
    const { usedSize, backingStorageSize } = await ofPage.send('Runtime.getHeapUsage');
    return usedSize + backingStorageSize;
  });
  await page.exposeFunction('peakMemory', () => (clearInterval(timer), timer ? peak - start : NaN));
}
