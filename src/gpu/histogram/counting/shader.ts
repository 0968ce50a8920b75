import { isSwiftShader } from '../../core/device/request';
import srgb from '../../core/wgsl/srgb.wgsl?raw';
import { sweepFor } from '../../core/programs/sweep';
import layout from '../layout.wgsl?raw';
import count from './count.wgsl?raw';
import inPrivateMemory from './inPrivateMemory.wgsl?raw';
import inWorkgroupMemory from './inWorkgroupMemory.wgsl?raw';
import ownBins from './ownBins.wgsl?raw';
import runs from './runs.wgsl?raw';
import sharedBins from './sharedBins.wgsl?raw';
import subgroups from './subgroups.wgsl?raw';

/** A workgroup has 16 kB, which holds four channels of this many bins for each of its threads. */
const MOST_BINS_IN_WORKGROUP = 256;

/** The counting shader that suits an adapter. */
export function countingShader(device: GPUDevice, bins: number): string {
  const { isOnCpu, threads } = sweepFor(device);
  const common = `const BINS = ${bins}u;\nconst THREADS = ${threads}u;\n${layout}${count}${srgb}`;
  if (isSwiftShader(device)) return common + ownBins + inPrivateMemory;
  if (isOnCpu && bins <= MOST_BINS_IN_WORKGROUP) return common + ownBins + inWorkgroupMemory;
  if (!isOnCpu && device.features.has('subgroups'))
    return `enable subgroups;\n${common}${sharedBins}${subgroups}`;
  return common + sharedBins + runs;
}
