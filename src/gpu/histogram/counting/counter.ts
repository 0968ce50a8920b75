import type { Size } from '../../../model/geometry/size';
import { isSwiftShader } from '../../core/device/request';
import { createBinder, type Binder } from '../../core/pipelines/binder';
import { getComputePipeline } from '../../core/pipelines/pipelines';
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

/** A part of a picture, with the values of count.wgsl's variables for it. */
export interface Tile {
  size: Size;
  isBytes: boolean;
  values: { source: GPUTexture; region: GPUBufferBinding; decodedBytes: GPUBuffer };
}

export interface Counter {
  /** Records the filling of a buffer with the tiles' `Counts`, as in count.wgsl. */
  count(encoder: GPUCommandEncoder, tiles: Tile[], counts: GPUBuffer): void;
  destroy?(): void;
}

// As in count.wgsl.
const SLOTS = 4096;

/** A workgroup has 16 kB, which holds four channels of this many bins for each of its threads. */
const MOST_BINS_IN_WORKGROUP = 256;

export async function compileCounter(device: GPUDevice, bins: number, linear: boolean): Promise<Counter> {
  const code = countingShader(device, bins);
  const compile = async (entry: string, BYTES: number): Promise<Binder> =>
    createBinder(
      device,
      await getComputePipeline(device, code, { entry, constants: { LINEAR: Number(linear), BYTES } }),
    );
  const [bindBytes, bindFloats, bindSummary] = await Promise.all([
    compile('count', 1),
    compile('count', 0),
    compile('summarize', 0),
  ]);
  const count: Counter['count'] = (encoder, tiles, counts) => {
    encoder.clearBuffer(counts);
    const pass = encoder.beginComputePass({ label: 'histogram' });
    for (const { size, isBytes, values } of tiles) {
      const bind = isBytes ? bindBytes : bindFloats;
      bind(pass, [counts, values.source, values.region, values.decodedBytes]);
      pass.dispatchWorkgroups(sweepFor(device).bandsFor(size).workgroups, Math.ceil((4 * bins) / SLOTS));
    }
    bindSummary(pass, [counts]);
    pass.dispatchWorkgroups(4);
    pass.end();
  };
  return { count };
}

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
