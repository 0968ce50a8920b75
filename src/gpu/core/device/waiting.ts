import { perDevice } from '../cache';

const POLL_MS = 4;

interface Poller {
  waiters: number;
  timer?: ReturnType<typeof setInterval>;
}

const pollers = /* @__PURE__ */ perDevice((): Poller => ({ waiters: 0 }));

/** Makes the browser look at what the GPU has finished. Firefox looks only at a submit, or else every 100 ms. */
function poll(device: GPUDevice): void {
  device.queue.submit([]);
}

/** Waits for something that the GPU finishes, such as `mapAsync`, and polls for as long as anyone waits. */
export async function waitFor<T>(device: GPUDevice, finishing: Promise<T>): Promise<T> {
  const poller = pollers(device);
  poller.waiters++;
  if (poller.waiters === 1) poller.timer = setInterval(poll, POLL_MS, device);
  try {
    return await finishing;
  } finally {
    poller.waiters--;
    if (poller.waiters === 0) clearInterval(poller.timer);
  }
}
