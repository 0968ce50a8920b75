import { GpuViewError } from 'gpu-views';
import { getDevice } from 'gpu-views/gpu';
import { cloneElement } from 'react';
import { findMistake, SIDE, type Check } from './check';
import { IMAGE_CHECKS } from './pictures/images';
import { MESH_CHECKS } from './pictures/meshes';
import { SHADER_CHECKS } from './pictures/shaders';
import { VOLUME_CHECKS } from './pictures/volumes';
import { onStage, type Stage } from './stage';
import { TIMINGS } from './timings';

export const GROUPS: Record<string, Check[]> = {
  Shaders: SHADER_CHECKS,
  'Images and histograms': IMAGE_CHECKS,
  Meshes: MESH_CHECKS,
  Volumes: VOLUME_CHECKS,
};
export const CHECKS = Object.values(GROUPS).flat();

export interface Outcome {
  status: 'right' | 'wrong' | 'skipped';
  /** What went wrong, or what the view warned of. */
  remark?: string;
  picture?: ImageData;
}

/** All that is known so far, by the names of the checks and timings. */
export interface Findings {
  outcomes: Record<string, Outcome>;
  figures: Record<string, string>;
  /** Errors that belong to no one picture. */
  problems: string[];
  isDone: boolean;
}

export const NO_FINDINGS: Findings = { outcomes: {}, figures: {}, problems: [], isDone: false };

const messageOf = (thrown: unknown): string => (thrown instanceof Error ? thrown.message : String(thrown));

async function runCheck(stage: Stage, check: Check): Promise<Outcome> {
  if (check.needs && !(check.needs in globalThis))
    return { status: 'skipped', remark: `There is no ${check.needs} here.` };
  let warning: string | undefined;
  try {
    const picture = await onStage(stage, async (show, signal) => {
      const view = cloneElement(await check.view(signal), {
        onWarning: ({ message }) => (warning = message),
      });
      return (await show(view, SIDE)).readPixels();
    });
    const mistake = findMistake(picture, check);
    return { status: mistake ? 'wrong' : 'right', remark: mistake ?? warning, picture };
  } catch (thrown) {
    const needsWebGpu = thrown instanceof GpuViewError && thrown.code === 'needs-webgpu';
    return { status: needsWebGpu && check.usesCompute ? 'skipped' : 'wrong', remark: messageOf(thrown) };
  }
}

/** Runs the checks and then the timings, and reports after each, so that a hang still leaves a report. */
export async function runAll(
  stage: Stage,
  report: (findings: Findings) => void,
  signal: AbortSignal,
): Promise<void> {
  let findings = NO_FINDINGS;
  function add(patch: Partial<Findings>): void {
    findings = { ...findings, ...patch };
    if (!signal.aborted) report(findings);
  }
  const addProblem = (problem: string): void =>
    add({ problems: [...new Set([...findings.problems, problem])] });

  const device = await getDevice();
  device.addEventListener(
    'uncapturederror',
    (event) => addProblem((event as GPUUncapturedErrorEvent).error.message),
    { signal },
  );
  device.lost.then(({ message }) => addProblem(`The device was lost: ${message}`));

  for (const check of CHECKS) {
    if (signal.aborted) return;
    const outcome = await runCheck(stage, check);
    add({ outcomes: { ...findings.outcomes, [check.name]: outcome } });
  }
  for (const { name, measure } of TIMINGS) {
    if (signal.aborted) return;
    const figure = await onStage(stage, async (show) => measure(await getDevice(), show)).catch(
      (thrown: unknown) => {
        addProblem(`${name}: ${messageOf(thrown)}`);
        return 'failed';
      },
    );
    add({ figures: { ...findings.figures, [name]: figure } });
  }
  add({ isDone: true });
}
