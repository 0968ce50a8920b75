import { isList } from '../../checks';
import { invalidArgument } from '../../errors';
import type { Grid } from '../../volume/grid';
import { finish } from '../../work';
import { Mask } from '../mask';
import type { Threshold } from '../types';
import { valuesOn } from '../values';

/** Says of each voxel of a grid whether it meets the threshold. */
export function meetsThreshold(
  grid: Grid,
  { volume, range, timePoint }: Threshold,
): (x: number, y: number, z: number) => boolean {
  if (!isList(range) || range.length !== 2 || !(range[0] <= range[1]))
    throw invalidArgument('threshold.range', 'a least and a greatest value', range);
  const [min, max] = range;
  const valueOf = valuesOn(grid, volume, timePoint);
  return (x, y, z) => {
    const value = valueOf(x, y, z);
    return value >= min && value <= max;
  };
}

export function withinThreshold(grid: Grid, selection: Mask, threshold: Threshold): Mask {
  const meets = meetsThreshold(grid, threshold);
  const kept = new Mask(grid.dimensions);
  finish(
    selection.visitAll((x, y, z) => {
      if (meets(x, y, z)) kept.add(x, y, z);
    }),
  );
  return kept;
}

/** A threshold that names no time point goes by the edit's, as far as its volume has them. */
export function thresholdAt(threshold: Threshold, ofEdit = 0): Threshold {
  const last = (threshold?.volume?.timePoints ?? 1) - 1;
  return { ...threshold, timePoint: threshold?.timePoint ?? Math.min(ofEdit, last) };
}
