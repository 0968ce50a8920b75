// The playground's check of a browser, for a machine that has a GPU and no browser.
// @vitest-environment jsdom
import '../support/dawn.js';
import { getGpuStatus } from 'gpu-views/gpu';
import { expect, test } from 'vitest';
import { reportOf } from '../../playground/check/report.ts';
import { runAll } from '../../playground/check/run.ts';

/** These need a browser's canvas, decoder or CSS. */
const LEFT_OUT = ['CSS colours', 'Canvas', 'PNG file', 'Video frame', 'Live video', 'Video histogram'];

test('every picture of the check is right', async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  let findings;
  await runAll(document.body, (latest) => (findings = latest), new AbortController().signal);
  for (const name of LEFT_OUT) findings.outcomes[name] = { status: 'skipped', remark: 'It needs a browser.' };
  console.log(reportOf(await getGpuStatus(), findings));
  const wrong = Object.entries(findings.outcomes).filter(([, { status }]) => status === 'wrong');
  expect([wrong.map(([name, { remark }]) => `${name}: ${remark}`), findings.problems]).toEqual([[], []]);
});
