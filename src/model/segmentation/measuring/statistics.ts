import { Moments } from '../../moments';
import { add, determinant, length, transform, vec3, type Vec3 } from '../../geometry/vector';
import { pointsOf } from '../../volume/box';
import { voxelAxes, type Grid } from '../../volume/grid';
import { layerGapOf, slabsByLayer, type Slab } from '../../volume/slabs';
import type { Volume } from '../../volume/volume';
import type { Work } from '../../work';
import type { Mask } from '../mask';
import { boxAround } from '../selecting/boxes';
import { valuesOn, type ValueOfVoxel } from '../values';

/** A volume's values in a region, in its units. All are missing if the region has none. */
export interface ValueStatistics {
  /** Of the voxels whose centres lie in the region. */
  mean?: number;
  /** The standard deviation, dividing by the count. */
  deviation?: number;
  /** The least value. */
  min?: number;
  /** The greatest value. */
  max?: number;
  /** For PET: the mean SUV by body weight, in g/ml. */
  suvMean?: number;
  /** For PET: the greatest SUV, in g/ml. */
  suvMax?: number;
  /** For PET: the greatest mean SUV of a 1 ml sphere that is centred on one of the region's voxels, in g/ml. */
  suvPeak?: number;
}

/** Of a sphere of 1 ml, in millimetres. */
const PEAK_RADIUS = /* @__PURE__ */ Math.cbrt(3000 / (4 * Math.PI));
/** A voxel's share in that sphere is counted at this many points along each side. */
const PARTS = 6;

/** On uneven slices it counts acquired voxels, each as thick as the slab that it stands for. */
export function sizeOfMask(grid: Grid, mask: Mask, slabs?: Slab[]): { voxels: number; milliliters: number } {
  const slabAt = slabs && slabsByLayer(slabs);
  let [voxels, layers] = [0, 0];
  for (const [layer, count] of mask.countByLayer()) {
    const slab = slabAt?.[layer];
    const share = count / (slab?.layers.length ?? 1);
    voxels += share;
    layers += slab ? (share * slab.thickness) / layerGapOf(grid) : share;
  }
  return {
    voxels: Math.round(voxels),
    milliliters: layers * (Math.abs(determinant(voxelAxes(grid))) / 1000),
  };
}

export function* statisticsIn(grid: Grid, mask: Mask, volume: Volume, timePoint = 0): Work<ValueStatistics> {
  const valueOf = valuesOn(grid, volume, timePoint);
  const moments = new Moments();
  yield* mask.visitAll((x, y, z) => {
    const value = valueOf(x, y, z);
    if (Number.isFinite(value)) moments.add(value);
  });
  if (moments.count === 0) return {};
  const { mean, min, max } = moments;
  const statistics = { mean, deviation: moments.deviation, min, max };
  const { suvFactor } = volume;
  if (!suvFactor) return statistics;
  const peak = yield* peakIn(grid, mask, valueOf);
  return { ...statistics, suvMean: mean * suvFactor, suvMax: max * suvFactor, suvPeak: peak * suvFactor };
}

function* peakIn(grid: Grid, mask: Mask, valueOf: ValueOfVoxel): Work<number> {
  const sphere = sphereOn(grid);
  let peak = -Infinity;
  yield* mask.visitAll((x, y, z) => {
    let sum = 0;
    let shares = 0;
    for (const { offset, share } of sphere) {
      const value = valueOf(x + offset[0], y + offset[1], z + offset[2]);
      if (!Number.isFinite(value)) continue;
      sum += value * share;
      shares += share;
    }
    if (sum / shares > peak) peak = sum / shares;
  });
  return peak;
}

/** The voxels that the sphere around voxel 0, 0, 0 reaches, with how much of each it covers. */
function sphereOn(grid: Grid): { offset: Vec3; share: number }[] {
  const steps = voxelAxes(grid);
  const { high } = boxAround(grid, [grid.origin], PEAK_RADIUS);
  const parts = [...pointsOf({ low: [0, 0, 0], high: [PARTS - 1, PARTS - 1, PARTS - 1] })].map((part) =>
    vec3((axis) => (part[axis] + 0.5) / PARTS - 0.5),
  );
  const isInside = (place: Vec3): boolean => length(transform(steps, place)) <= PEAK_RADIUS;
  return [...pointsOf({ low: vec3((axis) => -high[axis]), high })]
    .map((offset) => ({ offset, share: parts.filter((part) => isInside(add(offset, part))).length }))
    .filter(({ share }) => share > 0);
}
