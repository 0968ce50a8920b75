// Plans a compute pass that reads every pixel of an image once. Each workgroup takes a band of rows, and its threads
// take turns along each row, so that neighbours read neighbouring texels.
import type { Size } from '../../../model/geometry/size';
import { clamp } from '../../../model/geometry/vector';

/** How many threads a sweep has on one adapter. */
export interface Sweep {
  /** Whether the adapter is a CPU. Each workgroup then costs much to start, and few run at once. */
  isOnCpu: boolean;
  threads: number;
  /** For an image of this size: the rows of each workgroup, and how many workgroups that makes. */
  bandsFor(size: Size, mostPerThread?: number): { rows: number; workgroups: number };
}

const ON_CPU = { threads: 8, workgroups: 16, leastPerThread: 2048 };
/** Compatibility mode allows as few as 128 threads in a workgroup. */
const ON_GPU = { threads: 128, workgroups: 256, leastPerThread: 32 };
/** In pixels. Mesa's CPU driver ends all of a thread's loops after 65,535 turns. */
const MOST_PER_THREAD = 8192;

export function sweepFor(device: GPUDevice): Sweep {
  const isOnCpu = device.adapterInfo?.isFallbackAdapter === true;
  const { threads, workgroups, leastPerThread } = isOnCpu ? ON_CPU : ON_GPU;
  return {
    isOnCpu,
    threads,
    bandsFor({ width, height }, mostPerThread = MOST_PER_THREAD) {
      const perRow = Math.ceil(width / threads);
      const rows = Math.ceil(clamp(height / workgroups, leastPerThread / perRow, mostPerThread / perRow));
      return { rows, workgroups: Math.ceil(height / rows) };
    },
  };
}
