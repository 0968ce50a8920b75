// Chooses what is drawn in the place of bricks that have not arrived.
import { vec3, type Vec3 } from '../../../model/geometry/vector';
import type { Tier } from './layout';
import type { Brick, Plan } from './plan';

/** A brick that is in the atlas. */
export interface Resident {
  brick: Brick;
  slot: number;
}

/** A tier, and which of its bricks in the atlas holds the wanted brick with an index. */
export interface Source {
  tier: Tier;
  find(index: Vec3): Resident | undefined;
}

/**
 * The wanted tier, and at most two coarser ones, which is all that the shaders take: the finest that leaves no hole,
 * and the finer one that adds most to it.
 */
export function sourcesFor(
  { wanted, coarser }: Plan,
  slotOf: (brick: Brick) => number | undefined,
): Source[] {
  const [own, ...others] = [wanted, ...coarser].map(({ tier, bricks }): Source => {
    const residents = new Map<string, Resident>();
    for (const brick of bricks) {
      const slot = slotOf(brick);
      if (slot !== undefined) residents.set(brick.index.join(), { brick, slot });
    }
    const holderOf = (index: Vec3): Vec3 =>
      vec3((axis) => Math.floor((index[axis] * wanted.tier.brickSize[axis]) / tier.brickSize[axis]));
    return { tier, find: (index) => residents.get(holderOf(index).join()) };
  });
  const missing = wanted.bricks.filter(({ index }) => !own.find(index));
  if (missing.length === 0 || others.length === 0) return [own];

  const covered = others.map(({ find }) => missing.filter(({ index }) => find(index)).length);
  const base = covered.indexOf(Math.max(...covered));
  // A brick of each finer tier shows twice the detail.
  const gains = covered.slice(0, base).map((count, rank) => count * (base - rank));
  return base === 0 ? [own, others[0]] : [own, others[gains.indexOf(Math.max(...gains))], others[base]];
}
