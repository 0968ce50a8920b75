import { sameValue } from '../../../model/equality';
import type { Warning } from '../../../model/errors';
import type { Grid } from '../../../model/volume/grid';
import { isVolume, notAVolume, type Volume } from '../../../model/volume/volume';
import { createLoader } from '../../core/resources/loader';
import { layersOf } from '../appearance/modes';
import type { Content, VolumeDisplay, VoxelsRequest } from '../types';
import { shareVoxels, type Voxels } from './voxels';

/** The textures of one picture. */
export interface SceneVoxels {
  main: Voxels;
  /** Set where `main` is the luminance of a colour slice. */
  colors?: Voxels;
  labels?: Voxels;
  fusion?: Voxels;
  /** Empty in the modes that show none. */
  layers: Voxels[];
  /** The first that any of them has. */
  warning?: Warning;
}

/** Holds a view's share of the textures that its props ask for. What was loaded before is let go at `commit`. */
export interface SceneVoxelsLoader {
  load(volume: Volume, display: VolumeDisplay): Promise<SceneVoxels>;
  commit(): void;
  destroy(): void;
}

export function createSceneVoxelsLoader(device: GPUDevice): SceneVoxelsLoader {
  let wanted: VoxelsRequest[] = [];
  const loader = createLoader((request: VoxelsRequest, signal) => {
    const isWanted = (): boolean => wanted.some((one) => sameValue(one, request));
    return shareVoxels(device, request, isWanted, signal);
  });

  async function load(volume: Volume, display: VolumeDisplay): Promise<SceneVoxels> {
    const { mode, slab, timePoint = 0 } = display;
    const main: VoxelsRequest = { volume, timePoint, content: 'values' };
    const isInColor = volume.channels > 1 && mode === 'slice' && !slab;
    const colors: VoxelsRequest | undefined = isInColor
      ? { volume, timePoint, content: 'colors' }
      : undefined;
    const labels = display.labels && requestBeside('labels', display.labels, timePoint, 'labels');
    const fusion = display.fusion && requestBeside('fusion', display.fusion, timePoint, 'values');
    const layers = layersOf(display).map((layer, index) =>
      requestBeside(`layers[${index}]`, layer, timePoint, 'values'),
    );

    const requests = [main, colors, labels, fusion, ...layers].filter((request) => !!request);
    wanted = requests;
    const loaded = (await loader.load(requests)).map(({ value }) => value);
    const voxelsOf = (request: VoxelsRequest): Voxels => loaded[requests.indexOf(request)];
    return {
      main: voxelsOf(main),
      colors: colors && voxelsOf(colors),
      labels: labels && voxelsOf(labels),
      fusion: fusion && voxelsOf(fusion),
      layers: layers.map(voxelsOf),
      warning: loaded.find(({ warning }) => warning)?.warning,
    };
  }

  return { load, commit: () => loader.commit(), destroy: () => loader.destroy() };
}

/** Every volume that a ray may cross, the main one first. */
export function crossedBy({ main, labels, fusion, layers }: SceneVoxels): Voxels[] {
  return [main, labels, fusion, ...layers].filter((voxels) => voxels !== undefined);
}

export function gridsOf(voxels: SceneVoxels): Grid[] {
  return crossedBy(voxels).map(({ volume }) => volume);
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
