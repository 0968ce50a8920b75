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
  warnings(): Warning[];
}

export function wholeStage(volume: Volume, textures: WholeTextures): Stage {
  const main = textures.main as WholeVoxels;
  return {
    subject: { volume, main, textures },
    valueAt: (point) => main.volume.valueAt(point),
    voxelsFor: () => ({ ...textures, main, furtherChannels: [] }),
    warnings: () => textures.warnings,
  };
}

export function pagedStage(paged: Paged, textures: WholeTextures): Stage {
  const [main] = paged.encoded;
  return {
    subject: { volume: main.volume, main, channels: paged.channels, textures },
    valueAt: paged.valueAt,
    voxelsFor: (aim) => ({ ...textures, ...paged.voxelsFor(aim) }),
    warnings: () => [...paged.warnings(), ...textures.warnings],
  };
}

/** What the files of a volume and its overlays gave, and which overlays may not belong on it. */
export function warningsOf(
  volume: Volume | StreamedVolume,
  { labels, fusion, layers }: VolumeDisplay,
): Warning[] {
  const overlays = [
    { name: 'The label map', volume: labels?.volume },
    { name: 'The fused volume', volume: fusion?.volume },
    ...(layers ?? []).map((layer, index) => ({ name: `Layer ${index + 1}`, volume: layer?.volume })),
  ];
  const isElsewhere = (frame: string | undefined): boolean =>
    Boolean(frame && volume.frameOfReference && frame !== volume.frameOfReference);
  const mismatches = overlays
    .filter((overlay) => isElsewhere(overlay.volume?.frameOfReference))
    .map(({ name }) => ({
      code: 'frame-mismatch',
      message: `${name} is in another frame of reference than the images. It may be misplaced, or another patient's.`,
    }));
  const volumes = new Set([volume, ...overlays.map((overlay) => overlay.volume)]);
  return [...mismatches, ...[...volumes].flatMap((one) => one?.warnings ?? [])];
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
