// Runs the check in Node, on views that are in no page. `scripts/check-gpu.js` builds it.
import { offscreen, type ViewHandle } from 'gpu-views';
import { getDevice, getGpuStatus, openImage, type GpuImage } from 'gpu-views/gpu';
import { startGpu } from 'gpu-views/node';
import { writeFileSync } from 'node:fs';
import { cloneElement, createRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { createStore } from 'zustand/vanilla';
import type { View } from './check';
import { reportOf } from './report';
import { NO_FINDINGS, runAll } from './run';
import type { Stage } from './stage';

const noPage: Stage = (signal) => {
  const ref = createRef<ViewHandle>();
  const shown = createStore<{ view?: View }>(() => ({}));
  const Shown = (): ReactNode => useStore(shown).view;
  let opening: Promise<GpuImage> | undefined;
  return async (view, side) => {
    shown.setState({ view: cloneElement(view, { ref }) });
    await (opening ??= openImage(await getDevice(), offscreen(<Shown />, { width: side, height: side }), {
      signal,
    }));
    return ref.current as ViewHandle;
  };
};

const path = process.argv[2] ?? 'gpu-report.txt';
const gpu = await startGpu().catch(({ message }: Error) => {
  console.error(message);
  process.exit(1);
});
const status = await getGpuStatus();
const runtime = [`Node ${process.versions.node} on ${process.platform} ${process.arch}, with Dawn`];
const run = new AbortController();
let findings = NO_FINDINGS;
// A driver that crashes the process still leaves what was found until then.
await runAll(
  noPage,
  (latest) => writeFileSync(path, `${reportOf(runtime, status, (findings = latest))}\n`),
  run.signal,
);
run.abort();
await gpu.stop();

console.log(`${reportOf(runtime, status, findings)}\n\nThe report is in ${path}.`);
const isWrong = Object.values(findings.outcomes).some(({ status }) => status === 'wrong');
process.exitCode = isWrong || findings.problems.length > 0 ? 1 : 0;
