import { toHalf } from '../../../model/half';
import { clamp } from '../../../model/vector';
import { sampleStops, type Stop } from '../../../model/volume/transferFunction';
import type { Voxels } from '../voxels/voxels';

export const LOOKUP_SIZE = 4096;

/** Stands in for the endless extinction of an opacity of 1. It is near the largest 16-bit float. */
const MAX_EXTINCTION = 60000;
const ENDLESS = 3e38;

/** Takes a texel to `texel * scale + offset`. */
export type Ramp = [scale: number, offset: number];

/** A transfer function as a table. */
export interface Lookup {
  /** 16-bit floats: red, green, blue, and the extinction for each millimetre. */
  texels: Uint16Array;
  /** For each entry, how many before it are not fully clear. It has one more at the end. */
  visibleBefore: Uint32Array;
  /** From a texel of the volume to the table, which runs from 0 to 1. */
  ramp: Ramp;
  /** The part of the ramp outside which every entry is clear. */
  visible: [from: number, to: number];
}

/** Worked out in 64 bits, so that the shader never sees a large value beside a small difference. */
export function rampBetween({ toTexel }: Voxels, low: number, high: number): Ramp {
  const scale = 1 / (toTexel(high) - toTexel(low));
  return [scale, -toTexel(low) * scale];
}

export function createLookup(voxels: Voxels, stops: Stop[]): Lookup {
  // The entries are spent only where the function varies and the volume has values.
  const [first, last] = [stops[0], stops[stops.length - 1]].map(({ value }) =>
    clamp(value, ...voxels.volume.range),
  );
  // The margin keeps both sides of a step at either end.
  const margin =
    (last - first || voxels.volume.range[1] - voxels.volume.range[0] || Math.abs(first) || 1) / LOOKUP_SIZE;
  const [low, high] = [first - margin, last + margin];

  const texels = new Uint16Array(LOOKUP_SIZE * 4);
  const visibleBefore = new Uint32Array(LOOKUP_SIZE + 1);
  sampleStops(stops, low, high, LOOKUP_SIZE).forEach(([red, green, blue, opacity], index) => {
    const extinction = Math.min(MAX_EXTINCTION, Math.abs(Math.log1p(-opacity)));
    texels.set([red, green, blue, extinction].map(toHalf), index * 4);
    visibleBefore[index + 1] = visibleBefore[index] + Number(texels[index * 4 + 3] > 0);
  });
  const [from, to] = [visibleBefore.lastIndexOf(0), visibleBefore.indexOf(visibleBefore[LOOKUP_SIZE])];
  // An entry stands for the values within half an entry of its own, and those at the ends for all beyond.
  const half = (high - low) / (LOOKUP_SIZE - 1) / 2;
  return {
    ...{ texels, visibleBefore, ramp: rampBetween(voxels, low - half, high + half) },
    visible: [from === 0 ? -ENDLESS : from / LOOKUP_SIZE, to === LOOKUP_SIZE ? ENDLESS : to / LOOKUP_SIZE],
  };
}
