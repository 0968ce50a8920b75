import srgb from '../../core/wgsl/srgb.wgsl?raw';
import { undivided, type Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import probe from '../matter/probe.wgsl?raw';
import type { Holdings } from '../passes/holdings';
import { compilePainter, type Bindings, type Target } from '../passes/program';
import type { UserShader } from '../passes/user';
import { compileRays } from '../picture/rays';
import copy from './copy.wgsl?raw';
import develop from './develop.wgsl?raw';
import paths from './paths.wgsl?raw';
import trace from './trace.wgsl?raw';

/** Improves a picture by tracing paths of light. */
export interface Cinematic {
  /** The variables of the user's shader. */
  inputs: Variable[];
  /** Adds a path for each pixel to those before it, and shows their mean. `number` counts from 0. */
  addPath(parts: Parts, bindings: Bindings, picture: Target, number: number): void;
}

const LIGHT_FORMAT = 'rgba16float';
/** The first few paths are grainy, so the picture fades to them over this many. */
const FADE = 16;

const MIX: GPUBlendComponent = { srcFactor: 'constant', dstFactor: 'one-minus-constant' };
const BLEND: GPUBlendState = { color: MIX, alpha: MIX };

/** The sources declare an unshaded `castRay`, and the light volume. */
export async function compileCinematic(
  device: GPUDevice,
  holdings: Holdings,
  format: GPUTextureFormat,
  sources: string[],
  user?: UserShader,
): Promise<Cinematic> {
  const [rays, averaging, developing] = await Promise.all([
    compileRays(device, holdings, LIGHT_FORMAT, [...sources, srgb, probe, trace, paths], user),
    compilePainter(device, [copy], { targets: [{ format: LIGHT_FORMAT, blend: BLEND }] }),
    compilePainter(device, [srgb, develop], { targets: [{ format, blend: BLEND }] }),
  ]);

  function addPath(parts: Parts, bindings: Bindings, picture: Target, number: number): void {
    const { size } = picture;
    const newest = holdings.texture({
      label: 'newest paths',
      ...size,
      format: LIGHT_FORMAT,
      use: ['render', 'storage'],
    });
    const mean = holdings.texture({ label: 'mean of paths', ...size, format: LIGHT_FORMAT, use: 'render' });
    rays.cast(parts, { ...bindings, pathNumber: number }, { texture: newest, size }, 1);
    parts.record((encoder) => {
      averaging.paint(
        undivided(encoder),
        { light: newest },
        { texture: mean, size, share: 1 / (number + 1) },
      );
      developing.paint(
        undivided(encoder),
        { light: mean },
        { ...picture, share: Math.min(1, (number + 1) / FADE) },
      );
    });
  }

  return { inputs: rays.inputs, addPath };
}
