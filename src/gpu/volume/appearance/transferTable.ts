import { clamp } from '../../../model/geometry/vector';
import { sampleStops, type Stop } from '../../../model/volume/appearance/transferFunction';
import type { Encoded, Encoding } from '../voxels/encoding';

/** As in matter.wgsl. With one more boundary than entries, a row fits the narrowest limit on a texture. */
export const TABLE_ENTRIES = 4095;

// These stand in for the endless extinction of an opacity of 1.
const SOLID_PER_VOXEL = 32;
const SOLID_PER_MILLIMETRE = 16;

/** A table covers this much of a volume's range, so that a float can count the entries to its farthest value. */
const LEAST_SHARE = 1e-3;
const FLOAT_ROUNDING = 2 ** -24;
/** How far a ray may go through one and the same value. */
const USUAL_VOXELS = 64;
const ENDLESS = 3e38;

/** Takes a texel to `texel * scale + offset`. */
export type Ramp = [scale: number, offset: number];

/** A transfer function as a table. An entry is red, green and blue times the extinction for each millimetre, and that extinction. */
export interface TransferTable {
  /** For each boundary between entries, the sum of all the entries before it. After them all, what rounding left of each. */
  integrals: Float32Array;
  /** Whether those remainders can show in a picture. */
  needsRemainders: boolean;
  /** For each boundary, how many entries before it are not fully clear. */
  visibleBefore: Uint32Array;
  /** From a texel of the volume to an entry. */
  ramp: Ramp;
  /** `TableEnds` in matter.wgsl. */
  ends: {
    below: number[];
    above: number[];
    visible: [from: number, to: number];
    firstValue: number;
    valuesPerEntry: number;
  };
}

/** Worked out in 64 bits, so that the shader never sees a large value beside a small difference. */
export function rampBetween({ toTexel }: Encoding, low: number, high: number, top = 1): Ramp {
  const scale = top / (toTexel(high) - toTexel(low));
  return [scale, -toTexel(low) * scale];
}

/** The stops give the opacity of `thickness` millimetres. */
export function createTransferTable(encoded: Encoded, stops: Stop[], thickness: number): TransferTable {
  const {
    volume: { range },
    grid: { spacing },
    limits,
  } = encoded;
  // The entries are spent only where the function varies and the volume has values.
  const [first, last] = [stops[0], stops[stops.length - 1]].map(({ value }) => clamp(value, ...limits));
  // The margin keeps both sides of a step at either end.
  const spread = range[1] - range[0];
  const oneEntry = (last - first || spread || Math.abs(first) || 1) / TABLE_ENTRIES;
  const margin = Math.max(oneEntry, (spread * LEAST_SHARE - (last - first)) / 2);
  const [low, high] = [first - margin, last + margin];

  const voxel = Math.min(...spacing);
  const solid = Math.max(SOLID_PER_MILLIMETRE, SOLID_PER_VOXEL / voxel);
  const entries = sampleStops(stops, low, high, TABLE_ENTRIES).map(([red, green, blue, opacity]) => {
    const extinction = Math.min(solid, Math.abs(Math.log1p(-opacity)) / thickness);
    return [red * extinction, green * extinction, blue * extinction, extinction];
  });
  const integrals = new Float64Array((TABLE_ENTRIES + 1) * 4);
  const visibleBefore = new Uint32Array(TABLE_ENTRIES + 1);
  for (const [index, entry] of entries.entries()) {
    for (let channel = 0; channel < 4; channel++)
      integrals[(index + 1) * 4 + channel] = integrals[index * 4 + channel] + entry[channel];
    visibleBefore[index + 1] = visibleBefore[index] + Number(entry[3] > 0);
  }

  const from = visibleBefore.lastIndexOf(0);
  const to = visibleBefore.indexOf(visibleBefore[TABLE_ENTRIES]);
  // An entry stands for the values within half an entry of its own, and those at the ends for all beyond.
  const half = (high - low) / (TABLE_ENTRIES - 1) / 2;
  return {
    integrals: withRemainders(integrals),
    needsRemainders: entries.some(([, , , extinction], index) =>
      isDrowned(extinction, integrals[index * 4 + 3], voxel),
    ),
    visibleBefore,
    ramp: rampBetween(encoded, low - half, high + half, TABLE_ENTRIES),
    ends: {
      below: entries[0],
      above: entries[TABLE_ENTRIES - 1],
      visible: [from === 0 ? -ENDLESS : from, to === TABLE_ENTRIES ? ENDLESS : to],
      firstValue: low - half,
      valuesPerEntry: 2 * half,
    },
  };
}

function withRemainders(sums: Float64Array): Float32Array {
  const floats = new Float32Array(2 * sums.length);
  floats.set(sums);
  floats.set(
    sums.map((sum) => sum - Math.fround(sum)),
    sums.length,
  );
  return floats;
}

/** Whether rounding the sum before an entry could change an 8-bit pixel, over the way that light gets through it. */
function isDrowned(extinction: number, sumBefore: number, voxel: number): boolean {
  const millimetres = Math.min(1 / extinction, USUAL_VOXELS * voxel);
  return extinction > 0 && sumBefore * FLOAT_ROUNDING * millimetres > 1 / 255;
}
