import { encoderWatchers } from '../../resources/recording';

/** Times each pass that has a label. A frame that finds the last one's readings unread is not timed. */
export interface PassTimer {
  /** Called once a frame has been submitted. */
  endFrame(): void;
  /** By label: the mean milliseconds a frame since the last call. */
  takeMeans(): Record<string, number>;
  destroy(): void;
}

/** Passes after this many in one frame are not timed. */
const MOST_PASSES = 512;

export function createPassTimer(device: GPUDevice): PassTimer {
  const { QUERY_RESOLVE, COPY_SRC, COPY_DST, MAP_READ } = GPUBufferUsage;
  const querySet = device.createQuerySet({ type: 'timestamp', count: 2 * MOST_PASSES });
  const resolved = device.createBuffer({ size: 16 * MOST_PASSES, usage: QUERY_RESOLVE | COPY_SRC });
  const readable = device.createBuffer({ size: 16 * MOST_PASSES, usage: MAP_READ | COPY_DST });
  let labels: string[] = [];
  let isReading = false;
  let totals = new Map<string, number>();
  let frames = 0;
  let lastMeans: Record<string, number> = {};

  function timed<Descriptor extends GPUComputePassDescriptor | undefined>(
    descriptor: Descriptor,
  ): Descriptor {
    if (!descriptor?.label || descriptor.timestampWrites || isReading || labels.length === MOST_PASSES)
      return descriptor;
    const first = 2 * labels.length;
    labels.push(descriptor.label);
    return {
      ...descriptor,
      timestampWrites: { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 },
    };
  }

  /** A coordinator begins its passes on the encoder itself, so that is where they are met. */
  function watch(encoder: GPUCommandEncoder): void {
    const { beginRenderPass, beginComputePass } = encoder;
    encoder.beginRenderPass = (descriptor) => beginRenderPass.call(encoder, timed(descriptor));
    encoder.beginComputePass = (descriptor) => beginComputePass.call(encoder, timed(descriptor));
  }

  async function read(ofFrame: string[]): Promise<void> {
    isReading = true;
    const encoder = device.createCommandEncoder();
    encoder.resolveQuerySet(querySet, 0, 2 * ofFrame.length, resolved, 0);
    encoder.copyBufferToBuffer(resolved, 0, readable, 0, 16 * ofFrame.length);
    device.queue.submit([encoder.finish()]);
    await readable.mapAsync(GPUMapMode.READ);
    const stamps = new BigUint64Array(readable.getMappedRange());
    for (const [index, label] of ofFrame.entries()) {
      const [start, end] = stamps.subarray(2 * index);
      if (start > 0 && end >= start) totals.set(label, (totals.get(label) ?? 0) + Number(end - start) / 1e6);
    }
    frames++;
    readable.unmap();
    isReading = false;
  }

  encoderWatchers(device).add(watch);
  return {
    endFrame() {
      // Mapping fails only once the timer is destroyed or the device lost, when no reading is wanted.
      if (labels.length > 0) read(labels).catch(() => undefined);
      labels = [];
    },
    takeMeans() {
      if (frames > 0 || !isReading)
        lastMeans = Object.fromEntries([...totals].map(([label, total]) => [label, total / frames]));
      totals = new Map();
      frames = 0;
      return lastMeans;
    },
    destroy() {
      encoderWatchers(device).delete(watch);
      for (const resource of [querySet, resolved, readable]) resource.destroy();
    },
  };
}
