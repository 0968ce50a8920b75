import { GpuViewError } from '../errors';
import { isEmpty, overlapOf } from '../volume/box';
import { cornersOf, type Grid } from '../volume/grid';
import { boxAround, wholeBox } from './selecting/boxes';

/** Why a segmentation does not belong on a volume, if it does not. */
export function findMismatch(
  { grid, frameOfReference }: { grid: Grid; frameOfReference?: string },
  volume: Grid & { frameOfReference?: string },
): GpuViewError | undefined {
  const mismatch = (problem: string): GpuViewError =>
    new GpuViewError('frame-mismatch', `The segmentation ${problem}. Open the images that it was drawn on.`);
  if (frameOfReference && volume.frameOfReference && frameOfReference !== volume.frameOfReference)
    return mismatch('is in another frame of reference than the images');
  if (isEmpty(overlapOf(boxAround(volume, cornersOf(grid)), wholeBox(volume))))
    return mismatch('lies outside the images, so it is in another frame of reference');
  return undefined;
}
