import { checkDevice } from '../../device/checkDevice';
import { blockOf } from '../../formats';
import { levelSize } from '../../resources/textures';
import { liveResources, type Footprint, type ResourceCounts } from '../../resources/tracking';
import { createGpuTimer } from './gpuTimer';
import { queueState, type FrameProbe } from './loop';
import { createPassTimer } from './passTimer';

/** How a device's views are doing, and what they hold. */
export interface FrameStatistics extends ResourceCounts {
  /** Frames submitted a second. 0 while every view is at rest. */
  fps: number;
  /** Mean milliseconds of JavaScript a frame, for all views together. */
  cpuTime: number;
  /** Mean milliseconds on the GPU a frame. Missing without `timestamp-query`, or where its readings are 0. */
  gpuTime?: number;
  /** The same for each label of a render or compute pass, in the order in which they run. Missing as `gpuTime` is. */
  passTimes?: Record<string, number>;
}

/** The live buffers and textures that this package made or was given to `own`. */
export function countResources(device: GPUDevice): ResourceCounts {
  checkDevice(device);
  const counts = { buffers: 0, textures: 0, bytes: 0 };
  for (const footprint of liveResources(device)) {
    counts['size' in footprint ? 'buffers' : 'textures']++;
    counts.bytes += bytesOf(footprint);
  }
  return counts;
}

/** Reports on the device's frames at each interval, in milliseconds, until the returned function is called. */
export function watchFrameStats(
  device: GPUDevice,
  report: (statistics: FrameStatistics) => void,
  interval = 500,
): () => void {
  checkDevice(device);
  const timer = device.features.has('timestamp-query') ? createGpuTimer(device) : undefined;
  const passTimer = timer && createPassTimer(device);
  let since = performance.now();
  let frames = 0;
  let cpuTotal = 0;

  const probe: FrameProbe = {
    wrap: (commands) => timer?.wrap(commands) ?? commands,
    submitted(milliseconds) {
      frames++;
      cpuTotal += milliseconds;
      timer?.submitted();
      passTimer?.endFrame();
    },
  };
  const reporting = setInterval(() => {
    const now = performance.now();
    const fps = (frames * 1000) / (now - since);
    report({
      fps,
      cpuTime: frames && cpuTotal / frames,
      gpuTime: timer?.takeMean(),
      passTimes: passTimer?.takeMeans(),
      ...countResources(device),
    });
    [since, frames, cpuTotal] = [now, 0, 0];
  }, interval);

  const { probes } = queueState(device);
  probes.add(probe);
  return () => {
    clearInterval(reporting);
    probes.delete(probe);
    timer?.destroy();
    passTimer?.destroy();
  };
}

function bytesOf(footprint: Footprint): number {
  if ('size' in footprint) return footprint.size;
  const block = blockOf(footprint.format);
  let blocks = 0;
  for (let level = 0; level < footprint.mipLevelCount; level++) {
    const [width, height, depth] = levelSize(footprint, level);
    blocks += Math.ceil(width / block.width) * Math.ceil(height / block.height) * depth;
  }
  return blocks * block.bytes * footprint.sampleCount;
}
