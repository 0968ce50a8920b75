import { memoizeLast, sameValue } from '../../../model/equality';
import type { Warning } from '../../../model/errors';
import type { Grid } from '../../../model/volume/grid';
import { isVolume, notAVolume, type Volume } from '../../../model/volume/volume';
import { createLoader } from '../../core/resources/loader';
import { layersOf } from '../appearance/modes';
import type { Bindings } from '../passes/program';
import type { Content, VolumeDisplay, VoxelsRequest } from '../types';
import { needsBricks, shareVoxels, type Voxels, type WholeVoxels } from './voxels';

/** The main volume of one picture. */
export interface MainVoxels {
  main: Voxels;
  /** The other channels that show, which only a volume in bricks has. */
  furtherChannels: Voxels[];
  /** Set for a volume in bricks. Brings its page table up to date, and returns what pages.wgsl binds. */
  bindPages?(encoder: GPUCommandEncoder): Bindings;
}

/** The textures of one picture that each hold a whole volume. */
export interface WholeTextures {
  /** Missing for a volume in bricks. */
  main?: WholeVoxels;
  /** Set where `main` is the luminance of a colour slice. */
  colors?: WholeVoxels;
  labels?: WholeVoxels;
  fusion?: WholeVoxels;
  /** Empty in the modes that show none. */
  layers: WholeVoxels[];
  /** The first that any of them has. */
  warnings: Warning[];
}

/** The textures of one picture. */
export type SceneVoxels = MainVoxels & Omit<WholeTextures, 'main'>;

/** Holds a view's share of the textures that its props ask for. What was loaded before is let go at `commit`. */
export interface TextureLoader {
  /** With no volume, it loads only those beside the main one. */
  load(volume: Volume | undefined, display: VolumeDisplay): Promise<WholeTextures>;
  /** Whether this volume is better drawn from bricks. What the view holds now makes way for it. */
  needsBricks(volume: Volume, display: VolumeDisplay): boolean;
  commit(): void;
  destroy(): void;
}

export function createTextureLoader(device: GPUDevice): TextureLoader {
  let wanted: VoxelsRequest[] = [];
  const loader = createLoader((request: VoxelsRequest, signal) => {
    const isWanted = (): boolean => wanted.some((one) => sameValue(one, request));
    return shareVoxels(device, request, isWanted, signal);
  });
  // Decided once, so that a volume does not change its form as others come and go.
  const isTooLarge = memoizeLast((volume: Volume) => {
    wanted = [];
    return needsBricks(device, volume);
  });

  async function load(volume: Volume | undefined, display: VolumeDisplay): Promise<WholeTextures> {
    const { timePoint = 0 } = display;
    const main: VoxelsRequest | undefined = volume && { volume, timePoint, content: 'values' };
    const colors: VoxelsRequest | undefined =
      volume && isInColor(volume, display) ? { volume, timePoint, content: 'colors' } : undefined;
    const labels = display.labels && requestBeside('labels', display.labels, timePoint, 'labels');
    const fusion = display.fusion && requestBeside('fusion', display.fusion, timePoint, 'values');
    const layers = layersOf(display).map((layer, index) =>
      requestBeside(`layers[${index}]`, layer, timePoint, 'values'),
    );

    const requests = [main, colors, labels, fusion, ...layers].filter((request) => !!request);
    wanted = requests;
    const loaded = (await loader.load(requests)).map(({ value }) => value);
    const voxelsOf = (request: VoxelsRequest): WholeVoxels => loaded[requests.indexOf(request)];
    return {
      main: main && voxelsOf(main),
      colors: colors && voxelsOf(colors),
      labels: labels && voxelsOf(labels),
      fusion: fusion && voxelsOf(fusion),
      layers: layers.map(voxelsOf),
      warnings: loaded.flatMap(({ warning }) => warning ?? []),
    };
  }

  return {
    load,
    needsBricks: (volume, display) => !isInColor(volume, display) && isTooLarge(volume),
    commit: () => loader.commit(),
    destroy: () => loader.destroy(),
  };
}

function isInColor({ channels }: Volume, { mode, slab }: VolumeDisplay): boolean {
  return channels > 1 && mode === 'slice' && !slab;
}

/** The volumes that have a place each at the start of `scene.grids`: the main one's channels, and then the layers. */
export function numberedIn({ main, furtherChannels, layers }: SceneVoxels): Voxels[] {
  return [main, ...furtherChannels, ...layers];
}

/** Of every volume that a ray may cross, the main one first. */
export function gridsOf(voxels: SceneVoxels): Grid[] {
  return [...numberedIn(voxels), voxels.labels, voxels.fusion].flatMap((one) => one?.grid ?? []);
}

/** A volume beside the main one follows the time point as far as it has them. */
function requestBeside(
  name: string,
  beside: { volume: Volume } | undefined,
  timePoint: number,
  content: Content,
): VoxelsRequest {
  const volume = beside?.volume;
  if (!isVolume(volume)) throw notAVolume(`${name}.volume`, volume);
  return { volume, timePoint: Math.min(timePoint, volume.timePoints - 1), content };
}
