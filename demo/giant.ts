// A made-up sponge of 16,384³ voxels. Its walls are made of smaller walls, down to a few voxels.
import { openVolume, type ZarrStore } from 'gpu-views/volume';
import { formulaStore, type Block } from './formulaStore';
import { once } from './once';

const SIDE = 16_384;
/** Of each pattern, in voxels. */
const WAVELENGTHS = [7400, 1130, 190, 31];
const BRIGHTEST = 40_000;
const CHANNELS = [
  { label: 'Walls', color: 'FFB066', window: { start: 0, end: 36_000 } },
  { label: 'Cells', color: '40C8FF', window: { start: 0, end: 36_000 } },
];

export interface GiantOptions {
  /** Voxels along a chunk's side. */
  chunkSide?: number;
  /** 1 or 2. */
  channelCount?: number;
}

export function giantStore({ chunkSide = 32, channelCount = 2 }: GiantOptions = {}): ZarrStore {
  const channels = CHANNELS.slice(0, channelCount);
  return formulaStore({ dimensions: [SIDE, SIDE, SIDE], levels: 9, chunkSide, spacing: 2, channels, fill });
}

export const giant = once(() => openVolume(giantStore(), { memoryBudget: 192 * 2 ** 20 }));

/** A gyroid over a block, from -1.5 to 1.5, by a voxel's indices in it. */
function gyroidOver({ xs, ys, zs }: Block, wavelength: number): (x: number, y: number, z: number) => number {
  const wavesOf = (places: number[], wave: (angle: number) => number): number[] =>
    places.map((place) => wave((2 * Math.PI * (place - SIDE / 2)) / wavelength));
  const [sinX, sinY, sinZ] = [xs, ys, zs].map((places) => wavesOf(places, Math.sin));
  const [cosX, cosY, cosZ] = [xs, ys, zs].map((places) => wavesOf(places, Math.cos));
  return (x, y, z) => sinX[x] * cosY[y] + sinY[y] * cosZ[z] + sinZ[z] * cosX[x];
}

function smoothStep(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

function fill(values: Uint16Array, block: Block): void {
  const { xs, ys, zs, scale, channel } = block;
  const [coarse, ...finer] = WAVELENGTHS.map((wavelength) => gyroidOver(block, wavelength));
  // A pattern that this level's voxels cannot show fades to its mean, as it would in a real pyramid.
  const contrasts = WAVELENGTHS.slice(1).map((wavelength) => 0.42 * smoothStep(5, 16, wavelength / scale));
  const fromMiddle = (place: number): number => (2 * place) / SIDE - 1;
  let at = 0;
  for (let z = 0; z < zs.length; z++) {
    for (let y = 0; y < ys.length; y++) {
      for (let x = 0; x < xs.length; x++) {
        const radius = Math.sqrt(fromMiddle(xs[x]) ** 2 + fromMiddle(ys[y]) ** 2 + fromMiddle(zs[z]) ** 2);
        const field = coarse(x, y, z);
        let value =
          smoothStep(0.97, 0.93, radius) *
          (channel === 0 ? smoothStep(0.5, 0.3, Math.abs(field)) : smoothStep(0.95, 1.2, field));
        for (let octave = 0; value > 0 && octave < finer.length; octave++)
          value *=
            1 + contrasts[octave] * (smoothStep(0.85, 0.35, Math.abs(finer[octave](x, y, z))) * 1.6 - 1);
        values[at++] = 0.75 * BRIGHTEST * value;
      }
    }
  }
}
