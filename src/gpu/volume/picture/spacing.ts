import { radiusOf } from '../../../model/volume/grid';
import { pixelsPerVoxel } from '../rays/scene';
import type { Shot } from '../rays/shot';
import { gridsOf } from '../voxels/sceneVoxels';

/** The first rays lie at most this many voxels apart, so that every voxel has some. */
const MOST_VOXELS = 0.75;
const MOST_PIXELS = 4;

/** How many pixels apart the first rays of a picture are cast. */
export function raySpacingFor({ voxels, appearance, camera, size }: Shot): number {
  if (appearance.castsEveryRay) return 1;
  const farShrinking = camera.perspective ? 1 + radiusOf(voxels.main.grid) / camera.distance : 1;
  const pixels = (MOST_VOXELS * pixelsPerVoxel(gridsOf(voxels), camera, size)) / farShrinking;
  return Math.max(1, Math.min(MOST_PIXELS, Math.floor(pixels)));
}
