import type { Appearance } from '../appearance/appearance';
import type { Ramp } from '../appearance/transferTable';
import { numberedIn, type SceneVoxels } from '../voxels/sceneVoxels';
import type { Voxels } from '../voxels/voxels';

/** A volume that rays may meet, and which of its values show. */
export interface Occupant {
  voxels: Voxels;
  /** For each entry of its table, how many before it are not clear. It has one more at the end. */
  visibleBefore: Uint32Array;
  /** From a texel to an entry. */
  ramp: Ramp;
}

/** A fused volume's table has two entries. The first is clear, and ends at this share of the window. */
const FUSION_CLEAR = 1e-3;
const FUSION_VISIBLE_BEFORE = /* @__PURE__ */ new Uint32Array([0, 0, 1]);

export function occupantsOf(
  voxels: SceneVoxels,
  { classified, colorTables, fusionRamp }: Appearance,
): Occupant[] {
  const { labels, fusion } = voxels;
  const numbered = numberedIn(voxels);
  const occupants = classified.map(({ table }, index) => ({
    voxels: numbered[index],
    visibleBefore: table.visibleBefore,
    ramp: table.ramp,
  }));
  // A label lies in the middle of its entry.
  if (labels && colorTables)
    occupants.push({ voxels: labels, visibleBefore: colorTables.visibleBefore, ramp: [1, 0.5] });
  if (fusion) {
    const ramp: Ramp = [fusionRamp[0] / FUSION_CLEAR, fusionRamp[1] / FUSION_CLEAR];
    occupants.push({ voxels: fusion, visibleBefore: FUSION_VISIBLE_BEFORE, ramp });
  }
  return occupants;
}
