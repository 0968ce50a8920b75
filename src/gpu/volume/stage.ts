import type { Camera } from '../../model/geometry/camera';
import type { Warning } from '../../model/errors';
import type { Size } from '../../model/geometry/size';
import { frameView } from '../../model/volume/framing';
import type { StreamedVolume } from '../../model/volume/streamedVolume';
import type { Volume } from '../../model/volume/volume';
import type { Appearance } from './appearance/appearance';
import type { Subject } from './appearance/recipes';
import type { Aim } from './paging/region';
import type { Paged } from './paging/streamer';
import type { ValueAt } from './pick';
import type { VolumeDisplay } from './types';
import type { SceneVoxels, WholeTextures } from './voxels/sceneVoxels';
import type { WholeVoxels } from './voxels/voxels';

/** The volumes of one set of props, whether the main one is in one texture or in bricks. */
export interface Stage {
  subject: Subject;
  valueAt: ValueAt;
  /** The textures for a picture. For bricks, it starts to load those that are missing. */
  voxelsFor(aim: Aim): SceneVoxels;
  warning(): Warning | undefined;
}

export function wholeStage(volume: Volume, textures: WholeTextures): Stage {
  const main = textures.main as WholeVoxels;
  return {
    subject: { volume, main, textures },
    valueAt: (point) => main.volume.valueAt(point),
    voxelsFor: () => ({ ...textures, main, furtherChannels: [] }),
    warning: () => textures.warning,
  };
}

export function pagedStage(paged: Paged, textures: WholeTextures): Stage {
  const [main] = paged.encoded;
  return {
    subject: { volume: main.volume, main, channels: paged.channels, textures },
    valueAt: paged.valueAt,
    voxelsFor: (aim) => ({ ...textures, ...paged.voxelsFor(aim) }),
    warning: () => paged.warning() ?? textures.warning,
  };
}

export function aimFor(
  volume: Volume | StreamedVolume,
  display: VolumeDisplay & { camera: Camera },
  { mode, thickness, planes }: Appearance,
  needsSurroundings: boolean,
  size: Size,
): Aim {
  const camera = frameView(volume, display, size);
  return { camera, size, thickness: mode === 'slice' ? thickness : undefined, planes, needsSurroundings };
}
