import { temporary } from '../../../core/resources/recording';
import { getSampler, NEAREST } from '../../../core/resources/samplers';
import { createTexture } from '../../../core/resources/textures';
import type { Ramp } from '../../appearance/transferTable';
import type { Holdings } from '../../passes/holdings';
import { compileFiller } from '../../passes/filler';
import type { Bindings } from '../../passes/program';
import type { Voxels } from '../../voxels/voxels';
import { brickTextureFor, surveyOf } from '../bricks';
import bricks from '../bricks.wgsl?raw';
import markPeaks from './markPeaks.wgsl?raw';
import peaks from './peaks.wgsl?raw';
import spreadPeaks from './spreadPeaks.wgsl?raw';

/** One channel, with a ramp that rises towards what is sought. */
export interface Sought {
  voxels: Voxels;
  ramp: Ramp;
}

/** Brings the field of peaks up to date, for channels that lie in one texture. Returns what peaks.wgsl binds. */
export type FindPeaks = (encoder: GPUCommandEncoder, channels: Sought[]) => Bindings;

// prettier-ignore
const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/** `slots` is slots.wgsl, for a volume in an atlas. */
export async function compilePeaks(device: GPUDevice, holdings: Holdings, slots = ''): Promise<FindPeaks> {
  const [marking, spreading] = await Promise.all([
    compileFiller(device, [bricks, slots, markPeaks], 'rgba8unorm'),
    compileFiller(device, [bricks, slots, peaks, spreadPeaks], 'rgba8unorm'),
  ]);
  const nearest = getSampler(device, NEAREST);

  return (encoder, channels) => {
    const { texture, ranges } = channels[0].voxels;
    const options = brickTextureFor(device, texture, 'rgba8unorm', 'peaks');
    const field = holdings.texture(options);
    const ingredients = channels.map(({ voxels, ramp }) => [surveyOf(voxels).revision, ramp]);
    holdings.refresh(encoder, field, ingredients, () => {
      const spare = temporary(encoder, createTexture(device, options));
      for (const { voxels, ramp } of channels) {
        const survey = surveyOf(voxels);
        const visiting = survey.bind(encoder);
        let [from, to] = [spare, field];
        marking.fill(encoder, { ...visiting, ranges, ramp }, from, survey);
        // Three swaps leave the result in `field`.
        for (const axis of AXES) {
          spreading.fill(encoder, { ...visiting, axis, nearest, peaks: from }, to, survey);
          [from, to] = [to, from];
        }
      }
    });
    return { peaks: field };
  };
}
