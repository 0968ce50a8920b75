import { cleanup } from '@testing-library/react';
import fc from 'fast-check';
import { setLogLevel } from 'gpu-views/gpu';
import { afterEach, expect, inject } from 'vitest';
import { commands } from 'vitest/browser';
import { imitateAdapter } from './adapters.js';
import { takeBreaches } from './portability.js';
import { requestFrame, uncapturedErrors } from './spies.js';

fc.configureGlobal({ seed: 2026 });
// Tests provoke errors on purpose, and check them where they surface.
setLogLevel('none');
document.body.style.margin = '0';
// Vitest scales the tests' frame by 1, and in Firefox Playwright finds nothing in a frame with any transform.
parent.document.head.insertAdjacentHTML(
  'beforeend',
  '<style>#vitest-tester { transform: none !important }</style>',
);

imitateAdapter(inject('adapter'));
if (inject('browser') === 'firefox') await commands.findFrameByPlace();

/** If they stop, Vitest waits for one between files for ever. This names the test that stopped them. */
function framesStillCome() {
  return new Promise((resolve) => {
    requestFrame(() => resolve(true));
    setTimeout(resolve, 20_000, false);
  });
}

afterEach(async () => {
  cleanup();
  // Errors come back in order, so this round trip flushes any that are on their way.
  await navigator.gpu?.requestAdapter({ featureLevel: 'compatibility' });
  expect(uncapturedErrors.splice(0), 'uncaptured WebGPU errors').toEqual([]);
  expect(await framesStillCome(), 'animation frames still come').toBe(true);
  expect(await takeBreaches(), 'what Firefox or Safari would refuse').toEqual([]);
});
