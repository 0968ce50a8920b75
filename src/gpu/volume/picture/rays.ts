import { getSampler } from '../../core/resources/samplers';
import { undivided, type Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import { fallbacksFor } from '../passes/filler';
import type { Holdings } from '../passes/holdings';
import { compilePainter, type Bindings, type Target } from '../passes/program';
import type { UserShader } from '../passes/user';
import blend from './blend.wgsl?raw';
import { castingOf, compileQuadCaster } from './listedQuads';
import quads from './quads.wgsl?raw';
import roughnessShader from './roughness.wgsl?raw';

export interface Rays {
  /** The variables of the user's shader. */
  inputs: Variable[];
  /** With a `spacing` above 1 it casts only every so many rays each way, and then those that are needed. */
  cast(parts: Parts, bindings: Bindings, target: Target, spacing: number): void;
}

/** The sources declare `castRay`. */
export async function compileRays(
  device: GPUDevice,
  holdings: Holdings,
  format: GPUTextureFormat,
  sources: string[],
  user?: UserShader,
): Promise<Rays> {
  const compile = (await fallbacksFor(device))?.compileQuadCaster ?? compileQuadCaster;
  const [{ inputs, castVisible, castRough }, measuring, blending] = await Promise.all([
    compile(device, [quads, ...sources], format, user, holdings),
    compilePainter(device, [quads, ...sources, roughnessShader], { targets: [{ format: 'rgba8unorm' }] }),
    compilePainter(device, [blend], { targets: [{ format }] }),
  ]);

  function castSparsely(parts: Parts, bindings: Bindings, target: Target, spacing: number): void {
    // The last ray lies on the last pixel, or past it.
    const [width, height] = [target.size.width, target.size.height].map(
      (pixels) => Math.ceil((pixels - 1) / spacing) + 1,
    );
    const size = { width, height };
    const sparse = holdings.texture({ label: 'sparse picture', ...size, format, use: ['render', 'storage'] });
    const roughness = holdings.texture({ label: 'roughness', ...size, use: 'render' });
    castVisible(parts, bindings, { texture: sparse, size }, spacing);

    const fromSparse = {
      ...bindings,
      sparse,
      roughness,
      smoothly: getSampler(device, {}),
      casting: castingOf(parts, size, spacing),
      blending: {
        scale: [width, height].map((rays) => 1 / (rays * spacing)),
        offset: [width, height].map((rays) => (0.5 - 0.5 / spacing) / rays),
      },
    };
    parts.record((encoder) => {
      measuring.paint(undivided(encoder), fromSparse, { texture: roughness, size });
      blending.paint(undivided(encoder), fromSparse, target);
    });
    castRough(parts, fromSparse, target);
  }

  return {
    inputs,
    cast(parts, bindings, target, spacing) {
      if (spacing > 1) castSparsely(parts, bindings, target, spacing);
      else castVisible(parts, bindings, target, 1);
    },
  };
}
