import { waitUntilReady } from 'gpu-views/testing';
import { expect, test } from 'vitest';
import { usePages } from '../support/pages.js';

/* global h, show, ShaderView, ref, lastDevice, destroyLastDevice */

const open = usePages('test/support/page');
const SHADER = '@fragment fn main() -> @location(0) vec4f { return vec4f(0, 1, 0, 1 + view.time); }';

/** Firefox stops animation frames, and the observers that run in them, by itself. This does it in any browser. */
function stopFramesOnLoss() {
  const { destroy } = GPUDevice.prototype;
  GPUDevice.prototype.destroy = function () {
    window.requestAnimationFrame = () => 0;
    ResizeObserver.prototype.observe = () => {};
    destroy.call(this);
  };
}

test.each([
  ['as the browser has it', []],
  ['with no animation frame after it', stopFramesOnLoss],
])('a moving view recovers from a device destroyed in mid-frame, %s', async (_, before) => {
  const page = await open({ before });
  await page.waitForFunction(() => window.show);
  await page.evaluate(
    (shader) => show(h(ShaderView, { ref, shader, style: { width: 16, height: 16 } })),
    SHADER,
  );
  await page.evaluate(waitUntilReady);

  const timeAtLoss = await page.evaluate(async () => {
    const lost = lastDevice;
    await new Promise(requestAnimationFrame);
    destroyLastDevice();
    await lost.lost;
    return ref.current.getTime();
  });
  await expect.poll(() => page.evaluate(() => ref.current.getTime())).toBeGreaterThan(timeAtLoss + 0.3);
  await page.evaluate(waitUntilReady);
  expect(await page.evaluate(async () => [...(await ref.current.readPixels()).data.subarray(0, 4)])).toEqual([
    0, 255, 0, 255,
  ]);
});
