import type { Vec3 } from '../../../model/geometry/vector';
import { getSampler } from '../../core/resources/samplers';
import type { Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import probe from '../matter/probe.wgsl?raw';
import type { Holdings } from '../passes/holdings';
import { compileKernel, type Bindings, type Kernel } from '../passes/program';
import type { UserShader } from '../passes/user';
import { toLightOf } from '../rays/scene';
import type { Shot } from '../rays/shot';
import { gridsOf } from '../voxels/sceneVoxels';
import fillDensity from './fillDensity.wgsl?raw';
import fillOcclusion from './fillOcclusion.wgsl?raw';
import fillShadows from './fillShadows.wgsl?raw';
import { lightGridFor, lightVolumeOf, shadowSizeOf } from './lightGrid';
import lightVolume from './lightVolume.wgsl?raw';

/** What a variant needs of the light volume. */
export interface LightNeeds {
  shadows: boolean;
  occlusion: boolean;
  /** The variant's sources, without its light. */
  unlit: string[];
}

export interface LightVolume {
  /** The variables of the user's shader. */
  inputs: Variable[];
  /** Records the passes for whatever is out of date. Returns what shadows.wgsl and occlusion.wgsl bind. */
  refresh(parts: Parts, shot: Shot, bindings: Bindings): Bindings;
}

export async function compileLightVolume(
  device: GPUDevice,
  holdings: Holdings,
  needs: LightNeeds,
  user?: UserShader,
): Promise<LightVolume> {
  const [findingDensity, findingShadows, findingOcclusion] = await Promise.all([
    compileKernel(device, [...needs.unlit, probe, lightVolume, fillDensity], [4, 4, 4], user),
    needs.shadows ? compileKernel(device, [lightVolume, fillShadows], [8, 8]) : undefined,
    needs.occlusion ? compileKernel(device, [lightVolume, fillOcclusion], [4, 4, 4]) : undefined,
  ]);

  function refresh(parts: Parts, shot: Shot, bindings: Bindings): Bindings {
    const grid = lightGridFor(gridsOf(shot.voxels));
    const toLight = toLightOf(shot.appearance, shot.camera);
    const light: Bindings = {
      lightVolume: lightVolumeOf(grid, toLight, shot.camera.target),
      smoothly: getSampler(device, {}),
    };
    const matter = [user, ...matterOf(shot)];

    function fill(
      name: string,
      kernel: Kernel,
      size: Vec3,
      ingredients: unknown[],
      invocations: readonly number[] = size,
    ): void {
      const [width, height, depth] = size;
      const cells = holdings.texture({
        label: `light volume: ${name}`,
        kind: '3d',
        width,
        height,
        depth,
        use: 'storage',
      });
      holdings.refresh(parts.encoder, cells, ingredients, () =>
        parts.record((encoder) => kernel.run(encoder, { ...bindings, ...light, cells }, invocations)),
      );
      light[name] = cells;
    }

    const shadowSize = shadowSizeOf(grid);
    fill('density', findingDensity, grid.size, matter);
    if (findingShadows)
      fill('shadows', findingShadows, shadowSize, [matter, toLight], shadowSize.slice(0, 2));
    if (findingOcclusion) fill('occlusion', findingOcclusion, grid.size, matter);
    return light;
  }

  return { inputs: findingDensity.inputs, refresh };
}

/** All that decides where there is matter, which the camera does not. */
function matterOf({ voxels, appearance, input }: Shot): unknown[] {
  const {
    classified,
    gradientOpacity,
    planes,
    filter,
    colorTables,
    fusionRamp,
    fusionOpacity,
    labelOpacity,
  } = appearance;
  const overlays = [colorTables, fusionRamp, fusionOpacity, labelOpacity];
  return [voxels, classified, gradientOpacity, planes, filter, overlays, input?.revision];
}
