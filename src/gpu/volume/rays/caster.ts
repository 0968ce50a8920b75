import { loadCode } from '../../core/loadCode';
import type { Parts } from '../../core/resources/workload';
import type { Variable } from '../../core/wgsl/types';
import type { Ramp } from '../appearance/transferTable';
import type { Cinematic } from '../cinematic/cinematic';
import { compileLightVolume } from '../light/lightVolume';
import type { Holdings } from '../passes/holdings';
import { compilePainter, type Bindings } from '../passes/program';
import type { UserShader } from '../passes/user';
import { compileRays } from '../picture/rays';
import { raySpacingFor } from '../picture/spacing';
import { compileRanges, measureBricks } from '../skipping/bricks';
import { occupantsOf } from '../skipping/occupants';
import { compilePeaks } from '../skipping/peaks/peaks';
import { compileTiles } from '../skipping/tiles';
import type { WholeTextures } from '../voxels/sceneVoxels';
import { bindingsOf } from './bindings';
import type { Shot } from './shot';
import type { Variant } from './variant';

/** A variant's shaders, compiled. */
export interface Caster {
  /** The variables of the user's shader. */
  inputs: Variable[];
  /** Works out what skipping needs to know of these. An atlas measures its own bricks. */
  measure(textures: WholeTextures): Promise<void>;
  /** Records a whole picture. */
  cast(parts: Parts, shot: Shot, picture: GPUTexture): void;
  /** How many times a whole picture can be improved. */
  refinements: number;
  /** Records one of those, counting from 0. */
  refine(parts: Parts, shot: Shot, picture: GPUTexture, number: number): void;
}

/** For each pixel. */
const CINEMATIC_PATHS = 64;

export async function compileCaster(
  device: GPUDevice,
  holdings: Holdings,
  format: GPUTextureFormat,
  variant: Variant,
  user?: UserShader,
): Promise<Caster> {
  const { sources, castsRays, skipping, light } = variant;

  async function loadCinematic(unshaded: string[]): Promise<Cinematic> {
    const { compileCinematic } = await loadCode('VolumeViewport', import('../cinematic/cinematic'));
    return compileCinematic(device, holdings, format, unshaded, user);
  }

  const [painter, rays, findOccupancy, findPeaks, lightVolume, cinematic] = await Promise.all([
    castsRays ? undefined : compilePainter(device, sources, { targets: [{ format }] }),
    castsRays ? compileRays(device, holdings, format, sources, user) : undefined,
    skipping === 'tiles' ? compileTiles(device, holdings, variant) : undefined,
    skipping === 'peaks' ? compilePeaks(device, holdings, variant.paged?.slots) : undefined,
    light && compileLightVolume(device, holdings, light, user),
    variant.cinematic && loadCinematic(variant.cinematic),
    skipping && !variant.paged && compileRanges(device),
  ]);

  function prepareRays(encoder: GPUCommandEncoder, shot: Shot): Bindings {
    const { voxels, appearance, camera, size } = shot;
    const bindings = bindingsOf(device, holdings, encoder, shot);
    const rising = ([scale, offset]: Ramp): Ramp =>
      appearance.mode === 'minip' ? [-scale, 1 - offset] : [scale, offset];
    const channels = [voxels.main, ...voxels.furtherChannels];
    return {
      ...bindings,
      ...findOccupancy?.(encoder, {
        occupants: occupantsOf(voxels, appearance),
        camera,
        size,
        scene: bindings.scene,
      }),
      ...findPeaks?.(
        encoder,
        channels.map((one, index) => ({ voxels: one, ramp: rising(appearance.ramps[index]) })),
      ),
    };
  }

  function prepareAll(parts: Parts, shot: Shot): Bindings {
    const bindings = parts.record((encoder) => prepareRays(encoder, shot));
    return { ...bindings, ...lightVolume?.refresh(parts, shot, bindings) };
  }

  return {
    inputs: uniqueByName([rays, lightVolume, cinematic].flatMap((stage) => stage?.inputs ?? [])),
    async measure({ main, labels, fusion, layers }) {
      if (!skipping) return;
      const met = skipping === 'tiles' ? [main, labels, fusion, ...layers] : [main];
      await Promise.all(met.map((one) => one && measureBricks(device, one)));
    },
    cast(parts, shot, picture) {
      const bindings = prepareAll(parts, shot);
      const target = { texture: picture, size: shot.size };
      painter?.paint(parts, bindings, target);
      rays?.cast(parts, bindings, target, raySpacingFor(shot));
      holdings.freeUnused();
    },
    refinements: cinematic ? CINEMATIC_PATHS : 0,
    refine(parts, shot, picture, number) {
      cinematic?.addPath(parts, prepareAll(parts, shot), { texture: picture, size: shot.size }, number);
    },
  };
}

function uniqueByName(variables: Variable[]): Variable[] {
  return [...new Map(variables.map((variable) => [variable.name, variable])).values()];
}
