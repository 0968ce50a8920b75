import { temporary } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { createTexture } from '../../core/resources/textures';
import type { Ramp } from '../appearance/transferTable';
import type { Holdings } from '../passes/holdings';
import { compileKernel, type Bindings } from '../passes/program';
import type { Voxels } from '../voxels/voxels';
import { BRICK_WORKGROUP, brickCountsOf, brickTextureFor } from './bricks';
import bricks from './bricks.wgsl?raw';
import markPeaks from './markPeaks.wgsl?raw';
import peaks from './peaks.wgsl?raw';
import spreadPeaks from './spreadPeaks.wgsl?raw';

/** Brings the field of peaks up to date, for a ramp that rises towards what is sought. Returns what peaks.wgsl binds. */
export type FindPeaks = (encoder: GPUCommandEncoder, voxels: Voxels, ramp: Ramp) => Bindings;

// prettier-ignore
const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

export async function compilePeaks(device: GPUDevice, holdings: Holdings): Promise<FindPeaks> {
  const [marking, spreading] = await Promise.all([
    compileKernel(device, [bricks, markPeaks], BRICK_WORKGROUP),
    compileKernel(device, [peaks, spreadPeaks], BRICK_WORKGROUP),
  ]);
  const nearest = getSampler(device, NEAREST);

  return (encoder, { volume, ranges }, ramp) => {
    const options = brickTextureFor(volume, 'rgba8unorm', 'peaks');
    const field = holdings.texture(options);
    holdings.refresh(encoder, field, [ranges?.texture, ramp], () => {
      const counts = brickCountsOf(volume);
      let from = temporary(encoder, createTexture(device, options));
      let to = field;
      marking.run(encoder, { ranges: ranges?.texture, ramp, field: from }, counts);
      // Three swaps leave the result in `field`.
      for (const axis of AXES) {
        spreading.run(encoder, { axis, nearest, peaks: from, field: to }, counts);
        [from, to] = [to, from];
      }
    });
    return { peaks: field };
  };
}
