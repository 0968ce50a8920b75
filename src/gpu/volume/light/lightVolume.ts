import type { Vec3 } from '../../../model/geometry/vector';
import { getSampler } from '../../core/resources/samplers';
import type { Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import probe from '../matter/probe.wgsl?raw';
import type { Holdings } from '../passes/holdings';
import { compileFiller, fillingUse } from '../passes/filler';
import { compileKernel, type Bindings, type Filler } from '../passes/program';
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
    compileFiller(device, [...needs.unlit, probe, lightVolume, fillDensity], 'rgba8unorm', user),
    needs.shadows ? compileShadows(device) : undefined,
    needs.occlusion ? compileFiller(device, [lightVolume, fillOcclusion], 'rgba8unorm') : undefined,
  ]);

  function refresh(parts: Parts, shot: Shot, bindings: Bindings): Bindings {
    const grid = lightGridFor(gridsOf(shot.voxels));
    const toLight = toLightOf(shot.appearance, shot.camera);
    const light: Bindings = {
      lightVolume: lightVolumeOf(grid, toLight, shot.camera.target),
      smoothly: getSampler(device, {}),
    };
    const matter = [user, ...matterOf(shot)];

    function fill(name: string, filler: Filler, size: Vec3, ingredients: unknown[]): void {
      const [width, height, depth] = size;
      const cells = holdings.texture({
        label: `light volume: ${name}`,
        kind: '3d',
        width,
        height,
        depth,
        use: fillingUse(device),
      });
      holdings.refresh(parts.encoder, cells, ingredients, () =>
        parts.record((encoder) =>
          filler.fill(encoder, { ...bindings, ...light }, cells, { invocations: size }),
        ),
      );
      light[name] = cells;
    }

    fill('density', findingDensity, grid.size, matter);
    if (findingShadows) fill('shadows', findingShadows, shadowSizeOf(grid), [matter, toLight]);
    if (findingOcclusion) fill('occlusion', findingOcclusion, grid.size, matter);
    return light;
  }

  return { inputs: findingDensity.inputs, refresh };
}

/** Each invocation fills a whole beam, which only compute can. */
async function compileShadows(device: GPUDevice): Promise<Filler> {
  const { inputs, run } = await compileKernel(device, [lightVolume, fillShadows], [8, 8]);
  return {
    inputs,
    fill: (encoder, bindings, cells) => run(encoder, { ...bindings, cells }, [cells.width, cells.height]),
  };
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
