import type { Warning } from '../../../model/errors';
import { BRICK_SIDE, Mask } from '../../../model/segmentation/mask';
import type { Grid } from '../../../model/volume/grid';

/** The atlas takes four bytes for each brick of the grid, empty or not. This is 64 MB, or a cube of 4096 voxels. */
const MOST_BRICKS = 2 ** 24;

/** Why segments on this grid cannot be drawn, if they cannot. */
export function findTooLarge(device: GPUDevice, { dimensions }: Grid): Warning | undefined {
  const { counts } = new Mask(dimensions);
  const longest = device.limits.maxTextureDimension3D;
  if (counts[0] * counts[1] * counts[2] <= MOST_BRICKS && Math.max(...counts) <= longest) return undefined;
  return {
    code: 'segmentation-too-large',
    message: `Segments cannot be drawn on ${dimensions.join(' × ')} voxels. The limit is 4096³ in all, and ${longest * BRICK_SIDE} a side. The measuring tools still work.`,
  };
}
