import type { Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import type { UserShader } from '../passes/user';
import type { Ramp } from '../appearance/transferTable';
import { compileLightVolume } from '../light/lightVolume';
import type { Holdings } from '../passes/holdings';
import { compilePainter, type Bindings } from '../passes/program';
import { compileRays } from '../picture/rays';
import { raySpacingFor } from '../picture/spacing';
import { compileRanges, measureBricks } from '../skipping/bricks';
import { occupantsOf } from '../skipping/occupants';
import { compilePeaks } from '../skipping/peaks';
import { compileTiles } from '../skipping/tiles';
import type { SceneVoxels } from '../voxels/sceneVoxels';
import { bindingsOf } from './bindings';
import type { Shot } from './shot';
import type { Variant } from './variant';

/** A variant's shaders, compiled. */
export interface Caster {
  /** The variables of the user's shader. */
  inputs: Variable[];
  /** Works out what skipping needs to know of the voxels. */
  measure(voxels: SceneVoxels): Promise<void>;
  /** Records a whole picture. */
  cast(parts: Parts, shot: Shot, picture: GPUTexture): void;
}

export async function compileCaster(
  device: GPUDevice,
  holdings: Holdings,
  format: GPUTextureFormat,
  { sources, castsRays, skipping, light }: Variant,
  user?: UserShader,
): Promise<Caster> {
  const [painter, rays, findOccupancy, findPeaks, lightVolume] = await Promise.all([
    castsRays ? undefined : compilePainter(device, sources, { targets: [{ format }] }),
    castsRays ? compileRays(device, holdings, format, sources, user) : undefined,
    skipping === 'tiles' ? compileTiles(device, holdings) : undefined,
    skipping === 'peaks' ? compilePeaks(device, holdings) : undefined,
    light && compileLightVolume(device, holdings, light, user),
    skipping && compileRanges(device, false),
  ]);

  function prepare(encoder: GPUCommandEncoder, shot: Shot): Bindings {
    const { voxels, appearance, camera, size } = shot;
    const bindings = bindingsOf(device, holdings, encoder, shot);
    const [scale, offset] = appearance.ramp;
    const rising: Ramp = appearance.mode === 'minip' ? [-scale, 1 - offset] : [scale, offset];
    return {
      ...bindings,
      ...findOccupancy?.(encoder, {
        occupants: occupantsOf(voxels, appearance),
        camera,
        size,
        scene: bindings.scene,
      }),
      ...findPeaks?.(encoder, voxels.main, rising),
    };
  }

  return {
    inputs: uniqueByName([rays, lightVolume].flatMap((stage) => stage?.inputs ?? [])),
    async measure({ main, labels, fusion, layers }) {
      if (!skipping) return;
      const met = skipping === 'tiles' ? [main, labels, fusion, ...layers] : [main];
      await Promise.all(met.map((voxels) => voxels && measureBricks(device, voxels)));
    },
    cast(parts, shot, picture) {
      const prepared = parts.record((encoder) => prepare(encoder, shot));
      const bindings = { ...prepared, ...lightVolume?.refresh(parts, shot, prepared) };
      const target = { texture: picture, size: shot.size };
      painter?.paint(parts, bindings, target);
      rays?.cast(parts, bindings, target, raySpacingFor(shot));
      holdings.freeUnused();
    },
  };
}

function uniqueByName(variables: Variable[]): Variable[] {
  return [...new Map(variables.map((variable) => [variable.name, variable])).values()];
}
