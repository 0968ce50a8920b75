import type { GpuStatus } from 'gpu-views/gpu';
import { version } from '../../package.json';
import { CHECKS, type Findings } from './run';

const LIMITS = [
  'maxTextureDimension2D',
  'maxTextureDimension3D',
  'maxBufferSize',
  'maxComputeInvocationsPerWorkgroup',
  'maxStorageBuffersInVertexStage',
];

export function summaryOf({ outcomes, problems, isDone }: Findings): string {
  const count = (status: string): number =>
    Object.values(outcomes).filter((one) => one.status === status).length;
  const parts = [`${count('right')} of ${CHECKS.length} pictures are right`];
  if (count('wrong') > 0) parts.push(`${count('wrong')} wrong`);
  if (count('skipped') > 0) parts.push(`${count('skipped')} skipped`);
  if (problems.length > 0) parts.push('with other errors');
  return `${parts.join(', ')}${isDone ? '' : ' so far'}.`;
}

/** Plain text, to paste into a bug. `runtime` says what ran the check. */
export function reportOf(runtime: string[], gpu: GpuStatus, findings: Findings | undefined): string {
  const sections = [[`gpu-views ${version}`, ...runtime], describeGpu(gpu)];
  if (findings) {
    const remarks = Object.entries(findings.outcomes)
      .filter(([, { remark }]) => remark)
      .map(([name, { status, remark }]) => `${name} (${status}): ${remark}`);
    sections.push([summaryOf(findings), ...remarks, ...findings.problems]);
    sections.push(Object.entries(findings.figures).map(([name, figure]) => `${name}: ${figure}`));
  }
  return sections
    .map((lines) => lines.join('\n'))
    .join('\n\n')
    .trim();
}

function describeGpu(gpu: GpuStatus): string[] {
  if (!gpu.available) return [`No GPU (${gpu.error.code}): ${gpu.error.message}`];
  const { adapter, features, limits } = gpu;
  return [
    `GPU: ${Object.values(adapter).filter(Boolean).join(', ') || 'not named by the browser'}`,
    `Backend: ${gpu.backend}`,
    `Level: ${features.includes('core-features-and-limits') ? 'core' : 'compatibility, or not stated'}`,
    `Features: ${features.join(', ') || 'none'}`,
    ...LIMITS.filter((name) => name in limits).map((name) => `${name}: ${limits[name]}`),
  ];
}
