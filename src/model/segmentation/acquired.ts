// Masks on uneven slices, which are drawn, counted and saved by the slices that were acquired.
import { sameItems } from '../equality';
import { slabsByLayer, type Slab } from '../volume/slabs';
import { BRICK_SIDE, Mask, type Brick } from './mask';

/** The voxels of the acquired layers. What lies only between them, within one slab, counts for that slab's slice. */
export function onAcquired(mask: Mask, slabs: Slab[] | undefined): Mask {
  if (!slabs) return mask;
  const slabAt = slabsByLayer(slabs);
  const layers = [...mask.countByLayer().keys()];
  const isBetween = layers.every(
    (layer) => slabAt[layer] === slabAt[layers[0]] && slabAt[layer].layer !== layer,
  );
  return moveLayers(mask, (layer) =>
    isBetween || slabAt[layer].layer === layer ? [slabAt[layer].layer] : [],
  );
}

/** Each acquired layer, repeated through its slab. */
export function spread(mask: Mask, slabs: Slab[] | undefined): Mask {
  if (!slabs) return mask;
  const slabAt = slabsByLayer(slabs);
  return moveLayers(mask, (layer) => (slabAt[layer].layer === layer ? slabAt[layer].layers : []));
}

/** Whether the acquired layers tell all of it. */
export function fillsSlabs(mask: Mask, slabs: Slab[]): boolean {
  return sameVoxels(mask, spread(mask, slabs));
}

export function sameVoxels(one: Mask, other: Mask): boolean {
  const isInOther = ([key, brick]: [number, Brick]): boolean =>
    other.bricks.get(key) === brick || sameItems(brick, other.bricks.get(key) ?? []);
  return one.bricks.size === other.bricks.size && [...one.bricks].every(isInOther);
}

function moveLayers(mask: Mask, targetsOf: (layer: number) => number[]): Mask {
  const moved = new Mask(mask.dimensions);
  for (const [key, brick] of mask.bricks) {
    const [left, top, front] = mask.cornerOf(key);
    for (let z = 0; z < BRICK_SIDE; z++) {
      const rows = brick.subarray(z * BRICK_SIDE, (z + 1) * BRICK_SIDE);
      if (rows.some(Boolean))
        for (const target of targetsOf(front + z)) moved.addRows(left, top, target, rows);
    }
  }
  return moved;
}
