import { createBinder } from '../core/pipelines/binder';
import { getComputePipeline } from '../core/pipelines/pipelines';
import { sweepFor } from '../core/programs/sweep';
import { countingShader, type ScopeKind } from './shaders';

/** Records the filling of the first `cellCount` words of `counts`. The values are those of count.wgsl's variables. */
export type Counter = (
  encoder: GPUCommandEncoder,
  values: { counts: GPUBuffer; source: GPUTexture; work: GPUBufferBinding },
  cellCount: number,
) => void;

export async function compileCounter(device: GPUDevice, kind: ScopeKind): Promise<Counter> {
  const sweep = sweepFor(device);
  const bind = createBinder(device, await getComputePipeline(device, countingShader(kind, sweep.threads)));
  return (encoder, { counts, source, work }, cellCount) => {
    encoder.clearBuffer(counts, 0, 4 * cellCount);
    const pass = encoder.beginComputePass({ label: kind === 'vectorscope' ? kind : 'waveform' });
    bind(pass, [counts, source, work]);
    pass.dispatchWorkgroups(sweep.bandsFor(source).workgroups);
    pass.end();
  };
}
