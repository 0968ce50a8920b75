import { getComputePipelineNow } from '../../pipelines/pipelines';

/** Metal skips a pass with no work in it, and leaves its timestamps at 0. */
const LEAST_WORK = '@compute @workgroup_size(1) fn main() {}';

/** Times submits with a timestamp before and after. A frame that finds the last reading unread is not timed. */
export interface GpuTimer {
  wrap(commands: GPUCommandBuffer[]): GPUCommandBuffer[];
  submitted(): void;
  /** The mean in milliseconds since the last call, or `undefined` if the GPU's clock tells nothing. */
  takeMean(): number | undefined;
  destroy(): void;
}

export function createGpuTimer(device: GPUDevice): GpuTimer {
  const { QUERY_RESOLVE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const querySet = device.createQuerySet({ type: 'timestamp', count: 2 });
  const resolved = device.createBuffer({ size: 16, usage: QUERY_RESOLVE | COPY_SRC });
  const readable = device.createBuffer({ size: 16, usage: MAP_READ | COPY_DST });
  let state: 'idle' | 'recorded' | 'reading' = 'idle';
  let readings: number[] = [];
  let hasRead = false;
  let lastMean: number | undefined = 0;

  function stamp(index: number): GPUCommandEncoder {
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass({ timestampWrites: { querySet, endOfPassWriteIndex: index } });
    pass.setPipeline(getComputePipelineNow(device, LEAST_WORK));
    pass.dispatchWorkgroups(1);
    pass.end();
    return encoder;
  }

  async function read(): Promise<void> {
    state = 'reading';
    await readable.mapAsync(GPUMapMode.READ);
    const [start, end] = new BigUint64Array(readable.getMappedRange());
    hasRead = true;
    // A timestamp that was not written is 0, and some GPUs reset their counter now and then.
    if (start > 0 && end >= start) readings.push(Number(end - start) / 1e6);
    readable.unmap();
    state = 'idle';
  }

  return {
    wrap(commands) {
      if (state !== 'idle') return commands;
      state = 'recorded';
      const after = stamp(1);
      after.resolveQuerySet(querySet, 0, 2, resolved, 0);
      after.copyBufferToBuffer(resolved, 0, readable, 0, 16);
      return [stamp(0).finish(), ...commands, after.finish()];
    },
    submitted() {
      // Mapping fails only once the timer is destroyed or the device lost, when no reading is wanted.
      if (state === 'recorded') read().catch(() => undefined);
    },
    takeMean() {
      const total = readings.reduce((sum, reading) => sum + reading, 0);
      if (hasRead) lastMean = total > 0 ? total / readings.length : undefined;
      else if (state === 'idle') lastMean = 0;
      readings = [];
      hasRead = false;
      return lastMean;
    },
    destroy: () => [querySet, resolved, readable].forEach((resource) => resource.destroy()),
  };
}
